#!/usr/bin/env bash
# Checks formatting, lints, documentation and Python's types.
source "$(dirname "$0")/setup.sh"

python_environment distributed mypy numpy ruff scipy
ruff format --check .
ruff check .
(cd orbit-py && mypy)
mypy --strict --ignore-missing-imports benches

cargo fmt --all --check
cargo fmt --manifest-path fuzz/Cargo.toml --check
everything=(--release --workspace --no-default-features --features "$(all_features k6)")
cargo clippy "${everything[@]}" --all-targets -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc "${everything[@]}" --no-deps --lib
cargo clippy --release -p orbit-kernels --no-default-features -- -D warnings
