//! One colour: mixing, comparing and naming.

use std::fmt;

/// Red, green, blue and alpha, not premultiplied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    pub const CLEAR: Self = Self([0; 4]);

    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue, 255])
    }

    /// Every fully transparent pixel is the same colour, whatever an editor left in its other channels.
    pub fn of_pixel(rgba: [u8; 4]) -> Self {
        if rgba[3] == 0 { Self::CLEAR } else { Self(rgba) }
    }

    /// From a code such as `#ff8800`, or a CSS keyword such as `gold`.
    pub fn named(text: &str) -> Option<Self> {
        csscolorparser::parse(text.trim()).ok().map(|colour| Self::of_pixel(colour.to_rgba8()))
    }

    /// From 0 for black to 255 for white.
    pub fn lightness(self) -> u32 {
        let [red, green, blue, _] = self.0.map(u32::from);
        (3 * red + 6 * green + blue) / 10
    }

    pub fn alpha(self) -> u8 {
        self.0[3]
    }

    #[inline]
    pub fn with_alpha(self, alpha: u8) -> Self {
        Self([self.0[0], self.0[1], self.0[2], alpha])
    }

    /// Darker for a factor below 1, and lighter above.
    #[inline]
    pub fn lit(self, factor: f32) -> Self {
        let [red, green, blue] = [0, 1, 2].map(|i| (f32::from(self.0[i]) * factor) as u8);
        Self([red, green, blue, self.alpha()])
    }

    /// This colour laid over an opaque one.
    #[inline]
    pub fn over(self, below: Self) -> Self {
        let alpha = u32::from(self.alpha());
        let mix = |i: usize| ((u32::from(self.0[i]) * alpha + u32::from(below.0[i]) * (255 - alpha) + 127) / 255) as u8;
        if alpha == 255 { self } else { Self::rgb(mix(0), mix(1), mix(2)) }
    }

    /// Like [`Self::over`], but the colour below may be translucent.
    pub fn laid_on(self, below: Self) -> Self {
        let covered = f64::from(self.alpha()) / 255.0;
        match self.alpha() {
            0 => below,
            255 => self,
            _ => Self::mean([(self.with_alpha(255), covered), (below, 1.0 - covered)]),
        }
    }

    /// The greatest difference in any one channel.
    pub fn distance(self, other: Self) -> u8 {
        self.0.into_iter().zip(other.0).map(|(a, b)| a.abs_diff(b)).max().unwrap_or(0)
    }

    /// The weighted mean. Each weight is multiplied by the colour's opacity, so clear pixels do not darken the result.
    pub fn mean(colours: impl IntoIterator<Item = (Self, f64)>) -> Self {
        let (mut sums, mut opacity, mut total) = ([0.0; 3], 0.0, 0.0);
        for (colour, weight) in colours {
            let covering = weight * f64::from(colour.alpha());
            sums.iter_mut().zip(colour.0).for_each(|(sum, channel)| *sum += covering * f64::from(channel));
            (opacity, total) = (opacity + covering, total + weight);
        }
        let [red, green, blue] = sums.map(|sum| (sum / opacity).round() as u8);
        Self::of_pixel([red, green, blue, (opacity / total).round() as u8])
    }

    /// Everyday words for the colour, to go beside its code.
    pub fn word(self) -> String {
        // Pure red and pure blue have little lightness, but nobody calls them dark.
        let (hue, brightest) = (self.hue_word(), self.0[..3].iter().copied().max().unwrap_or(0));
        let shade = match (hue, self.lightness()) {
            ("empty" | "black" | "white" | "beige" | "yellow" | "olive" | "pink" | "cyan", _) => "",
            ("brown", 0..70) => "dark ",
            ("brown", _) => "",
            (_, 0..92) if brightest < 150 => "dark ",
            ("orange", ..200) => "",
            (_, 165..) => "light ",
            _ => "",
        };
        format!("{shade}{hue}")
    }

    fn hue_word(self) -> &'static str {
        let [red, green, blue, alpha] = self.0;
        let [hue, saturation, value, _] = csscolorparser::Color::from_rgba8(red, green, blue, 255).to_hsva();
        match hue as u32 {
            _ if alpha == 0 => "empty",
            _ if value < 0.14 => "black",
            _ if saturation < 0.14 && value > 0.88 => "white",
            _ if saturation * value < 0.12 && saturation < 0.3 => "grey",
            15..50 if value < 0.7 => "brown",
            15..60 if saturation < 0.45 => "beige",
            15..40 => "orange",
            40..68 if value < 0.65 => "olive",
            40..68 => "yellow",
            68..165 => "green",
            165..190 if value > 0.78 => "cyan",
            165..190 => "teal",
            190..240 => "blue",
            240..252 if saturation > 0.5 => "blue",
            285..325 if value > 0.65 && saturation >= 0.5 => "magenta",
            240..300 => "purple",
            300..335 if value <= 0.65 => "purple",
            325..342 if value > 0.8 => "pink",
            325..335 if saturation >= 0.5 => "magenta",
            _ if saturation < 0.5 && value > 0.7 => "pink",
            300..335 => "purple",
            _ => "red",
        }
    }
}

/// `#rrggbb`, with the alpha added unless it is opaque.
impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, alpha] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")?;
        if alpha == 255 { Ok(()) } else { write!(f, "{alpha:02x}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn well_known_colours_get_their_usual_words() {
        let same = "red blue magenta cyan yellow orange pink olive black white grey";
        let others = [
            ("darkred", "dark red"),
            ("navy", "dark blue"),
            ("skyblue", "light blue"),
            ("hotpink", "pink"),
            ("deeppink", "pink"),
            ("blueviolet", "purple"),
            ("purple", "dark purple"),
            ("lightseagreen", "teal"),
            ("saddlebrown", "brown"),
            ("crimson", "red"),
            ("gold", "yellow"),
            ("wheat", "beige"),
            ("forestgreen", "green"),
        ];
        let same = same.split(' ').map(|word| (word, word));
        for (keyword, words) in same.chain(others) {
            assert_eq!(Colour::named(keyword).unwrap().word(), words, "{keyword}");
        }
    }
}
