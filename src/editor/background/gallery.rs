//! The sources on offer, each with a picture of what it makes.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use super::stream::Wake;
use crate::document::{Document, Limits, Settings};
use crate::editor::examples::Example;
use crate::error::Result;
use crate::formats::{self, Input, bundled, picture};
use crate::model::Picture;
use crate::ops::{self, Workspace, fill};
use crate::render;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// An example, by its title.
    Example(&'static str),
    Bundled(&'static str),
    Custom(PathBuf),
}

/// The bundled categories, in the catalog's order.
pub fn categories() -> Vec<&'static str> {
    let mut seen = HashSet::new();
    bundled::catalog().iter().map(|entry| entry.category.as_str()).filter(|&category| seen.insert(category)).collect()
}

/// Makes thumbnails in the background, in the order in which they are asked for.
pub struct Thumbnailer {
    wanted: Sender<Item>,
    finished: Receiver<(Item, Picture)>,
}

const SIDE: u32 = 128;

impl Thumbnailer {
    pub fn start(wake: Wake) -> Self {
        let ((wanted, inbox), (outbox, finished)) = (mpsc::channel::<Item>(), mpsc::channel());
        std::thread::spawn(move || {
            for item in inbox {
                let Some(picture) = thumbnail(&item) else { continue };
                if outbox.send((item, picture)).is_err() {
                    return;
                }
                wake();
            }
        });
        Self { wanted, finished }
    }

    /// A file that cannot be read gets no thumbnail. Opening it will say why.
    pub fn request(&self, item: Item) {
        let _ = self.wanted.send(item);
    }

    pub fn finished(&self) -> impl Iterator<Item = (Item, Picture)> + '_ {
        self.finished.try_iter()
    }
}

fn thumbnail(item: &Item) -> Option<Picture> {
    match item {
        Item::Example(title) => filled(&Example::ALL.iter().find(|own| own.title == *title)?.document().ok()?).ok(),
        Item::Bundled(name) => output_of(bundled::open(name).ok()?).ok(),
        Item::Custom(path) => of_file(path).ok(),
    }
}

fn of_file(path: &Path) -> Result<Picture> {
    if let Ok(picture) = picture::read(path) {
        if picture.has_levels() {
            return Ok(render::swatch(&picture, picture.topology()));
        }
        let shrink = picture.width().max(picture.height()).div_ceil(SIDE);
        return Ok(picture.resized(picture.width().div_ceil(shrink), picture.height().div_ceil(shrink)));
    }
    match formats::open(path)? {
        Input::Source(source) => {
            let document = Settings::suggested(&source, &Default::default()).document(&source)?;
            // A corner of a map would have no room for its buildings.
            if source.map().is_some() { filled(&document) } else { output_of(document) }
        }
        Input::Document(document) if document.choices().is_empty() => output_of(document),
        Input::Document(document) => Ok(render::thumbnail(&document, SIDE)),
    }
}

/// Generates only a small square, so that details can still be made out.
fn output_of(document: Document) -> Result<Picture> {
    let side = match (document.tiles().size(), document.tiles().has_pieces()) {
        ([1, 1], _) => 32,
        (_, true) => 16,
        _ => 8,
    };
    let resize = ops::canvas::resize([Some(side), Some(side), None], Default::default());
    let shrink = [resize, ops::canvas::set_seamless(false)];
    filled(&Workspace::open(document.clone(), shrink).map_or(document, Workspace::into_document))
}

fn filled(document: &Document) -> Result<Picture> {
    fill(document, Limits { time: Some(Duration::from_secs(2)) }).map(|full| render::thumbnail(&full, SIDE))
}
