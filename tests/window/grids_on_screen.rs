//! Pointing at hexagons and diamonds.

use std::collections::BTreeSet;

use egui::{Modifiers, Pos2, Vec2, vec2};
use wavesmith::internals::editor::Tool;

use crate::driver::Window;
use crate::grids::{Grid, SIDE, layer, scatter};

fn open(window: &mut Window, grid: Grid) {
    let name = format!("{}-{}-{}.tmx", grid.orientation, grid.axis, grid.index);
    grid.write(&window.path(""), &name, &layer(r#"name="a""#, |x, y| 1 + scatter(x, y, 3)));
    window.drop_file(&name);
    assert_eq!(window.document().source().name.clone() + ".tmx", name, "{}", window.notice());
}

fn middle(grid: Grid, (x, y): (i32, i32)) -> Vec2 {
    grid.middle(x, y).map(|at| at as f32).into()
}

/// Points just short of half way to each neighbour, and just beyond, with the cells that they are in.
fn near_sides(window: &Window, grid: Grid, cell: (i32, i32)) -> Vec<(Pos2, (i32, i32))> {
    let scale =
        (window.point_at((6, 0)).x - window.point_at((0, 0)).x) / (middle(grid, (6, 0)) - middle(grid, (0, 0))).x;
    let cells = || (0..SIDE as i32).flat_map(|y| (0..SIDE as i32).map(move |x| (x, y)));
    let near = |[x, y]: [i32; 2]| {
        let step = vec2(x as f32, y as f32);
        let beyond = cells().find(|&other| middle(grid, other) == middle(grid, cell) + step).unwrap();
        [(0.44, cell), (0.56, beyond)].map(|(share, own)| (window.point_at(cell) + step * share * scale, own))
    };
    grid.steps().into_iter().flat_map(near).collect()
}

#[test]
fn the_pointer_picks_the_cell_that_it_is_over() {
    for grid in Grid::staggered().chain([Grid::ISOMETRIC]) {
        let mut window = Window::new();
        open(&mut window, grid);
        for (point, cell) in near_sides(&window, grid, (5, 5)) {
            assert_eq!(window.click_at(point).painted(), [cell], "{grid:?}");
            window.keys("Ctrl+Z");
        }
    }
}

#[test]
fn a_block_from_the_map_keeps_its_shape_from_any_row_to_any_row() {
    let (mut window, grid) = (Window::new(), Grid::POINTY);
    open(&mut window, grid);
    let map = window.click("Map").point_of("The map");
    let on_map = |cell| map.min + middle(grid, cell) * map.width() / (24.0 * SIDE as f32 + 12.0);
    let shape_of = |cells: Vec<(i32, i32)>| {
        BTreeSet::from_iter(
            cells.iter().map(|&cell| middle(grid, cell) - middle(grid, cells[0])).map(|by| (by.x as i32, by.y as i32)),
        )
    };
    for (top, row) in [(2, 5), (3, 5), (3, 6)] {
        window.drag_points(&[on_map((2, top)), on_map((4, top + 1))], Modifiers::NONE);
        assert_eq!(window.editor().tools.tool, Tool::Stamp);
        let block = Vec::from_iter((top..top + 2).flat_map(|y| (2..5).map(move |x| (x, y))));
        let stamped = window.drag(&[(6, row)]).painted();
        let names = Vec::from_iter(stamped.iter().map(|&(x, y)| window.tile_at(x, y)));
        assert_eq!(shape_of(stamped), shape_of(block.clone()), "from row {top} to row {row}");
        let is_same = |(name, &(x, y)): (&String, &(i32, i32))| name.starts_with(&format!("art-{}", scatter(x, y, 3)));
        assert!(names.iter().zip(&block).all(is_same), "{names:?}");
        window.keys("Ctrl+Z");
    }
}
