# shellcheck shell=bash
# Completes lastcall's verbs and options from its own help, and services from the stack.
_lastcall() {
    local program=$1 word=$2 previous=$3 verb='' file=() at choices
    for ((at = 1; at < COMP_CWORD; at++)); do
        case ${COMP_WORDS[at]} in
        -f | --file) file=(-f "${COMP_WORDS[++at]}") ;;
        --) return ;;
        -*) ;;
        *) verb=${verb:-${COMP_WORDS[at]}} ;;
        esac
    done
    if [[ $previous == -f || $previous == --file ]]; then
        return
    elif [[ $word == -* ]]; then
        choices=$("$program" help ${verb:+"$verb"} 2>/dev/null | grep '^  -' | cut -c1-24 | grep -oE -- '--[a-z-]+')
    elif [[ -z $verb ]]; then
        choices=$("$program" help | awk '/^  [a-z]/ { print $1 }')
    elif [[ $previous == --stage ]]; then
        choices=$'drain\nstop\ncleanup'
    elif [[ $previous == hooks ]]; then
        choices=$'add\nremove'
    elif [[ $previous == export ]]; then
        choices=systemd
    elif [[ $verb =~ ^(up|start|stop|restart|logs|hooks|attach|run)$ ]]; then
        choices=$("$program" hooks "${file[@]}" 2>/dev/null |
            awk -F '  +' -v verb="$verb" 'NR > 1 && ($3 == "service" || verb ~ /logs|hooks/) { print $2 }')
    fi
    # Not compgen -W, which would expand whatever a stack file has in a name.
    COMPREPLY=()
    while IFS= read -r at; do
        if [[ -n $at && $at == "$word"* ]]; then COMPREPLY+=("$(printf %q "$at")"); fi
    done <<<"${choices:-}"
}
complete -o default -F _lastcall lastcall
