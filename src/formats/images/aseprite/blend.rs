//! Aseprite's blend modes. The formulas are those of the W3C's compositing standard, rounded to bytes as Aseprite
//! rounds them, since a colour that is off by one would be another tile.

use std::array::from_fn;

use crate::model::Colour;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Normal,
    Multiply,
    Screen,
    Overlay,
    Darken,
    Lighten,
    Dodge,
    Burn,
    HardLight,
    SoftLight,
    Difference,
    Exclusion,
    Hue,
    Saturation,
    Color,
    Luminosity,
    Addition,
    Subtract,
    Divide,
}

/// Red, green and blue, from 0 to 1.
type Shares = [f64; 3];

impl Mode {
    /// The mode with this number in a file.
    pub fn numbered(number: u16) -> Self {
        use Mode::*;
        #[rustfmt::skip]
        let all = [
            Normal, Multiply, Screen, Overlay, Darken, Lighten, Dodge, Burn, HardLight, SoftLight, Difference,
            Exclusion, Hue, Saturation, Color, Luminosity, Addition, Subtract, Divide,
        ];
        all.get(usize::from(number)).copied().unwrap_or(Normal)
    }

    pub fn needs_hues(self) -> bool {
        matches!(self, Self::Hue | Self::Saturation | Self::Color | Self::Luminosity)
    }

    pub fn blend(self, below: Colour, above: Colour, opacity: u8) -> Colour {
        let alpha = times(above.alpha(), opacity);
        if alpha == 0 {
            return below;
        }
        let plain = covered(below, above.with_alpha(alpha));
        if self == Self::Normal || below.alpha() == 0 {
            return plain;
        }
        let [red, green, blue] = self.mixed(below, above);
        let mixed = covered(below, Colour([red, green, blue, alpha]));
        // A mode acts only as far as there is something below.
        moved(moved(plain, mixed, below.alpha()), mixed, times(below.alpha(), alpha))
    }

    fn mixed(self, below: Colour, above: Colour) -> [u8; 3] {
        let [back, front] = [below, above].map(|colour| from_fn(|at| f64::from(colour.0[at]) / 255.0));
        let shares = match self {
            Self::Hue => with_luminosity(with_saturation(front, saturation(back)), luminosity(back)),
            Self::Saturation => with_luminosity(with_saturation(back, saturation(front)), luminosity(back)),
            Self::Color => with_luminosity(front, luminosity(back)),
            Self::Luminosity => with_luminosity(back, luminosity(front)),
            Self::SoftLight => return from_fn(|at| (soft_light(back[at], front[at]) * 255.0).round() as u8),
            _ => return from_fn(|at| self.channel(below.0[at], above.0[at])),
        };
        shares.map(|share| (share * 255.0) as u8)
    }

    fn channel(self, below: u8, above: u8) -> u8 {
        match self {
            Self::Multiply => times(below, above),
            Self::Screen => below + (above - times(below, above)),
            Self::Overlay => Self::HardLight.channel(above, below),
            Self::Darken => below.min(above),
            Self::Lighten => below.max(above),
            Self::Dodge => divided(below, 255 - above),
            Self::Burn => 255 - divided(255 - below, above),
            Self::HardLight if above < 128 => times(below, 2 * above),
            Self::HardLight => Self::Screen.channel(below, above - (255 - above)),
            Self::Difference => below.abs_diff(above),
            Self::Exclusion => (below - times(below, above)).saturating_add(above - times(below, above)),
            Self::Addition => below.saturating_add(above),
            Self::Subtract => below.saturating_sub(above),
            Self::Divide => divided(below, above),
            _ => above,
        }
    }
}

/// The product of two shares of 255.
pub fn times(a: u8, b: u8) -> u8 {
    ((u16::from(a) * u16::from(b) + 127) / 255) as u8
}

/// The quotient of two shares of 255, at most 255.
fn divided(a: u8, b: u8) -> u8 {
    let quotient = (u16::from(a) * 255 + u16::from(b / 2)).checked_div(b.into());
    if a == 0 { 0 } else { quotient.map_or(255, |quotient| quotient.min(255) as u8) }
}

/// `above` must not be clear.
fn covered(below: Colour, above: Colour) -> Colour {
    let alpha = above.alpha() + (below.alpha() - times(below.alpha(), above.alpha()));
    let step =
        |at: usize| (i32::from(above.0[at]) - i32::from(below.0[at])) * i32::from(above.alpha()) / i32::from(alpha);
    Colour(from_fn(|at| if at == 3 { alpha } else { (i32::from(below.0[at]) + step(at)) as u8 }))
}

/// `from`, moved towards `to` by a share of 255.
fn moved(from: Colour, to: Colour, share: u8) -> Colour {
    Colour(from_fn(|at| {
        // Aseprite divides by shifting, which rounds a negative step a little differently from `times`.
        let step = (i32::from(to.0[at]) - i32::from(from.0[at])) * i32::from(share) + 128;
        (i32::from(from.0[at]) + ((step + (step >> 8)) >> 8)) as u8
    }))
}

fn soft_light(back: f64, front: f64) -> f64 {
    if front <= 0.5 {
        return back - (1.0 - 2.0 * front) * back * (1.0 - back);
    }
    let lifted = if back <= 0.25 { ((16.0 * back - 12.0) * back + 4.0) * back } else { back.sqrt() };
    back + (2.0 * front - 1.0) * (lifted - back)
}

fn least(shares: Shares) -> f64 {
    shares.into_iter().fold(f64::INFINITY, f64::min)
}

fn most(shares: Shares) -> f64 {
    shares.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

fn saturation(shares: Shares) -> f64 {
    most(shares) - least(shares)
}

fn luminosity([red, green, blue]: Shares) -> f64 {
    0.3 * red + 0.59 * green + 0.11 * blue
}

fn with_saturation(shares: Shares, wanted: f64) -> Shares {
    let (low, high) = (least(shares), most(shares));
    let stretched = |share: f64| if share == high { wanted } else { (share - low) * wanted / (high - low) };
    if high > low { shares.map(stretched) } else { [0.0; 3] }
}

/// Where a channel would leave its range, the colour gives up saturation.
fn with_luminosity(shares: Shares, wanted: f64) -> Shares {
    let mut shifted = shares.map(|share| share + (wanted - luminosity(shares)));
    let (grey, low, high) = (luminosity(shifted), least(shifted), most(shifted));
    if low < 0.0 {
        shifted = shifted.map(|share| grey + (share - grey) * grey / (grey - low));
    }
    if high > 1.0 {
        shifted = shifted.map(|share| grey + (share - grey) * (1.0 - grey) / (high - grey));
    }
    shifted
}
