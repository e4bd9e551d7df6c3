//! A search over the whole canvas, and what it gives up when it is stuck.

use std::sync::Arc;

use super::ground_and_sky::SideLimits;
use super::picture::SearchPicture;
use super::plain_output::needs_rescue;
use crate::document::constraints::enforce::{blamed_constraint, constraints_for_search};
use crate::document::state::document::Document;
use crate::document::state::timeline::Recording;
use crate::document::waves::cache::WaveCache;
use crate::document::weights::sample_shares::matching_goal;
use crate::document::weights::state_weights::search_strategy;
use crate::document::weights::zero_weights::ZeroWeights;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Layer, Mask, shapes};
use crate::model::{Layout, TileId};
use crate::solver::{Search, Status, Wave};

pub struct CanvasSearch {
    /// As it was at the start.
    document: Document,
    layout: Layout,
    search: Search,
    paint_only: Arc<Wave>,
    /// The wave with the earlier choices, for as long as they are held fixed.
    fixed: Option<Arc<Wave>>,
    may_loosen: bool,
    /// The wave that the search began with. Matching keeps to it, whatever the search had to give up.
    start: Arc<Wave>,
    keeps_sides: bool,
    zero_weights: Option<ZeroWeights>,
    /// Tiles of weight 0 are not banned this near to what was on the canvas.
    slack: u32,
    most_decided: usize,
    conflicts_at_most_decided: u64,
    picture: SearchPicture,
}

impl CanvasSearch {
    /// After so many conflicts without progress, what holds the search in is loosened.
    const STALLED: u64 = 1500;

    pub fn start(cache: &mut WaveCache, document: &Document) -> Result<Self> {
        let zero_weights = ZeroWeights::of(document)?;
        let waves = cache.with_paint_wave_of(document)?;
        let painted_tiles = document.paint().iter().filter(|(_, paint)| paint.tile().is_some()).count();
        let fixed = (document.choices().filled() > painted_tiles).then(|| waves.full.wave.clone());
        let paint_only = waves.paint_only.wave.clone();
        let mut start = with_bans(fixed.as_ref().unwrap_or(&paint_only), document, zero_weights.as_ref(), 0);
        let sides = SideLimits::of(document);
        sides.iter().for_each(|sides| sides.narrow(Arc::make_mut(&mut start)));
        let anchors = document.layout().anchors;
        let mut search =
            Search::new(start.clone(), search_strategy(document, anchors.frame(Bounds::of(anchors.extent))));
        search.constraints = constraints_for_search(document);
        Ok(Self {
            search,
            layout: document.layout(),
            picture: SearchPicture::of(document),
            document: document.clone(),
            paint_only,
            fixed,
            may_loosen: true,
            start,
            keeps_sides: sides.is_some(),
            zero_weights,
            slack: 0,
            most_decided: 0,
            conflicts_at_most_decided: 0,
        })
    }

    /// The run will fail rather than change an earlier choice.
    pub fn keep_choices(&mut self) {
        self.may_loosen = false;
    }

    /// Makes one decision. True once every cell is decided, and matched if it is to be.
    #[inline]
    pub fn step(&mut self, recording: Option<&mut Recording>) -> Result<bool> {
        let (restarts, status) = (self.search.restarts(), self.search.step());
        if self.search.decided() > self.most_decided {
            (self.most_decided, self.conflicts_at_most_decided) = (self.search.decided(), self.search.conflicts());
        }
        if let Some(recording) = recording {
            self.picture.update(&mut self.search, |cell, tile| recording.note(cell, tile));
            recording.end_step(&self.picture.choices);
            if self.search.restarts() != restarts {
                recording.forget_false_start(&self.picture.choices);
            }
        }
        match status {
            Status::Solved => return Ok(!self.start_matching()),
            Status::Impossible(anchor) if !self.loosen() => return Err(self.impossible(anchor)),
            Status::Running if self.search.conflicts() > self.conflicts_at_most_decided + Self::STALLED => {
                self.loosen();
            }
            _ => {}
        }
        Ok(false)
    }

    /// Returns whether there is any to do. A picture that one tile has taken over is matched unasked.
    fn start_matching(&mut self) -> bool {
        if self.matching_progress().is_some() || self.document.model.sample().is_none() {
            return false;
        }
        if !self.document.settings.match_sample {
            let (choices, open) = (self.choices().clone(), self.document.progress() < 0.5);
            if !open || !needs_rescue(&self.document, &choices) {
                return false;
            }
        }
        let Some(samples) = self.document.model.samples_as_states() else { return false };
        self.search.start_matching(samples.clone(), matching_goal(&self.document), self.start.clone());
        true
    }

