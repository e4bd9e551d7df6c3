//! Tiles, pieces and groups, and the rules between them.

use std::sync::Arc;

use super::source::change;
use crate::error::Error;
use crate::grid::{Direction, Topology};
use crate::model::{Atlas, Colour, GroupSpec, Origin, Paint, Picture, Rule, TileSet, Tiles, Turning};
use crate::ops::engine::Operation;
use crate::plural::counted;

fn change_set(label: &str, edit: impl FnOnce(&mut TileSet) + Send + 'static) -> Operation {
    change(label, |source| {
        if let Some(set) = source.tile_set_mut() {
            edit(set);
        }
    })
}

/// Cuts a picture into further tiles.
pub fn add_sheet(name: String, picture: Arc<Picture>, atlas: Atlas) -> Operation {
    Operation::new("add tiles", move |context| {
        let mut set = context.document.source().tile_set().cloned().unwrap_or_default();
        context.feedback.remark = Some(match set.add_sheet(&name, picture, atlas)? {
            0 => "The set has all of those tiles already.".into(),
            added => format!("Added {}.", counted(added, "tile")),
        });
        change("", |source| source.origin = Origin::TileSet(Arc::new(set))).run(context)
    })
}

/// Removes tiles with their rules.
pub fn remove_tiles(names: Vec<String>) -> Operation {
    change("remove tiles", move |source| names.iter().for_each(|name| source.remove(name)))
}

/// Removes a tile, a piece or a group, with its rules.
pub fn remove(label: &str, name: String) -> Operation {
    change(label, move |source| source.remove(&name))
}

/// Renames a tile, a piece or a group. Its weights in the tree follow it.
pub fn rename(old: String, new: String) -> Operation {
    Operation::new("rename", move |context| {
        let follow = |name: &String| if *name == old { new.clone() } else { name.clone() };
        for edges in context.document.steering_mut().all_edges_mut() {
            *edges = edges.iter().map(|((group, member), &weight)| ((follow(group), follow(member)), weight)).collect();
        }
        change("", move |source| source.rename(&old, &new)).run(context)
    })
}

/// Whether these tiles are also used turned and mirrored.
pub fn set_turning(tiles: Vec<String>, turns: bool) -> Operation {
    change("turning", move |source| source.set_turning(&tiles.into_iter().collect(), turns))
}

/// The one switch for all tiles of the set.
pub fn set_turning_of_all(turns: bool) -> Operation {
    Operation::deferred("turning", move |document, _| {
        let set = document.source().tile_set().ok_or_else(|| Error::setting("The source is not a tile set"))?;
        Ok(set_turning(set.tiles.iter().map(|tile| tile.name.clone()).collect(), turns))
    })
}

pub fn set_edge_label(tile: String, side: Direction, label: String) -> Operation {
    change_set("edge", move |set| {
        if let Some(tile) = set.tiles.iter_mut().find(|own| own.name == tile) {
            tile.edges[side.index()] = label;
        }
    })
}

pub fn set_grid(topology: Topology) -> Operation {
    Operation::new("grid", move |context| {
        let mut changed = context.document.source().clone();
        changed.set_grid(topology)?;
        change("", |source| *source = changed).run(context)
    })
}

pub fn label_edges_by_look() -> Operation {
    Operation::deferred("label edges", |document, _| match document.source().kit() {
        Some(_) => Ok(super::kit::match_anew("", |_| {})),
        None => Ok(change_set("", TileSet::label_edges_by_look)),
    })
}

pub fn set_pair_rules(rules: Vec<Rule>) -> Operation {
    change_set("pair", |set| rules.into_iter().for_each(|rule| set.set_rule(rule)))
}

/// Without a group's name, a new group is made.
pub fn put_in_group(tiles: &Tiles, members: &[Paint], group: Option<String>) -> Operation {
    let member = |paint: Paint| {
        let weight = match paint {
            _ if tiles.artist_group(paint).is_some() => 1.0,
            Paint::Group(family) => tiles.family_weight(family),
            Paint::Tile(tile) => tiles[tile].weight,
        };
        (tiles.member_name(paint).to_owned(), weight)
    };
    // A group can hold a structure or a sprite only as its tiles.
    let parts = |&paint: &Paint| {
        if tiles.is_map_brush(paint) {
            tiles.listed_in(paint).into_iter().map(Paint::Tile).collect()
        } else {
            vec![paint]
        }
    };
    let members: Vec<_> = members.iter().flat_map(parts).map(member).collect();
    let unused = (1..).map(|number| format!("group-{number}")).find(|name| tiles.named(name).is_none());
    change("group", move |source| source.add_to_group(&group.or(unused).unwrap_or_default(), &members))
}

fn change_group(label: &str, name: String, edit: impl FnOnce(&mut GroupSpec) + Send + 'static) -> Operation {
    change(label, move |source| {
        if let Some(group) = source.groups.iter_mut().find(|group| group.name == name) {
            edit(group);
        }
    })
}

pub fn take_out_of_group(group: String, member: String) -> Operation {
    change_group("ungroup", group, move |group| group.members.retain(|(name, _)| *name != member))
}

pub fn set_group_colour(group: String, colour: Colour) -> Operation {
    change("group colour", move |source| source.set_group_colour(&group, colour))
}

pub fn set_piece_turning(name: String, turning: Turning) -> Operation {
    change("change of piece", move |source| source.change_piece(&name, |piece| piece.turning = turning))
}
