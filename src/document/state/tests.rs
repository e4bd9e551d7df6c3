//! The rules that the parts of a document keep by themselves.

use std::collections::BTreeSet;

use super::*;
use crate::grid::{Axis, Cell, Extent, Layer, Pos};
use crate::model::{Colour, Paint, Picture, Source, TileId};

const BLACK: TileId = TileId(0);
const RED: TileId = TileId(1);

fn stripes() -> Document {
    let sample = Picture::from_fn(4, 4, |x, _| Colour::rgb(if x % 2 == 0 { 0 } else { 255 }, 0, 0));
    Document::new(Source::of_sample("stripes", sample), Some(Extent::flat(4, 4))).unwrap()
}

#[test]
fn no_choice_contradicts_the_paint() {
    let (document, cells) = (stripes(), [Cell(0), Cell(1)]);
    let (tiles, mut layers) = (document.tiles(), document.layers.clone());
    let shown = |layers: &CellLayers| cells.map(|cell| layers.choices().get(cell));
    layers.put_paint(Cell(0), Paint::Tile(RED), tiles);
    layers.set_choices(cells.map(|cell| (cell, Some(BLACK))));
    assert_eq!(shown(&layers), [Some(RED), Some(BLACK)]);
    layers.clear_choices(cells);
    assert_eq!(shown(&layers), [Some(RED), None]);
    layers.restore_choices(Layer::from_iter(cells.map(|cell| (cell, BLACK))), tiles);
    assert_eq!(shown(&layers), [Some(RED), Some(BLACK)]);
}

#[test]
fn a_full_history_forgets_its_oldest_steps_but_never_the_latest() {
    let document = stripes();
    // Equal documents share their layers, so a step costs the document itself.
    for (most_bytes, expected) in [(0, "c"), (size_of::<Document>() * 5 / 2, "cb"), (usize::MAX, "cba")] {
        let (mut history, mut undone) = (History::new(document.clone(), most_bytes), String::new());
        for label in ["a", "b", "c"] {
            history.commit(label, Moment::of(document.clone()));
        }
        while let Some(label) = history.undo_label() {
            undone += label;
            history.undo();
        }
        assert_eq!(undone, expected);
    }
}

#[test]
fn the_timeline_replays_its_steps_and_branches_where_it_stands() {
    let decide = |document: &mut Document, cells: &[u32]| {
        let mut recording = Recording::starting_from(document.choices().clone());
        for &cell in cells {
            document.layers.set_choices([(Cell(cell), Some(RED))]);
            recording.note(Cell(cell), Some(RED));
            recording.end_step(document.choices());
        }
        document.timeline.push(recording, &document.layers);
    };
    let decided_after = |document: &mut Document, step| {
        document.scrub_to(step);
        Vec::from_iter(document.choices().cells().map(|cell| cell.0))
    };
    let mut document = stripes();
    decide(&mut document, &[1, 2, 3]);
    assert_eq!([3, 0, 1].map(|step| decided_after(&mut document, step)), [vec![1, 2, 3], vec![], vec![1]]);
    decide(&mut document, &[9]);
    assert_eq!([3, 1].map(|step| decided_after(&mut document, step)), [vec![1, 9], vec![1]]);
}

#[test]
fn the_oldest_automatic_marker_makes_way_and_repeats_are_ignored() {
    let mut markers = Markers::default();
    for document in [0, 1, 2, 3, 4, 5, 6, 7, 7] {
        markers.add(Marker { name: String::new(), document, along: 0.0, automatic: document > 0 });
    }
    assert_eq!(Vec::from_iter(markers.iter().map(|marker| marker.document)), [0, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn an_object_is_removed_with_its_dependents() {
    let object = |x, parent| Object { kind: KindId(0), at: Pos::flat(x, 0), parent, pinned: false, variety: None };
    let placed = vec![object(0, None), object(1, Some(0)), object(2, None), object(3, Some(1)), object(4, Some(2))];
    let mut objects = Objects { placed, ..Objects::default() };
    objects.remove(|index, _| index == 0);
    assert_eq!(objects.placed, [object(2, None), object(4, Some(0))]);
}

#[test]
fn an_assembly_names_the_component_at_fault() {
    let document = stripes();
    let (mut sound, _) = Assembly::of_sources("", vec![document.source().clone()]).unwrap();
    let base = sound.add("base", Content::Source("stripes".into()), document.size(), None, document.topology());
    let top = sound.add("top", Content::Copy { of: base, mirror: None }, Extent::ONE, Some(base), document.topology());
    assert_eq!(sound.check(), Ok(()));
    let fault = |spoil: &dyn Fn(&mut Component)| {
        let mut spoilt = sound.clone();
        spoil(&mut spoilt.components[0]);
        spoilt.check().unwrap_err().to_string()
    };
    assert!(fault(&|own| own.name = "top".into()).contains("“top” is there twice"));
    assert!(fault(&|own| own.attachment = sound.components[1].attachment).contains("“base” is attached to itself"));
    assert!(fault(&|own| own.content = Content::Copy { of: top, mirror: None }).contains("“base” can only copy"));
}

#[test]
fn a_constraint_replaces_only_its_like() {
    use ConstraintKind::{Border, Mirror, Run, Spacing};
    let of = |kind, tile| Constraint { kind, tiles: BTreeSet::from([tile]) };
    assert!(of(Spacing(2), RED).replaces(&of(Spacing(5), RED)));
    assert!(!of(Spacing(2), RED).replaces(&of(Spacing(2), BLACK)));
    assert!(!of(Spacing(2), RED).replaces(&of(Run(2), RED)));
    assert!(of(Border([true; 4]), RED).replaces(&of(Border([false; 4]), BLACK)));
    assert!(!of(Mirror(Axis::X), RED).replaces(&of(Mirror(Axis::Y), RED)));
}
