//! What was copied, and what passes to and from the system's clipboard.

use std::sync::Arc;

use crate::document::Template;
use crate::model::{Colour, Picture};

/// What the window is to put on the system's clipboard. Some systems pass on a paste only if that holds something.
pub enum Offer {
    Picture(Picture),
    Text(String),
}

#[derive(Default)]
pub struct Clipboard {
    pub offer: Option<Offer>,
    /// The window is to fetch what the system's clipboard holds.
    pub asks_for_paste: bool,
    pub copied: Option<Arc<Template>>,
    picture: Option<Picture>,
}

impl Clipboard {
    pub fn put(&mut self, template: Template, picture: Option<Picture>) {
        let text = format!("{} cells from Wavesmith", template.patch.extent);
        self.offer = Some(picture.clone().map_or(Offer::Text(text), Offer::Picture));
        (self.copied, self.picture) = (Some(Arc::new(template)), picture);
    }

    /// Whether the picture was copied in this editor. The system may round the colours of translucent pixels.
    pub fn is_own(&self, theirs: &Picture) -> bool {
        let is_same = |(a, b): (&Colour, &Colour)| a == b || (a.alpha() < 255 && a.alpha() == b.alpha());
        let ours = self.picture.as_ref().filter(|ours| ours.extent() == theirs.extent());
        ours.is_some_and(|ours| ours.pixels().iter().zip(theirs.pixels()).all(is_same))
    }
}
