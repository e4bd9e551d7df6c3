//! Cargo cannot see into `include_dir!`, so it is told which folders are compiled in.

fn main() {
    println!("cargo::rerun-if-changed=samples");
    println!("cargo::rerun-if-changed=templates");
}
