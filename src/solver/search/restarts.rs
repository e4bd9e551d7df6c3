//! Restarts: the heuristics for filling a grid, and when to drop one set of them for the next.
//!
//! No single set suits every source. Growing from the most certain cell encloses pockets that some rules can never
//! fill. A sweep encloses none, but on a seamless grid must meet its own start. So each set gets a pass, which ends
//! once the pass has wasted too much work. A pass starts from an empty grid, so no picture is a patchwork of two
//! styles. Work is counted in cells and never in time, so restarts do not change what a seed gives.

use serde::{Deserialize, Serialize};

use crate::grid::{Cell, Direction};
use crate::solver::wave::Wave;
use crate::solver::wave::spread_limit::Spread;

/// The order in which the generator decides cells.
///
/// ```
/// # use wavesmith::{Canvas, Order};
/// # let mut canvas = Canvas::bundled("castle")?;
/// canvas.set_order(Order::Fewest);
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Order {
    /// Starts with the most certain cell, and changes to another order when that keeps running into trouble.
    #[default]
    Auto,
    /// The cell whose outcome is most certain, given the weights.
    Entropy,
    /// The cell with the fewest possibilities.
    Fewest,
    /// Row by row.
    Scanline,
}

/// What the cell queue sorts cells by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rank {
    Entropy,
    /// Entropy, except that cells with many states come last, unmeasured: they will change again before they are due.
    RoughEntropy,
    Count,
    Position,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Heuristics {
    pub rank: Rank,
    /// The edge that a sweep starts from. With a sweep, only the cells that the sweep has reached are ranked.
    pub sweep: Option<Direction>,
    pub spread: Spread,
    /// How often a box of one size is cleared in vain before a larger box is tried.
    pub repair_tries: u32,
    /// Squares the weights. A sample's commonest patterns are its plain ground, which leaves fewer ends to join. Large
    /// seamless drawings of unbroken lines need this, and come out plainer than the weights ask.
    pub favours_common: bool,
}

const GROW: Heuristics =
    Heuristics { rank: Rank::RoughEntropy, sweep: None, spread: Spread::Near, repair_tries: 3, favours_common: false };
const FEWEST: Heuristics = Heuristics { rank: Rank::Count, ..GROW };
const SWEEP: Heuristics = Heuristics { sweep: Some(Direction::North), ..FEWEST };

/// The heuristics of each pass: quick and true to the weights first, then careful, then plain. The list repeats.
const PASSES: [Heuristics; 8] = [
    GROW,
    SWEEP,
    Heuristics { spread: Spread::Far, repair_tries: 2, ..FEWEST },
    Heuristics { spread: Spread::Far, sweep: Some(Direction::South), ..SWEEP },
    Heuristics { spread: Spread::Farther, repair_tries: 1, ..GROW },
    Heuristics { spread: Spread::Far, repair_tries: 1, favours_common: true, ..SWEEP },
    Heuristics { spread: Spread::Far, repair_tries: 1, favours_common: true, ..GROW },
    Heuristics { spread: Spread::All, repair_tries: 2, ..FEWEST },
];

/// The work that even a small grid may waste: a few milliseconds' worth.
const FREE_WORK: u64 = 30_000;

#[derive(Default)]
pub(super) struct RestartSchedule {
    order: Order,
    corrects_frequencies: bool,
    volume: u64,
    pub restarts: u32,
    /// The work that a pass may waste before deciding anything. This outweighs the cost of a restart.
    allowance: u64,
    kept: u64,
    wasted: u64,
    most_decided: usize,
}

impl RestartSchedule {
    pub fn new(order: Order, corrects_frequencies: bool, initial: &Wave) -> Self {
        let volume = initial.grid().volume() as u64;
        Self { order, corrects_frequencies, volume, allowance: FREE_WORK + volume / 8, ..Self::default() }
    }

    pub fn repair_tries(&self) -> u32 {
        PASSES[self.restarts as usize % PASSES.len()].repair_tries
    }

    pub fn heuristics(&self, initial: &Wave) -> Heuristics {
        let heuristics = PASSES[self.restarts as usize % PASSES.len()];
        let only = |rank| Heuristics { rank, sweep: None, ..heuristics };
        match (self.order, heuristics.sweep) {
            (Order::Entropy, _) => only(Rank::Entropy),
            (Order::Fewest, _) => only(Rank::Count),
            (Order::Scanline, _) => only(Rank::Position),
            // Entropy order seeks out the cells where one heavy state is all but certain, which skews frequencies.
            (Order::Auto, None) if self.corrects_frequencies => only(Rank::Count),
            (Order::Auto, Some(edge)) if stands_on_ground(initial) => {
                Heuristics { sweep: Some(edge.opposite()), ..heuristics }
            }
            (Order::Auto, _) => heuristics,
        }
    }

    /// Work counts as kept if more cells are now decided than ever before in this pass, and as wasted otherwise.
    #[inline]
    pub fn record(&mut self, work: u64, decided: usize) {
        if decided > self.most_decided {
            (self.most_decided, self.kept) = (decided, self.kept + work);
        } else {
            self.wasted += work;
        }
    }

    /// A pass may waste half as much work as it keeps at first, and twice as much near its end, so that a poor pass is
    /// dropped while little is lost. Later passes are given longer, in case all heuristics are slow.
    pub fn is_restart_due(&self) -> bool {
        let earned = self.kept as f64 * (0.5 + 1.5 * self.most_decided as f64 / self.volume as f64);
        self.wasted as f64 > (earned + self.allowance as f64) * (1.0 + f64::from(self.restarts) / 4.0)
    }

    /// For a search that began from earlier choices, which a restart would throw away.
    pub fn allow_any_waste(&mut self) {
        self.allowance = u64::MAX;
    }

    pub fn restart(&mut self) {
        (self.restarts, self.kept, self.wasted, self.most_decided) = (self.restarts + 1, 0, 0, 0);
    }
}

/// Whether the bottom row allows fewer states than the top row. Such an edge is easier to start from than to meet.
fn stands_on_ground(initial: &Wave) -> bool {
    let (width, volume) = (initial.grid().extent.x, initial.grid().volume() as u32);
    let states_in_row = |first: u32| (first..first + width).map(|cell| initial.count(Cell(cell))).sum::<usize>();
    states_in_row(volume - width) < states_in_row(0)
}
