//! What the editor holds on the window's thread.

use super::After;
use super::clipboard::Copied;
use super::files::OwnFile;
use super::link::Link;
use super::{Example, Offer};
use std::path::Path;
use std::path::PathBuf;
use std::sync::Arc;

use super::autosave::Autosave;
use super::other_settings::{OtherSettings, Suggested};
use super::shelf::Shelf;
use super::sources::Rejected;
use super::variations::Variations;
use super::worker::{Fleeting, Worker};
use super::{Edit, FilePurpose, Hover, Notice, Question, Session, Speed, Stroke, Tool, ToolOptions, View, Wake};
use crate::document::Document;
use crate::document::assembly::ComponentId;
use crate::error::{Error, Result};
use crate::formats::preferences::Preferences;
use crate::formats::{self, Export, bundled};
use crate::grid::Pos;
use crate::model::{Atlas, Paint, TileId};
use crate::render::Overlay;

/// What fills the middle of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Canvas,
    /// The sample's pixels or the tile set's rules, beside the canvas.
    Sample,
    Variations,
    OtherSettings,
    Snapshots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zoom {
    In,
    Out,
    Fit,
}

/// What lies over the window until it is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Resize,
    Palette,
    Shortcuts,
    /// Open at the topic of this name, or else at the first.
    Guide(&'static str),
}

/// A message that stays through edits, until it is dismissed or another source is chosen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Aside {
    Tip(&'static str),
    Warning(String),
}

/// How a canvas of several levels is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sight {
    pub level: u32,
    /// The level alone, from above, instead of the model.
    pub shows_level: bool,
    /// The model is shown only up to the level.
    pub cuts_away: bool,
}

/// Whether a gesture goes on or is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Draft,
    Final,
}

/// What the session was last told about the pointer.
type Looking = (Hover, Option<(Pos, Tool, ToolOptions, Vec<Paint>)>);

pub struct Editor {
    pub view: View,
    /// Grows with every new view, so that the window knows when to draw the canvas again.
    pub revision: u64,
    pub tool: Tool,
    pub options: ToolOptions,
    /// Never empty. The first is what the tools paint.
    pub chosen: Vec<Paint>,
    pub stage: Stage,
    /// `Fits` stands for whichever tile is chosen.
    pub overlay: Overlay,
    pub speed: Speed,
    pub shows_paint: bool,
    pub shows_grid: bool,
    pub shows_repeats: bool,
    pub dialog: Option<Dialog>,
    pub asides: Vec<Aside>,
    /// The one that the present source was started from.
    pub example: Option<&'static Example>,
    pub zoom: Option<Zoom>,
    pub shows_influences: bool,
    pub shows_pieces: bool,
    /// A piece was just added, and the window is to turn to it.
    pub shows_new_piece: bool,
    pub sight: Sight,
    pub component: Option<ComponentId>,
    pub atlas: Atlas,
    pub export: Export,
    pub asks_for_file: Option<FilePurpose>,
    pub question: Option<Question>,
    pub rejected: Option<Rejected>,
    pub preferences: Preferences,
    pub shelf: Shelf,
    pub variations: Variations,
    pub other_settings: OtherSettings,
    /// The messages of the advice that the artist has hidden.
    pub dismissed_advice: Vec<String>,
    pub autosave: Autosave,
    pub may_close: bool,
    pub offer: Option<Offer>,
    /// The window is to fetch what the system's clipboard holds.
    pub asks_for_paste: bool,
    pub(super) file: Option<OwnFile>,
    pub(super) link: Option<Link>,
    pub(super) suggested: Option<Suggested>,
    /// What waits for a save to succeed.
    pub(super) after_saving: Option<Question>,
    pub(super) copied: Option<Copied>,
    pub(super) gesture: Option<Stroke>,
    pub(super) looking: Option<Looking>,
    pub(super) worker: Worker,
    pub(super) data_folder: PathBuf,
    pub(super) wake: Wake,
    /// Escape was pressed in the middle of a drag, whose remaining moves are ignored.
    pub(super) abandoned: bool,
    sent: (Overlay, Speed),
    stored_preferences: Preferences,
}

