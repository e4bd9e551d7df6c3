//! The tile set that a kit's meshes make.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::classes::OPEN;
use super::roles::{Roles, rounded};
use super::stand_in::{Cloud, block_of};
use super::survey::{Part, Shape, Survey};
use crate::grid::{Direction, Orientation};
use crate::model::groups::GroupSpec;
use crate::model::meshes::{Kit, cell_middle};
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::pieces::{Piece, Turning};
use crate::model::source::{Letter, SetTile, TileSet};
use crate::model::tiles::Form;
use crate::plural::counted;

/// How high a new canvas is, if tiles are made to stand on others.
const STOREYS: u32 = 4;

pub struct Derived {
    pub set: TileSet,
    pub groups: Vec<GroupSpec>,
    /// What was left out or guessed, as clauses.
    pub notes: Vec<String>,
}

/// The error is a clause.
pub fn derive(kit: &Kit) -> Result<Derived, String> {
    kit.cell.check()?;
    let survey = Survey::of(kit);
    let (roles, topology) = (Roles::of(&survey), survey.topology);
    if survey.shapes.is_empty() {
        return Err(format!("no mesh reaches the sides of a cell that is {} wide", kit.cell.width));
    }
    let mut kept =
        Kit { has_patches: roles.needs_patches(), levels: if survey.has_storeys { STOREYS } else { 1 }, ..kit.clone() };
    let (mut set, mut weights) = (TileSet { topology, ..TileSet::default() }, Vec::new());
    let cell_shape = CellShape { topology, block: block_of(kit.cell), hex_side: None };
    for shape in &survey.shapes {
        let (name, cloud) = (shape.own.name.clone(), Cloud::of(&shape.own.mesh, shape.own.origin, kit.cell));
        let pictures = Vec::from_iter(
            shape.parts.iter().map(|own| cloud.voxels(own.offset, own.offset.z + 1 == shape.levels, shape.is_ground)),
        );
        let Some(own) = kept.meshes.iter_mut().find(|own| own.name == name) else { continue };
        // The artist may have moved the origin out of the first cell.
        let first = cell_middle(topology, shape.parts[0].offset) * kit.cell.width;
        (own.origin, own.rim) = (own.origin + glam::Vec3::new(first.x, 0.0, first.y), Vec::new());
        if let [part] = &shape.parts[..] {
            let mut tile =
                SetTile { turns: true, pictures, ..SetTile::upright(name, Picture::filled(1, 1, Colour::CLEAR)) };
            labels(&survey, &roles, shape, part).for_each(|(side, label)| tile.edges[side.index()] = label);
            tile.letter = tile.symmetry(kit, &cloud);
            tile.mirrors = kit.mirrors;
            tile.weight = rounded(roles.weight(shape) / f64::from(tile.variants()));
            weights.push(set.tiles.push_mut(tile).weight);
            continue;
        }
        let offsets = || shape.parts.iter().map(|part| part.offset);
        let form = Form::of_cells(cell_shape, offsets().zip(&pictures)).filter(|form| form.is_connected(topology));
        let apart =
            || format!("the cells that “{name}” covers do not hang together, with cells {} wide", kit.cell.width);
        let (form, enclosure) = form.zip(topology.enclose(offsets())).ok_or_else(apart)?;
        for part in &shape.parts {
            let at = topology.difference(part.offset, enclosure.corner);
            own.rim.extend(labels(&survey, &roles, shape, part).map(|(side, label)| (at, side, label)));
        }
        let turning = if kit.mirrors { Turning::TurnsAndMirrors } else { Turning::Turns };
        let weight = rounded(roles.weight(shape) / f64::from(topology.turns()));
        weights.push(set.pieces.push_mut(Piece { name, form, turning, weight, made_of: BTreeMap::new() }).weight);
    }
    let empty = empty_tile(&survey, kit, set.unused_name("empty", false), cell_shape);
    set.tiles.push(empty);
    set.kit = Some(Arc::new(kept));
    set.check()?;
    Ok(Derived { set, groups: roles.groups(&weights), notes: notes(&survey, &roles) })
}

