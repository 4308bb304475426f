#!/usr/bin/env bash
# The GitHub Action. Its inputs come as INPUT_* variables, so that none is ever read as code.
set -euo pipefail

refuse() {
  echo "::error title=potkit::$1"
  exit 2
}

# A misspelt `true` would silently turn a check off.
for name in SYNC COMPILE CHECK SCAN DENY_WARNINGS SUMMARY; do
  variable=INPUT_$name
  [[ ${!variable} == true || ${!variable} == false ]] ||
    refuse "the input $(tr 'A-Z_' 'a-z-' <<<"$name") must be true or false"
done
[[ -d $INPUT_WORKING_DIRECTORY ]] || refuse "the input working-directory names no folder"
[[ $INPUT_MIN_TRANSLATED =~ ^[0-9.%]*$ ]] || refuse "the input min-translated must be a percentage"
[[ $INPUT_CHECK == true || -z $INPUT_MIN_TRANSLATED$INPUT_SARIF ]] ||
  refuse "the inputs min-translated and sarif need check to be true"

# Prints the potkit of the nearest node_modules, as npx would choose it.
installed_binary() {
  local folder
  folder=$(cd -- "$INPUT_WORKING_DIRECTORY" && pwd)
  until [[ -x $folder/node_modules/.bin/potkit ]]; do
    [[ -n $folder ]] || return 1
    folder=${folder%/*}
  done
  echo "$folder/node_modules/.bin/potkit"
}

if [[ -n $INPUT_BINARY ]]; then
  potkit=$(type -P -- "$INPUT_BINARY") || refuse "the input binary names no program"
  potkit=$(cd -- "$(dirname -- "$potkit")" && pwd)/${potkit##*/}
elif ! potkit=$(installed_binary); then
  command -v cargo >/dev/null ||
    refuse "potkit is not in node_modules, and there is no Rust to build it: run npm ci first, or set the input binary"
  potkit=$RUNNER_TEMP/potkit/bin/potkit
  if [[ ! -x $potkit ]]; then
    echo "::group::Building potkit"
    cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/potkit"
    echo "::endgroup::"
  fi
fi
echo "binary=$potkit" >>"$GITHUB_OUTPUT"

# Every check runs, so that one push shows every problem. The worst status is the action's.
status=0
run() {
  "$potkit" "-C=$INPUT_WORKING_DIRECTORY" "$@" || status=$(($? > status ? $? : status))
}

report=(--report=github)
[[ $INPUT_DENY_WARNINGS == false ]] || report+=(--deny-warnings)

if [[ $INPUT_SYNC == true ]]; then
  sync=(sync --check)
  [[ $INPUT_COMPILE == true ]] || sync+=(--no-compile)
  run "${sync[@]}" "${report[@]}"
fi
if [[ $INPUT_CHECK == true ]]; then
  check=(check)
  [[ -z $INPUT_MIN_TRANSLATED ]] || check+=("--min-translated=$INPUT_MIN_TRANSLATED")
  run "${check[@]}" "${report[@]}"
  if [[ -n $INPUT_SARIF ]]; then
    mkdir -p -- "$(dirname -- "$INPUT_SARIF")"
    run "${check[@]}" --quiet --report=sarif >"$INPUT_SARIF"
  fi
fi
if [[ $INPUT_SCAN == true ]]; then
  run scan --report=github --deny-warnings
fi
if [[ $INPUT_SUMMARY == true ]]; then
  # A catalog that cannot be counted is for the checks above to report.
  "$potkit" "-C=$INPUT_WORKING_DIRECTORY" stats --report=markdown >>"$GITHUB_STEP_SUMMARY" || true
fi
exit "$status"
