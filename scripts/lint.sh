#!/usr/bin/env bash
# Checks formatting, lints, documentation, Python's types, and that imports point down the layers.
source "$(dirname "$0")/setup.sh"

# Adds a part of the toolchain by its cargo subcommand, its name in rustup, and its Debian package.
require_component() {
    cargo "$1" --version >/dev/null 2>&1 && return
    if command -v rustup >/dev/null; then
        rustup component add "$2"
    else
        install_package "$3" "$2"
    fi
}
require_component fmt rustfmt rustfmt
require_component clippy clippy rust-clippy

# A linter's next series has new rules, which must not fail a commit that passed.
python_environment distributed 'mypy==2.5.*' numpy 'ruff==0.17.*' scipy
ruff format --check .
ruff check .
(cd orbit-py && mypy)
mypy --strict --ignore-missing-imports benches scripts/layers.py
python3 scripts/layers.py

cargo fmt --all --check
cargo fmt --manifest-path fuzz/Cargo.toml --check
everything=(--release --workspace --no-default-features --features "$(all_features k6),orbit-benches/every-family")
cargo clippy "${everything[@]}" --all-targets -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc "${everything[@]}" --no-deps --lib
cargo clippy --release -p orbit-kernels --no-default-features -- -D warnings
