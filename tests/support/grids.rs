//! Tiled maps on every grid, and their arithmetic as Tiled's manual gives it, with none of the product's logic.

use std::path::{Path, PathBuf};

use image::{Rgba, RgbaImage};

/// A map's grid, with cells of 24×16 pixels. Hexagons have straight sides of 8.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub orientation: &'static str,
    pub axis: &'static str,
    pub index: &'static str,
}

pub const SIDE: usize = 12;

impl Grid {
    pub const ORTHOGONAL: Self = Self { orientation: "orthogonal", axis: "y", index: "odd" };
    pub const ISOMETRIC: Self = Self { orientation: "isometric", ..Self::ORTHOGONAL };
    pub const POINTY: Self = Self { orientation: "hexagonal", ..Self::ORTHOGONAL };

    /// Hexagons and diamonds, each in all four staggers.
    pub fn staggered() -> impl Iterator<Item = Self> {
        let staggers = [("x", "odd"), ("x", "even"), ("y", "odd"), ("y", "even")];
        let of = move |orientation| staggers.map(|(axis, index)| Self { orientation, axis, index });
        ["hexagonal", "staggered"].into_iter().flat_map(of)
    }

    pub fn attributes(self) -> String {
        let Self { orientation, axis, index } = self;
        format!(
            r#"orientation="{orientation}" tilewidth="24" tileheight="16" hexsidelength="8" staggeraxis="{axis}" staggerindex="{index}""#
        )
    }

    /// The middle of a cell in pixels. On an isometric map it counts from the top corner.
    pub fn middle(self, x: i32, y: i32) -> [i32; 2] {
        let is_shifted = |line: i32| i32::from((line.rem_euclid(2) == 1) == (self.index == "odd"));
        let side = if self.orientation == "hexagonal" { 8 } else { 0 };
        match (self.orientation, self.axis) {
            ("orthogonal", _) => [24 * x + 12, 16 * y + 8],
            ("isometric", _) => [12 * (x - y), 8 * (x + y) + 8],
            (_, "x") => [(24 + side) / 2 * x + 12, 16 * y + 8 * is_shifted(x) + 8],
            _ => [24 * x + 12 * is_shifted(y) + 12, (16 + side) / 2 * y + 8],
        }
    }

    /// The pixels from a diamond's or a hexagon's middle to that of each neighbour.
    pub fn steps(self) -> Vec<[i32; 2]> {
        let (slanted, straight) = match (self.orientation, self.axis) {
            ("staggered" | "isometric", _) => ([12, 8], None),
            (_, "x") => ([16, 8], Some([0, 16])),
            _ => ([12, 12], Some([24, 0])),
        };
        let half = [slanted, [-slanted[0], slanted[1]]].into_iter().chain(straight);
        half.flat_map(|[x, y]| [[x, y], [-x, -y]]).collect()
    }

    /// Writes `art.png` and a map of `SIDE`×`SIDE` cells with these layers.
    pub fn write(self, folder: &Path, name: &str, layers: &str) -> PathBuf {
        let path = folder.join(name);
        std::fs::write(&path, self.text(folder, layers)).unwrap();
        path
    }

    /// Gids 1 to 4 fill a cell's box, and 5 to 8 are taller and wider, and have an offset.
    pub fn text(self, folder: &Path, layers: &str) -> String {
        art(24, 16).save(folder.join("art.png")).unwrap();
        art(30, 28).save(folder.join("tall.png")).unwrap();
        format!(
            r#"<map {} width="{SIDE}" height="{SIDE}">
            <tileset firstgid="1" name="art" tilewidth="24" tileheight="16"><image source="art.png"/></tileset>
            <tileset firstgid="5" name="tall" tilewidth="30" tileheight="28"><tileoffset x="-3" y="2"/>
            <image source="tall.png"/></tileset>{layers}</map>"#,
            self.attributes()
        )
    }
}

/// Four tiles with clear corners, each of which looks different in every orientation.
fn art(width: u32, height: u32) -> RgbaImage {
    RgbaImage::from_fn(4 * width, height, |x, y| {
        let (tile, x) = (x / width, x % width);
        let is_corner = x.min(width - 1 - x) + y.min(height - 1 - y) < 4;
        Rgba(if is_corner { [0; 4] } else { [60 * tile as u8 + 40, 8 * x as u8, 8 * y as u8, 255] })
    })
}

pub fn layer(attributes: &str, gid_at: impl Fn(i32, i32) -> u32) -> String {
    let gids = Vec::from_iter((0..SIDE * SIDE).map(|at| gid_at((at % SIDE) as i32, (at / SIDE) as i32).to_string()));
    format!(
        r#"<layer {attributes} width="{SIDE}" height="{SIDE}"><data encoding="csv">{}</data></layer>"#,
        gids.join(",")
    )
}

/// A number below `count` that looks random.
pub fn scatter(x: i32, y: i32, count: u32) -> u32 {
    let mixed = (x as u32).wrapping_mul(0x9e37_79b9) ^ (y as u32).wrapping_mul(0x85eb_ca6b);
    ((mixed ^ mixed >> 15).wrapping_mul(0x2c1b_3c6d) >> 16) % count
}

/// Regular hexagons with pointy tops, 28×32 pixels each, in a row. Each has a ramp of colour inside a green rim.
pub fn hexagons(count: u32, has_blue_side: bool) -> RgbaImage {
    RgbaImage::from_fn(28 * count, 32, |x, y| {
        let (right, down) = ((f64::from(x % 28) - 13.5).abs(), (f64::from(y) - 15.5).abs());
        let depth = (14.0 - right).min((16.0 - down - right * 8.0 / 14.0) * 0.87);
        Rgba(match depth {
            ..0.0 => [0; 4],
            ..4.0 if has_blue_side && x % 28 > 14 && down < right * 8.0 / 14.0 => [30, 60, 220, 255],
            ..4.0 => [40, 160, 60, 255],
            _ => [(x / 28 * 70) as u8, (x % 28 * 9) as u8, (y * 8) as u8, 255],
        })
    })
}
