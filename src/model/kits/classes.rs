//! Sorts the sides of a kit's tiles into classes of sides that look alike.

use super::outline::Outline;

/// The class of sides that the mesh does not reach.
pub const OPEN: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
    pub class: usize,
    /// Whether it is the mirror image of its class's outline.
    is_reversed: bool,
}

/// For each class after [`OPEN`], the first outline that was seen of it, and whether that is lopsided.
#[derive(Default)]
pub struct Classes(Vec<(Outline, bool)>);

impl Classes {
    pub fn side_of(&mut self, outline: Outline) -> Side {
        if outline.is_open() {
            return Side { class: OPEN, is_reversed: false };
        }
        let backwards = outline.reversed();
        let known = self.0.iter().zip(1..).find_map(|((seen, is_lopsided), class)| {
            let is_reversed = [&outline, &backwards].iter().position(|own| seen.is_like(own))? == 1;
            Some(Side { class, is_reversed: is_reversed && *is_lopsided })
        });
        known.unwrap_or_else(|| {
            let is_lopsided = !outline.is_like(&backwards);
            self.0.push((outline, is_lopsided));
            Side { class: self.0.len(), is_reversed: false }
        })
    }

    /// All but [`OPEN`].
    pub fn all(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        1..=self.0.len()
    }

    pub fn outline(&self, class: usize) -> Option<&Outline> {
        Some(&self.0.get(class.checked_sub(1)?)?.0)
    }

    /// The height of a class whose sides are the same all along.
    pub fn plain_height(&self, class: usize) -> Option<f32> {
        Some(self.outline(class)?.plain()?.0)
    }

    pub fn is_lopsided(&self, class: usize) -> bool {
        class != OPEN && self.0[class - 1].1
    }

    pub fn label(&self, Side { class, is_reversed }: Side) -> String {
        match (class, self.is_lopsided(class)) {
            (OPEN, _) => "open".into(),
            (_, false) => format!("e{class}"),
            (_, true) => format!("e{class}{}", if is_reversed { '<' } else { '>' }),
        }
    }

    /// The label of a class that is not lopsided.
    pub fn label_of(&self, class: usize) -> String {
        self.label(Side { class, is_reversed: false })
    }
}
