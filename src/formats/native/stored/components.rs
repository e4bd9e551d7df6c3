//! An assembly's components, as both its own file and a document store them.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::names::{PatchRecord, word_for};
use crate::document::{Attachment, Built, Component, ComponentId, Contact, Content, Document, Follow};
use crate::formats::io::{Parsed, json::Decimal, try_map};
use crate::grid::{Axis, Direction, Extent, Pos, Topology};
use crate::model::{Paint, Patch, Tiles};

/// The fields from `id` on are the state that a document adds. An assembly's own file leaves them out.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ComponentRecord {
    name: String,
    source: Option<String>,
    copy: Option<String>,
    mirror: Option<String>,
    size: Option<Extent>,
    at: Pos,
    parent: Option<String>,
    side: Option<String>,
    contact: Option<String>,
    /// Since version 2.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    also_on: Vec<String>,
    /// Since version 2. How the box follows its parents', by axis.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    follows: BTreeMap<String, String>,
    /// Since version 2. By axis.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    rise: BTreeMap<String, Decimal>,
    id: Option<u32>,
    locked: bool,
    rolls: u32,
    built: Option<BuiltRecord>,
}

#[derive(Serialize, Deserialize)]
struct BuiltRecord {
    at: Pos,
    lifted: bool,
    #[serde(flatten)]
    cells: PatchRecord,
}

const MIRRORS: [(Axis, &str); 2] = [(Axis::X, "x"), (Axis::Y, "y")];
const CONTACTS: [(Contact, &str); 3] =
    [(Contact::Least, "least"), (Contact::Median, "median"), (Contact::Greatest, "greatest")];
const AXES: [(usize, &str); 3] = [(0, "x"), (1, "y"), (2, "z")];
const FOLLOWS: [(Follow, &str); 4] =
    [(Follow::Start, "start"), (Follow::Middle, "middle"), (Follow::End, "end"), (Follow::Size, "size")];

/// Whether a program that knows only version 1 would lose something of a component.
pub fn needs_version_2(component: &Component) -> bool {
    component.work.is_some()
        || !component.also_on.is_empty()
        || component.follows != [Follow::Start; 3]
        || component.rise != [0.0; 3]
}

/// Lists the axes whose value is not the default.
fn axes_record<T: Copy + Default + PartialEq, R>(
    values: [T; 3],
    store: impl Fn(T) -> Option<R>,
) -> BTreeMap<String, R> {
    let set = AXES.into_iter().filter(|&(axis, _)| values[axis] != T::default());
    set.filter_map(|(axis, name)| Some((name.to_owned(), store(values[axis])?))).collect()
}

fn restore_axes<T: Copy + Default, R>(
    record: BTreeMap<String, R>,
    topology: Topology,
    restore: impl Fn(R) -> Parsed<T>,
) -> Parsed<[T; 3]> {
    let mut values = [T::default(); 3];
    for (axis, stored) in record {
        values[meaning_of(&axis, &AXES[..topology.axes()])?] = restore(stored)?;
    }
    Ok(values)
}

fn meaning_of<T: Copy>(word: &str, words: &[(T, &str)]) -> Parsed<T> {
    let found = words.iter().find(|(_, known)| known.eq_ignore_ascii_case(word.trim()));
    let known = || Vec::from_iter(words.iter().map(|&(_, word)| word)).join(", ");
    found.map(|&(value, _)| value).ok_or_else(|| format!("“{word}” is not one of {}", known()))
}

fn sides(topology: Topology) -> Vec<(Direction, &'static str)> {
    topology.directions().iter().map(|&side| (side, topology.side_name(side))).collect()
}

