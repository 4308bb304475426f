#!/usr/bin/env bash
# Keeps one comment on a pull request: `comment.sh NUMBER KEY FILE`. The comment is known by a mark
# with KEY in its first line, since every workflow comments under the same name. A report of no
# change makes no new comment.
set -euo pipefail
number=$1 file=$3
mark="<!-- potkit $(printf %s "$2" | tr -c 'A-Za-z0-9/._' _) -->"
comments=repos/$GITHUB_REPOSITORY/issues

# Somebody who quotes the comment copies its mark, so the author counts too.
ours=".[] | select(.user.type == \"Bot\" and (.body | startswith(\"$mark\"))) | .id"
id=$(gh api --paginate "$comments/$number/comments" --jq "$ours")
id=${id%%$'\n'*}
[[ -n $id || $(<"$file") != "No message or translation has changed." ]] || exit 0

# GitHub takes 65,536 characters.
LIMIT=60000
body() {
  echo "$mark"
  if (($(wc -c <"$file") > LIMIT)); then
    head -c "$LIMIT" "$file" | sed '$d'
    printf '\n%s\n' "The report is cut short here. \`potkit diff\` shows all of it."
  else
    cat "$file"
  fi
}

if [[ -n $id ]]; then
  body | gh api --silent --method PATCH "$comments/comments/$id" --field body=@-
else
  body | gh api --silent --method POST "$comments/$number/comments" --field body=@-
fi
