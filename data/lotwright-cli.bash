# Completion for lotwright-cli. Commands and options come from the program's own --help.

_lotwright_cli() {
  local program=$1 word=$2 before=$3 choices
  if ((COMP_CWORD == 1)); then
    choices="--help --version $(LC_ALL=C "$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')"
  elif [[ $before == --method ]]; then
    choices='auto clsd-a clsd-a-ms clsd-b clsi-a clsi-b hierarchical'
  elif [[ $word == -* ]]; then
    choices=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
      sed -n 's/^  \(-., \)\?\(--[a-z-]\+\).*/\2/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}

complete -o default -F _lotwright_cli lotwright-cli
