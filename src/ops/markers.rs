//! Markers on the timeline.

use super::engine::Operation;
use crate::document::Document;

pub fn place() -> Operation {
    Operation::plain("place marker", |document| document.place_marker(document.markers.next_name("Marker"), false))
}

pub fn place_before_painting() -> Operation {
    Operation::plain("", |document| document.place_marker(document.markers.next_name("Before painting"), true))
}

pub fn rename(index: usize, name: String) -> Operation {
    Operation::plain("rename marker", move |document| document.markers.rename(index, name))
}

pub fn delete(index: usize) -> Operation {
    Operation::plain("delete marker", move |document| document.markers.delete(index))
}

/// The document becomes the marked one, and keeps all markers.
pub fn jump_to(index: usize) -> Operation {
    Operation::replacing("jump to marker", move |document| {
        let marked = document.markers.get(index).map_or(document, |marker| &marker.document);
        Ok(Document { markers: document.markers.clone(), ..marked.clone() })
    })
}
