# Completion for fish. lastcall itself says what may come next, and fails where a path belongs.
function __lastcall_complete
    set -l typed (commandline --tokenize --current-process --cut-at-cursor)
    set -l begun (commandline --current-token --cut-at-cursor)
    set -l word (string unescape -- "$begun")
    set -l program (string replace --regex -- '^~' $HOME $typed[1])
    set -e typed[1]
    $program complete "--word=$word" -- $typed 2>/dev/null
    or __fish_complete_path "$begun"
end

complete --command lastcall --no-files --arguments '(__lastcall_complete)'
