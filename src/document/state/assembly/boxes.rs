//! Moving and sizing boxes, and how a box follows those of its parents.

use super::component::{Component, ComponentId, Content, Follow};
use super::tree::Assembly;
use crate::grid::{Bounds, Extent, Pos};

impl Assembly {
    /// The planned box round all of a component's parents.
    fn span_of_parents(&self, component: &Component) -> Option<Bounds> {
        let boxes = component.parents().filter_map(|parent| Some(self.planned(self.get(parent)?)));
        boxes.reduce(|all, one| all.including(one.min).including(one.max))
    }

    /// Moves a box's lowest corner by `low` and its highest by `high`.
    pub fn move_corners(&mut self, id: ComponentId, low: Pos, high: Pos) {
        let Some(component) = self.get_mut(id) else { return };
        let old = Bounds::placed(component.offset, component.size);
        let new = Bounds { min: old.min + low, max: old.max + high };
        (component.offset, component.size) = (new.min, new.extent());
    }

    /// The box grows to the right, to the front and up, except towards the parent that it is attached to.
    pub fn resize(&mut self, id: ComponentId, size: Extent) {
        let Some(component) = self.get_mut(id) else { return };
        if let Some(side) = component.attachment.map(|own| own.side).filter(|side| !side.is_forward()) {
            let growth = size.axes()[side.axis()].saturating_sub(component.size.axes()[side.axis()]);
            component.offset = component.offset + side.step() * growth.clamp(-(1 << 20), 1 << 20);
        }
        component.size = size;
    }

    /// Rests a component on one more parent. Where its box would miss that parent, it is stretched over both, and
    /// follows their size from then on.
    pub fn add_parent(&mut self, id: ComponentId, parent: ComponentId) {
        let (Some(component), Some(other)) = (self.get(id), self.get(parent)) else { return };
        let Some(side) = component.attachment.map(|own| own.side) else { return };
        let corners = |bounds: Bounds| [bounds.min.axes(), bounds.max.axes()];
        let ([min, max], [other_min, other_max]) = (corners(self.planned(component)), corners(self.planned(other)));
        let (mut low, mut high, mut follows) = ([0; 3], [0; 3], component.follows);
        for axis in 0..3 {
            if axis == side.axis() {
                let past_high_side = (other_max[axis] + 1 - min[axis]).max(0);
                let past_low_side = (other_min[axis] - 1 - max[axis]).min(0);
                low[axis] = if side.is_forward() { past_high_side } else { past_low_side };
                high[axis] = low[axis];
            } else if component.source().is_some() && (max[axis] < other_min[axis] || min[axis] > other_max[axis]) {
                (low[axis], high[axis]) = ((other_min[axis] - min[axis]).min(0), (other_max[axis] - max[axis]).max(0));
                follows[axis] = Follow::Size;
            }
        }
        self.move_corners(id, low.into(), high.into());
        if let Some(component) = self.get_mut(id) {
            component.also_on.push(parent);
            component.follows = follows;
        }
    }

    /// Gives each copy its original's size, and lets each box follow what its parents have done since `old`.
    pub fn follow_changes_since(&mut self, old: &Self) {
        for id in Vec::from_iter(self.in_order().iter().map(|component| component.id)) {
            if let Some(Content::Copy { of, .. }) = self.get(id).map(|own| &own.content)
                && let Some(size) = self.get(*of).map(|original| original.size)
            {
                // A new copy's size is not known until now, and its place is meant for that size.
                match self.get_mut(id) {
                    Some(copy) if old.get(id).is_none() => copy.size = size,
                    _ => self.resize(id, size),
                }
            }
            if let Some([low, high]) = self.corners_moved_by_parents(id, old) {
                self.move_corners(id, low, high);
            }
            if let Some(size) = self.get(id).zip(old.get(id)).and_then(|(now, before)| risen_size(now, before)) {
                self.resize(id, size);
            }
        }
    }

    /// How far the lowest and the highest corner move against the first parent. `None` if the parents are others now.
    fn corners_moved_by_parents(&self, id: ComponentId, old: &Self) -> Option<[Pos; 2]> {
        let now = self.get(id)?;
        let before = old.get(id).filter(|before| before.parents().eq(now.parents()))?;
        let (from, to) = (old.span_of_parents(before)?, self.span_of_parents(now)?);
        let first_moved = self.planned(self.get(now.parent()?)?).min - old.planned(old.get(now.parent()?)?).min;
        let moves = [0, 1, 2].map(|axis| {
            let (start, end) = ((to.min - from.min).axes()[axis], (to.max - from.max).axes()[axis]);
            // Each length is halved by itself, so that many small changes add up to the same as one large change.
            let middle = start + to.extent().axes()[axis] / 2 - from.extent().axes()[axis] / 2;
            match now.follow(axis) {
                Follow::Start => [start, start],
                Follow::Middle => [middle, middle],
                Follow::End => [end, end],
                Follow::Size => [start, end],
            }
        });
        Some([0, 1].map(|corner| Pos::from(moves.map(|both| both[corner])) - first_moved))
    }

    /// The component whose length along an axis decides this one's: the nearest that neither follows nor copies.
    pub fn size_leader<'a>(&'a self, component: &'a Component, axis: usize) -> &'a Component {
        let followed = |own: &&'a Component| match own.content {
            Content::Copy { of, .. } => self.get(of),
            _ if own.follow(axis) == Follow::Size && own.also_on.is_empty() => self.get(own.parent()?),
            _ => None,
        };
        std::iter::successors(Some(component), followed).take(self.components.len()).last().unwrap_or(component)
    }
}

/// The size with which a box keeps its slope. `None` if its length away from its parents was itself changed.
fn risen_size(now: &Component, before: &Component) -> Option<Extent> {
    let (away, from, to) = (now.source().and(now.attachment)?.side.axis(), before.size.axes(), now.size.axes());
    let risen = |lengths: [i32; 3], axis: usize| (f64::from(lengths[axis]) * now.rise[axis]).floor();
    let growth: f64 = (0..3).map(|axis| risen(to, axis) - risen(from, axis)).sum();
    (from[away] == to[away]).then(|| now.size.with_axis(away, (f64::from(to[away]) + growth).max(1.0) as u32))
}
