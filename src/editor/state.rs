//! What the editor holds on the window's thread, and how it reaches the worker.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::background::{JobKind, OtherSettings, SizeFinder, Variations, Wake, Worker};
use super::display::Display;
use super::examples::Example;
use super::files::{Clipboard, LeftWork, OpenFiles, StoredPreferences, Templates};
use super::messages::{Messages, Notice};
use super::session::{Session, View, WorkId};
use super::tools::{OpenSurface, Tool, Toolbox};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::formats::bundled;
use crate::model::{Paint, SetTile, TileId};
use crate::ops::Operation;

/// Whether a gesture goes on or is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Draft,
    Final,
}

/// Something for the editor to do on its own thread, once the worker has done a job.
pub(super) type Reply = Box<dyn FnOnce(&mut Editor) + Send>;

pub struct Editor {
    pub view: View,
    /// Grows with every new view, so that the window knows when to draw the canvas again.
    pub revision: u64,
    pub tools: Toolbox,
    /// The sample, example or piece that the tools work on in place of the canvas.
    pub surface: Option<OpenSurface>,
    pub display: Display,
    pub messages: Messages,
    pub files: OpenFiles,
    pub clipboard: Clipboard,
    pub preferences: StoredPreferences,
    pub templates: Templates,
    pub variations: Variations,
    pub other_settings: OtherSettings,
    pub size_finder: SizeFinder,
    pub(super) left_work: BTreeMap<WorkId, LeftWork>,
    pub(super) worker: Worker<Reply>,
    pub(super) wake: Wake,
}

impl Editor {
    /// `data_folder` holds the preferences, the templates and the autosaves.
    pub fn new(data_folder: PathBuf, seed: u64, wake: Wake) -> Result<Self> {
        let first = bundled::catalog().first().ok_or_else(|| Error::setting("No source is bundled"))?;
        let mut session = Session::new(first.document()?, seed);
        let view = session.quick_view();
        let mut worker = Worker::start(session, wake.clone());
        worker.send(Session::fill_first);
        let (preferences, tip) = StoredPreferences::read(&data_folder);
        let messages = Messages { asides: Vec::from_iter(tip), example: Example::ALL.first(), ..Default::default() };
        Ok(Self {
            revision: 0,
            tools: Toolbox::new(&view.document),
            surface: None,
            display: Display::at_start(),
            messages,
            files: OpenFiles::new(&data_folder),
            clipboard: Clipboard::default(),
            templates: Templates::new(data_folder.join("templates")),
            variations: Variations::default(),
            other_settings: OtherSettings::default(),
            left_work: BTreeMap::new(),
            size_finder: SizeFinder::default(),
            preferences,
            view,
            worker,
            wake,
        })
    }

    pub fn document(&self) -> &Document {
        &self.view.document
    }

    /// The name of the work, with a mark while there are unsaved changes.
    pub fn title(&self) -> String {
        format!("{}{}", self.files.name(self.view.whole().source()), if self.view.unsaved { " •" } else { "" })
    }

    /// The chosen tiles, with each chosen group replaced by its tiles.
    pub fn chosen_tiles(&self) -> Vec<TileId> {
        self.tools.chosen_tiles(self.document().tiles())
    }

    /// The index of the chosen variety among those that the chosen kind of object has.
    pub fn chosen_variety(&self) -> usize {
        let kind = self.tools.options.kind.and_then(|id| self.document().objects.kind(id));
        kind.map_or(0, |kind| self.tools.options.variety.min(kind.varieties.len() - 1))
    }

    /// The chosen tiles as their tile set defines them.
    pub fn chosen_set_tiles(&self) -> Vec<&SetTile> {
        let (tiles, set) = (self.document().tiles(), self.document().source().tile_set());
        let names =
            BTreeSet::from_iter(self.chosen_tiles().into_iter().map(|tile| &tiles.group(tiles[tile].family).name));
        set.into_iter().flat_map(|set| &set.tiles).filter(|tile| names.contains(&tile.name)).collect()
    }

    /// Takes up the pencil too, unless the tool in hand has a use for the paint.
    pub fn choose(&mut self, paint: Paint) {
        let Toolbox { tool, options, chosen, .. } = &mut self.tools;
        *chosen = vec![self.view.document.tiles().placed_by_click(paint)];
        options.colour = None;
        if *tool == Tool::Stamp || !(tool.paints() || *tool == Tool::Weights || options.only_chosen) {
            *tool = Tool::Pencil;
        }
    }

    /// Whether the view is still to catch up with what was asked.
    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Applies the operation on the worker, as one undo step.
    pub fn apply(&mut self, operation: Operation) {
        self.worker.send(|session| session.apply(operation));
    }

    /// For controls that are dragged: drafts follow one another, and the final draft makes a single undo step.
    pub fn change(&mut self, phase: Phase, operation: Operation) {
        self.send_draft(phase, |session| session.draft(operation));
    }

    /// Moves to a place between 0 and 1 along the recorded steps.
    pub fn scrub(&mut self, phase: Phase, share: f32) {
        self.send_draft(phase, move |session| session.scrub(|_, steps| (share * steps as f32).round() as usize));
    }

    pub(super) fn send_draft(&mut self, phase: Phase, draft: impl FnOnce(&mut Session) + Send + 'static) {
        if !self.tools.is_abandoned {
            self.worker.send_as(JobKind::Draft, draft);
            if phase == Phase::Final {
                self.commit();
            }
        }
    }

    pub fn commit(&mut self) {
        self.worker.send(Session::commit);
    }

    /// Does slow work on the worker, and then `reply` here. A failure is reported to the artist instead.
    pub(super) fn on_worker<T: Send + 'static>(
        &mut self,
        work: impl FnOnce(&mut Session) -> Result<T> + Send + 'static,
        reply: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.worker.ask(JobKind::Plain, |session| {
            let outcome = work(session).inspect_err(|error| session.report(error)).ok()?;
            Some(Box::new(|editor| reply(editor, outcome)))
        });
    }

    pub fn tell(&mut self, notice: Notice) {
        self.worker.send(|session| session.notice = Some(notice));
    }

    pub fn dismiss_notice(&mut self) {
        self.worker.send(|session| session.notice = None);
    }

    /// Reports a failure to the artist.
    pub fn check<T>(&mut self, outcome: Result<T>) -> Option<T> {
        if let Some(error) = outcome.as_ref().err().cloned() {
            self.worker.send(move |session| session.report(&error));
        }
        outcome.ok()
    }
}
