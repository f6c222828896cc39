#!/usr/bin/env bash
# Runs an earlier release's examples and Python tests against this code. Its stored fixtures must be here unchanged.
source "$(dirname "$0")/setup.sh"
release=${1:-8e1458c}

git diff --exit-code --diff-filter=a "$release" -- '*/tests/fixtures/*'
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git archive "$release" | tar -x -C "$scratch"
