#!/usr/bin/env bash
# The checks that are too slow for CI. ORBIT_SHARED must name the reference data.
source "$(dirname "$0")/setup.sh"
ORBIT_SHARED=$(cd "${ORBIT_SHARED:?must name the folder of reference data}" && pwd)

scripts/lint.sh
scripts/test.sh
# Seven nodes, and the slow tests at six.
cargo test --release -p orbit-kernels --no-default-features --features "rayon,k7,$nauty" --test counting -- --include-ignored
# Seven nodes by decomposition, whose planning needs an optimised build script.
cargo test --release -p orbit-kernels --no-default-features --features "rayon,k7-decomposition,$nauty" --test counting \
    --config profile.release.build-override.opt-level=3 -- --include-ignored --skip slow_
# No features at all.
cargo test -p orbit-kernels --no-default-features --test counting
scripts/program_size.sh
scripts/installs.sh
scripts/peers.sh
scripts/platforms.sh
scripts/released.sh
fuzz/run.sh
