# shellcheck shell=bash
# Bash completion for meguri. It asks the program for its commands, options and stages.

_meguri() {
  local program=$1 word=$2 before=$3 head='' words=
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\)   *[a-z].*/\1/p')"
  elif [[ $before == -m || $before == --method ]]; then
    head=${word%"${word##*[+,]}"}
    words=$("$program" methods | grep -x '[a-z0-9.-]\+')
  elif [[ $before == --experiment ]]; then
    words=$("$program" bench --help | sed -n '/^Options/q; s/^  \([a-z0-9-]*\)  .*/\1/p')
  elif [[ $before == --objective ]]; then
    words="minmax balanced total"
  elif [[ $before == --metric ]]; then
    words="euclidean manhattan chebyshev"
  elif [[ $before == --format ]]; then
    words="points matrix edges"
  elif [[ $before == --header ]]; then
    words="yes no"
  elif [[ $before == generate ]]; then
    words="uniform clustered cube stars"
  elif [[ $word == -* ]]; then
    words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oe '--[a-z][a-z-]*' | sort -u)
  fi
  mapfile -t COMPREPLY < <(compgen -P "$head" -W "$words" -- "${word#"$head"}")
}

complete -o default -F _meguri meguri
