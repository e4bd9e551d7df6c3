//! Patches: unpainted ground, shared out among the top groups by their weights.
//!
//! Each square of a lattice has one site with one group, and a cell belongs to the nearest site. The plan is a wish and
//! no rule, so the generator is free to find the tiles that lead from one patch to the next. A group of
//! nothing but groups, such as a land of meadows and forests, hands its ground on to them, painted or not.

use std::collections::BTreeMap;

use crate::document::state::{Document, mixed_seed};
use crate::grid::{Cell, Frame, Grid, Pos};
use crate::model::{GroupId, Paint, Subject, Tiles};
use crate::solver::State;

/// Each group with the running total of the shares, which ends at 1. `None` for ground that is in no group.
type Shares = Vec<(Option<GroupId>, f64)>;

struct Patches {
    seed: u64,
    /// A square's sides in cells, and on a seamless canvas how many squares there are each way.
    square: [f64; 2],
    period: Option<[i32; 2]>,
    /// For ground that is unpainted (`None`), or painted with a group of groups.
    shares: BTreeMap<Option<GroupId>, Shares>,
}

/// What the plan has for one cell.
#[derive(Clone, Copy)]
struct Wish {
    group: GroupId,
    /// About how many cells it is to a patch of another group.
    depth: f64,
}

/// Whether the setting has any effect: it takes a flat tile set or a kit, with groups, whose states are single tiles.
pub fn takes_patches(document: &Document) -> bool {
    let model = &document.model;
    let has_ground = !document.topology().has_levels() || model.source.kit().is_some();
    !model.is_overlapping() && has_ground && model.tiles.artist_groups().next().is_some()
}

/// The patches on the cells of a frame.
pub struct Plan {
    patches: Patches,
    frame: Frame,
    /// By the frame's cells, for those that were open. A search rarely comes back to the others.
    wishes: Vec<Option<Option<GroupId>>>,
}

impl Plan {
    /// The plan, and the open cells within its patches. The deepest come first, so that where two patches disagree only
    /// their borders give way.
    pub fn of(document: &Document, frame: Frame) -> Option<(Self, Vec<Cell>)> {
        /// Nearer to a border than this, cells are left for the tiles that lead across it.
        const LEAST_DEPTH: f64 = 1.0;
        let patches = Patches::of(document)?;
        let (mut wishes, mut deep) = (vec![None; frame.bounds.extent().volume()], Vec::new());
        for cell in document.grid().cells_in(frame.bounds).filter(|&cell| document.choices().get(cell).is_none()) {
            let Some(inner) = frame.inner(cell) else { continue };
            let wish = patches.wish_for(document, cell);
            wishes[inner.0 as usize] = Some(wish.map(|wish| wish.group));
            deep.extend(wish.filter(|wish| wish.depth >= LEAST_DEPTH).map(|wish| (wish.depth, inner)));
        }
        deep.sort_by(|a, b| b.0.total_cmp(&a.0));
        Some((Self { patches, frame, wishes }, deep.into_iter().map(|(_, cell)| cell).collect()))
    }

    /// The group that is planned for one of the frame's cells.
    pub fn group_at(&self, document: &Document, inner: Cell) -> Option<GroupId> {
        let known = self.wishes.get(inner.0 as usize).copied().flatten();
        known.unwrap_or_else(|| Some(self.patches.wish_for(document, self.frame.outer(inner)?)?.group))
    }
}

pub fn holds_only_groups(tiles: &Tiles, group: GroupId) -> bool {
    tiles.group(group).children.iter().all(|&(child, _)| tiles.artist_group(child).is_some())
}

/// A tile that is in no group counts if it can cover ground, and not if it only leads from one ground to another.
/// Among floors that all may meet, its patch would fill with all of them. A kit's loose tiles are those above the ground.
fn covers_ground(document: &Document, member: Paint) -> bool {
    let model = &document.model;
    let is_wanted = |tile| {
        let listed = Subject::Tile(model.tiles.as_listed(tile));
        !document.steering.excluded.contains(&listed) && document.steering.weight(model, listed) > 0.0
    };
    let repeats = |state| model.rules.directions().iter().all(|&way| model.rules.allows(state, way, state));
    let mut states = model.tiles.members(&member).iter().filter(|&&tile| is_wanted(tile)).map(|tile| State(tile.0));
    if model.tiles.artist_group(member).is_some() {
        states.next().is_some()
    } else {
        states.any(repeats) && !model.source.has_joined_floors() && model.source.kit().is_none()
    }
}

