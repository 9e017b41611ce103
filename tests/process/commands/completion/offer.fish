# offer.fish FOLDER LINE...: prints, for each line, what the script in the folder offers at its end.
source $argv[1]/lastcall.fish
for line in $argv[2..]
    echo (complete --do-complete $line | string split --fields 1 \t)
end
