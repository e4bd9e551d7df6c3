//! Finds the brushes in a layered map: its surfaces, and its things of several cells.

mod grounds;
mod names;
mod shapes;
mod structures;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::grid::{Extent, Grid};
use crate::model::compile::Model;
use crate::model::source::{Brushes, Learning, Source, StackGrid, StructureSpec};
use crate::solver::{Order, Search, State, StateSet, Status, Strategy, Wave};

/// More would make the palette a list to search through.
const MOST_STRUCTURES: usize = 28;
/// Of a project's levels, so many are searched on opening.
const MOST_MAPS: usize = 4;

impl Source {
    /// The map with its brushes, and with the first of these that can fill any canvas: the map as it is, the map
    /// wrapped, the map wrapped and without structures.
    pub fn with_brushes(&self) -> Self {
        let mut found = self.clone();
        (0..self.tile_set().map_or(0, |set| set.samples.len().min(MOST_MAPS)))
            .for_each(|map| found.find_brushes_in(map));
        let wrapped = Self { learning: Learning { wrap_input: true, ..found.learning.clone() }, ..found.clone() };
        let mut bare = wrapped.clone();
        bare.change_brushes(|brushes| brushes.structures.clear());
        [found, wrapped, bare].into_iter().find(fills_any_canvas).unwrap_or_else(|| self.clone())
    }

    /// Like [`Self::with_brushes`], but with smaller patterns if the usual ones would lose a good part of the maps.
    pub fn with_brushes_and_pattern_size(&self) -> Self {
        const MOST_LOST: f64 = 0.05;
        let usual = self.with_brushes();
        let lost = if self.learning.pattern_size > 2 { lost_share(&usual) } else { 0.0 };
        if lost <= MOST_LOST {
            return usual;
        }
        let smaller = self.with_learning(Learning { pattern_size: 2, ..self.learning.clone() }).with_brushes();
        if lost_share(&smaller) * 2.0 < lost { smaller } else { usual }
    }

    /// Whether a side of the map cuts through a structure, which shows that the map is a part of something larger.
    pub(super) fn has_cut_structures(&self) -> bool {
        let Some(((layers, map), brushes)) = self.map_layers().zip(self.map()).zip(self.brushes()) else {
            return false;
        };
        StackGrid::of(self.topology(), map, &layers).occurrences(&brushes.structures).iter().any(|own| !own.is_whole)
    }

    /// Adds the brushes that one of the maps has and that are not known yet.
    pub fn find_brushes_in(&mut self, sample: usize) {
        let (Some(mut layers), Some(set)) = (self.map_layers(), self.tile_set()) else { return };
        // Values are brushes as they are.
        layers.layers.iter_mut().filter(|layer| layer.holds_values).for_each(|layer| layer.opacity = 0.0);
        let Some(map) = set.samples.get(sample).map(|patch| StackGrid::of(set.topology, patch, &layers)) else {
            return;
        };
        let mut brushes: Brushes = set.brushes.clone().unwrap_or_default();
        let in_use = set.names().chain(self.groups.iter().map(|group| &group.name));
        let mut taken: BTreeSet<String> =
            in_use.chain(brushes.structures.iter().map(|own| &own.name)).cloned().collect();

        for (rank, mut ground) in grounds::find(&layers, &map).into_iter().enumerate() {
            let sprites = |all: &[_]| Vec::from_iter(all.iter().copied().filter(|&sprite| !brushes.is_ground(sprite)));
            let (fills, edges) = (sprites(&ground.fills), sprites(&ground.edges));
            if let Some(known) = brushes.grounds.iter_mut().find(|known| ground.fills.iter().any(|&own| known.has(own)))
            {
                known.fills.extend(fills);
                known.edges.extend(edges);
            } else {
                ground.name = names::unused(&names::of_ground(&layers, &ground, rank == 0), &mut taken);
                brushes.grounds.push(ground);
            }
        }
        let room = (MOST_STRUCTURES + 8 * sample).saturating_sub(brushes.structures.len());
        for cells in structures::find(&layers, &map, &brushes).into_iter().take(room) {
            let name = names::unused(&names::of_structure(&layers, &cells), &mut taken);
            brushes.structures.push(StructureSpec { name, cells });
        }
        self.change_brushes(|old| *old = brushes);
        self.offer_grounds();
    }
}

/// The share of the maps' cells whose tiles can never be in the midst of a canvas, since their patterns lead only to a
/// map's side.
fn lost_share(source: &Source) -> f64 {
    let Ok(model) = Model::compile(source.clone()) else { return 1.0 };
    let endless = model.rules.viable(model.rules.all_states().view());
    let kept = BTreeSet::from_iter(endless.view().iter().flat_map(|state| model.pattern(state)));
    let cells = || model.samples().iter().flat_map(|map| &map.cells).flatten();
    cells().filter(|tile| !kept.contains(tile)).count() as f64 / cells().count().max(1) as f64
}

/// Whether the tiles outside structures can go on without end. Structures alone would suit only some sizes.
fn fills_any_canvas(source: &Source) -> bool {
    const TRIAL: Extent = Extent::flat(10, 10);
    const MOST_CONFLICTS: u64 = 500;
    let Ok(model) = Model::compile(source.clone()) else { return false };
    let is_loose = |&state: &State| model.pattern(state).iter().all(|&tile| model.tiles.roles(tile).is_empty());
    // A wrapped map without structures fills any canvas by repeating itself.
    if source.learning.wrap_input && model.tiles.structures().next().is_none() {
        return true;
    }
    let endless = model.rules.viable(StateSet::of(model.state_count(), model.states().filter(is_loose)).view());
    if endless.view().is_empty() {
        return false;
    }
    let wave = Wave::new(model.rules.clone(), Grid::new(model.tiles.topology(), TRIAL, false), endless.view());
    let (weights, (bias, guide, first)) = (vec![1.0; model.state_count()], Default::default());
    let strategy = Strategy { seed: 1, order: Order::Auto, weights, bias, guide, first, match_frequencies: false };
    let mut search = Search::new(Arc::new(wave), strategy);
    while search.step() == Status::Running && search.conflicts() < MOST_CONFLICTS {}
    search.status() == Status::Solved
}
