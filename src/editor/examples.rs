//! The gallery's first page: bundled sources, each set up to show one thing that the editor can do.

use crate::document::{ConstraintKind, Document, PaintPolicy};
use crate::error::Result;
use crate::formats::bundled;
use crate::grid::{Axis, Pos, shapes};
use crate::ops::{self, Operation, Target, Workspace};

#[derive(Debug)]
pub struct Example {
    pub title: &'static str,
    /// What to try.
    pub tip: &'static str,
    source: &'static str,
    set_up: fn(&Document) -> Result<Vec<Operation>>,
    pub brush_size: u32,
    pub shows_repeats: bool,
}

const PLAIN: Example =
    Example { title: "", tip: "", source: "", set_up: |_| Ok(Vec::new()), brush_size: 1, shows_repeats: false };

impl Example {
    pub const ALL: &[Self] = &[
        Self {
            title: "Paint land",
            tip: "Choose a colour on the right and draw on the sea: a shore grows round it. \
                  New variation keeps what you drew and makes the rest anew.",
            source: "islands",
            ..PLAIN
        },
        Self {
            title: "Sketch a map",
            tip: "This map grew from a sketch with groups. Shift+F shows the sketch. \
                  Choose a group on the right, draw with it, and press Fill.",
            source: "countryside",
            set_up: sketch,
            brush_size: 5,
            shows_repeats: false,
        },
        Self {
            title: "Texture",
            tip: "This texture tiles with itself, and is shown beside copies of itself. \
                  Paint across an edge, and it goes on at the other side.",
            source: "lava",
            shows_repeats: true,
            ..PLAIN
        },
        Self {
            title: "Weights",
            tip: "Sheep are likelier towards the right. Choose a tile and the Weight map tool (H) \
                  to paint where it is likely, then ask for a new variation.",
            source: "castle",
            set_up: grade_sheep,
            ..PLAIN
        },
        Self {
            title: "Symmetry",
            tip: "Two constraints in the Rules tab mirror this ornament. Your paint is mirrored too.",
            source: "gold-knot",
            set_up: mirror,
            ..PLAIN
        },
        Self {
            title: "Game level",
            tip: "Every floor is connected, and each chest has its key. The Rules and Objects tabs say how. \
                  File > Export writes it as a Tiled map.",
            source: "dungeon-level",
            ..PLAIN
        },
        Self {
            title: "Big pieces",
            tip: "A piece covers several cells and is never cut. Choose the window on the right and click: \
                  the bricks make room.",
            source: "brick-wall",
            ..PLAIN
        },
        Self {
            title: "Voxels",
            tip: "Drag with the right button to orbit. Choose a colour and click on the model to build, \
                  or press Edit sample to change what it is learnt from.",
            source: "terrain",
            ..PLAIN
        },
        Self {
            title: "Components",
            tip: "Each component is generated from its own source and attached to another. \
                  Lock or reroll one in the Assembly tab.",
            source: "steam-train",
            ..PLAIN
        },
    ];

    pub fn document(&self) -> Result<Document> {
        let document = bundled::open(self.source)?;
        let changes = (self.set_up)(&document)?;
        Workspace::open(document, changes).map(Workspace::into_document)
    }
}

fn sketch(document: &Document) -> Result<Vec<Operation>> {
    let strokes = [
        ("forest", [Pos::flat(5, 6), Pos::flat(14, 4)], 11),
        ("village", [Pos::flat(24, 12), Pos::flat(30, 14)], 13),
        ("lake", [Pos::flat(9, 27), Pos::flat(17, 31)], 9),
        ("dense forest", [Pos::flat(31, 31), Pos::flat(35, 34)], 11),
    ];
    let stroke = |(group, [from, to], size): (_, [Pos; 2], _)| {
        let paint = document.tiles().find(group)?;
        let cells = shapes::swept(document.topology(), shapes::line(document.topology(), from, to), size)
            .into_iter()
            .filter_map(|pos| document.grid().cell(pos));
        Ok(ops::painting::paint(cells.map(|cell| (cell, paint)).collect(), PaintPolicy::default(), false))
    };
    strokes.into_iter().map(stroke).collect()
}

fn grade_sheep(document: &Document) -> Result<Vec<Operation>> {
    let (sheep, width) = (Target::named(&["sheep"]), document.size().x as i32);
    Ok(vec![ops::weights::grade_map(sheep, (Pos::flat(width / 3, 0), 0.0), (Pos::flat(width - 1, 0), 90.0))])
}

fn mirror(_: &Document) -> Result<Vec<Operation>> {
    let [across, down] = [Axis::X, Axis::Y].map(|axis| ops::constraints::add(ConstraintKind::Mirror(axis)));
    Ok(vec![ops::canvas::resize([Some(63), Some(63), None], Pos::default()), across, down])
}
