//! A level for a game: `cargo run --example level --no-default-features`

use wavesmith::{Canvas, Extent};

fn main() -> wavesmith::Result<()> {
    let mut level = Canvas::bundled("dungeon-level")?;
    level.resize(Extent::flat(48, 32))?;
    level.set_seed(7);
    level.fill()?;
    for object in level.objects() {
        println!("{} at {} on {}", object.name, object.at, level.tile_at(object.at).unwrap_or_default());
    }
    level.save("level.tmx")
}
