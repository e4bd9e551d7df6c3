//! The artist's weights, weight maps, exclusions and constraints.

use std::collections::{BTreeMap, BTreeSet};

use super::constraints::Constraint;
use super::weight_sets::WeightSet;
use crate::error::{Error, Result};
use crate::grid::{Cell, Layer};
use crate::model::{GroupId, Leaf, Model, Offset, Paint, ROOT, Subject, TileId, Tiles};
use crate::solver::StateSet;

/// The share of a tile that the root does not lead to. Above 0, so that a painted group can raise it.
const UNREACHED: f64 = 1e-9;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Steering {
    /// Only the weights that differ from the source's.
    pub weights: BTreeMap<Subject, f64>,
    /// An orientation that is locked out is an excluded variant.
    pub excluded: BTreeSet<Subject>,
    /// Weight maps. Where a map has a value, that value stands in for the tile's weight.
    pub maps: BTreeMap<TileId, Layer<f32>>,
    pub constraints: Vec<Constraint>,
    /// The weights that the artist gave to members of groups, by the names of both.
    pub edges: BTreeMap<(String, String), f64>,
    /// By name. A set has no effect until it is recalled.
    pub weight_sets: BTreeMap<String, WeightSet>,
    /// A map's locked layers by name. Each cell has the group of the tiles that show what the layer holds there.
    pub locks: BTreeMap<String, Layer<GroupId>>,
}

impl Steering {
    pub const HEAVIEST: f64 = 1e9;

    /// The subject's weight, times the weights of the structures that it is a part of.
    pub fn weight(&self, model: &Model, subject: Subject) -> f64 {
        let roles = if let Subject::Tile(tile) = subject { model.tiles.roles(tile) } else { &[] };
        let factors = roles.iter().map(|role| self.structure_weight(&model.tiles.structure(role.structure).name));
        factors.fold(self.own_weight(model, subject), |weight, factor| (weight * factor).min(Self::HEAVIEST))
    }

    pub fn own_weight(&self, model: &Model, subject: Subject) -> f64 {
        let subject =
            if let Subject::Tile(tile) = subject { Subject::Tile(model.tiles.as_listed(tile)) } else { subject };
        self.weights.get(&subject).copied().unwrap_or_else(|| model.default_weight(subject))
    }

    /// The weight as the artist sets it. A map's variants share one.
    pub fn shown_weight(&self, model: &Model, subject: Subject) -> f64 {
        match subject {
            Subject::Tile(tile) if model.source.brushes().is_some() && model.tiles.stack(tile).is_some() => {
                let variants = &model.tiles.group(model.tiles[tile].family).tiles;
                let sum: f64 = variants.iter().map(|&own| self.own_weight(model, Subject::Tile(own))).sum();
                // The shares of 0.44 add up to 0.4399999999999999.
                (sum * 1e9).round() / 1e9
            }
            _ => self.own_weight(model, subject),
        }
    }

    /// At 1 a structure is as frequent as in the sample. The weight is kept as that of a member of the root.
    pub fn structure_weight(&self, name: &str) -> f64 {
        self.edges.iter().find(|((group, member), _)| group == ROOT && member == name).map_or(1.0, |(_, &own)| own)
    }

    pub fn map(&self, model: &Model, tile: TileId) -> Option<&Layer<f32>> {
        self.maps.get(&model.tiles.as_listed(tile))
    }

    pub fn weight_at(&self, model: &Model, tile: TileId, cell: Cell) -> f64 {
        let mapped = self.map(model, tile).and_then(|map| map.get(cell));
        mapped.map_or_else(|| self.weight(model, Subject::Tile(tile)), f64::from)
    }

    pub fn check_weight(weight: f64) -> Result<f64> {
        if (0.0..=Self::HEAVIEST).contains(&weight) {
            return Ok(weight);
        }
        Err(Error::setting(format!("A weight must be a number from 0 to {}, not {weight}", Self::HEAVIEST)))
    }

    pub fn set_weight(&mut self, model: &Model, subject: Subject, weight: f64) -> Result<()> {
        if Self::check_weight(weight)? == model.default_weight(subject) {
            self.weights.remove(&subject);
        } else {
            self.weights.insert(subject, weight);
        }
        Ok(())
    }

    /// The weight of a group's member, by its place among the members.
    pub fn edge_weight(&self, tiles: &Tiles, group: GroupId, edge: usize) -> f64 {
        let own = tiles.group(group);
        let Some(&(child, weight)) = own.children.get(edge) else { return 0.0 };
        self.edges.get(&(own.name.clone(), tiles.member_name(child).into())).copied().unwrap_or(weight)
    }

    pub fn edge_weights(&self, model: &Model) -> Vec<f64> {
        model.hierarchy.edge_weights(|group, edge| self.edge_weight(&model.tiles, group, edge))
    }

