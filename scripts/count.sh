#!/usr/bin/env bash
# Builds the command and counts a small graph, or passes its arguments to `orbits count`.
caller=$PWD
source "$(dirname "$0")/setup.sh"

# Each larger size lengthens the build, so it is compiled in only when asked for.
features=$nauty
[[ " $* " =~ \ -k[\ =]?([67])\  ]] && features+=",k${BASH_REMATCH[1]}"
run=(cargo run --manifest-path "$PWD/Cargo.toml" --release -p orbit-cli --no-default-features --features "$features" -- count)
cd "$caller"
if [ $# -gt 0 ]; then
    exec "${run[@]}" "$@"
fi
printf 'a b\nb c\nc a\nc d\nd e\n' | "${run[@]}" - -k 4
