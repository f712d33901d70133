#compdef jpta
# zsh completion for jpta. Flags come from `jpta --help`, and a flag's values from jpta's reply to a wrong one, so
# nothing here changes when jpta gains either.

local jpta=${(Q)words[1]/#\~/$HOME} help line flag operand operands description MATCH MBEGIN MEND
local -a specs match mbegin mend

_jpta_values() {
  local reply=$($jpta $1 '?' 2>&1 </dev/null) expl
  if [[ $reply == *'choose from: '* ]]; then
    reply=${${reply#*choose from: }%%$'\n'*}
    _wanted values expl $2 compadd -- ${(s:, :)reply}
  else
    _message $2
  fi
}

help=$($jpta --help 2>/dev/null) || return
# After a long flag, the description has its own line.
for line in ${(f)${help//$'\n    '/  }}; do
  [[ $line =~ '^  (-[^ ]+)(( [A-Z]+| [^ ]+[|][^ ]+)*) +(.*)' ]] || continue
  description=${match[4]//(#m)[][]/\\$MATCH}
  for flag in ${(s:,:)match[1]}; do
    operands=
    for operand in ${=match[2]}; do
      case $operand in
        FILE | PATH) operands+=":${operand}:_files" ;;
        DIR) operands+=":${operand}:_path_files -/" ;;
        *) operands+=":${operand}:{_jpta_values $flag ${(q)operand}}" ;;
      esac
    done
    specs+="*${flag}[$description]$operands"
  done
done

_arguments $specs '*-cp[The same as --classpath]:PATH:_files' '*:INPUT:_files'
