//! What each command does, and when it can.

use super::Dialog;
use std::sync::Arc;

use super::{
    After, Command, Edit, Editor, FilePurpose, Notice, Pace, Phase, Question, Session, Stage, Tool, ToolOptions,
    sources,
};
use crate::document::{Moment, Selection, Template};
use crate::grid::{Cell, Orientation};
use crate::model::Paint;
use crate::render::Overlay;

impl Editor {
    pub fn can(&self, command: Command) -> bool {
        use Command::*;
        let document = self.document();
        match command {
            Undo => self.view.undo.is_some(),
            Redo => self.view.redo.is_some(),
            Cut | MakeTemplate | Deselect | EraseInside | EraseOutside | Regenerate | Keep => {
                !self.view.selection.is_empty()
            }

            MakePiece => !self.view.selection.is_empty() && !document.model.is_assembly(),
            StartAssembly | Resize | Show(Stage::Sample) => !document.model.is_assembly(),
            Show(Stage::OtherSettings) => document.source().has_samples() || document.source().folder().is_some(),
            ShowLevel | CutAway | LevelUp | LevelDown => document.is_solid(),
            ShowPieces => document.tiles().has_pieces(),
            StepBack | Rewind => document.timeline.position() > 0 || self.view.pace.is_some(),
            Step | Fill => {
                !document.is_complete() || self.view.can_resume || self.view.faults.broken_constraint.is_some()
            }
            RerollObjects => !document.objects.kinds.is_empty(),
            Copy | OutputAsSample => !document.choices.is_empty(),
            ShowRepeats => document.seamless,
            File(FilePurpose::ExportTemplate) => self.options.stamp.is_some(),
            _ => true,
        }
    }

    /// For a command that is a switch, whether it is on.
    pub fn is_on(&self, command: Command) -> Option<bool> {
        Some(match command {
            Command::Use(tool) => self.tool == tool,
            Command::Show(stage) => self.stage == stage,
            Command::OverlayNone => self.overlay == Overlay::None,
            Command::OverlayBlend => self.overlay == Overlay::Blend,
            Command::OverlayEntropy => self.overlay == Overlay::Entropy,
            Command::OverlayFits => matches!(self.overlay, Overlay::Fits(_)),
            Command::ShowPaint => self.shows_paint,
            Command::ShowPieces => self.shows_pieces,
            Command::ShowLevel => self.sight.shows_level,
            Command::CutAway => self.sight.cuts_away,
            Command::ShowInfluences => self.shows_influences,
            Command::ShowGrid => self.shows_grid,
            Command::ShowRepeats => self.shows_repeats,
            Command::LightTheme => self.preferences.light_theme,
            _ => return None,
        })
    }

    /// The view may lag behind quick keys, so a command that cannot be done is harmless instead of being checked.
    pub fn run(&mut self, command: Command) {
        use Command::*;
        match command {
            File(purpose) => self.asks_for_file = Some(purpose),
            Save => self.save(),
            Quit => self.ask_if_unsaved(Question::Close),
            Undo => self.break_off(Session::undo),
            Redo => self.break_off(Session::redo),
            Stop => self.escape(),
            Cut => [Copy, EraseInside].into_iter().for_each(|part| self.run(part)),
            Copy => self.copy(),
            Paste => {
                self.paste(None);
                self.asks_for_paste = true;
            }
            MakeTemplate => self.make_template(),
            Resize => self.dialog = Some(Dialog::Resize),
            MakePiece => self.make_piece(),
            NewVoxelSample => self.new_voxel_sample(),
            StartAssembly => self.start_assembly(),
            ShowLevel => self.sight.shows_level ^= true,
            CutAway => self.sight.cuts_away ^= true,
            LevelUp => self.go_to_level(self.sight.level + 1),
            LevelDown => self.go_to_level(self.sight.level.saturating_sub(1)),
            ShowPieces => self.shows_pieces ^= true,
            ClearCanvas => self.edit(Edit::plain("clear canvas", |document| document.clear())),
            SelectAll => self.select(|_, _| true),
            SelectDecided => self.select(|moment, cell| moment.document.choices.get(cell).is_some()),
            InvertSelection => self.select(|moment, cell| moment.selection.get(cell).is_none()),
            Deselect => self.select(|_, _| false),
            EraseInside | EraseOutside | Regenerate | Keep => self.edit(on_selection(command)),
            Use(tool) => {
                self.tool = tool;
                self.stage = if self.stage == Stage::Sample { Stage::Sample } else { Stage::Canvas };
            }
            Turn => self.reorient(Orientation::TURN_CLOCKWISE),
            Mirror => self.reorient(Orientation::MIRROR),
            LargerBrush => self.resize_brush(|size| size + 1 + size / 8),
            SmallerBrush => self.resize_brush(|size| size - 1 - size / 9),
            Show(stage) => self.stage = stage,
            ShowInfluences => self.shows_influences ^= true,
            SelectGroup | RegenerateGroup | EraseGroup => self.on_chosen(command),
            Zoom(zoom) => self.zoom = Some(zoom),
            OverlayNone => self.overlay = Overlay::None,
            OverlayBlend => self.overlay = Overlay::Blend,
            OverlayEntropy => self.overlay = Overlay::Entropy,
            OverlayFits => self.overlay = Overlay::Fits(self.chosen[0]),
            ShowPaint => self.shows_paint ^= true,
            ShowGrid => self.shows_grid ^= true,
            ShowRepeats => self.shows_repeats ^= true,
            LightTheme => self.preferences.light_theme ^= true,
            Palette => self.dialog = Some(Dialog::Palette),
            Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Guide => self.dialog = Some(Dialog::Guide("")),
            Play => self
                .break_off(|session| if session.pace().is_some() { session.stop() } else { session.play(Pace::Play) }),
            Step => self.break_off(|session| {
                session.play(Pace::Step);
                // Most steps are over at once, and then the next key finds this one done.
                session.tick();
            }),
            Fill => self.break_off(|session| session.play(Pace::Fill)),
            StepBack => self.go_back(self.speed.steps_per_tick as usize),
            Rewind => self.go_back(usize::MAX),
            NewVariation => self.edit(reroll("new variation").then(After::Fill)),
            ClearChoices => self.edit(reroll("clear generated cells")),
            PlaceMarker => self.edit(Edit::plain("place marker", |document| document.place_numbered_marker())),
            RerollObjects => self.change_objects(Phase::Final, "reroll objects", |objects| objects.reroll(None)),
            OutputAsSample => self.edit(sources::output_as_sample()),
        }
    }