impl Editor {
    /// `data_folder` holds the preferences, the templates and the autosaves.
    pub fn new(data_folder: PathBuf, seed: u64, wake: Wake) -> Result<Self> {
        let first = bundled::catalog().first().ok_or_else(|| Error::setting("No source is bundled"))?;
        let mut session = Session::new(first.document()?, seed);
        let view = session.glance();
        let mut worker = Worker::start(session, wake.clone());
        worker.send(Session::fill_first);
        let (preferences, aside) = read_preferences(&data_folder);
        Ok(Self {
            revision: 0,
            tool: Tool::Pencil,
            options: ToolOptions::default(),
            chosen: vec![first_choice(&view.document)],
            stage: Stage::Canvas,
            overlay: Overlay::default(),
            speed: Speed::default(),
            shows_paint: true,
            shows_grid: false,
            shows_repeats: false,
            dialog: None,
            asides: Vec::from_iter(aside),
            example: Example::ALL.first(),
            zoom: Some(Zoom::Fit),
            shows_influences: false,
            shows_pieces: true,
            shows_new_piece: false,
            sight: Sight::default(),
            component: None,
            atlas: Atlas { tile_size: [16, 16], margin: 0, spacing: 0 },
            export: Export::default(),
            asks_for_file: None,
            question: None,
            rejected: None,
            shelf: Shelf::new(data_folder.join("templates")),
            variations: Variations::default(),
            autosave: Autosave::start(&data_folder.join("autosave")),
            may_close: false,
            offer: None,
            asks_for_paste: false,
            file: None,
            link: None,
            suggested: None,
            other_settings: OtherSettings::default(),
            dismissed_advice: Vec::new(),
            after_saving: None,
            copied: None,
            gesture: None,
            looking: None,
            abandoned: false,
            sent: Default::default(),
            stored_preferences: preferences.clone(),
            preferences,
            view,
            worker,
            data_folder,
            wake,
        })
    }

    pub fn document(&self) -> &Document {
        &self.view.document
    }

    /// The tiles of all that is chosen.
    pub fn chosen_tiles(&self) -> Vec<TileId> {
        let mut seen = std::collections::BTreeSet::new();
        self.chosen
            .iter()
            .flat_map(|&paint| self.document().tiles().originals_of(paint))
            .filter(|&tile| seen.insert(tile))
            .collect()
    }

    /// Chooses what to paint with, and takes up the pencil unless the tool in hand has a use for it.
    pub fn choose(&mut self, paint: Paint) {
        self.chosen = vec![self.document().tiles().in_hand(paint)];
        if self.tool == Tool::Stamp || !(self.tool.paints() || self.tool == Tool::Weights || self.options.only_chosen) {
            self.tool = Tool::Pencil;
        }
    }

    /// Whether the canvas shows as a model.
    pub fn shows_model(&self) -> bool {
        self.document().is_solid() && !self.sight.shows_level
    }

    /// The highest level of the model that is on show.
    pub fn top_level(&self) -> i32 {
        (if self.sight.cuts_away { self.sight.level } else { self.document().size.z - 1 }) as i32
    }

    /// Going to a level of the model cuts away what would hide it.
    pub fn go_to_level(&mut self, level: u32) {
        self.sight.level = level.min(self.document().size.z - 1);
        self.sight.cuts_away |= !self.sight.shows_level;
    }

    /// Whether the view is still to catch up with what was asked.
    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Call once a frame, before drawing.
    pub fn update(&mut self) {
        while let Some(update) = self.worker.receive() {
            self.show(update.view);
            update.replies.into_iter().for_each(|reply| reply(self));
        }
        if self.worker.has_died() {
            self.restart_worker();
        }
        let overlay = if let Overlay::Fits(_) = self.overlay { Overlay::Fits(self.chosen[0]) } else { self.overlay };
        if std::mem::replace(&mut self.sent, (overlay, self.speed)) != self.sent {
            let speed = self.speed;
            self.worker.send(move |session| (session.overlay, session.speed) = (overlay, speed));
        }
        self.shelf.show_for(&self.view.document.source().name);
        self.variations.follow((self.stage == Stage::Variations).then_some(&self.view.document), &self.wake);
        self.other_settings.follow((self.stage == Stage::OtherSettings).then_some(&self.view.document), &self.wake);
        self.follow_link();
        self.store_preferences();
    }

    fn show(&mut self, view: View) {
        let View { document: old, undo: was_undoable, .. } = std::mem::replace(&mut self.view, view);
        if old.source().name != self.document().source().name {
            self.follow_own_file(was_undoable.is_some() && self.view.redo.is_some());
        }
        let new = &self.view.document;
        if !Arc::ptr_eq(&old.model, &new.model) {
            let is_same_source = old.source().name == new.source().name;
            let carried = self
                .chosen
                .iter()
                .filter(|_| is_same_source)
                .filter_map(|&paint| new.tiles().counterpart(paint, old.tiles()));
            self.chosen = Some(carried.collect::<Vec<_>>())
                .filter(|chosen| !chosen.is_empty())
                .unwrap_or(vec![first_choice(new)]);
            self.options.stamp.take_if(|_| !is_same_source);
            if !is_same_source {
                (self.sight, self.component) = (Sight { level: 1, ..Sight::default() }, None);
                self.dismissed_advice.clear();
            }
        }
        self.sight.level = self.sight.level.min(new.size.z - 1);
        if old.size != new.size || old.tiles().size() != new.tiles().size() {
            self.zoom = Some(Zoom::Fit);
        }
        if !(old.shares_canvas_with(new) && old.choices.is_clone_of(&new.choices)) && self.view.pace.is_none() {
            self.looking = None;
        }
        self.autosave.note(self.view.unsaved.then_some(new));
        self.revision += 1;
    }