fn labels(
    survey: &Survey<'_>,
    roles: &Roles<'_>,
    shape: &Shape<'_>,
    part: &Part,
) -> impl Iterator<Item = (Direction, String)> + use<> {
    let sides = part.sides.iter().map(|&(way, side)| {
        let also = roles.also_meets(shape, side.class).map(|class| survey.classes.label_of(class));
        let mark = if roles.keeps_apart(shape, side.class) { Kit::APART } else { "" };
        (way, Vec::from_iter([survey.classes.label(side)].into_iter().chain(also).map(|own| own + mark)).join(","))
    });
    let lids = [(Direction::Down, survey.bottom_label(shape, part)), (Direction::Up, survey.top_label(shape, part))];
    Vec::from_iter(sides.chain(lids.into_iter().filter_map(|(way, label)| Some((way, label?))))).into_iter()
}

/// Air meets open sides, and sides that are walls from floor to ceiling.
fn empty_tile(survey: &Survey<'_>, kit: &Kit, name: String, shape: CellShape) -> SetTile {
    let classes = &survey.classes;
    let is_wall =
        |&class: &usize| classes.outline(class).is_some_and(|own| own.is_wall(kit.cell.height / kit.cell.width));
    let met = Vec::from_iter([OPEN].into_iter().chain(classes.all().filter(is_wall)).map(|own| classes.label_of(own)));
    let mut tile = SetTile { turns: true, ..SetTile::upright(name, Picture::plain(shape.block, Colour::CLEAR)) };
    shape.topology.level_directions().for_each(|side| tile.edges[side.index()] = met.join(","));
    tile.edges[Direction::Up.index()] = "air".into();
    tile.edges[Direction::Down.index()] =
        if survey.has_ground() { "air".into() } else { format!("air,{}", Kit::GROUND) };
    // Among storeys, air outweighs all that could be built there, or nothing low would be left.
    let above = survey.shapes.iter().filter(|shape| !shape.is_ground).count() as f64;
    SetTile { weight: if survey.has_storeys { 8.0 * above.max(1.0) } else { 2.0 }, ..tile }
}

impl SetTile {
    /// The symmetry that both its labels and its mesh have.
    pub(super) fn symmetry(&self, kit: &Kit, cloud: &Cloud) -> Letter {
        let (topology, likeness) = (kit.cell.topology(), std::cell::LazyCell::new(|| cloud.likeness()));
        let is_same = |by: Orientation| self.has_same_labels(topology, by) && (*likeness)(by);
        if topology.is_hex() { Letter::of_hexagon(topology, is_same) } else { Letter::of_square(is_same) }
    }
}

fn notes(survey: &Survey<'_>, roles: &Roles<'_>) -> Vec<String> {
    let listed = |names: &[&str]| {
        let more = if names.len() > 5 { format!(" and {} more", names.len() - 5) } else { String::new() };
        format!("“{}”{more}", names[..names.len().min(5)].join("”, “"))
    };
    let names = |holds: &dyn Fn(&Shape<'_>) -> bool| {
        Vec::from_iter(survey.shapes.iter().filter(|shape| holds(shape)).map(|shape| shape.own.name.as_str()))
    };
    let (slopes, mut notes) = (names(&|shape| roles.is_stranded(shape)), Vec::new());
    if !survey.props.is_empty() {
        let (count, verb) = (counted(survey.props.len(), "prop"), if survey.props.len() == 1 { "is" } else { "are" });
        notes.push(format!("{count} {verb} left out for filling no cell: {}", listed(&survey.props)));
    }
    if !slopes.is_empty() {
        notes.push(format!(
            "tiles with a side that leads on to no ground appear only where they are painted: {}",
            listed(&slopes)
        ));
    }
    notes
}
