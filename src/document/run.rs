//! One run of the generator over a document.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::zeros::Zeros;
use super::{Document, Possibilities};
use crate::error::{Error, Result};
use crate::grid::{Cell, Layer, Mask, shapes};
use crate::model::{Layout, Paint, TileId};
use crate::solver::{Search, Status, Wave};

/// When to give up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// Without one, a run gives up only after [`Run::PATIENCE`] without progress.
    pub time: Option<Duration>,
}

pub struct Run {
    /// As it was at the start.
    document: Document,
    layout: Layout,
    search: Search,
    floor: Arc<Wave>,
    /// The wave with the earlier choices, for as long as they are held fixed.
    fixed: Option<Arc<Wave>>,
    may_loosen: bool,
    zeros: Option<Zeros>,
    /// Tiles of weight 0 are not banned this near to what was on the canvas.
    slack: u32,
    most_decided: usize,
    conflicts_at_most_decided: u64,
    choices: Layer<TileId>,
    /// Anchors decided or cleared since the last collection. `None` stands for all.
    news: Option<Vec<Cell>>,
    scratch: Vec<Cell>,
}

impl Possibilities {
    /// Starts a run. It changes earlier choices only where it finds no way to keep them.
    pub fn run(&mut self, document: &Document) -> Result<Run> {
        let zeros = Zeros::of(document)?;
        let waves = self.of(document)?;
        let painted_tiles = document.paint.iter().filter(|(_, paint)| paint.tile().is_some()).count();
        let fixed = (document.choices.filled() > painted_tiles).then(|| waves.full.wave.clone());
        let floor = waves.floor.wave.clone();
        let start = with_bans(fixed.as_ref().unwrap_or(&floor), document, zeros.as_ref(), 0);
        Ok(Run {
            search: Search::new(start, document.strategy()),
            layout: document.layout(),
            choices: document.choices.clone(),
            document: document.clone(),
            floor,
            fixed,
            may_loosen: true,
            zeros,
            slack: 0,
            most_decided: 0,
            conflicts_at_most_decided: 0,
            news: Some(Vec::new()),
            scratch: Vec::new(),
        })
    }

    /// Fills every open cell. `watch` sees the run every few milliseconds, and may stop it with an error.
    pub fn fill(&mut self, document: &Document, limits: Limits, watch: impl FnMut(&mut Run) -> Result<()>) -> Result<Document> {
        let mut run = self.run(document)?;
        run.finish(limits, watch)?;
        Ok(Document { choices: run.choices().clone(), ..document.clone() })
    }
}

impl Run {
    pub const PATIENCE: Duration = Duration::from_secs(20);
    /// After so many conflicts without progress, what holds the search in is loosened.
    const STALLED: u64 = 1500;

    /// The run will fail rather than change an earlier choice.
    pub fn keep_choices(&mut self) {
        self.may_loosen = false;
    }

    /// Makes one decision. True once every cell is decided.
    #[inline]
    pub fn step(&mut self) -> Result<bool> {
        let status = self.search.step();
        if self.search.decided() > self.most_decided {
            (self.most_decided, self.conflicts_at_most_decided) = (self.search.decided(), self.search.conflicts());
        }
        match status {
            Status::Solved => return Ok(true),
            Status::Impossible(anchor) if !self.loosen() => return Err(self.impossible(anchor)),
            Status::Running if self.search.conflicts() > self.conflicts_at_most_decided + Self::STALLED => {
                self.loosen();
            }
            _ => {}
        }
        Ok(false)
    }