    /// By tile, the chance that a group leads to it when every tile is possible.
    pub fn shares_below(&self, model: &Model, group: GroupId) -> Vec<f64> {
        let mut shares = vec![UNREACHED; model.tiles.count()];
        for Leaf { tile, chance, .. } in model.hierarchy.descend(group, &self.edge_weights(model), |_| true) {
            shares[tile.index()] += chance;
        }
        shares
    }

    pub fn active_constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.constraints.iter().filter(|constraint| constraint.is_active())
    }

    /// The states that show nothing excluded.
    pub fn allowed_states(&self, model: &Model) -> StateSet {
        states_without(model, self.excluded.iter().copied())
    }

    /// The states that are not excluded themselves, but need an excluded state as a neighbour.
    pub fn killed_states(&self, model: &Model) -> StateSet {
        let (allowed, rules) = (self.allowed_states(model), &model.rules);
        let mut killed = rules.viable(rules.all_states().view());
        killed.keep(allowed.view());
        killed.remove(rules.viable(allowed.view()).view());
        killed
    }

    /// The variants of a tile or pattern that are not excluded.
    pub fn allowed_variants(&self, model: &Model, subject: Subject) -> Vec<Subject> {
        model.variants(subject).into_iter().filter(|variant| !self.excluded.contains(variant)).collect()
    }

    pub fn carried_over(&self, from: &Model, to: &Model) -> Self {
        let carry = |subject: Subject| to.counterpart(subject, from);
        let carry_constraint =
            |old: &Constraint| Constraint { tiles: to.tiles.counterparts(&old.tiles, &from.tiles), ..old.clone() };
        let WeightSet { weights, maps, edges } = self.present_weights().carried_over(from, to);
        let carry_lock = |(name, cells): (&String, &Layer<GroupId>)| {
            let layer = to.tiles.layers()?.named(name)?;
            let carry = |old| to.tiles.on_layer(layer, from.tiles.sprite_of(Paint::Group(old))?.1);
            Some((name.clone(), cells.iter().filter_map(|(cell, old)| Some((cell, carry(old)?))).collect()))
        };
        Self {
            locks: self.locks.iter().filter_map(carry_lock).collect(),
            weights,
            maps,
            edges,
            excluded: self.excluded.iter().copied().filter_map(carry).collect(),
            constraints: self.constraints.iter().map(carry_constraint).collect(),
            weight_sets: self
                .weight_sets
                .iter()
                .map(|(name, set)| (name.clone(), set.carried_over(from, to)))
                .collect(),
        }
    }

    pub fn present_weights(&self) -> WeightSet {
        WeightSet { weights: self.weights.clone(), maps: self.maps.clone(), edges: self.edges.clone() }
    }

    pub fn has_weights_of(&self, set: &WeightSet) -> bool {
        (&self.weights, &self.edges, &self.maps) == (&set.weights, &set.edges, &set.maps)
    }

    pub fn take_weights(&mut self, set: WeightSet) {
        WeightSet { weights: self.weights, maps: self.maps, edges: self.edges } = set;
    }

    /// The present weight maps, and those of every set.
    pub fn all_maps_mut(&mut self) -> impl Iterator<Item = &mut Layer<f32>> {
        self.maps.values_mut().chain(self.weight_sets.values_mut().flat_map(|set| set.maps.values_mut()))
    }

    /// The present weights in groups, and those of every set.
    pub fn all_edges_mut(&mut self) -> impl Iterator<Item = &mut BTreeMap<(String, String), f64>> {
        [&mut self.edges].into_iter().chain(self.weight_sets.values_mut().map(|set| &mut set.edges))
    }

    pub fn bytes_beyond(&self, other: &Self) -> usize {
        if std::ptr::eq(self, other) {
            return 0;
        }
        let blank = Layer::default();
        let maps = self.maps.iter().map(|(tile, map)| map.bytes_beyond(other.maps.get(tile).unwrap_or(&blank)));
        let in_sets: usize = self.weight_sets.values().map(|set| set.weights.len()).sum();
        maps.sum::<usize>() + 24 * (self.weights.len() + self.excluded.len() + in_sets)
    }
}

/// The states that show none of the subjects.
pub fn states_without(model: &Model, subjects: impl Iterator<Item = Subject>) -> StateSet {
    let (mut left, mut shown) = (model.rules.all_states(), StateSet::none(model.state_count()));
    let mut tiles = BTreeSet::new();
    for subject in subjects {
        match subject {
            Subject::Pattern(state) => shown.insert(state),
            Subject::Tile(tile) => _ = tiles.insert(tile),
        }
    }
    if !tiles.is_empty() {
        (0..model.footprint().volume()).for_each(|at| shown.add(model.showing_any(Offset(at), &tiles).view()));
    }
    left.remove(shown.view());
    left
}
