//! A search over the whole canvas, and what it gives up when it is stuck.

use std::sync::Arc;

use super::ground_and_sky::SideLimits;
use super::mending::{could_hold, keeping_to, mending_search};
use super::picture::SearchPicture;
use super::plain_output::needs_matching;
use crate::document::constraints::enforce::{blamed_constraint, constraints_for_search};
use crate::document::state::{Document, Recording};
use crate::document::waves::WaveCache;
use crate::document::weights::{ZeroWeights, matching_goal, search_strategy};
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
    /// The wave with the earlier choices, for as long as they must stay.
    with_choices: Option<Arc<Wave>>,
    pub may_change_choices: bool,
    /// The wave that the search began with. Matching keeps within that wave, whatever the search had to give up.
    start: Arc<Wave>,
    /// The search began with more limits than the rules and the paint set: those of the sides, or of mending.
    has_extra_limits: bool,
    /// The earlier choices break a constraint, so they are to be mended rather than added to.
    pub is_broken: bool,
    zero_weights: Option<ZeroWeights>,
    /// Tiles of weight 0 are not banned this near to what was on the canvas.
    unbanned_radius: u32,
    most_decided: usize,
    conflicts_at_most_decided: u64,
    picture: SearchPicture,
}

impl CanvasSearch {
    /// After so many conflicts without progress, the search's restrictions are relaxed.
    const STALLED: u64 = 1500;

