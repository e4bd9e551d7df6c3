//! Named moments to come back to.

use std::sync::Arc;

use super::Document;

#[derive(Clone, Debug, PartialEq)]
pub struct Marker {
    pub name: String,
    /// Has no markers of its own.
    pub document: Document,
    /// Its place on the timeline's bar, from 0 to 1.
    pub along: f32,
    /// Placed by the editor and not named since, so it may make way for newer ones.
    pub automatic: bool,
}

impl Document {
    const MOST_AUTOMATIC_MARKERS: usize = 6;

    pub fn place_marker(&mut self, name: impl Into<String>, automatic: bool) {
        let document = Self { markers: Arc::default(), ..self.clone() };
        if automatic && self.markers.iter().any(|marker| marker.document == document) {
            return;
        }
        let marker = Marker { name: name.into(), document, along: self.timeline_along(), automatic };
        let markers = Arc::make_mut(&mut self.markers);
        markers.push(marker);
        if markers.iter().filter(|marker| marker.automatic).count() > Self::MOST_AUTOMATIC_MARKERS
            && let Some(oldest) = markers.iter().position(|marker| marker.automatic)
        {
            markers.remove(oldest);
        }
    }

    pub fn place_numbered_marker(&mut self) {
        self.place_marker(self.next_marker_name("Marker"), false);
    }

    pub fn place_automatic_marker(&mut self) {
        self.place_marker(self.next_marker_name("Before painting"), true);
    }

    fn next_marker_name(&self, stem: &str) -> String {
        let numbers =
            self.markers.iter().filter_map(|marker| marker.name.strip_prefix(stem)?.trim().parse::<u32>().ok());
        format!("{stem} {}", numbers.max().map_or(1, |last| last.saturating_add(1)))
    }

    pub fn rename_marker(&mut self, index: usize, name: String) {
        if let Some(marker) = Arc::make_mut(&mut self.markers).get_mut(index) {
            (marker.name, marker.automatic) = (name, false);
        }
    }

    pub fn delete_marker(&mut self, index: usize) {
        if index < self.markers.len() {
            Arc::make_mut(&mut self.markers).remove(index);
        }
    }

    /// Becomes the marked document, and keeps all markers.
    pub fn jump_to_marker(&mut self, index: usize) {
        if let Some(marker) = self.markers.get(index) {
            *self = Self { markers: self.markers.clone(), ..marker.document.clone() };
        }
    }
}
