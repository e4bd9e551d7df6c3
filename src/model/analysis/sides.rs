//! What a sample's sides say: whether it wraps, stands on ground, or has walls.

use rustc_hash::{FxHashMap, FxHashSet};

use super::indexed::{IndexedSample, Value};
use crate::grid::{Direction, Extent, Pos};

/// Whether the sample's two ends along an axis meet as naturally as any two of its lines do.
pub(super) fn wraps(sample: &IndexedSample, axis: usize) -> bool {
    let (across, along) = (Direction::BOX[2 * axis + 1].step(), Direction::BOX[2 * (1 - axis) + 1].step());
    let window = |pos: Pos| [pos, pos + across, pos + along, pos + across + along].map(|pos| sample.at(pos));
    let corners = sample.extent.with_axis(1 - axis, sample.extent.axes()[1 - axis] as u32 - 1);
    // For each 2×2 window, the only line where the window occurs, or `None` if it occurs on several lines.
    let mut lines = FxHashMap::<[Value; 4], Option<i32>>::default();
    for pos in corners.positions() {
        let line = pos.axes()[axis];
        let known = lines.entry(window(pos)).or_insert(Some(line));
        *known = known.filter(|&known| known == line);
    }
    let mut unique_windows = vec![0; sample.extent.axes()[axis] as usize];
    corners.positions().filter_map(|pos| lines[&window(pos)]).for_each(|line| unique_windows[line as usize] += 1);
    unique_windows.split_last().is_none_or(|(seam, inside)| *seam < 4 + 2 * inside.iter().max().unwrap_or(&0))
}

/// Whether a picture is a side view: its bottom row has colours that its top row lacks.
pub(super) fn has_ground(sample: &IndexedSample) -> bool {
    let [top, bottom] = [Direction::North, Direction::South].map(|side| FxHashSet::from_iter(sample.along(side)));
    let upper_half = Extent { y: sample.extent.y / 2, ..sample.extent };
    let stays_low = || upper_half.positions().all(|pos| !bottom.contains(&sample.at(pos)));
    let hangs = |pos: Pos| bottom.contains(&sample.at(pos)) && top.contains(&sample.at(pos + Direction::South.step()));
    // Ruled writing also ends in a line of its own colour, but there that colour often lies above the background.
    let hanging = Extent { y: sample.extent.y - 1, ..sample.extent }.positions().filter(|&pos| hangs(pos)).count();
    top.is_disjoint(&bottom)
        && (bottom.len() == 1 || (top.len() <= 3 && stays_low()))
        && hanging < sample.extent.x as usize
}

/// Whether a map is a room or a walled level: a side is made of tiles that are nowhere else, or nearly all round there
/// is something other than what covers its inside.
pub(super) fn has_walls(sample: &IndexedSample) -> bool {
    const THICKEST: i32 = 2;
    let extent = sample.extent;
    let is_inside = |&pos: &Pos| Direction::FLAT.into_iter().all(|side| extent.contains(pos + side.step() * THICKEST));
    let mut inside = FxHashMap::<Value, usize>::default();
    extent.positions().filter(is_inside).for_each(|pos| *inside.entry(sample.at(pos)).or_default() += 1);
    let Some((&floor, _)) = inside.iter().max_by_key(|&(&value, &count)| (count, value)) else { return false };
    let mostly = |side, holds: &dyn Fn(Value) -> bool| {
        let cells = sample.along(side);
        cells.iter().filter(|&&value| holds(value)).count() * 4 >= cells.len() * 3
    };
    // Unless one floor tile covers much of the inside, a side without that tile proves nothing.
    let has_floor = inside[&floor] * 5 >= inside.values().sum();
    let closed = Direction::FLAT.into_iter().filter(|&side| has_floor && mostly(side, &|value| value != floor));
    closed.count() >= 3 || Direction::FLAT.into_iter().any(|side| mostly(side, &|value| !inside.contains_key(&value)))
}
