#!/usr/bin/env bash
# Prints the seconds that some patterns add to the release build of a crate whose dependencies are built.
source "$(dirname "$0")/../scripts/setup.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r examples/own-patterns/* "$scratch"
sed -i.old "s|\.\./\.\.|$PWD|" "$scratch/Cargo.toml"
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/build-times
cd "$scratch"
cat >src/main.rs <<'RUST'
include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
fn main() { println!("{:?}", count_nodes(&orbit_kernels::Graph::default())); }
RUST

# Takes the number of patterns, their nodes, the chance of each edge beyond a tree, and whether they are gross.
build() {
    python3 - "$@" >build.rs <<'PYTHON'
import random, sys
count, size, chance, gross = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), sys.argv[4]
random.seed(1)
print(f"fn main() -> Result<(), orbit_codegen::Error> {{ orbit_codegen::Patterns::new().allow_costly(true).gross({gross})")
for number in range(count):
    parents = {node: random.randrange(node) for node in range(1, size)}
    edges = [f"{a}-{b}" for b in parents for a in range(b) if a == parents[b] or random.random() < chance]
    print(f'.node("p{number}", "{" ".join(edges)}")?')
print('.write_to_out_dir("patterns.rs") }')
PYTHON
    TIMEFORMAT="$1 patterns of $2 nodes, chance $3, gross $4: %1R s"
    time cargo build --quiet --release
}

build 0 7 0 false 2>/dev/null
for arguments in "0 7 0 true" "10 7 0.25 false" "10 7 0.05 true" "10 7 0.25 true" "10 7 0.5 true" "1 6 0.2 true" "1 6 0.1 false"; do
    # shellcheck disable=SC2086
    build $arguments
done
