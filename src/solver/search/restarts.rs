//! The ways of filling a grid, and when to give one up for the next.
//!
//! No one way suits every source. Growing from the most certain cell encloses pockets that some rules can never
//! fill; a sweep encloses none, but on a seamless grid it must meet its own start. So each gets a turn, which ends
//! once it has wasted too much work for what it has kept. A turn starts from an empty grid, so no picture is a patchwork
//! of two. Work is counted in cells, never in time.

use serde::{Deserialize, Serialize};

use super::sweep::Edge;
use crate::grid::Cell;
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

/// What cells are sorted by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rank {
    Entropy,
    /// Entropy, except that all cells with many states come last. They will change again before their turn.
    RoughEntropy,
    Count,
    Position,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tactic {
    pub rank: Rank,
    /// With a sweep, only the cells that it has reached are ranked.
    pub sweep: Option<Edge>,
    pub spread: Spread,
    /// How often a box of one size is cleared in vain before a larger one is.
    pub tries: u32,
    /// Squares the weights. A sample's commonest patterns are its plain ground, which leaves fewer ends to join.
    pub favours_common: bool,
}

const GROW: Tactic =
    Tactic { rank: Rank::RoughEntropy, sweep: None, spread: Spread::Near, tries: 3, favours_common: false };
const FEWEST: Tactic = Tactic { rank: Rank::Count, ..GROW };
const SWEEP: Tactic = Tactic { sweep: Some(Edge::Top), ..FEWEST };

/// Quick and faithful first, then careful, then plain. After the last turn the list starts again.
const TURNS: [Tactic; 8] = [
    GROW,
    SWEEP,
    Tactic { spread: Spread::Far, tries: 2, ..FEWEST },
    Tactic { spread: Spread::Far, sweep: Some(Edge::Bottom), ..SWEEP },
    Tactic { spread: Spread::Farther, tries: 1, ..GROW },
    Tactic { spread: Spread::Far, tries: 1, favours_common: true, ..SWEEP },
    Tactic { spread: Spread::Far, tries: 1, favours_common: true, ..GROW },
    Tactic { spread: Spread::All, tries: 2, ..FEWEST },
];

/// The work that even a small grid may waste: a few milliseconds' worth.
const FREE_WORK: u64 = 30_000;

pub(super) struct Tactics {
    order: Order,
    matches_shares: bool,
    volume: u64,
    turn: u32,
    /// What a turn may waste before it has anything to show. It outweighs the cost of starting again.
    allowance: u64,
    kept: u64,
    wasted: u64,
    most_decided: usize,
}

impl Tactics {
    pub fn new(order: Order, matches_shares: bool, volume: usize) -> Self {
        let allowance = FREE_WORK + volume as u64 / 8;
        Self { order, matches_shares, volume: volume as u64, turn: 0, allowance, kept: 0, wasted: 0, most_decided: 0 }
    }

    pub fn turn(&self) -> u32 {
        self.turn
    }

    pub fn current(&self, floor: &Wave) -> Tactic {
        let tactic = TURNS[self.turn as usize % TURNS.len()];
        let only = |rank| Tactic { rank, sweep: None, ..tactic };
        match (self.order, tactic.sweep) {
            (Order::Entropy, _) => only(Rank::Entropy),
            (Order::Fewest, _) => only(Rank::Count),
            (Order::Scanline, _) => only(Rank::Position),
            // Entropy order seeks out the cells where one heavy state is all but certain, which skews the shares.
            (Order::Auto, None) if self.matches_shares => only(Rank::Count),
            (Order::Auto, Some(edge)) if stands_on_ground(floor) => {
                Tactic { sweep: Some(if edge == Edge::Top { Edge::Bottom } else { Edge::Top }), ..tactic }
            }
            (Order::Auto, _) => tactic,
        }
    }

    /// Work counts as kept if it took this turn further than it had been.
    #[inline]
    pub fn note(&mut self, work: u64, decided: usize) {
        if decided > self.most_decided {
            (self.most_decided, self.kept) = (decided, self.kept + work);
        } else {
            self.wasted += work;
        }
    }

    /// A turn may waste half as much as it keeps at first, and twice as much near its end, so that a poor one is dropped
    /// while little is lost. Later turns are given longer, in case every tactic is slow.
    pub fn is_spent(&self) -> bool {
        let earned = self.kept as f64 * (0.5 + 1.5 * self.most_decided as f64 / self.volume as f64);
        self.wasted as f64 > (earned + self.allowance as f64) * (1.0 + f64::from(self.turn) / 4.0)
    }

    /// For when starting again would throw away more than this search has made.
    pub fn persist(&mut self) {
        self.allowance = u64::MAX;
    }

    pub fn next_turn(&mut self) {
        (self.turn, self.kept, self.wasted, self.most_decided) = (self.turn + 1, 0, 0, 0);
    }
}

/// Whether the bottom row allows less than the top one. It is easier to start from such an edge than to meet it.
fn stands_on_ground(floor: &Wave) -> bool {
    let (width, volume) = (floor.grid().extent.x, floor.grid().volume() as u32);
    let states_in_row = |first: u32| (first..first + width).map(|cell| floor.count(Cell(cell))).sum::<usize>();
    states_in_row(volume - width) < states_in_row(0)
}