    pub fn finish(&mut self, limits: Limits, mut watch: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let start = Instant::now();
        let (mut best, mut best_at) = (0, start);
        loop {
            let conflicts = self.search.conflicts();
            for _ in 0..256 {
                if self.step()? {
                    return Ok(());
                }
                if self.search.conflicts() > conflicts + 8 {
                    break;
                }
            }
            self.gather_news();
            watch(self)?;
            let now = Instant::now();
            if self.most_decided > best {
                (best, best_at) = (self.most_decided, now);
            }
            if limits.time.map_or(now - best_at > Self::PATIENCE, |limit| now - start > limit) {
                return Err(self.gave_up());
            }
        }
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f32 {
        self.search.decided() as f32 / self.layout.anchors.volume() as f32
    }

    /// Grows only when the run gets further than it has been.
    pub fn high_water(&self) -> usize {
        self.most_decided
    }

    pub fn conflicts(&self) -> u64 {
        self.search.conflicts()
    }

    pub fn gave_up(&self) -> Error {
        Error::GaveUp { place: self.search.trouble().map(|anchor| self.layout.place(anchor)) }
    }

    fn impossible(&self, anchor: Cell) -> Error {
        let document = &self.document;
        let cause = if self.fixed.is_some() {
            "nothing fits between the cells that have to stay. Open a larger area".to_owned()
        } else if !document.paint.is_empty() {
            format!("nothing fits round the paint near cell {}. Erase some of it", self.layout.place(anchor))
        } else if self.zeros.is_some() {
            "what has a weight above 0 cannot fill this canvas. Raise another weight".to_owned()
        } else if document.seamless {
            format!("the rules cannot repeat seamlessly at {}. Try another size", document.size)
        } else {
            format!("the rules cannot fill {}. Try a smaller size or other rules", document.size)
        };
        Error::impossible(cause, Some(self.layout.place(anchor)))
    }

    /// Gives up the earlier choices first, then the bans near the paint. False if nothing is left to give up.
    fn loosen(&mut self) -> bool {
        self.conflicts_at_most_decided = self.search.conflicts();
        let (size, is_blank) = (self.document.size, self.document.paint.is_empty() && self.fixed.is_none());
        if self.may_loosen && self.fixed.is_some() {
            self.fixed = None;
        } else if self.zeros.is_some() && !is_blank && self.slack < size.x + size.y {
            self.slack = (self.slack * 2).max(2);
        } else {
            return false;
        }
        let wave = self.fixed.as_ref().unwrap_or(&self.floor);
        self.search.change_floor(with_bans(wave, &self.document, self.zeros.as_ref(), self.slack));
        true
    }

    fn gather_news(&mut self) {
        self.search.take_news(&mut self.scratch);
        if let Some(news) = &mut self.news {
            news.extend(&self.scratch);
        }
        self.news.take_if(|news| news.len() > 64 + self.layout.anchors.volume() / 4);
    }

    /// The picture so far.
    pub fn choices(&mut self) -> &Layer<TileId> {
        self.collect(|_, _| {});
        &self.choices
    }

    /// Brings the picture up to date, and tells `changed` of each cell that changes.
    pub fn collect(&mut self, mut changed: impl FnMut(Cell, Option<TileId>)) {
        self.gather_news();
        let Self { document, layout, search, fixed, choices, news, .. } = self;
        let shown = |(anchor, offset): (Cell, crate::model::Offset)| Some(document.model.pattern(search.state(anchor)?)[offset.0]);
        let tile = |cell: Cell| {
            let given = || if fixed.is_some() { document.choices.get(cell) } else { document.paint.get(cell).and_then(Paint::tile) };
            shown(layout.owner(cell)).or_else(|| layout.covering(cell).find_map(shown)).or_else(given)
        };
        let Some(anchors) = news else {
            let old = choices.clone();
            let all = layout.cells.cells().map(|cell| (cell, tile(cell)));
            choices.set_all(all.filter(|&(cell, tile)| old.get(cell) != tile).inspect(|&(cell, tile)| changed(cell, tile)));
            *news = Some(Vec::new());
            return;
        };
        for anchor in anchors.drain(..) {
            for (cell, offset) in layout.covered(anchor) {
                let now = shown((anchor, offset)).or_else(|| tile(cell));
                if choices.set(cell, now) != now {
                    changed(cell, now);
                }
            }
        }
    }
}

/// The wave without tiles of weight 0, as far as they can be done without.
fn with_bans(wave: &Arc<Wave>, document: &Document, zeros: Option<&Zeros>, slack: u32) -> Arc<Wave> {
    let Some(zeros) = zeros else { return wave.clone() };
    let grid = document.grid();
    let painted = || document.paint.cells();
    let spared = Mask::of(grid.volume(), if slack == 0 { Vec::new() } else { shapes::around(&grid, painted(), slack) });
    let mut cells = if document.paint.is_empty() { grid.cells().collect() } else { shapes::flood(&grid, painted(), |_| true) };
    cells.retain(|&cell| !spared.contains(cell));
    cells.reverse();
    let mut banned = Wave::clone(wave);
    zeros.ban(&mut banned, &document.layout(), &cells, Some);
    Arc::new(banned)
}
