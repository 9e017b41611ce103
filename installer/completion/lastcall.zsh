#compdef lastcall
# Completion for zsh. lastcall itself says what may come next, and fails where a path belongs.

local answer program=${${(Q)words[1]}/#\~/$HOME}
local -a choices

if answer=$($program complete --word=${(Q)PREFIX} -- "${(@Q)words[2,CURRENT-1]}" 2>/dev/null); then
    choices=(${(f)${${answer//\\/\\\\}//:/\\:}})
    choices=(${choices/$'\t'/:})
    _describe lastcall choices
else
    _files
fi
