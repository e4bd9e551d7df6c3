use std::path::{Path, PathBuf};
pub const DOCUMENTS: [&str; 4] = ["sample.wavesmith", "tile-set.wavesmith", "tiled.wavesmith", "assembly.wavesmith"];
pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1").join(name)
}