    pub fn start(cache: &mut WaveCache, document: &Document) -> Result<Self> {
        let zero_weights = ZeroWeights::of(document)?;
        let painted_tiles = document.paint().iter().filter(|(_, paint)| paint.tile().is_some()).count();
        let has_choices = document.choices().filled() > painted_tiles;
        let is_broken = has_choices && cache.check_constraints(document).is_err();
        let waves = cache.with_paint_wave_of(document)?;
        // Where no picture at all could hold the constraints, a search without the choices proves that at once.
        let is_hopeless = is_broken && !could_hold(document, &waves.paint_only.wave);
        let with_choices = (has_choices && !is_hopeless).then(|| waves.full.wave.clone());
        let paint_only = waves.paint_only.wave.clone();
        let mut start = with_bans(with_choices.as_ref().unwrap_or(&paint_only), document, zero_weights.as_ref(), 0);
        let sides = SideLimits::of(document);
        if let Some(sides) = &sides {
            sides.narrow(Arc::make_mut(&mut start));
        }
        let anchors = document.layout().anchors;
        let usual = || search_strategy(document, anchors.frame(Bounds::of(anchors.extent)));
        let strategy = if is_broken { keeping_to(document, document.choices()) } else { usual() };
        let mut search = Search::new(start.clone(), strategy);
        search.constraints = constraints_for_search(document);
        Ok(Self {
            search,
            layout: document.layout(),
            picture: SearchPicture::of(document),
            document: document.clone(),
            paint_only,
            with_choices,
            may_change_choices: true,
            start,
            has_extra_limits: sides.is_some(),
            is_broken,
            zero_weights,
            unbanned_radius: 0,
            most_decided: 0,
            conflicts_at_most_decided: 0,
        })
    }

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
            Status::Impossible(anchor) if !self.relax() => return Err(self.impossible(anchor)),
            Status::Running if self.search.conflicts() > self.conflicts_at_most_decided + Self::STALLED => {
                self.relax();
            }
            _ => {}
        }
        Ok(false)
    }

    /// Returns whether matching has begun. A picture that one tile has taken over is matched unasked.
    fn start_matching(&mut self) -> bool {
        if self.is_broken || self.matching_progress().is_some() || self.document.model.sample().is_none() {
            return false;
        }
        if !self.document.settings.match_sample {
            let (choices, open) = (self.choices().clone(), self.document.progress() < 0.5);
            if !open || !needs_matching(&self.document, &choices) {
                return false;
            }
        }
        let Some(samples) = self.document.model.samples_as_states() else { return false };
        self.search.start_matching(samples.clone(), matching_goal(&self.document), self.start.clone());
        true
    }

    pub fn matching_progress(&self) -> Option<f32> {
        self.search.matching_progress()
    }

    pub fn gather_changes(&mut self) {
        self.picture.gather_changes(&mut self.search);
    }

    pub fn progress(&self) -> f32 {
        /// The search's part of the work, where matching follows it.
        const SEARCHING: f32 = 0.25;
        let decided = self.search.decided() as f32 / self.layout.anchors.volume() as f32;
        let will_match = self.document.settings.match_sample && self.document.model.sample().is_some();
        match self.matching_progress() {
            Some(matched) => 1.0 - (1.0 - SEARCHING) * (1.0 - matched),
            None if will_match => SEARCHING * decided,
            None => decided,
        }
    }

    pub fn furthest_progress(&self) -> usize {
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
            let with = if self.with_choices.is_some() {
                " with the cells that have to stay"
            } else if document.paint().is_empty() {
                ""
            } else {
                " with this paint"
            };
            format!("{constraint} cannot hold on a canvas of {}{with}. Change or remove it", document.size())
        } else if self.with_choices.is_some() {
            "nothing fits between the cells that have to stay. Open a larger area".to_owned()
        } else if !document.paint().is_empty() {
            format!("nothing fits round the paint near cell {}. Erase some of it", self.layout.place(anchor))
        } else if self.zero_weights.as_ref().is_some_and(ZeroWeights::are_the_artists) {
            "what has a weight above 0 cannot fill this canvas. Raise another weight".to_owned()
        } else if document.settings.seamless {
            format!("the rules cannot repeat seamlessly at {}. Try another size", document.size())
        } else {
            format!("the rules cannot fill {}. Try a smaller size or other rules", document.size())
        };
        Error::impossible(cause, Some(self.layout.place(anchor)))
    }

    /// Gives up, in turn: the extra limits, the earlier choices, the bans near the paint, the constraints' preferences.
    /// False if nothing is left to give up.
    fn relax(&mut self) -> bool {
        self.conflicts_at_most_decided = self.search.conflicts();
        let (size, is_blank) = (self.document.size(), self.document.paint().is_empty() && self.with_choices.is_none());
        if self.is_broken && self.may_change_choices && self.with_choices.is_some() && self.start_mending() {
            return true;
        } else if self.has_extra_limits {
            self.has_extra_limits = false;
        } else if self.may_change_choices && self.with_choices.is_some() {
            self.with_choices = None;
            self.picture.forget_earlier_choices();
        } else if self.zero_weights.is_some() && !is_blank && self.unbanned_radius < size.x + size.y {
            self.unbanned_radius = (self.unbanned_radius * 2).max(2);
        } else if self.zero_weights.as_ref().is_some_and(|own| !own.are_the_artists()) {
            self.zero_weights = None;
        } else if !self.search.constraints.drop_preferences() {
            return false;
        }
        let wave = self.with_choices.as_ref().unwrap_or(&self.paint_only);
        let wave = with_bans(wave, &self.document, self.zero_weights.as_ref(), self.unbanned_radius);
        self.search.change_initial_wave(wave);
        true
    }

    /// Returns whether another search has taken over.
    fn start_mending(&mut self) -> bool {
        let mut wave = Arc::unwrap_or_clone(with_bans(&self.paint_only, &self.document, self.zero_weights.as_ref(), 0));
        if let Some(sides) = SideLimits::of(&self.document) {
            sides.narrow(&mut wave);
        }
        let Some(search) = mending_search(&self.document, wave) else { return false };
        (self.search, self.with_choices, self.has_extra_limits) = (search, None, true);
        (self.most_decided, self.conflicts_at_most_decided) = (0, 0);
        self.picture.read_all_again();
        true
    }

    pub fn choices(&mut self) -> &Layer<TileId> {
        self.picture.update(&mut self.search, |_, _| {});
        &self.picture.choices
    }
}

/// The wave without tiles of weight 0, wherever the paint allows, and except within `radius` of the paint.
fn with_bans(wave: &Arc<Wave>, document: &Document, zero_weights: Option<&ZeroWeights>, radius: u32) -> Arc<Wave> {
    let Some(zero_weights) = zero_weights else { return wave.clone() };
    let grid = document.grid();
    let painted = || document.paint().cells();
    let spared =
        Mask::of(grid.volume(), if radius == 0 { Vec::new() } else { shapes::around(&grid, painted(), radius) });
    let mut cells =
        if document.paint().is_empty() { grid.cells().collect() } else { shapes::flood(&grid, painted(), |_| true) };
    cells.retain(|&cell| !spared.contains(cell));
    cells.reverse();
    let mut banned = Wave::clone(wave);
    zero_weights.ban(&mut banned, &document.layout(), &cells, Some);
    Arc::new(banned)
}
