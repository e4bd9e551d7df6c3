//! Closes the gap that an overwrite has cleared, as much like the old picture as the rules allow.

use std::sync::Arc;

use crate::document::canvas::with_mirrored_cells;
use crate::document::constraints::enforce::{constraints_for_search, needs_whole_canvas};
use crate::document::state::{Document, Mark};
use crate::document::waves::Waves;
use crate::document::weights::{OldTileBias, ZeroWeights, search_strategy};
use crate::grid::{Bounds, Cell, shapes};
use crate::model::Paint;
use crate::solver::{Bias, Order, Search, Status, Strategy};

/// How often the gap is widened before it is left open for the generator.
const MOST_WIDENINGS: u32 = 7;
/// After so many widenings the constraints are ignored, and left for a run over the whole canvas to mend.
const CONSTRAINED_WIDENINGS: u32 = 4;
/// How much less likely a state is for each cell in which it differs from the old picture.
const FOR_EACH_CHANGE: f64 = 0.005;

/// Decides each cleared cell that was decided `before`, widening the gap while nothing fits.
pub fn refill(waves: &mut Waves, document: &mut Document, before: &Document, mut cleared: Vec<Cell>) {
    let zero_weights = ZeroWeights::of(document).ok().flatten();
    for widening in 1..=MOST_WIDENINGS {
        cleared.retain(|&cell| before.choices().get(cell).is_some());
        // Paint that fits its neighbours may still cut a region in two.
        let constrained = widening <= CONSTRAINED_WIDENINGS && before.is_complete() && needs_whole_canvas(document);
        if cleared.is_empty() || (!constrained && cleared.iter().all(|&cell| document.choices().get(cell).is_some())) {
            return;
        }
        let zero_weights = zero_weights.as_ref().filter(|_| widening < MOST_WIDENINGS - 1);
        if let Some(marks) = solve_gap(waves, document, before, &cleared, zero_weights, constrained)
            && waves.full.place_all(&marks)
        {
            return document.layers.set_choices(marks.into_iter().map(|(cell, paint)| (cell, paint.tile())));
        }
        if widening < MOST_WIDENINGS {
            cleared = shapes::around(&waves.layout.cells, with_mirrored_cells(document, cleared), widening);
            let is_choice = |&cell: &Cell| waves.full.pins.get(cell) != document.paint().get(cell);
            let rim: Vec<Cell> = cleared.iter().copied().filter(is_choice).collect();
            waves.full.widen_pins(&rim, |cell| document.paint().get(cell));
            document.layers.clear_choices(rim);
        }
    }
}

fn solve_gap(
    waves: &Waves,
    document: &Document,
    before: &Document,
    gap: &[Cell],
    zero_weights: Option<&ZeroWeights>,
    constrained: bool,
) -> Option<Vec<Mark>> {
    let layout = waves.layout;
    let near = layout.anchors_over(layout.cells.bounds_of(gap.iter().copied())?.grown(1));
    let frame = layout.anchors.frame(if constrained { Bounds::of(layout.anchors.extent) } else { near });
    let mut window = waves.full.wave.window(frame.bounds);
    if let Some(zero_weights) = zero_weights {
        let farthest_first: Vec<Cell> = gap.iter().rev().copied().collect();
        zero_weights.ban(&mut window, &layout, &farthest_first, |anchor| frame.inner(anchor));
    }
    let usual = search_strategy(document, frame);
    let mut old = before.choices().clone();
    // Under new paint, the old tile is what the artist wants to be rid of.
    let repainted = gap.iter().filter(|&&cell| document.paint().get(cell) != before.paint().get(cell));
    old.set_all(repainted.map(|&cell| (cell, None)));
    let bias: Arc<dyn Bias> = Arc::new(OldTileBias::new(document, frame, &old, FOR_EACH_CHANGE, usual.bias.clone()));
    let strategy = Strategy { order: Order::Fewest, bias: Some(bias), match_frequencies: false, ..usual };
    let mut search = Search::new(Arc::new(window), strategy);
    if constrained {
        search.constraints = constraints_for_search(document);
        search.constraints.drop_preferences();
    }
    while search.step() == Status::Running && search.conflicts() < 24 + gap.len() as u64 / 4 {}
    if constrained && search.status() != Status::Solved {
        return None;
    }
    let chosen = |&cell: &Cell| {
        let (anchor, offset) = layout.owner(cell);
        Some((cell, Paint::Tile(waves.model.pattern(search.state(frame.inner(anchor)?)?)[offset.0])))
    };
    gap.iter().map(chosen).collect()
}
