//! From a sprite sheet to a tile set, by way of the question how to cut it.

use std::path::PathBuf;
use std::sync::Arc;

use crate::editor::{CutFor, Cutting, Editor, Session, Stage};
use crate::formats::{files, picture};
use crate::model::analysis::{sheet_of, sprite_sheet::likeliest_layout};
use crate::model::{Atlas, Source};
use crate::ops;

impl Editor {
    /// Offers to cut a picture that looks like a sheet, unless the artist has used it as a sample before.
    pub(super) fn start_or_offer_cut(&mut self, source: Source, path: PathBuf) {
        if self.preferences.current.custom.iter().any(|own| own.path == path) {
            return self.start_source(source, Some(path));
        }
        let examine = move |_: &mut Session| {
            let purpose = CutFor::Opened(path.clone());
            let sheet = sheet_of(&source).zip(source.sample().cloned());
            Ok((sheet.map(|(atlas, picture)| Cutting::new(source.name.clone(), picture, atlas, purpose)), source, path))
        };
        self.on_worker(examine, |editor, (cutting, source, path)| match cutting {
            Some(cutting) => editor.files.cutting = Some(cutting),
            None => editor.start_source(source, Some(path)),
        });
    }

    /// Asks how to cut the file, unless it is a single tile or a block.
    pub(super) fn offer_cut(&mut self, path: PathBuf, purpose: CutFor) {
        let read = move |session: &mut Session| {
            let (picture, present) = (Arc::new(picture::read(&path)?), session.document().tiles().size());
            let atlas = match (&purpose, likeliest_layout(&picture)) {
                (CutFor::PresentSet, guess) if guess.tile_size != present => Atlas::tight(present),
                (_, guess) => guess,
            };
            Ok(Cutting::new(files::stem(&path), picture, atlas, purpose))
        };
        self.on_worker(read, |editor, cutting| {
            let is_one_tile =
                matches!(cutting.purpose, CutFor::PresentSet) && cutting.picture.size() == cutting.atlas().tile_size;
            let is_plain = is_one_tile || cutting.picture.has_levels();
            editor.files.cutting = Some(cutting);
            if is_plain {
                editor.cut_sheet();
            }
        });
    }

    /// Cuts the waiting picture as its grid stands.
    pub fn cut_sheet(&mut self) {
        let Some(cutting) = self.files.cutting.take() else { return };
        let (atlas, Cutting { name, picture, purpose, .. }) = (cutting.atlas(), cutting);
        if matches!(purpose, CutFor::PresentSet) {
            self.display.stage = Stage::Sample;
            return self.apply(ops::tile_set::add_sheet(name, picture, atlas));
        }
        self.design_source(move || Source::of_sheet(name, picture, atlas));
    }

    /// Learns from the waiting picture's pixels after all.
    pub fn use_sheet_as_sample(&mut self) {
        if let Some(Cutting { name, picture, purpose: CutFor::Opened(path), .. }) = self.files.cutting.take() {
            self.start_source(Source::of_sample(name, Arc::unwrap_or_clone(picture)), Some(path));
        }
    }
}
