//! Joins a map's sprites into the drawings that they are parts of.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grid::{Direction, Pos};
use crate::model::layers::{MapLayers, SpriteId};
use crate::model::source::StackGrid;

/// A drawing is cut at a side that has this share of its pixels drawn.
const CUT: f64 = 0.4;

/// One sprite in one cell.
pub type Part = (Pos, SpriteId);

/// What a sprite's neighbours in one direction are, wherever the map has the sprite.
#[derive(Default)]
struct Beside {
    times: usize,
    /// How often the next cell had nothing but ground.
    bare: usize,
    sprites: FxHashMap<SpriteId, usize>,
}

pub struct Shapes<'a> {
    layers: &'a MapLayers,
    map: &'a StackGrid,
    /// By cell, the sprites that are no ground.
    things: Vec<Vec<SpriteId>>,
    beside: FxHashMap<(SpriteId, Direction), Beside>,
    /// Whether each pixel along a side is drawn.
    ink: FxHashMap<(SpriteId, Direction), Vec<bool>>,
}

impl<'a> Shapes<'a> {
    pub fn of(layers: &'a MapLayers, map: &'a StackGrid, is_thing: impl Fn(Part) -> bool) -> Self {
        let things = map.extent.positions().map(|pos| {
            let sprites = map.get(pos).into_iter().flat_map(|stack| layers.visible(stack));
            sprites.map(|(_, sprite)| sprite).filter(|&sprite| is_thing((pos, sprite))).collect()
        });
        let mut shapes =
            Self { layers, map, things: things.collect(), beside: Default::default(), ink: Default::default() };
        let (mut all_beside, mut ink) = (FxHashMap::<_, Beside>::default(), FxHashMap::default());
        for (pos, sprite) in shapes.parts() {
            for way in Direction::FLAT {
                let drawn = || layers.sprites[&sprite].picture.along(&[way]).map(|own| own.alpha() > 0).collect();
                ink.entry((sprite, way)).or_insert_with(drawn);
                let beside = all_beside.entry((sprite, way)).or_default();
                if map.get(pos + way.step()).is_some() {
                    let next = shapes.at(pos + way.step());
                    (beside.times, beside.bare) = (beside.times + 1, beside.bare + usize::from(next.is_empty()));
                    next.iter().for_each(|&next| *beside.sprites.entry(next).or_default() += 1);
                }
            }
        }
        (shapes.beside, shapes.ink) = (all_beside, ink);
        shapes
    }

    fn at(&self, pos: Pos) -> &[SpriteId] {
        if self.map.extent.contains(pos) { &self.things[self.map.extent.index(pos)] } else { &[] }
    }

