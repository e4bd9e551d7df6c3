//! What each command does, and when it is available.

use std::sync::Arc;

use crate::document::{came_through, inks_of};
use crate::editor::background::JobKind;
use crate::editor::{Command, Dialog, Editor, FilePurpose, Pace, Question, Session, Stage};
use crate::error::Error;
use crate::grid::{Extent, Orientation, Pos};
use crate::model::{Colour, Picture, Source};
use crate::ops::selection::{self, select_where};
use crate::ops::{After, Operation, assembly, canvas, markers, objects, painting, source};
use crate::render::Overlay;

impl Editor {
    pub fn can(&self, command: Command) -> bool {
        use Command::*;
        if let Some(can) = self.can_on_surface(command) {
            return can;
        }
        let (view, document) = (&self.view, self.document());
        let has_selection = !view.selection.is_empty();
        match command {
            Undo => view.undo.is_some(),
            Redo => view.redo.is_some(),
            Cut | MakeTemplate | Deselect | EraseInside | EraseOutside | Regenerate | Keep => has_selection,
            MakePiece => has_selection && document.assembly.is_none(),
            StartAssembly => view.whole().assembly.is_none(),
            EditComponent => document.assembly.is_some(),
            LeaveComponent => view.outer.is_some(),
            Resize | Show(Stage::Sample) => document.assembly.is_none(),
            Show(Stage::OtherSettings) => document.source().has_samples() || document.source().folder().is_some(),
            ShowLevel | CutAway | LevelUp | LevelDown => document.topology().has_levels(),
            ShowPieces => document.tiles().has_pieces(),
            StepBack | Rewind => document.timeline.position() > 0 || view.pace.is_some(),
            Step | Fill => !document.is_complete() || view.can_resume || view.faults.broken_constraint.is_some(),
            RerollObjects => !document.objects.kinds.is_empty(),
            File(FilePurpose::Sketch) => !document.topology().has_levels(),
            OutputAsSketch => !document.topology().has_levels() && !document.choices().is_empty(),
            Copy | OutputAsSample => !document.choices().is_empty(),
            ShowRepeats => document.settings.seamless && !self.display.levels.shows_model(document.topology()),
            File(FilePurpose::ExportTemplate) => self.tools.options.stamp.is_some(),
            _ => true,
        }
    }

    /// For a command that is a switch, whether it is on.
    pub fn is_on(&self, command: Command) -> Option<bool> {
        Some(match command {
            Command::Use(tool) => self.tools.tool == tool,
            Command::Show(stage) => self.display.stage == stage,
            Command::OverlayNone => self.display.overlay == Overlay::None,
            Command::OverlayBlend => self.display.overlay == Overlay::Blend,
            Command::OverlayEntropy => self.display.overlay == Overlay::Entropy,
            Command::OverlayFits => matches!(self.display.overlay, Overlay::Fits(_)),
            Command::ShowPaint => self.display.shows_paint,
            Command::ShowPieces => self.display.shows_pieces,
            Command::ShowLevel => self.levels().shows_level,
            Command::CutAway => self.levels().cuts_away,
            Command::ShowInfluences => self.display.shows_influences,
            Command::ShowGrid => self.display.shows_grid,
            Command::ShowRepeats => self.display.shows_repeats,
            Command::LightTheme => self.preferences.current.light_theme,
            _ => return None,
        })
    }

