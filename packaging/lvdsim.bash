# bash completion for lvdsim. Commands, options, panels and names all come from the command itself.
# shellcheck shell=bash

# The list in the refusal of an unknown name.
_lvdsim_choices() {
    "$@" '?' 2>&1 | sed -n 's/.*choices are //p' | tr -d ,
}

_lvdsim() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} panels words=
    panels=$("$program" panels | sed '1d; s/ .*//')
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
    elif [[ $previous == --panel ]]; then
        words=$panels
    elif [[ $previous =~ ^--(allow|mapping|pattern|receiver|view)$ ]]; then
        words=$(_lvdsim_choices "$program" run --panel "${panels%%$'\n'*}" "$previous")
    elif [[ $previous == --as ]]; then
        words=$(_lvdsim_choices "$program" timing --timing '1MHz 1/2 1/2' --as)
    elif [[ $word == -* ]]; then
        words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p')
    elif [[ $command == panels || $command == compare ]]; then
        words=$panels
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _lvdsim lvdsim
