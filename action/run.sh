#!/usr/bin/env bash
# The GitHub Action. Its inputs come as INPUT_* variables, so that none is ever read as code.
set -euo pipefail

# Only the comment needs the token, so no other program inherits it.
token=$INPUT_TOKEN
unset INPUT_TOKEN

refuse() {
  echo "::error title=potkit::$1"
  exit 2
}

# A misspelt `true` would silently turn a check off.
for name in SYNC COMPILE CHECK SCAN DENY_WARNINGS SUMMARY COMMENT; do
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

# Every check runs, so that one push shows every error. The worst status is the action's.
status=0
run() {
  "$potkit" "-C=$INPUT_WORKING_DIRECTORY" "$@" || status=$(($? > status ? $? : status))
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
touch "$scratch"/{check,sync,scan}

report=(--report=github)
[[ $INPUT_DENY_WARNINGS == false ]] || report+=(--deny-warnings)

if [[ $INPUT_SYNC == true ]]; then
  sync=(sync --check)
  [[ $INPUT_COMPILE == true ]] || sync+=(--no-compile)
  run "${sync[@]}" "${report[@]}" >"$scratch/sync"
fi
if [[ $INPUT_CHECK == true ]]; then
  check=(check)
  [[ -z $INPUT_MIN_TRANSLATED ]] || check+=("--min-translated=$INPUT_MIN_TRANSLATED")
  run "${check[@]}" "${report[@]}" >"$scratch/check"
  if [[ -n $INPUT_SARIF ]]; then
    mkdir -p -- "$(dirname -- "$INPUT_SARIF")"
    run "${check[@]}" --quiet --report=sarif >"$INPUT_SARIF"
  fi
fi
if [[ $INPUT_SCAN == true ]]; then
  run scan --report=github --deny-warnings >"$scratch/scan"
fi
# GitHub shows a step's first ten errors and ten warnings, so the commands take turns.
paste -d '\n' "$scratch"/{check,sync,scan} | sed '/^$/d'

if [[ $INPUT_SUMMARY == true ]]; then
  # A catalog that cannot be counted is for the checks above to report.
  "$potkit" "-C=$INPUT_WORKING_DIRECTORY" stats --report=markdown >>"$GITHUB_STEP_SUMMARY" || true
fi

in_checkout() { git -C "$INPUT_WORKING_DIRECTORY" "$@"; }

# Prints the commit that the pull request would change.
base_commit() {
  local parents
  if [[ $(in_checkout rev-parse HEAD) != "$GITHUB_SHA" ]]; then
    in_checkout merge-base HEAD "origin/$GITHUB_BASE_REF"
    return
  fi
  # This is GitHub's trial merge. A shallow clone lacks its parents, but the commit names them.
  parents=$(in_checkout cat-file commit HEAD | sed -n '/^$/q; s/^parent //p')
  set -- "${parents%%$'\n'*}"
  in_checkout cat-file -e "$1" 2>/dev/null || in_checkout fetch --quiet --no-tags --depth=1 origin "$1" || return
  echo "$1"
}

# The comment is a courtesy, and never decides the status.
comment() {
  local base
  if ! base=$(base_commit); then
    echo "::warning title=potkit::no comment: the base of the pull request is not here; check out with fetch-depth: 0"
  elif ! "$potkit" "-C=$INPUT_WORKING_DIRECTORY" diff "$base" --report=markdown >"$scratch/diff"; then
    echo "::warning title=potkit::no comment: potkit diff failed"
  elif ! GH_TOKEN=$token bash "$GITHUB_ACTION_PATH/action/comment.sh" "$1" "$INPUT_WORKING_DIRECTORY" "$scratch/diff"; then
    echo "::warning title=potkit::no comment: it needs pull-requests: write, which a fork does not get. The report is in the job's summary."
    cat "$scratch/diff" >>"$GITHUB_STEP_SUMMARY"
  fi
}

if [[ $INPUT_COMMENT == true && ${GITHUB_REF:-} =~ ^refs/pull/([0-9]+)/merge$ ]]; then
  comment "${BASH_REMATCH[1]}"
fi
exit "$status"
