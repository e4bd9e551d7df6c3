//! Noticing a picture that one tile has taken over, or that is its sample again, and saying why.

use crate::document::state::{Document, mixed_seed};
use crate::document::weights::tile_ratios;
use crate::grid::{Cell, Layer};
use crate::model::{Paint, Subject, TileId};

/// A picture's commonest tile, with its share there and the share that the sample and the weights ask for.
struct Dominant {
    tile: TileId,
    share: f64,
    wanted: f64,
}

impl Dominant {
    fn all_but_fills(&self) -> bool {
        self.share >= 0.9 && (1.0 - self.share) * 4.0 < 1.0 - self.wanted
    }
}

/// Whether a finished picture is so unlike its sample that it is matched unasked. Over ground, a search has
/// to meet the sky, and tends to fill what is left with one thing.
pub fn needs_matching(document: &Document, choices: &Layer<TileId>) -> bool {
    let has_ground = document.source().learning.ground && !document.topology().has_levels();
    dominant_tile(document, choices, if has_ground { 0.4 } else { 0.9 })
        .is_some_and(|dominant| dominant.all_but_fills() || (has_ground && dominant.share > 2.0 * dominant.wanted))
}

/// The commonest tile, if it covers at least `least_share` of a picture that is mostly the generator's.
fn dominant_tile(document: &Document, choices: &Layer<TileId>, least_share: f64) -> Option<Dominant> {
    const MOST_LOOKED_AT: usize = 1 << 12;
    /// Smaller pictures are plain by chance.
    const FEWEST_CELLS: usize = 144;
    let (model, volume, sample) = (&document.model, document.size().volume(), document.model.sample()?);
    if volume < FEWEST_CELLS || document.paint().filled() * 2 > volume || !document.steering.maps.is_empty() {
        return None;
    }
    // One cell from each stretch, at a place that varies, since a fixed stride could follow the picture's rhythm.
    let looked_at = volume.min(MOST_LOOKED_AT);
    let place = |at: usize| at * volume / looked_at + mixed_seed(0, at as u32) as usize % (volume / looked_at);
    let cells = (0..looked_at).map(|at| Cell(place(at) as u32));
    let mut counts = vec![0.0; model.tiles.count()];
    cells.filter_map(|cell| choices.get(cell)).for_each(|tile| counts[model.tiles.as_listed(tile).index()] += 1.0);
    let tile = model.tiles.ids().max_by(|a, b| f64::total_cmp(&counts[a.index()], &counts[b.index()]))?;
    let share = counts[tile.index()] / looked_at as f64;
    if share < least_share {
        return None;
    }
    let ratios = tile_ratios(document, |tile| document.steering.weight(model, Subject::Tile(tile)), None);
    let in_sample =
        || sample.cells.iter().flatten().filter(|&&tile| !document.steering.excluded.contains(&Subject::Tile(tile)));
    let own = in_sample().filter(|&&own| own == tile).count() as f64 * ratios[tile.index()];
    Some(Dominant { tile, share, wanted: own / in_sample().map(|own| ratios[own.index()]).sum::<f64>() })
}

/// What is disappointing about a finished picture, and why.
pub fn output_warning(document: &Document) -> Option<String> {
    why_plain(document).or_else(|| why_copy(document))
}

fn why_copy(document: &Document) -> Option<String> {
    let sample = document.model.sample()?;
    if sample.extent != document.size() || !document.paint().is_empty() || !document.settings.match_sample {
        return None;
    }
    let is_copied = |(cell, &tile): (Cell, &Option<TileId>)| tile.is_some() && document.choices().get(cell) == tile;
    let is_copy = document.grid().cells().zip(&sample.cells).all(is_copied);
    let has_variety = sample.cells.iter().any(|&tile| tile != sample.cells[0]);
    let cause = "too few of its tiles lie next to each other in more than one way. Draw a larger sample";
    (is_copy && has_variety).then(|| format!("The output is the sample again, because {cause}."))
}

/// Why a finished picture is all one tile, or nearly so, if it is and the sample is not.
pub fn why_plain(document: &Document) -> Option<String> {
    let Dominant { tile, .. } =
        dominant_tile(document, document.choices(), 0.9).filter(|own| own.all_but_fills() && document.is_complete())?;
    let (steering, learning, size) = (&document.steering, &document.source().learning, document.size());
    let cause = if !steering.excluded.is_empty() || steering.weights.values().any(|&weight| weight == 0.0) {
        "the rest of the sample needs tiles that are excluded or have no weight. Bring some back".into()
    } else if document.steering.active_constraints().next().is_some() {
        "the constraints leave little else. Loosen or remove one".into()
    } else if document.settings.seamless {
        format!("the sample's shapes do not repeat seamlessly at {size}. Try another size, or without seamless")
    } else if learning.pattern_size > 1 && !learning.wrap_input && !document.topology().is_box() {
        "few of the sample's rings of cells come twice, so they run out. Lower the pattern size, or let the sample wrap"
            .into()
    } else if learning.pattern_size > 1 {
        format!("the sample's shapes find no room in {size}. Raise the size, or lower the pattern size")
    } else {
        format!("the sample's shapes find no room in {size}. Raise the size")
    };
    Some(format!("The output is nearly all {}, because {cause}.", document.tiles().label(Paint::Tile(tile))))
}
