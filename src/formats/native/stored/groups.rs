//! Groups, and the rules and examples that say which of their members may meet.

use serde::{Deserialize, Serialize};

use crate::formats::io::{Parsed, json::Decimal};
use crate::grid::{Direction, Extent, Pos, Topology};
use crate::model::{Colour, Example, GroupSpec, Patch, Rule};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GroupRecord {
    name: String,
    colour: Option<String>,
    #[serde(default)]
    members: Vec<(String, Decimal)>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RuleRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    across: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    down: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    down_right: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    down_left: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    up: Option<[String; 2]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    forbid: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    within: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExampleRecord {
    group: String,
    rows: Vec<Vec<Option<String>>>,
    /// How many levels the rows make up, the lowest first.
    #[serde(skip_serializing_if = "Option::is_none")]
    levels: Option<u32>,
    /// The column and row of each cell that is only context.
    #[serde(default)]
    transient: Vec<[u32; 2]>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    raises_weights: bool,
}

impl GroupRecord {
    pub fn of(group: &GroupSpec) -> Self {
        let members = group.members.iter().map(|(name, weight)| (name.clone(), Decimal(*weight))).collect();
        Self { name: group.name.clone(), colour: Some(group.colour.to_string()), members }
    }

    pub fn restore(self) -> Parsed<GroupSpec> {
        let text = self.colour.as_deref().unwrap_or("grey");
        let colour = Colour::named(text).ok_or(format!("the group “{}” has the unknown colour “{text}”", self.name))?;
        let members = self.members.into_iter().map(|(name, weight)| (name, weight.0)).collect();
        Ok(GroupSpec { name: self.name, colour, members })
    }
}

/// The fields of a rule that this grid has, each with its direction.
fn rule_fields(topology: Topology) -> impl Iterator<Item = (&'static str, Direction)> {
    let flat = topology.with_levels(false);
    let level = flat.forward_directions().map(move |way| match flat.side_name(way) {
        "right" => ("across", way),
        "bottom" => ("down", way),
        "bottom right" => ("down_right", way),
        _ => ("down_left", way),
    });
    level.chain([("up", Direction::Up)])
}

impl RuleRecord {
    const FIELDS: [&str; 5] = ["across", "down", "down_right", "down_left", "up"];

    pub fn of(rule: &Rule, topology: Topology) -> Self {
        let pair = |field| rule_fields(topology).any(|own| own == (field, rule.way)).then(|| rule.pair.clone());
        let [across, down, down_right, down_left, up] = Self::FIELDS.map(pair);
        Self { across, down, down_right, down_left, up, forbid: !rule.allows, within: rule.within.clone() }
    }

    pub fn restore(self, topology: Topology) -> Parsed<Rule> {
        let pairs = [self.across, self.down, self.down_right, self.down_left, self.up];
        let mut given = Self::FIELDS.into_iter().zip(pairs).filter_map(|(field, pair)| Some((field, pair?)));
        let known = |(field, pair)| Some((pair, rule_fields(topology).find(|(own, _)| *own == field)?.1));
        let Some((pair, way)) = given.next().and_then(known).filter(|_| given.next().is_none()) else {
            let level = rule_fields(topology).filter(|(_, way)| way.is_level()).map(|(field, _)| format!("“{field}”"));
            return Err(format!("a rule needs one of {} and “up”", Vec::from_iter(level).join(", ")));
        };
        Ok(Rule { pair, way, allows: !self.forbid, within: self.within })
    }
}

impl ExampleRecord {
    pub fn of(Example { group, patch, transient, raises_weights }: &Example) -> Self {
        let transient = patch.extent.positions().zip(transient).filter(|(_, on)| **on);
        Self {
            group: group.clone(),
            raises_weights: *raises_weights,
            levels: Some(patch.extent.z).filter(|&levels| levels > 1),
            rows: patch.names.chunks(patch.extent.x as usize).map(<[_]>::to_vec).collect(),
            transient: transient.map(|(pos, _)| place(pos, patch.extent)).collect(),
        }
    }

    /// Short rows are filled up with empty cells.
    pub fn restore(self) -> Example {
        let rows = self.rows.len().max(1) as u32;
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0).max(1) as u32;
        let z = self.levels.unwrap_or(1).clamp(1, rows);
        let extent = Extent { x: width, y: rows.div_ceil(z), z };
        let places = || extent.positions().map(|pos| place(pos, extent));
        let names = places().map(|[column, row]| self.rows.get(row as usize)?.get(column as usize)?.clone()).collect();
        let transient = places().map(|place| self.transient.contains(&place)).collect();
        Example { group: self.group, patch: Patch { extent, names }, transient, raises_weights: self.raises_weights }
    }
}

/// The column and the row in which an example lists a cell.
fn place(pos: Pos, extent: Extent) -> [u32; 2] {
    [pos.x as u32, pos.z as u32 * extent.y + pos.y as u32]
}
