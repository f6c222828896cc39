#!/bin/bash
# Fuzzes each parser, one on each processor, and fails on a finding, which is left in fuzz/artifacts/.
#
#     fuzz/run.sh [SECONDS [TARGET...]]      300 seconds and every target by default
#
# Runs add up, since each goes on from the inputs in fuzz/corpus/. Needs a C++ compiler for libFuzzer.
set -euo pipefail
cd "$(dirname "$0")"

seconds=${1:-300}
cargo fuzz --version >/dev/null 2>&1 || cargo install cargo-fuzz --locked
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || mapfile -t targets < <(cargo fuzz list)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fuzz() {
    local target=$1 log=$scratch/$1.log
    mkdir -p "corpus/$target"
    # The readers hold no unsafe code, so no sanitizer is needed, and with it no nightly toolchain.
    # Inputs are at most 4 KiB: a large allocation or a slow read means that a limit is missing.
    if ! TMPDIR=$scratch cargo fuzz run --sanitizer none --debug-assertions --codegen-units 16 \
        "$target" "corpus/$target" "seeds/$target" -- \
        -max_total_time="$seconds" -max_len=4096 -timeout=10 -malloc_limit_mb=512 2>"$log"; then
        grep -vE '^(#[0-9]|\s+([0-9]+: |at ))' "$log" | tail -n 60 >&2
        return 1
    fi
    echo "$target: $(grep '^Done' "$log"), no finding"
}
export -f fuzz
export scratch seconds
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" bash -c 'fuzz "$0"'
