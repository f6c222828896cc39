//! Writes the generated kernels into `OUT_DIR`, and into `ORBIT_DUMP` too if that names a folder.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=ORBIT_DUMP");
    let max_size = 5 + usize::from(cfg!(feature = "k6")) + usize::from(cfg!(feature = "k7"));
    let files = orbit_codegen::generate(max_size, orbit_codegen::Labeller::default());
    for folder in ["OUT_DIR", "ORBIT_DUMP"].into_iter().filter_map(env::var_os).map(PathBuf::from) {
        fs::create_dir_all(&folder)?;
        for (name, source) in &files {
            fs::write(folder.join(name), source)?;
        }
    }
    Ok(())
}