    /// A fault in the engine must not cost the artist the picture on the screen.
    fn restart_worker(&mut self) {
        let mut session = Session::new(self.document().clone(), self.revision);
        session.set_saved(None);
        (self.worker, self.sent) = (Worker::start(session, self.wake.clone()), Default::default());
        self.tell(Notice::problem(
            "Wavesmith met a fault of its own. Your work is kept, but its undo history is lost.",
        ));
    }

    fn store_preferences(&mut self) {
        if self.preferences != self.stored_preferences {
            self.stored_preferences = self.preferences.clone();
            let path = self.data_folder.join(Preferences::FILE);
            let outcome = formats::files::create_folder(&self.data_folder).and_then(|()| self.preferences.write(&path));
            self.check(outcome);
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        self.worker.send(|session| session.edit(edit));
    }

    /// For controls that are dragged: drafts follow one another, and the final one makes a single undo step.
    pub fn change(&mut self, phase: Phase, edit: Edit) {
        self.drive(phase, |session| session.draft(edit));
    }

    /// An edit that names tiles by their numbers is dropped if the rules change before its turn.
    pub(super) fn change_with_tiles(
        &mut self,
        phase: Phase,
        label: &str,
        after: After,
        change: impl FnOnce(&mut Document) + Send + 'static,
    ) {
        let model = self.document().model.clone();
        let edit = Edit::plain(label, move |document| {
            if Arc::ptr_eq(&model, &document.model) {
                change(document);
            }
        });
        self.change(phase, edit.then(after));
    }

    /// Moves to a place between 0 and 1 along the recorded steps.
    pub fn scrub(&mut self, phase: Phase, share: f32) {
        self.drive(phase, move |session| session.scrub(|_, steps| (share * steps as f32).round() as usize));
    }

    fn drive(&mut self, phase: Phase, draft: impl FnOnce(&mut Session) + Send + 'static) {
        if !self.abandoned {
            self.worker.send_fleeting(Fleeting::Draft, draft);
            if phase == Phase::Final {
                self.commit();
            }
        }
    }

    pub fn commit(&mut self) {
        self.worker.send(Session::commit);
    }

    /// Call in each frame that ends with no button held.
    pub fn pointer_is_up(&mut self) {
        self.abandoned = false;
    }

    pub fn tell(&mut self, notice: Notice) {
        self.worker.send(|session| session.tell(notice));
    }

    pub fn dismiss_notice(&mut self) {
        self.worker.send(Session::dismiss_notice);
    }

    /// Reports a failure to the artist.
    pub fn check<T>(&mut self, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.worker.send(move |session| session.report(&error))).ok()
    }
}

/// With a welcome if there are none yet. Damaged ones are set aside, since they list the artist's own sources.
fn read_preferences(data_folder: &Path) -> (Preferences, Option<Aside>) {
    let path = data_folder.join(Preferences::FILE);
    match Preferences::read(&path) {
        Ok(preferences) => (preferences, None),
        Err(_) if !path.exists() => (Preferences::default(), Example::ALL.first().map(|first| Aside::Tip(first.tip))),
        Err(error) => {
            let kept = path.with_extension("old.json");
            let fate = std::fs::rename(&path, &kept).map(|()| format!(" It is kept as {}.", kept.display()));
            (Preferences::default(), Some(Aside::Warning(format!("{error}{}", fate.unwrap_or_default()))))
        }
    }
}

/// The commonest tile is usually the background, which is the least interesting to paint.
fn first_choice(document: &Document) -> Paint {
    let tiles = document.tiles();
    if let Some(group) = document.source().groups.first().and_then(|group| tiles.named(&group.name)) {
        return group;
    }
    let mut ids: Vec<TileId> = tiles.ids().collect();
    ids.sort_by(|&a, &b| tiles[b].weight.total_cmp(&tiles[a].weight));
    let tile = ids
        .iter()
        .find(|&&tile| tiles[tile].family != tiles[ids[0]].family && !tiles.look(tile).is_clear())
        .unwrap_or(&TileId(0));
    tiles.in_hand(tiles.any_of(tiles[*tile].family))
}