    /// The view may lag behind quick keys, so a command that cannot be done is harmless instead of being checked.
    pub fn run(&mut self, command: Command) {
        use Command::*;
        if self.run_on_surface(command) {
            return;
        }
        let (levels, size) = (self.levels(), self.size_in_hand());
        let (display, document) = (&mut self.display, &self.view.document);
        let group = document.tiles().artist_group(self.tools.chosen[0]);
        match command {
            File(purpose) => self.files.asking = Some(purpose),
            Save => self.save(),
            Quit => self.ask_if_unsaved(Question::Close),
            Undo => self.after_gesture(Session::undo),
            Redo => self.after_gesture(Session::redo),
            Stop => self.escape(),
            Cut => [Copy, EraseInside].into_iter().for_each(|part| self.run(part)),
            Copy => self.copy(),
            Paste => {
                self.paste(None);
                self.clipboard.asks_for_paste = true;
            }
            MakeTemplate => self.make_template(),
            MakePiece => self.add_piece(|moment| inks_of(&moment.document, &moment.selection), Self::choose),
            NewVoxelSample => self.design_source(|| Ok(bare_ground())),
            StartAssembly => self.apply(assembly::start()),
            EditComponent => self.enter_component(Stage::Canvas),
            LeaveComponent => self.after_gesture(|session| session.apply(crate::ops::component::leave())),
            ClearCanvas => self.apply(painting::erase_all()),
            SelectAll => self.apply(select_where(|_, _, _| true)),
            SelectDecided => self.apply(select_where(|document, _, cell| document.choices().get(cell).is_some())),
            InvertSelection => self.apply(select_where(|_, selection, cell| selection.get(cell).is_none())),
            Deselect => self.apply(select_where(|_, _, _| false)),
            EraseInside => self.apply(selection::erase_inside()),
            EraseOutside => self.apply(selection::erase_outside()),
            Regenerate => self.apply(selection::regenerate(None)),
            Keep => self.apply(selection::keep()),
            SelectGroup => self.on_chosen_group(command, None),
            EraseGroup => self.on_chosen_group(command, Some(selection::erase_inside())),
            RegenerateGroup => self.on_chosen_group(command, Some(selection::regenerate(group))),
            Use(tool) => self.take_tool(tool),
            Turn => self.tools.reorient(document.tiles(), document.topology().turn_clockwise()),
            Mirror => self.tools.reorient(document.tiles(), Orientation::MIRROR),
            LargerBrush => self.tools.resize_brush(|size| size + 1 + size / 8),
            SmallerBrush => self.tools.resize_brush(|size| size - 1 - size / 9),
            Show(stage) => display.stage = stage,
            Zoom(zoom) => display.zoom = Some(zoom),
            ShowLevel => self.levels_mut().shows_level ^= true,
            CutAway => self.levels_mut().cuts_away ^= true,
            LevelUp => self.levels_mut().go_to(levels.level + 1, size),
            LevelDown => self.levels_mut().go_to(levels.level.saturating_sub(1), size),
            OverlayNone => display.overlay = Overlay::None,
            OverlayBlend => display.overlay = Overlay::Blend,
            OverlayEntropy => display.overlay = Overlay::Entropy,
            OverlayFits => display.overlay = Overlay::Fits(self.tools.chosen[0]),
            ShowPaint => display.shows_paint ^= true,
            ShowPieces => display.shows_pieces ^= true,
            ShowInfluences => display.shows_influences ^= true,
            ShowGrid => display.shows_grid ^= true,
            ShowRepeats => display.shows_repeats ^= true,
            LightTheme => self.preferences.current.light_theme ^= true,
            Resize => display.dialog = Some(Dialog::Resize),
            Palette => display.dialog = Some(Dialog::Palette),
            Shortcuts => display.dialog = Some(Dialog::Shortcuts),
            Guide => display.dialog = Some(Dialog::Guide("")),
            Play => self.after_gesture(Session::play_or_pause),
            Step => self.after_gesture(Session::step),
            Fill => self.after_gesture(|session| session.play(Pace::Fill)),
            StepBack => self.go_back(self.display.speed.steps_per_tick as usize),
            Rewind => self.go_back(usize::MAX),
            NewVariation => self.apply(canvas::new_variation().then(After::Fill)),
            ClearChoices => self.apply(canvas::new_variation().labelled("clear generated cells")),
            PlaceMarker => self.apply(markers::place()),
            RerollObjects => self.apply(objects::reroll(None)),
            OutputAsSketch => self.offer_output_as_sketch(),
            OutputAsSample => {
                let steps = [source::use_output_as_sample(), canvas::new_variation()];
                self.apply(Operation::all(steps).labelled("use output as sample"));
            }
        }
    }

    /// Ends the gesture in progress first, so that the job finds no half-made draft.
    fn after_gesture(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.release();
        self.worker.send(job);
    }

    fn escape(&mut self) {
        if self.tools.gesture.take().is_none() {
            self.messages.asides.clear();
        }
        (self.tools.is_abandoned, self.messages.rejected) = (true, None);
        self.take_tool(self.tools.tool);
        self.worker.send_as(JobKind::Halt, |session| {
            session.interrupt();
            session.notice = None;
        });
    }

    fn go_back(&mut self, steps: usize) {
        self.after_gesture(move |session| {
            session.scrub(|position, _| position.saturating_sub(steps));
            session.commit();
        });
    }

    /// Selects the cells that came through the chosen group, and then applies `next`.
    fn on_chosen_group(&mut self, command: Command, next: Option<Operation>) {
        let (model, chosen) = (self.document().model.clone(), self.tools.chosen[0]);
        self.apply(Operation::deferred(&command.label().to_lowercase(), move |document, _| {
            if !Arc::ptr_eq(&model, &document.model) {
                return Err(Error::setting("The rules have just changed. Try that again"));
            }
            if !document.grid().cells().any(|cell| came_through(document, cell, chosen)) {
                return Err(Error::setting(format!("No cell on the canvas belongs to {}", model.tiles.label(chosen))));
            }
            let select = select_where(move |document, _, cell| came_through(document, cell, chosen));
            Ok(Operation::all([select].into_iter().chain(next)))
        }));
    }
}

/// A small voxel sample to draw in.
fn bare_ground() -> Source {
    let ground = |pos: Pos| if pos.z == 0 { Colour::rgb(112, 168, 88) } else { Colour::CLEAR };
    let mut source = Source::of_sample("new sample", Picture::from_voxels(Extent { x: 10, y: 10, z: 7 }, ground));
    source.learning.ground = true;
    source
}
