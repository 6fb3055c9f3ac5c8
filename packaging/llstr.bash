# Completion of llstr for bash. It does not need the bash-completion package.

_llstr() {
    # What each option takes: nothing, FILE, DIR, VALUE, or one of some words.
    local -A takes=(
        # BEGIN OPTIONS
        # END OPTIONS
    )
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    # Bash makes three words of --name=value.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local value=${takes[${before:-none}]-}
    [[ $value == *' '* || $word == -* ]] || compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(
        case $value:$word in
        VALUE:*) ;;
        FILE:*) compgen -f -- "$word" ;;
        DIR:*) compgen -d -- "$word" ;;
        :-*) compgen -W "${!takes[*]}" -- "$word" ;;
        :*)
            compgen -d -- "$word"
            compgen -f -- "$word" | grep -E '\.(c|i|ll|bc)$'
            ;;
        *) compgen -W "$value" -- "$word" ;;
        esac
    )
}

complete -F _llstr llstr