pub fn to_records(document: &Document) -> Vec<ComponentRecord> {
    let Some(assembly) = &document.assembly else { return Vec::new() };
    let built = |built: &Built| {
        let patch = Patch::from_fn(built.cells.extent, document.tiles(), |pos| built.cells.get(pos).map(Paint::Tile));
        BuiltRecord { at: built.corner, lifted: built.is_lifted, cells: PatchRecord::of(&patch) }
    };
    let record = |component: &Component| {
        let mut record = ComponentRecord {
            name: component.name.clone(),
            size: Some(component.size),
            at: component.offset,
            parent: component.parent().map(|parent| assembly.name(parent).into()),
            side: component.attachment.and_then(|attachment| word_for(attachment.side, &sides(document.topology()))),
            contact: component.attachment.and_then(|attachment| word_for(attachment.contact, &CONTACTS)),
            also_on: component.also_on.iter().map(|&parent| assembly.name(parent).into()).collect(),
            follows: axes_record(component.follows, |follow| word_for(follow, &FOLLOWS)),
            rise: axes_record(component.rise, |rise| Some(Decimal(rise))),
            id: Some(component.id.0),
            locked: component.locked,
            rolls: component.rolls,
            built: component.built.as_ref().map(built),
            ..ComponentRecord::default()
        };
        match &component.content {
            Content::Source(name) => record.source = Some(name.clone()),
            Content::Copy { of, mirror } => {
                record.copy = Some(assembly.name(*of).into());
                record.mirror = mirror.and_then(|axis| word_for(axis, &MIRRORS));
            }
        }
        record
    };
    assembly.components.iter().map(record).collect()
}

/// `tiles` are needed only for components that were built.
pub fn from_records(all: Vec<ComponentRecord>, topology: Topology, tiles: Option<&Tiles>) -> Parsed<Vec<Component>> {
    let entry = |(record, at): (&ComponentRecord, u32)| (record.name.clone(), ComponentId(record.id.unwrap_or(at)));
    let ids: BTreeMap<String, ComponentId> = all.iter().zip(0..).map(entry).collect();
    let id_of = |name: &str| ids.get(name).copied().ok_or_else(|| format!("no component is called “{name}”"));
    let restore = |record: ComponentRecord| -> Parsed<Component> {
        let (content, size) = match (record.source, record.copy, record.size) {
            (Some(source), None, Some(size)) => (Content::Source(source), size),
            (None, Some(original), size) => {
                let (of, mirror) = (id_of(&original)?, record.mirror.map(|word| meaning_of(&word, &MIRRORS)));
                (Content::Copy { of, mirror: mirror.transpose()? }, size.unwrap_or(Extent::ONE))
            }
            _ => return Err("it needs either a “source” and a “size”, or a “copy”".into()),
        };
        if record.parent.is_none()
            && !(record.also_on.is_empty() && record.follows.is_empty() && record.rise.is_empty())
        {
            return Err("“also_on”, “follows” and “rise” need a “parent”".into());
        }
        let attachment = |parent: String| -> Parsed<Attachment> {
            Ok(Attachment {
                parent: id_of(&parent)?,
                side: meaning_of(record.side.as_deref().unwrap_or("top"), &sides(topology))?,
                contact: meaning_of(record.contact.as_deref().unwrap_or("least"), &CONTACTS)?,
            })
        };
        let built = |(built, tiles): (BuiltRecord, &Tiles)| {
            let cells = built.cells.restore()?.to_grid(tiles);
            if cells.extent != size || built.at.axes().iter().any(|at| at.unsigned_abs() >= 1 << 24) {
                return Err("its cells do not fill its box".to_owned());
            }
            Ok(Built { corner: built.at, cells: Arc::new(cells), is_lifted: built.lifted })
        };
        Ok(Component {
            id: id_of(&record.name)?,
            name: record.name,
            content,
            size,
            offset: record.at,
            attachment: record.parent.map(attachment).transpose()?,
            also_on: try_map(&record.also_on, |parent| id_of(parent))?,
            follows: restore_axes(record.follows, topology, |word| meaning_of(&word, &FOLLOWS))?,
            rise: restore_axes(record.rise, topology, |rise| Ok(rise.0))?,
            work: None,
            locked: record.locked,
            rolls: record.rolls,
            built: record.built.zip(tiles).map(built).transpose()?,
        })
    };
    try_map(all, |record| {
        let name = record.name.clone();
        restore(record).map_err(|cause| format!("for the component “{name}”, {cause}"))
    })
}