/// Empty if nothing in the group can cover ground.
fn shares_in(document: &Document, group: GroupId) -> Shares {
    let (tiles, mut shares, mut total) = (document.tiles(), Shares::new(), 0.0);
    for (edge, &(member, _)) in tiles.group(group).children.iter().enumerate() {
        let (weight, own) = (document.steering.edge_weight(tiles, group, edge), tiles.artist_group(member));
        if weight <= 0.0 || !covers_ground(document, member) {
            continue;
        }
        let inner = own.filter(|&own| holds_only_groups(tiles, own)).map(|own| shares_in(document, own));
        let parts = inner.filter(|parts| !parts.is_empty()).unwrap_or_else(|| vec![(own, 1.0)]);
        shares.extend(parts.into_iter().map(|(part, running)| (part, total + weight * running)));
        total += weight;
    }
    shares.into_iter().map(|(part, running)| (part, running / total)).collect()
}

impl Patches {
    fn of(document: &Document) -> Option<Self> {
        let (tiles, width, Grid { extent, .. }) = (document.tiles(), document.settings.patches, document.grid());
        let root = document.model.hierarchy.root().filter(|_| width > 0 && takes_patches(document))?;
        let painted = tiles.artist_groups().filter(|&group| holds_only_groups(tiles, group)).map(Some);
        let shares = painted.chain([None]).map(|own| (own, shares_in(document, own.unwrap_or(root)))).collect();
        let lengths = document.topology().middle(Pos::flat(extent.x as i32, extent.y as i32));
        let count = |length: f64| ((length as u32 + width / 2) / width).max(1);
        let period = document.settings.seamless.then(|| lengths.map(count));
        let square = [0, 1].map(|axis| period.map_or(width.into(), |own| lengths[axis] / f64::from(own[axis])));
        let period = period.map(|own| own.map(|count| count as i32));
        Some(Self { seed: document.settings.seed, square, period, shares })
    }

    fn wrapped(&self, point: [i32; 2], fineness: i32) -> [i32; 2] {
        [0, 1].map(|axis| self.period.map_or(point[axis], |period| point[axis].rem_euclid(fineness * period[axis])))
    }

    /// Two numbers from 0 to 1 for a point of a lattice that is `fineness` times as fine as the squares.
    fn random(&self, point: [i32; 2], fineness: i32) -> [f64; 2] {
        let [x, y] = self.wrapped(point, fineness);
        let bits = [x, y, fineness, 0].into_iter().fold(self.seed, |seed, part| mixed_seed(seed, part as u32));
        [bits >> 32, bits & 0xffff_ffff].map(|half| half as f64 / 4_294_967_296.0)
    }

    /// Steps of the plastic number spread the groups evenly, so that even a few patches show the weights.
    fn group_of(&self, square: [i32; 2], shares: &Shares) -> Option<GroupId> {
        let [x, y] = self.wrapped(square, 1).map(f64::from);
        let along = (self.random([0, 0], 3)[0] + 0.754_877_666 * x + 0.569_840_291 * y).rem_euclid(1.0);
        shares.iter().find(|&&(_, running)| along < running)?.0
    }

    /// The place in squares, pushed about by smooth noise so that borders are not straight.
    fn bent(&self, middle: [f64; 2]) -> [f64; 2] {
        const BEND: f64 = 0.45;
        let place = [0, 1].map(|axis| (middle[axis] + 0.5) / self.square[axis]);
        let (corner, mut bent) = (place.map(|at| (2.0 * at).floor()), place);
        for step in [[0, 0], [1, 0], [0, 1], [1, 1]] {
            let nearness = |axis: usize| 1.0 - (2.0 * place[axis] - corner[axis] - f64::from(step[axis])).abs();
            let push = self.random([0, 1].map(|axis| corner[axis] as i32 + step[axis]), 2);
            (0..2).for_each(|axis| bent[axis] += nearness(0) * nearness(1) * BEND * (push[axis] - 0.5));
        }
        bent
    }

    fn wish_for(&self, document: &Document, cell: Cell) -> Option<Wish> {
        let painted = document.painted_group(cell);
        let shares = self.shares.get(&painted).filter(|_| painted.is_some() || document.paint().get(cell).is_none())?;
        let place = self.bent(document.topology().middle(document.grid().pos(cell)));
        let sites: [(f64, Option<GroupId>); 9] = std::array::from_fn(|at| {
            let square = [place[0].floor() as i32 + at as i32 % 3 - 1, place[1].floor() as i32 + at as i32 / 3 - 1];
            let within = self.random(square, 1);
            let [x, y] = [0, 1]
                .map(|axis| (f64::from(square[axis]) + 0.15 + 0.7 * within[axis] - place[axis]) * self.square[axis]);
            ((x * x + y * y).sqrt(), self.group_of(square, shares))
        });
        let (nearest, group) = sites.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let other = sites.iter().filter(|site| site.1 != group).map(|site| site.0).fold(2.0 * self.square[0], f64::min);
        Some(Wish { group: group?, depth: (other - nearest) / 2.0 })
    }
}
