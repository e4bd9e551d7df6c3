//! The gallery's first page: bundled sources, each set up to show one thing that the editor can do.

use super::{Aside, Editor, Question, Tool};
use crate::document::constraints::{Constraint, Demand};
use crate::document::{Document, Mark, Policy, Possibilities};
use crate::error::Result;
use crate::formats::bundled;
use crate::grid::{Axis, Pos, shapes};

#[derive(Debug)]
pub struct Example {
    pub title: &'static str,
    /// What to try.
    pub tip: &'static str,
    source: &'static str,
    set_up: fn(&mut Document) -> Result<()>,
    /// Takes up the tool or the view that goes with it.
    take_up: fn(&mut Editor),
}

const PLAIN: Example = Example { title: "", tip: "", source: "", set_up: |_| Ok(()), take_up: |_| {} };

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
            take_up: |editor| editor.options.size = 5,
        },
        Self {
            title: "Texture",
            tip: "This texture tiles with itself, and is shown beside copies of itself. \
                  Paint across an edge, and it goes on at the other side.",
            source: "lava",
            take_up: |editor| editor.shows_repeats = true,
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
        let mut document = bundled::open(self.source)?;
        (self.set_up)(&mut document).map(|()| document)
    }
}

fn sketch(document: &mut Document) -> Result<()> {
    let strokes = [
        ("forest", [(5, 6), (14, 4)], 11),
        ("village", [(24, 12), (30, 14)], 13),
        ("lake", [(9, 27), (17, 31)], 9),
        ("dense forest", [(31, 31), (35, 34)], 11),
    ];
    for (group, [from, to], size) in strokes {
        let (paint, line) =
            (document.tiles().find(group)?, shapes::line(Pos::flat(from.0, from.1), Pos::flat(to.0, to.1)));
        let cells = shapes::swept(line, size).into_iter().filter_map(|pos| document.grid().cell(pos));
        let marks: Vec<Mark> = cells.map(|cell| (cell, paint)).collect();
        *document = Possibilities::default().paint(document, &marks, Policy::default())?.document;
    }
    Ok(())
}

fn grade_sheep(document: &mut Document) -> Result<()> {
    let (sheep, width) = (document.tiles().originals_of(document.tiles().find("sheep")?), document.size.x as i32);
    document.grade_weights(&sheep, (Pos::flat(width / 3, 0), 0.0), (Pos::flat(width - 1, 0), 90.0));
    Ok(())
}

fn mirror(document: &mut Document) -> Result<()> {
    let mirrors = [Axis::X, Axis::Y].map(|axis| Constraint { demand: Demand::Mirror(axis), tiles: Default::default() });
    *document = document.resized(crate::grid::Extent::flat(63, 63), Pos::default())?;
    document.change_constraints(|constraints| constraints.extend(mirrors));
    Ok(())
}

impl Editor {
    pub fn try_example(&mut self, example: &'static Example) {
        if let Some(document) = self.check(example.document()) {
            self.ask_if_unsaved(Question::Try(Box::new(document), example));
        }
    }

    pub(super) fn start_example(&mut self, document: Document, example: &'static Example) {
        self.start_from(document, None);
        (self.tool, self.options.size, self.shows_repeats) = (Tool::Pencil, 1, false);
        (self.stage, self.asides, self.example) = (super::Stage::Canvas, vec![Aside::Tip(example.tip)], Some(example));
        (example.take_up)(self);
    }
}
