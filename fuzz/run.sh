#!/bin/bash
# Fuzzes each parser in turn, and fails on the first finding, which is left in fuzz/artifacts/.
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
for target in "${targets[@]}"; do
    mkdir -p "corpus/$target"
    # The readers hold no unsafe code, so no sanitizer is needed, and with it no nightly toolchain.
    # Inputs are at most 4 KiB: a large allocation or a slow read means that a limit is missing.
    if ! TMPDIR=$scratch cargo fuzz run --sanitizer none --debug-assertions --codegen-units 16 \
        "$target" "corpus/$target" "seeds/$target" -- \
        -max_total_time="$seconds" -max_len=4096 -timeout=10 -malloc_limit_mb=512 2>"$scratch/log"; then
        grep -vE '^(#[0-9]|\s+([0-9]+: |at ))' "$scratch/log" | tail -n 60 >&2
        exit 1
    fi
    echo "$target: $(grep '^Done' "$scratch/log"), no finding"
done
