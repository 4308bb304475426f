#!/usr/bin/env bash
# Publishes the tag in GITHUB_REF_NAME: `github FOLDER`, `npm FOLDER` or `crates`. FOLDER has what
# `cargo xtask dist` packed, in a folder for each target. Each step skips what is there already, so
# that a release that failed halfway can be run again.
set -euo pipefail

tag=$GITHUB_REF_NAME
version=${tag#v}
is_prerelease() { [[ $version == *-* ]]; }

to_github() {
  local files flags=(--verify-tag --generate-notes)
  files=$(mktemp -d)
  cp "$1"/*/*.tar.gz "$files"
  (cd "$files" && sha256sum -- *.tar.gz >SHA256SUMS)
  ! is_prerelease || flags+=(--prerelease)
  # A draft, so that nobody finds a release without its files.
  gh release view "$tag" >/dev/null 2>&1 || gh release create "$tag" --draft "${flags[@]}"
  if [[ $(gh release view "$tag" --json isDraft --jq .isDraft) == true ]]; then
    gh release upload "$tag" --clobber "$files"/*
    gh release edit "$tag" --draft=false
  fi
}

to_npm() {
  local registry tarball name channel=latest
  # Without the token, npm tries the workflow's own identity.
  if [[ -n ${NPM_TOKEN:-} ]]; then
    registry=$(npm config get registry)
    npm config set "${registry#*:}:_authToken" "$NPM_TOKEN"
  fi
  ! is_prerelease || channel=next
  # The platform packages go first, so that the front package never names one that is absent.
  for tarball in "$1"/*/potkit-[a-z]*.tgz "$1/x86_64-unknown-linux-gnu/potkit-$version.tgz"; do
    name=$(basename "$tarball" "-$version.tgz")
    [[ $(npm view "$name@$version" version 2>/dev/null) == "$version" ]] ||
      npm publish "$(realpath "$tarball")" --provenance --access public --tag "$channel"
  done
}

to_crates() {
  local names name published=() count=0
  names=$(cargo metadata --no-deps --format-version 1 |
    node -p 'JSON.parse(fs.readFileSync(0)).packages.filter((p) => p.publish === null).map((p) => p.name).join(" ")')
  for name in $names; do
    # With a registry named, cargo does not answer from the workspace.
    if cargo info --registry crates-io "$name@$version" >/dev/null 2>&1; then
      published+=(--exclude "$name")
    else
      count=$((count + 1))
    fi
  done
  ((count == 0)) || cargo publish --workspace --locked "${published[@]}"
}

"to_$1" "${@:2}"