    /// Ends the gesture in progress first, so that the job finds no half-made draft.
    fn break_off(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.release();
        self.worker.send(job);
    }

    fn escape(&mut self) {
        self.asides.retain(|_| self.gesture.is_some());
        (self.gesture, self.abandoned, self.rejected) = (None, true, None);
        if self.stage != Stage::Sample {
            self.stage = Stage::Canvas;
        }
        self.worker.halt(|session| {
            session.interrupt();
            session.dismiss_notice();
        });
    }

    fn go_back(&mut self, steps: usize) {
        self.break_off(move |session| {
            session.scrub(|position, _| position.saturating_sub(steps));
            session.commit();
        });
    }

    fn select(&mut self, wanted: fn(&Moment, Cell) -> bool) {
        self.edit(Edit::new("selection", move |moment, _| {
            let cells = moment.document.grid().cells().filter(|&cell| wanted(moment, cell));
            moment.selection = cells.map(|cell| (cell, ())).collect::<Selection>();
            Ok(())
        }));
    }

    fn on_chosen(&mut self, command: Command) {
        let (model, chosen) = (self.document().model.clone(), self.chosen[0]);
        let after = model.tiles.made(chosen).map_or(After::FillSelection, After::FillGroup);
        let edit = Edit::new(&command.label().to_lowercase(), move |Moment { document, selection }, workshop| {
            if !Arc::ptr_eq(&model, &document.model) {
                return Err(crate::Error::setting("The rules have just changed. Try that again"));
            }
            let cells: Vec<Cell> =
                document.grid().cells().filter(|&cell| document.came_through(cell, chosen)).collect();
            *selection = cells.iter().map(|&cell| (cell, ())).collect();
            match command {
                Command::EraseGroup => document.erase(cells),
                Command::RegenerateGroup => {
                    document.clear_choices(cells);
                    document.seed = workshop.fresh_seed;
                }
                _ => {}
            }
            Ok(())
        });
        self.edit(if command == Command::RegenerateGroup { edit.then(after) } else { edit });
    }

    fn make_template(&mut self) {
        self.worker.ask(move |session| {
            let template = Template::of_selection("Template", session.document(), &session.moment().selection);
            if template.is_none() {
                session.tell(Notice::problem("Select some cells that have tiles first."));
            }
            template.map(|template| Box::new(move |editor: &mut Self| editor.add_template(template)) as _)
        });
    }

    pub fn take_stamp(&mut self, template: Arc<Template>) {
        (self.options.stamp, self.options.orientation) = (Some(template), Orientation::UPRIGHT);
        self.run(Command::Use(Tool::Stamp));
    }

    pub(super) fn add_template(&mut self, template: Template) {
        let added = self.shelf.add(template);
        if let Some(template) = self.check(added) {
            self.tell(Notice::remark(format!("“{}” is now in the Templates tab.", template.name)));
            self.take_stamp(template);
        }
    }

    fn reorient(&mut self, by: Orientation) {
        if self.tool == Tool::Stamp {
            self.options.orientation = self.options.orientation.then(by);
        } else if let Some(&first) = self.chosen_tiles().first() {
            let turned = self.chosen[0].tile().and_then(|tile| self.document().tiles().reoriented(tile, by));
            self.chosen = vec![Paint::Tile(turned.unwrap_or(first))];
        }
    }

    fn resize_brush(&mut self, change: fn(u32) -> u32) {
        if let Some(size) = self.options.size_mut(self.tool) {
            *size = change(*size).clamp(1, ToolOptions::LARGEST_BRUSH);
        }
    }
}

fn reroll(label: &str) -> Edit {
    Edit::new(label, |moment, workshop| {
        moment.document.reroll(workshop.fresh_seed);
        Ok(())
    })
}

fn on_selection(command: Command) -> Edit {
    let edit = Edit::new(&command.label().to_lowercase(), move |Moment { document, selection }, workshop| {
        match command {
            _ if selection.is_empty() => return Err(crate::Error::setting("Select some cells first")),
            Command::EraseInside => document.erase(selection.cells()),
            Command::EraseOutside => {
                document.erase(document.grid().cells().filter(|&cell| selection.get(cell).is_none()))
            }
            Command::Keep => document.keep(document.whole_pieces(selection.cells())),
            _ => {
                *selection = document.whole_pieces(selection.cells()).into_iter().map(|cell| (cell, ())).collect();
                document.clear_choices(selection.cells());
                document.seed = workshop.fresh_seed;
            }
        }
        Ok(())
    });
    if command == Command::Regenerate { edit.then(After::FillSelection) } else { edit }
}
