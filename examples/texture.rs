//! Four seamless textures from a picture: `cargo run --example texture -- samples/pictures/lava.png`

use wavesmith::{Canvas, Extent};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut texture = Canvas::open(std::env::args_os().nth(1).ok_or("name a small picture")?)?;
    texture.resize(Extent::flat(96, 96))?;
    texture.set_seamless(true)?;
    for seed in 1..=4 {
        texture.reroll();
        texture.set_seed(seed);
        texture.fill()?;
        texture.save(format!("texture-{seed}.png"))?;
    }
    Ok(())
}
