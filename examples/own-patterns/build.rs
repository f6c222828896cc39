fn main() -> Result<(), orbit_codegen::Error> {
    orbit_codegen::Patterns::new()
        .node("roof", "0-1 0-2 1-2 1-3 2-4 3-4")?
        .edge("ring", "0-1 1-2 2-3 3-4 4-5 5-6 6-7 0-7")?
        .write_to_out_dir("patterns.rs")
}
