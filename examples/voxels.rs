//! A town in the sea whose walkways all join, as a model: `cargo run --example voxels`

use wavesmith::{Canvas, Extent, Pos};

fn main() -> wavesmith::Result<()> {
    let mut town = Canvas::bundled("terraces")?;
    town.resize(Extent { x: 16, y: 16, z: 6 })?;
    town.paint("dome", [Pos { x: 8, y: 8, z: 5 }])?;
    town.connect(&["walkway", "bridge"])?;
    town.fill()?;
    town.save("town.glb")
}
