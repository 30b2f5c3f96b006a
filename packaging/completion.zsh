#compdef romless
# Completion for romless. The options and machines come from its own --help.

if [[ $words[CURRENT-1] == --machine ]]; then
    compadd -- ${(f)"$($words[1] --help | sed -n '/^Machines/,/^$/s/^  \([^ ]*\).*/\1/p')"}
elif [[ $PREFIX == -* ]]; then
    _gnu_generic
else
    (( CURRENT == 2 )) && compadd play run list check info disasm convert
    _files
fi