    /// From 0 to 1, once every cell is decided and the picture is being matched to the sample.
    pub fn matching_progress(&self) -> Option<f32> {
        self.search.matching_progress()
    }

    /// Keeps the search's news from piling up while nobody looks at the picture.
    pub fn tidy(&mut self) {
        self.picture.gather(&mut self.search);
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f32 {
        /// The search's part of the work, where matching follows it.
        const SEARCHING: f32 = 0.25;
        let decided = self.search.decided() as f32 / self.layout.anchors.volume() as f32;
        match self.matching_progress() {
            Some(matched) => 1.0 - (1.0 - SEARCHING) * (1.0 - matched),
            None if self.document.settings.match_sample && self.document.model.sample().is_some() => {
                SEARCHING * decided
            }
            None => decided,
        }
    }

    /// Grows only when the run gets further than it has been.
    pub fn high_water(&self) -> usize {
        self.most_decided + self.matching_progress().map_or(0, |matched| (matched * 1e6) as usize)
    }

    pub fn conflicts(&self) -> u64 {
        self.search.conflicts()
    }

    pub fn gave_up(&self) -> Error {
        Error::GaveUp {
            cause: None,
            suspect: blamed_constraint(&self.document, &self.search.constraints),
            place: self.search.last_conflict().map(|anchor| self.layout.place(anchor)),
        }
    }

    fn impossible(&self, anchor: Cell) -> Error {
        let document = &self.document;
        let cause = if let Some(constraint) = blamed_constraint(document, &self.search.constraints) {
            let with = if self.fixed.is_some() {
                " with the cells that have to stay"
            } else if document.paint().is_empty() {
                ""
            } else {
                " with this paint"
            };
            format!("{constraint} cannot hold on a canvas of {}{with}. Change or remove it", document.size())
        } else if self.fixed.is_some() {
            "nothing fits between the cells that have to stay. Open a larger area".to_owned()
        } else if !document.paint().is_empty() {
            format!("nothing fits round the paint near cell {}. Erase some of it", self.layout.place(anchor))
        } else if self.zero_weights.is_some() {
            "what has a weight above 0 cannot fill this canvas. Raise another weight".to_owned()
        } else if document.settings.seamless {
            format!("the rules cannot repeat seamlessly at {}. Try another size", document.size())
        } else {
            format!("the rules cannot fill {}. Try a smaller size or other rules", document.size())
        };
        Error::impossible(cause, Some(self.layout.place(anchor)))
    }

    /// Gives up the wishes for the sides first, then the earlier choices, the bans near the paint, and mere preferences.
    /// False if nothing is left to give up.
    fn loosen(&mut self) -> bool {
        self.conflicts_at_most_decided = self.search.conflicts();
        let (size, is_blank) = (self.document.size(), self.document.paint().is_empty() && self.fixed.is_none());
        if self.keeps_sides {
            self.keeps_sides = false;
        } else if self.may_loosen && self.fixed.is_some() {
            self.fixed = None;
            self.picture.let_choices_go();
        } else if self.zero_weights.is_some() && !is_blank && self.slack < size.x + size.y {
            self.slack = (self.slack * 2).max(2);
        } else if !self.search.constraints.drop_preferences() {
            return false;
        }
        let wave = self.fixed.as_ref().unwrap_or(&self.paint_only);
        self.search.change_initial_wave(with_bans(wave, &self.document, self.zero_weights.as_ref(), self.slack));
        true
    }

    /// The picture so far.
    pub fn choices(&mut self) -> &Layer<TileId> {
        self.picture.update(&mut self.search, |_, _| {});
        &self.picture.choices
    }
}

/// The wave without tiles of weight 0, as far as they can be done without.
fn with_bans(wave: &Arc<Wave>, document: &Document, zero_weights: Option<&ZeroWeights>, slack: u32) -> Arc<Wave> {
    let Some(zero_weights) = zero_weights else { return wave.clone() };
    let grid = document.grid();
    let painted = || document.paint().cells();
    let spared = Mask::of(grid.volume(), if slack == 0 { Vec::new() } else { shapes::around(&grid, painted(), slack) });
    let mut cells =
        if document.paint().is_empty() { grid.cells().collect() } else { shapes::flood(&grid, painted(), |_| true) };
    cells.retain(|&cell| !spared.contains(cell));
    cells.reverse();
    let mut banned = Wave::clone(wave);
    zero_weights.ban(&mut banned, &document.layout(), &cells, Some);
    Arc::new(banned)
}
