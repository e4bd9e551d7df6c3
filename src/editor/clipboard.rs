//! Copy and paste, within the editor and with other programs.

use std::sync::Arc;

use super::{Editor, Notice, Stage, design, sources};
use crate::document::{Selection, Template};
use crate::model::{Atlas, Picture, Source};
use crate::render;

/// What was copied last.
pub(super) struct Copied {
    template: Arc<Template>,
    picture: Option<Picture>,
}

/// For the system's clipboard. Some systems pass on a paste only if it holds something.
pub enum Offer {
    Picture(Picture),
    Text(String),
}

/// The system's clipboard may round the colours of translucent pixels.
fn is_same(ours: &Picture, theirs: &Picture) -> bool {
    let mut pairs = ours.pixels().iter().zip(theirs.pixels());
    ours.extent() == theirs.extent() && pairs.all(|(a, b)| a == b || (a.alpha() < 255 && a.alpha() == b.alpha()))
}

impl Editor {
    /// Without a selection, the whole canvas is copied.
    pub(super) fn copy(&mut self) {
        self.worker.ask(|session| {
            let (document, selected) = (session.document(), &session.moment().selection);
            let all = || document.grid().cells().map(|cell| (cell, ())).collect::<Selection>();
            let selection = if selected.is_empty() { all() } else { selected.clone() };
            let Some(template) = Template::of_selection("Copy", document, &selection) else {
                session.tell(Notice::problem("There is nothing to copy, since those cells have no tiles."));
                return None;
            };
            let picture = template.laid_out(document).and_then(|canvas| render::picture(&canvas, 1).ok());
            Some(Box::new(move |editor: &mut Self| {
                let text = format!("{} cells from Wavesmith", template.patch.extent);
                editor.offer = Some(picture.clone().map_or(Offer::Text(text), Offer::Picture));
                editor.copied = Some(Copied { template: Arc::new(template), picture });
            }))
        });
    }

    /// `picture` is the one on the system's clipboard, if that holds one.
    pub fn paste(&mut self, picture: Option<Picture>) {
        let is_own = |picture: &Picture| {
            self.copied.as_ref().and_then(|copied| copied.picture.as_ref()).is_some_and(|own| is_same(own, picture))
        };
        match picture
            .filter(|picture| !picture.pixels().is_empty() && (self.stage == Stage::Sample || !is_own(picture)))
        {
            Some(picture) if self.stage == Stage::Sample => self.paste_into_source(picture),
            Some(picture) => self.paste_on_canvas(picture),
            None => {
                if let Some(template) = self.copied.as_ref().map(|copied| copied.template.clone()) {
                    self.take_stamp(template);
                }
            }
        }
    }

    fn paste_into_source(&mut self, picture: Picture) {
        if self.document().source().sample().is_some() {
            return self.edit(sources::change_sample("paste", |_| picture));
        }
        let atlas = Atlas { tile_size: self.document().tiles().size(), margin: 0, spacing: 0 };
        self.worker.send(move |session| match atlas.cut(&picture) {
            Ok(pictures) => design::add_tiles(session, "pasted", &pictures),
            Err(error) => session.report(&error),
        });
    }

    /// A picture that is made of the source's tiles is stamped, and any other becomes the sample.
    fn paste_on_canvas(&mut self, picture: Picture) {
        self.worker.ask(|session| match Template::of_picture("Pasted", session.document(), &picture) {
            Some(template) => Some(Box::new(|editor: &mut Self| editor.take_stamp(Arc::new(template)))),
            None => sources::start(Source::of_sample("pasted", picture), None, None),
        });
    }
}
