# Completion for PowerShell. lastcall itself says what may come next. Where it says nothing, PowerShell offers files.
# To use it, add a line to $PROFILE with a dot, a space and this file's path.
Register-ArgumentCompleter -Native -CommandName lastcall, lastcall.exe -ScriptBlock {
    param($begun, $command, $cursor)

    $program, $typed = $command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object {
        if ($_ -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $_.Value } else { $_.Extent.Text }
    }
    $arguments = @('complete', ('--word=' + $begun.Trim('''"')), '--') + @($typed | Where-Object { $_ })
    $encoding = [Console]::OutputEncoding
    try {
        [Console]::OutputEncoding = [System.Text.UTF8Encoding]::new()
        $ErrorActionPreference = 'Continue'
        $lines = & $program $arguments 2>$null
    } finally {
        [Console]::OutputEncoding = $encoding
    }
    foreach ($line in $lines) {
        $name, $meaning = $line -split "`t", 2
        $text = $name
        if ($name -notmatch '^[\w-]+$' -and $name -notmatch '^[a-z_][\w.-]*$') {
            $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($name) + "'"
        }
        [System.Management.Automation.CompletionResult]::new($text, $name, 'ParameterValue', $meaning)
    }
}