    fn parts(&self) -> impl Iterator<Item = Part> + '_ {
        self.map.extent.positions().flat_map(|pos| self.at(pos).iter().map(move |&sprite| (pos, sprite)))
    }

    /// The share of the line between two sprites that both have drawn.
    fn seam(&self, first: SpriteId, way: Direction, second: SpriteId) -> f64 {
        let (own, other) = (&self.ink[&(first, way)], &self.ink[&(second, way.opposite())]);
        own.iter().zip(other).filter(|&(&a, &b)| a && b).count() as f64 / own.len() as f64
    }

    fn lie_so_on_sheet(&self, first: SpriteId, way: Direction, second: SpriteId) -> bool {
        let Some((a, b)) = self.layers.sprites[&first].place.zip(self.layers.sprites[&second].place) else {
            return false;
        };
        (a.sheet, a.orientation) == (b.sheet, b.orientation) && a.orientation.offset(b.at - a.at) == way.step()
    }

    fn always_lie_so(&self, first: SpriteId, way: Direction, second: SpriteId) -> bool {
        [(first, way, second), (second, way.opposite(), first)].into_iter().all(|(own, way, other)| {
            let beside = &self.beside[&(own, way)];
            beside.times > 1 && beside.sprites.get(&other) == Some(&beside.times)
        })
    }

    /// Whether the drawing is cut at this side, and the map never leaves it so.
    fn goes_on(&self, sprite: SpriteId, way: Direction) -> bool {
        self.beside[&(sprite, way)].bare == 0 && self.seam_alone(sprite, way) >= CUT
    }

    fn seam_alone(&self, sprite: SpriteId, way: Direction) -> f64 {
        let ink = &self.ink[&(sprite, way)];
        ink.iter().filter(|&&is_drawn| is_drawn).count() as f64 / ink.len() as f64
    }

    /// Whether a side of the map cuts through this part of a drawing.
    pub fn is_cut(&self, (pos, sprite): Part) -> bool {
        let is_cut = |&way: &Direction| self.beside[&(sprite, way)].bare == 0 && self.seam_alone(sprite, way) > 0.0;
        Direction::FLAT.iter().filter(|way| self.map.get(pos + way.step()).is_none()).any(is_cut)
    }

    /// Whether this part of a drawing always leads on to a neighbour from its sheet that repeats, as a fence's corner
    /// leads to the fence.
    pub fn leads_to_run(&self, (pos, sprite): Part) -> bool {
        let place = |sprite| self.layers.sprites[&sprite].place;
        let is_near = |next| {
            let by = place(sprite).zip(place(next)).filter(|(a, b)| a.sheet == b.sheet).map(|(a, b)| a.at - b.at);
            by.is_some_and(|by| by.x.abs().max(by.y.abs()) <= 2)
        };
        Direction::FLAT.into_iter().filter(|&way| self.beside[&(sprite, way)].bare == 0).any(|way| {
            let repeats = |&next: &SpriteId| self.at(pos + way.step() + way.step()).contains(&next);
            self.at(pos + way.step()).iter().any(|next| repeats(next) && is_near(*next))
        })
    }

    /// The pairs of sprites in two neighbouring cells that belong to one drawing.
    fn links(&self, pos: Pos, way: Direction) -> Vec<(SpriteId, SpriteId)> {
        let pairs = self.at(pos).iter().flat_map(|&a| self.at(pos + way.step()).iter().map(move |&b| (a, b)));
        let touching = Vec::from_iter(pairs.filter(|&(a, b)| self.seam(a, way, b) > 0.0));
        let mut links = Vec::from_iter(touching.iter().copied().filter(|&(a, b)| self.lie_so_on_sheet(a, way, b)));
        // Weaker evidence counts only for sides that are still open, as where a roof repeats its middle.
        let weaker: [&dyn Fn(SpriteId, SpriteId) -> bool; 2] = [&|a, b| self.always_lie_so(a, way, b), &|a, b| {
            self.goes_on(a, way) && self.goes_on(b, way.opposite()) && self.seam(a, way, b) >= CUT
        }];
        for holds in weaker {
            for &(a, b) in &touching {
                if links.iter().all(|&(first, second)| first != a && second != b) && holds(a, b) {
                    links.push((a, b));
                }
            }
        }
        links
    }

    /// Every drawing as its parts, in reading order of their first parts.
    pub fn drawings(&self) -> Vec<Vec<Part>> {
        let mut linked = BTreeMap::<Part, Vec<Part>>::new();
        for pos in self.map.extent.positions() {
            for way in [Direction::East, Direction::South] {
                for (first, second) in self.links(pos, way) {
                    let (first, second) = ((pos, first), (pos + way.step(), second));
                    linked.entry(first).or_default().push(second);
                    linked.entry(second).or_default().push(first);
                }
            }
        }
        let (mut seen, mut drawings) = (FxHashSet::default(), Vec::new());
        for start in self.parts() {
            let (mut parts, mut done) = (Vec::from_iter(seen.insert(start).then_some(start)), 0);
            while let Some(part) = parts.get(done) {
                let next = linked.get(part).into_iter().flatten().copied();
                parts.extend(next.filter(|&next| seen.insert(next)));
                done += 1;
            }
            drawings.extend((!parts.is_empty()).then_some(parts));
        }
        drawings
    }
}
