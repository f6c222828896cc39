#!/usr/bin/env bash
# Checks the matrices of pairs against GRADCO and motifcluster, and the maps against igraph. With `time`, it times them on
# larger graphs instead. ORBIT_SHARED must name the reference data.
source "$(dirname "$0")/setup.sh"
: "${ORBIT_SHARED:?must name the folder of reference data}"

# GRADCO needs an older NumPy than the tests use, so it has an environment of its own.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python3 -m venv "$scratch"
"$scratch/bin/pip" install --quiet 'numpy<2' gradco igraph motifcluster scipy ./orbit-py
"$scratch/bin/python" benches/pairs.py "${1:-check}"
