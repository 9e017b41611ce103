# shellcheck shell=bash
# Completion for bash. lastcall itself says what may come next, and fails where a path belongs.
_lastcall() {
    local typed=() word at choices
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        # Bash splits --file=NAME in three, and leaves a word's quotes on.
        [[ $word == = ]] || typed+=("${word//[\\\"\']/}")
    done
    COMPREPLY=()
    if ! choices=$("${1/#\~/$HOME}" complete "--word=${2//\\/}" -- "${typed[@]}" 2>/dev/null); then
        compopt -o default 2>/dev/null
        return
    fi
    # Not compgen -W, which would expand whatever a stack file has in a name.
    while IFS=$'\t' read -r at _; do
        if [[ -n $at ]]; then COMPREPLY+=("$(printf %q "$at")"); fi
    done <<<"$choices"
}
complete -F _lastcall lastcall
