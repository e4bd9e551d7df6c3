//! Named documents to come back to. `D` is the document, which holds its markers in turn.

use std::sync::Arc;

const MOST_AUTOMATIC: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Marker<D> {
    pub name: String,
    /// The marked document, with its own markers removed.
    pub document: D,
    /// The marker's place on the timeline's bar, from 0 to 1.
    pub along: f32,
    /// Placed by the editor and not named since, so it may make way for newer markers.
    pub automatic: bool,
}

#[derive(Clone, Debug)]
pub struct Markers<D>(pub Arc<Vec<Marker<D>>>);

impl<D> Default for Markers<D> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<D: PartialEq> PartialEq for Markers<D> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl<D> std::ops::Deref for Markers<D> {
    type Target = [Marker<D>];
    fn deref(&self) -> &[Marker<D>] {
        &self.0
    }
}

impl<D: Clone + PartialEq> Markers<D> {
    pub fn add(&mut self, marker: Marker<D>) {
        if marker.automatic && self.iter().any(|known| known.document == marker.document) {
            return;
        }
        Arc::make_mut(&mut self.0).push(marker);
        if self.iter().filter(|marker| marker.automatic).count() > MOST_AUTOMATIC
            && let Some(oldest) = self.iter().position(|marker| marker.automatic)
        {
            self.delete(oldest);
        }
    }

    /// The stem with the next free number, such as "Variation 3" after "Variation 2".
    pub fn next_name(&self, stem: &str) -> String {
        let numbers = self.iter().filter_map(|marker| marker.name.strip_prefix(stem)?.trim().parse::<u32>().ok());
        format!("{stem} {}", numbers.max().map_or(1, |last| last.saturating_add(1)))
    }

    pub fn rename(&mut self, index: usize, name: String) {
        if let Some(marker) = Arc::make_mut(&mut self.0).get_mut(index) {
            (marker.name, marker.automatic) = (name, false);
        }
    }

    pub fn delete(&mut self, index: usize) {
        if index < self.len() {
            Arc::make_mut(&mut self.0).remove(index);
        }
    }
}
