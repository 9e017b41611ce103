# offer.zsh FOLDER LINE...: prints, for each line, what the script in the folder offers at its end.
# Completion runs only in the line editor, so each line is typed to a zsh in a terminal, which notes the matches.
zmodload zsh/zpty
mkdir -p functions
cp $1/lastcall.zsh functions/_lastcall
shift
cat >.zshrc <<'RC'
fpath=($PWD/functions $fpath)
autoload compinit && compinit -u -D
compadd() {
    local -a found
    ((${@[(I)-[ODA]]})) || builtin compadd -O found "$@"
    matches+=($found)
    builtin compadd "$@"
}
offer() {
    typeset -gaU matches=()
    zle complete-word
    print -r -- $matches >>offers
    BUFFER=
    print -n "<offered>"
}
zle -N offer
bindkey '^I' offer
PS1='<prompt>'
RC
: >offers
zpty shell ZDOTDIR=${(q)PWD} TERM=xterm zsh -d -i
zpty -r shell _ '*<prompt>*'
for line in "$@"; do
    zpty -w -n shell $line$'\t'
    zpty -r shell _ '*<offered>*'
done
zpty -d shell
cat offers
