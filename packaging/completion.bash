# Completion for romless. The commands, options and machines come from its own --help.

_romless_section() {
    "$1" ${3-} --help | sed -n "/^$2/,/^\$/s/^  \(romless \[\{0,1\}\)\{0,1\}\([a-z0-9+-]*\).*/\2/p"
}

_romless() {
    local program=$1 current=$2 previous=$3 word command= words
    local commands=$(_romless_section "$program" Usage)
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ -z $command && $'\n'$commands$'\n' == *$'\n'$word$'\n'* ]] && command=$word
    done
    if [[ $previous == --machine ]]; then
        words=$(_romless_section "$program" Machines)
    elif [[ $current == -* ]]; then
        words=$(_romless_section "$program" Options "$command")
    elif [[ -z $command && $previous != --* ]]; then
        words=$commands
    fi
    COMPREPLY=($(compgen -W "$words" -- "$current"))
}

complete -o default -F _romless romless
