# shellcheck shell=bash
# offer.bash FOLDER LINE...: prints, for each line, what the script in the folder offers at its end.
# shellcheck source=installer/completion/lastcall.bash
source "$1/lastcall.bash"
shift
word="^ *('[^']*'|=|[^ =]+)(.*)"
for line in "$@"; do
    # Split as readline does, with the quotes left on and = as a word.
    COMP_WORDS=()
    rest=$line
    while [[ $rest =~ $word ]]; do
        COMP_WORDS+=("${BASH_REMATCH[1]}")
        rest=${BASH_REMATCH[2]}
    done
    [[ -z $rest ]] || COMP_WORDS+=("")
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _lastcall lastcall "${COMP_WORDS[-1]}"
    echo "${COMPREPLY[@]}"
done
