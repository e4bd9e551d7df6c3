//! Settings that suit a source: a guess from the source's looks, then ever plainer fallbacks until one generates.

use crate::document::canvas::{reframed, with_source};
use crate::document::generate::run::Run;
use crate::document::state::{Document, OutputSettings, usual_size};
use crate::document::waves::WaveCache;
use crate::error::Result;
use crate::grid::{Extent, Pos};
use crate::model::analysis::{self, Given, Guess};
use crate::model::{Colours, Learning, Preparation, Source};

/// All that is chosen for a source before there is anything on the canvas.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub learning: Learning,
    pub steps: Preparation,
    /// `None` for the [`usual_size`].
    pub size: Option<Extent>,
    pub seamless: bool,
    pub match_sample: bool,
    pub patches: u32,
}

/// More states than this make a picture slow to generate and to paint on.
const MOST_STATES: usize = 4500;
/// The limit on the states of all cells together, which a 3D output reaches first.
const MOST_STATES_IN_ALL: usize = 80_000_000;

impl Settings {
    /// The source as it was opened, with the defaults for its kind.
    pub fn plain(source: &Source) -> Self {
        let is_learnt = source.folder().is_some() || source.sample().is_some() || source.map().is_some();
        let learning = if is_learnt { source.usual_learning() } else { source.learning.clone() };
        let OutputSettings { match_sample, patches, .. } = OutputSettings::of(source);
        Self { learning, steps: Preparation::default(), size: None, seamless: false, match_sample, patches }
    }

    pub fn of(document: &Document) -> Self {
        let (source, OutputSettings { seamless, match_sample, patches, .. }) = (document.source(), document.settings);
        let (learning, steps) = (source.learning.clone(), source.prepared.steps);
        Self { learning, steps, size: Some(document.size()), seamless, match_sample, patches }
    }

    /// From the source's looks alone, which is quick.
    pub fn guessed(source: &Source, given: &Given) -> Self {
        let Guess { learning, steps, size } = analysis::guess(source, given);
        // Patches of one terrain alone, or of roads, would cover the map with it.

        let areas = source
            .tile_set()
            .map_or(0, |set| set.terrains.list.iter().filter(|own| set.terrains.is_area(&own.name)).count());
        let patches = if areas > 1 { OutputSettings::USUAL_PATCHES } else { OutputSettings::of(source).patches };
        Self { learning, steps, size, seamless: false, match_sample: source.has_samples(), patches }
    }

    /// The guess, or its first fallback that can be generated. A source always gets the same settings.
    pub fn suggested(source: &Source, given: &Given) -> Self {
        let guess = Self::guessed(source, given);
        if !source.has_samples() && source.folder().is_none() {
            return guess;
        }
        let mut tried = Vec::new();
        for fallback in guess.fallbacks(source) {
            let (learning, steps) = (given.over_learning(fallback.learning), given.over_steps(fallback.steps));
            let settings = Self { learning, steps, ..fallback };
            if !tried.contains(&settings) && settings.try_out(source).unwrap_or(false) {
                return settings;
            }
            tried.push(settings);
        }
        // Settings that are slow or uncertain are still better than settings that exceed a limit.
        tried.into_iter().rfind(|settings| settings.document(source).is_ok()).unwrap_or(guess)
    }

