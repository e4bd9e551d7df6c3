//! Patches: unpainted ground, shared out among the top groups by their weights.
//!
//! Each square of a lattice has one site with one group, and a cell belongs to the nearest site. The plan is a wish and
//! no rule, so the generator is free to find the tiles that lead from one patch to the next.

use crate::document::state::{Document, mixed_seed};
use crate::grid::{Grid, Pos};
use crate::model::{GroupId, Paint, Subject};
use crate::solver::State;

pub struct Patches {
    seed: u64,
    /// A square's sides in cells, and on a seamless canvas how many squares there are each way.
    square: [f64; 2],
    period: Option<[i32; 2]>,
    /// Each group with the running total of the shares, which ends at 1. `None` for ground that is in no group.
    shares: Vec<(Option<GroupId>, f64)>,
}

/// What the plan has for one cell.
#[derive(Clone, Copy)]
pub struct Wish {
    pub group: GroupId,
    /// About how many cells it is to a patch of another group.
    pub depth: f64,
}

/// Whether the setting has any effect: it takes a flat tile set with groups, whose states are single tiles.
pub fn takes_patches(document: &Document) -> bool {
    let model = &document.model;
    !model.is_overlapping() && !document.topology().has_levels() && model.tiles.artist_groups().next().is_some()
}

impl Patches {
    pub fn of(document: &Document) -> Option<Self> {
        let (model, width, Grid { extent, .. }) = (&document.model, document.settings.patches, document.grid());
        let root = model.hierarchy.root().filter(|_| width > 0 && takes_patches(document))?;
        let is_wanted = |tile| {
            let listed = Subject::Tile(model.tiles.as_listed(tile));
            !document.steering.excluded.contains(&listed) && document.steering.weight(model, listed) > 0.0
        };
        // A tile that is in no group counts if it can cover ground, and not if it only leads from one ground to another.
        // Among floors that all may meet, its patch would fill with all of them.
        let are_floors_joined = model.source.has_joined_floors();
        let covers_ground = |child: Paint| {
            let repeats = |state| model.rules.directions().iter().all(|&way| model.rules.allows(state, way, state));
            let usable = model.tiles.members(&child).iter().filter(|&&tile| is_wanted(tile));
            let mut states = usable.map(|tile| State(tile.0));
            if model.tiles.artist_group(child).is_some() {
                states.next().is_some()
            } else {
                !are_floors_joined && states.any(repeats)
            }
        };
        let (mut shares, mut total) = (Vec::new(), 0.0);
        for (edge, &(child, _)) in
            model.tiles.group(root).children.iter().enumerate().filter(|(_, own)| covers_ground(own.0))
        {
            total += document.steering.edge_weight(&model.tiles, root, edge);
            shares.push((model.tiles.artist_group(child), total));
        }
        shares.iter_mut().for_each(|(_, running)| *running /= total);
        let count = |length: u32| ((length + width / 2) / width).max(1);
        let period = document.settings.seamless.then(|| [extent.x, extent.y].map(count));
        let square =
            [0, 1].map(|axis| period.map_or(width.into(), |own| f64::from(extent.axes()[axis]) / f64::from(own[axis])));
        let period = period.map(|own| own.map(|count| count as i32));
        (total > 0.0).then_some(Self { seed: document.settings.seed, square, period, shares })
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
    fn group_of(&self, square: [i32; 2]) -> Option<GroupId> {
        let [x, y] = self.wrapped(square, 1).map(f64::from);
        let along = (self.random([0, 0], 3)[0] + 0.754_877_666 * x + 0.569_840_291 * y).rem_euclid(1.0);
        self.shares.iter().find(|&&(_, running)| along < running)?.0
    }

    /// The place in squares, pushed about by smooth noise so that borders are not straight.
    fn bent(&self, pos: Pos) -> [f64; 2] {
        const BEND: f64 = 0.45;
        let place = [0, 1].map(|axis| (f64::from(pos.axes()[axis]) + 0.5) / self.square[axis]);
        let (corner, mut bent) = (place.map(|at| (2.0 * at).floor()), place);
        for step in [[0, 0], [1, 0], [0, 1], [1, 1]] {
            let nearness = |axis: usize| 1.0 - (2.0 * place[axis] - corner[axis] - f64::from(step[axis])).abs();
            let push = self.random([0, 1].map(|axis| corner[axis] as i32 + step[axis]), 2);
            (0..2).for_each(|axis| bent[axis] += nearness(0) * nearness(1) * BEND * (push[axis] - 0.5));
        }
        bent
    }

    pub fn wish_at(&self, pos: Pos) -> Option<Wish> {
        let place = self.bent(pos);
        let sites: [(f64, Option<GroupId>); 9] = std::array::from_fn(|at| {
            let square = [place[0].floor() as i32 + at as i32 % 3 - 1, place[1].floor() as i32 + at as i32 / 3 - 1];
            let within = self.random(square, 1);
            let [x, y] = [0, 1]
                .map(|axis| (f64::from(square[axis]) + 0.15 + 0.7 * within[axis] - place[axis]) * self.square[axis]);
            ((x * x + y * y).sqrt(), self.group_of(square))
        });
        let (nearest, group) = sites.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let other = sites.iter().filter(|site| site.1 != group).map(|site| site.0).fold(2.0 * self.square[0], f64::min);
        Some(Wish { group: group?, depth: (other - nearest) / 2.0 })
    }
}
