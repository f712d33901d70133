# bash completion for jpta. Flags come from `jpta --help`, and a flag's values from jpta's reply to a wrong one, so
# nothing here changes when jpta gains either.

_jpta() {
  local jpta=${1/#\~/$HOME} word=$2 flag=$3 help words
  COMPREPLY=()
  help=$("$jpta" --help 2>/dev/null) || return

  # bash breaks --flag=value into three words.
  if [[ $flag == = ]]; then flag=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if [[ $flag == -cp ]]; then flag=--classpath; fi

  local operand='' with_operand=$'\n'"  ([^ ]+,)?$flag(,[^ ]+)? ([^ "$'\n'"]+)"
  if [[ $flag =~ ^-[-a-z]+$ && $help =~ $with_operand ]]; then operand=${BASH_REMATCH[3]}; fi

  case $operand in
    '' | FILE | PATH)
      if [[ $operand || $word != -* ]]; then
        compopt -o default
        return
      fi
      words=$(sed -n 's/^  \(-[^ ]*\).*/\1/p' <<<"$help")
      ;;
    DIR)
      compopt -o dirnames
      return
      ;;
    *) words=$("$jpta" "$flag" '?' 2>&1 </dev/null | sed -n 's/.*choose from: //p') ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "${words//,/ }" -- "$word")
}

complete -F _jpta jpta
