#!/usr/bin/env bash
# Runs a release's examples and Python tests against this code, and checks that its stored fixtures, which the tests
# open, are unchanged. Its tests of its own manual are left out.
source "$(dirname "$0")/setup.sh"
release=${1:-8e1458c}
python_environment distributed igraph networkx numpy pandas pytest scikit-learn scipy

git diff --exit-code --diff-filter=a "$release" -- '*/tests/fixtures/*'
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git archive HEAD | tar -x -C "$scratch"
rm -r "$scratch"/examples/*.rs "$scratch/orbit-py/tests"
git archive "$release" examples orbit-py/tests | tar -x -C "$scratch"
echo "//! Left out." >"$scratch/examples/manual.rs"
cd "$scratch"

export CARGO_TARGET_DIR=$scratch/target PYO3_BUILD_EXTENSION_MODULE=1
cargo build --release -p orbit-examples -p orbit-py --features orbit-examples/k6 --lib --examples
cargo test --release -p orbit-examples -p orbit-py --features orbit-examples/k6 --examples
for example in first_count with_petgraph foreign_graph; do
    "target/release/examples/$example"
done
cp target/release/liborbit_py.[sd][oy]* orbit-py/python/orbit_kernels/_native.abi3.so
PYTHONPATH=orbit-py/python pytest -q orbit-py --ignore orbit-py/tests/test_manual.py
