//! A picture inside a document.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::formats::images::picture;
use crate::formats::io::Parsed;
use crate::grid::Extent;
use crate::model::Picture;
use crate::plural::counted;

/// A picture as a PNG in base 64. A 3D picture starts with its number of levels and a colon.
pub fn store_picture(picture: &Picture) -> String {
    let levels = if picture.has_levels() { format!("{}:", picture.extent().z) } else { String::new() };
    levels + &BASE64_STANDARD.encode(picture::encode(picture))
}

pub fn restore_picture(stored: &str) -> Parsed<Picture> {
    let (levels, png) = stored.split_once(':').unwrap_or(("1", stored));
    let flat = picture::decode(&BASE64_STANDARD.decode(png).map_err(|error| error.to_string())?)?;
    let with_levels = |z| Some(Extent { x: flat.width(), y: flat.height().checked_div(z)?, z });
    let extent = levels.parse().ok().and_then(with_levels);
    extent
        .and_then(|extent| flat.reshaped(extent))
        .ok_or_else(|| format!("a picture does not have {}", counted(levels, "level")))
}

/// Goes by the picture's header.
pub fn pixels_in(stored: &str) -> u64 {
    let png = stored.split_once(':').map_or(stored, |(_, png)| png);
    BASE64_STANDARD.decode(png).map_or(0, |png| picture::pixels_in(&png))
}
