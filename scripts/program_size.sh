#!/usr/bin/env bash
# Checks that a program which counts three-node orbits does not link the kernels of larger sizes.
source "$(dirname "$0")/setup.sh"
MOST_BYTES=450000

library=$PWD/orbit-kernels
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cargo new --quiet --vcs none "$scratch/sizes"
cd "$scratch/sizes"
echo "orbit-kernels = { path = '$library', default-features = false }" >>Cargo.toml
mkdir src/bin
for size in 3 5; do
    cat >"src/bin/k$size.rs" <<RUST
fn main() -> Result<(), orbit_kernels::Error> {
    let graph = orbit_kernels::Graph::from_edges((0..std::env::args().len() as u32).map(|node| (node, node + 1)))?;
    println!("{:?}", orbit_kernels::count_orbits::<$size>(&graph)?.node(0));
    Ok(())
}
RUST
done
CARGO_PROFILE_RELEASE_STRIP=true cargo build --quiet --release --target-dir target

added() { echo $(($(wc -c <"target/release/$1") - $(wc -c <target/release/sizes))); }
echo "Over an empty program, count_orbits::<3> adds $(added k3) bytes, and count_orbits::<5> $(added k5)."
[ "$(added k3)" -le $MOST_BYTES ] || { echo "The first must be at most $MOST_BYTES." >&2; exit 1; }
