#compdef lastcall
# Completes lastcall's verbs and options from its own help, and services from the stack.

local verb=${${words[2,CURRENT-1]}[(r)(up|down|start|stop|restart|list|status|hooks|logs|attach|run|report|check|reload|recover|import|export)]}
local at=${words[(I)(-f|--file)]} previous=$words[CURRENT-1]
local -a choices file
((at)) && file=(-f ${(Q)words[at+1]})

if [[ $previous == (-f|--file|import) ]] || ((${words[(i)--]} < CURRENT)); then
    _files
elif [[ $PREFIX == -* ]]; then
    compadd -- ${(f)"$($words[1] help $verb | grep '^  -' | cut -c1-24 | grep -oE -- '--[a-z-]+')"}
elif [[ -z $verb ]]; then
    choices=(${(f)"$($words[1] help | sed -nE 's/^  ([a-z]+) +/\1:/p')"})
    _describe verb choices
elif [[ $previous == --stage ]]; then
    compadd drain stop cleanup
elif [[ $previous == hooks ]]; then
    compadd add remove
elif [[ $previous == export ]]; then
    compadd systemd
elif [[ $verb == (up|start|stop|restart|logs|hooks|attach|run) ]]; then
    compadd -- ${(f)"$($words[1] hooks $file 2>/dev/null |
        awk -F '  +' -v verb=$verb 'NR > 1 && ($3 == "service" || verb ~ /logs|hooks/) { print $2 }')"}
fi
