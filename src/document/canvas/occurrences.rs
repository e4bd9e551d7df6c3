//! Finding tiles and patterns in the output and in the sample.

use crate::document::state::{Document, Selection};
use crate::grid::{Bounds, Cell, Grid, Pos};
use crate::model::{Layout, Model, Paint, Subject, TileId};
use crate::solver::State;

/// The output or the sample, as tiles.
struct TileMap<'a, F> {
    model: &'a Model,
    layout: Layout,
    tile: F,
}

impl<F: Fn(Cell) -> Option<TileId>> TileMap<'_, F> {
    fn state_at(&self, anchor: Cell, window: &mut Vec<TileId>) -> Option<State> {
        window.clear();
        window.extend(self.layout.covered(anchor).map_while(|(cell, _)| (self.tile)(cell)));
        self.model.state_showing(window)
    }

    fn occurrences(&self, subjects: &[Subject]) -> Selection {
        let (Layout { cells, anchors, .. }, mut found) = (self.layout, Selection::default());
        let is_wanted = |&cell: &Cell| {
            (self.tile)(cell).is_some_and(|tile| subjects.contains(&Subject::Tile(self.model.tiles.as_listed(tile))))
        };
        found.set_all(cells.cells().filter(is_wanted).map(|cell| (cell, Some(()))));
        for &subject in subjects {
            let Subject::Pattern(state) = subject else { continue };
            let pattern = self.model.pattern(state);
            let shows = |&anchor: &Cell| {
                self.layout.covered(anchor).all(|(cell, offset)| (self.tile)(cell) == Some(pattern[offset.0]))
            };
            let covered = anchors.cells().filter(shows).flat_map(|anchor| self.layout.covered(anchor));
            found.set_all(covered.map(|(cell, _)| (cell, Some(()))));
        }
        found
    }

    /// The pattern centred on the position, or as nearly so as the edge allows. Otherwise the tile there.
    fn subject_at(&self, pos: Pos, as_pattern: bool) -> Option<Subject> {
        let Layout { cells, anchors, footprint } = self.layout;
        let tile = (self.tile)(cells.cell(pos)?)?;
        if !(as_pattern && self.model.is_overlapping()) {
            return Some(Subject::Tile(self.model.tiles.as_listed(tile)));
        }
        let corner = pos - Pos::from(footprint.span.axes().map(|span| span / 2));
        let inside = corner.zip(Pos::default(), i32::max).zip(Bounds::of(anchors.extent).max, i32::min);
        self.state_at(anchors.cell(corner).or(anchors.cell(inside))?, &mut Vec::new()).map(Subject::Pattern)
    }
}

fn output_map(document: &Document) -> TileMap<'_, impl Fn(Cell) -> Option<TileId>> {
    TileMap { model: &document.model, layout: document.layout(), tile: |cell| document.choices().get(cell) }
}

fn sample_map(document: &Document) -> Option<TileMap<'_, impl Fn(Cell) -> Option<TileId>>> {
    let sample = document.model.sample()?;
    let grid = Grid::new(document.topology(), sample.extent, document.source().learning.wrap_input);
    let layout = Layout::new(grid, document.model.footprint());
    Some(TileMap { model: &document.model, layout, tile: |cell: Cell| sample.cells[cell.index()] })
}

pub fn occurrences(document: &Document, subjects: &[Subject]) -> Selection {
    output_map(document).occurrences(subjects)
}

pub fn occurrences_in_sample(document: &Document, subjects: &[Subject]) -> Selection {
    sample_map(document).map(|sample| sample.occurrences(subjects)).unwrap_or_default()
}

pub fn subject_at(document: &Document, pos: Pos, as_pattern: bool) -> Option<Subject> {
    output_map(document).subject_at(pos, as_pattern)
}

pub fn subject_in_sample_at(document: &Document, pos: Pos, as_pattern: bool) -> Option<Subject> {
    sample_map(document)?.subject_at(pos, as_pattern)
}

/// How often each state shows in the output.
pub fn pattern_counts(document: &Document) -> Vec<usize> {
    let output = output_map(document);
    let (mut counts, mut window) = (vec![0; document.model.state_count()], Vec::new());
    for state in output.layout.anchors.cells().filter_map(|anchor| output.state_at(anchor, &mut window)) {
        counts[state.index()] += 1;
    }
    counts
}

/// For a group, whether the cell came through it or is still to. Otherwise, whether the cell shows the paint.
pub fn came_through(document: &Document, cell: Cell, paint: Paint) -> bool {
    let tiles = document.tiles();
    match (tiles.artist_group(paint), document.routes.layer.get(cell)) {
        (Some(group), Some(route)) => document.model.hierarchy.passes(route, group),
        (Some(_), None) => document.paint().get(cell) == Some(paint),
        (None, _) => document.tile_at(cell).is_some_and(|tile| tiles.listed_in(paint).contains(&tile)),
    }
}

/// The groups that a cell came through, from the top down.
pub fn route_names(document: &Document, cell: Cell) -> Vec<&str> {
    let Some(route) = document.routes.layer.get(cell) else { return Vec::new() };
    let groups = document.model.hierarchy.groups_on(route);
    let mut names: Vec<&str> = groups.map(|group| document.tiles().name(Paint::Group(group))).collect();
    names.reverse();
    names
}
