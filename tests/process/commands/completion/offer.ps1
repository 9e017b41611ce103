# offer.ps1 FOLDER LINE...: prints, for each line, what the script in the folder offers at its end.
$folder, $lines = $args
. "$folder/lastcall-completion.ps1"
foreach ($line in $lines) {
    (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText -join ' '
}
