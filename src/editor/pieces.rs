//! Edits of pieces, and of a sample that is drawn with tiles.

use super::{Editor, Phase, Session, Stage, sources};
use crate::document::Moment;
use crate::error::Result;
use crate::grid::{Extent, Pos};
use crate::model::{Colour, Form, Paint, Patch, Picture, Piece, Tiles};

impl Editor {
    /// Adds a piece, and takes it in hand.
    fn add_piece(&mut self, form: impl FnOnce(&Moment) -> Result<Form> + Send + 'static) {
        self.worker.ask(|session: &mut Session| {
            let added = form(session.moment()).and_then(|form| session.document().model.source_with_piece(form));
            let (source, name) = added.map_err(|error| session.report(&error)).ok()?;
            session.edit(sources::change("add piece", |old| *old = source));
            Some(Box::new(move |editor: &mut Self| {
                editor.document().tiles().named(&name).into_iter().for_each(|paint| editor.choose(paint));
                (editor.stage, editor.shows_new_piece) = (Stage::Sample, true);
            }))
        });
    }

    pub(super) fn make_piece(&mut self) {
        self.add_piece(|moment| moment.document.form_of(&moment.selection));
    }

    pub fn new_piece(&mut self, colour: Colour) {
        self.add_piece(move |moment| Ok(Form::single(Picture::plain(moment.document.tiles().block(), colour))));
    }

    pub fn change_piece(&mut self, name: &str, change: impl FnOnce(&mut Piece) + Send + 'static) {
        let name = name.to_owned();
        self.edit(sources::change("change of piece", move |source| source.change_piece(&name, change)));
    }

    fn change_drawn_sample(
        &mut self,
        phase: Phase,
        label: &str,
        change: impl FnOnce(&mut Patch, &Tiles, bool) + Send + 'static,
    ) {
        let edit = sources::redraw(label, |document| {
            let wraps = document.source().learning.wrap_input;
            document.model.source_with_sample(|patch| change(patch, document.tiles(), wraps))
        });
        self.change(phase, edit);
    }

    /// Draws with what is chosen, or erases.
    pub fn draw_with_tiles(&mut self, cells: Vec<Pos>, erases: bool) {
        let tile = self.chosen[0].tile().or(self.chosen_tiles().first().copied());
        let name = tile.filter(|_| !erases).map(|tile| self.document().tiles().name(Paint::Tile(tile)).to_owned());
        self.change_drawn_sample(Phase::Final, "drawing on the sample", move |patch, tiles, wraps| {
            let (tile, mut taken) = (name.and_then(|name| tiles.named(&name)?.tile()), Vec::new());
            for pos in cells {
                // Within one stroke, a piece makes no room for the next.
                let covered: Vec<Pos> =
                    tile.into_iter().flat_map(|tile| tiles.around(tile)).map(|(offset, _)| pos + offset).collect();
                if !covered.iter().any(|pos| taken.contains(pos)) {
                    patch.draw(tiles, pos, tile, wraps);
                    taken.extend(covered);
                }
            }
        });
    }

    pub fn resize_drawn_sample(&mut self, phase: Phase, extent: Extent) {
        self.change_drawn_sample(phase, "sample size", move |patch, tiles, _| *patch = patch.resized(tiles, extent));
    }
}