    /// These settings, and then settings that ask less and less of the sample.
    fn fallbacks(&self, source: &Source) -> Vec<Self> {
        let with = |change: &dyn Fn(&mut Learning)| {
            let mut changed = self.clone();
            change(&mut changed.learning);
            changed
        };
        let (own_size, least_size) = (self.learning.pattern_size, self.learning.pattern_size.min(2));
        let can_reduce = source.sample().is_some() && self.learning.tile_size == [1, 1];
        let steps = Preparation { colours: Colours::Reduce, ..self.steps };
        let reduced = |settings: &Self| Self { steps, ..settings.clone() };
        let mut fallbacks = vec![self.clone()];
        if source.topology().has_levels() {
            // A model falls apart without its frame, so detail is given up first.
            let smaller = with(&|learning| learning.pattern_size = least_size);
            let unturned = with(&|learning| (learning.pattern_size, learning.symmetry) = (least_size, 1));
            fallbacks.extend([smaller.clone(), unturned.clone()]);
            fallbacks.extend([smaller, unturned].iter().filter(|_| can_reduce).map(reduced));
        } else if self.learning.framed
            && let Some((size, own)) = self.size.zip(analysis::cells_in_sample(&self.source(source)))
        {
            // A wall may have no part that repeats, and then fits only at its own length.
            let sizes = [Extent { y: own.y, ..size }, Extent { x: own.x, ..size }, own];
            fallbacks.extend(sizes.map(|size| Self { size: Some(size), ..self.clone() }));
        }
        for size in (least_size..=own_size).rev() {
            fallbacks.extend([
                with(&|learning| learning.pattern_size = size),
                with(&|learning| (learning.pattern_size, learning.framed) = (size, false)),
                with(&|learning| (learning.pattern_size, learning.framed, learning.wrap_input) = (size, false, true)),
            ]);
        }
        let mut loose = with(&|learning| (learning.pattern_size, learning.wrap_input) = (least_size, true));
        (loose.learning.framed, loose.learning.ground) = (false, false);
        let unturned = Self { learning: Learning { symmetry: 1, ..loose.learning.clone() }, ..self.clone() };
        let last = can_reduce.then(|| reduced(&loose));
        fallbacks.extend([loose, unturned].into_iter().chain(last));
        fallbacks
    }

    /// Whether a small output is generated without many conflicts.
    fn try_out(&self, source: &Source) -> Result<bool> {
        const TRIAL_SIDE: i32 = 24;
        let whole = self.document(source)?;
        let (states, size, rules) = (whole.model.state_count(), whole.size(), &whole.model.rules);
        if states > MOST_STATES || states * size.volume() > MOST_STATES_IN_ALL {
            return Ok(false);
        }
        // Walls and ground may join up only at some sizes, and some patterns run out. Such axes keep their length.
        let runs_out = rules.viable(rules.all_states().view()).view().is_empty();
        let Learning { framed, ground, .. } = self.learning;
        let is_exact = |axis| runs_out || (!whole.topology().has_levels() && (framed || (ground && axis == 1)));
        let sample = whole.model.sample().map_or(size, |sample| sample.extent);
        let [x, y] = [0, 1].map(|axis| {
            let (full, most) = (size.axes()[axis], if framed { sample.axes()[axis] + 4 } else { TRIAL_SIDE });
            (if is_exact(axis) { full } else { full.min(most) }) as u32
        });
        let small = Document::of_model(whole.model.clone(), Extent { x, y, ..size })?;
        let mut run = Run::start(&mut WaveCache::default(), &small)?;
        while !run.step()? && run.matching_progress().is_none() {
            if run.conflicts() > 600 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn source(&self, source: &Source) -> Source {
        source.with_settings(self.learning.clone(), self.steps)
    }

    /// An empty canvas.
    pub fn document(&self, source: &Source) -> Result<Document> {
        let Self { size, seamless, match_sample, patches, .. } = *self;
        let settings = OutputSettings { seamless, match_sample, patches, ..Default::default() };
        let document = Document { settings, ..Document::new(self.source(source), size)? };
        if seamless && !document.topology().is_box() {
            reframed(&document, document.size_that_wraps(), Pos::default())
        } else {
            Ok(document)
        }
    }
}

/// The same paint and steering under other settings, with no choices. Paint keeps the canvas at its size.
pub fn with_settings(document: &Document, settings: &Settings) -> Result<Document> {
    let mut blank = document.clone();
    blank.reroll(document.settings.seed);
    blank.settings.seamless &= document.topology().is_box();
    let mut changed = with_source(&blank, settings.source(document.source()))?;
    if document.paint().is_empty() && document.assembly.is_none() {
        changed = reframed(&changed, settings.size.unwrap_or_else(|| usual_size(&changed.model)), Pos::default())?;
    }
    (changed.settings.match_sample, changed.settings.patches) = (settings.match_sample, settings.patches);
    if settings.seamless && changed.size_that_wraps() != changed.size() {
        changed = reframed(&changed, changed.size_that_wraps(), Pos::default())?;
    }
    changed.set_seamless(settings.seamless);
    Ok(changed)
}
