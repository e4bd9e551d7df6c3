//! What part each tile plays in a landscape, going by its sides, and the weights and groups that follow from that.
//!
//! An *area* is a class of plain sides that some tile has all round. A lopsided class is a *border* between areas, and
//! any other class on the ground is a *path*.

use std::collections::{BTreeMap, BTreeSet};

use super::classes::OPEN;
use super::outline::STEP;
use super::survey::{Shape, Survey};
use crate::grid::Direction;
use crate::model::groups::{GroupSpec, ROOT};
use crate::model::pictures::Colour;

/// Against 1 for all of an area's plain tiles.
const PATHS_ON_SQUARES: f64 = 0.15;
const PATHS_ON_HEXAGONS: f64 = 0.025;
const BORDERS: f64 = 0.002;

pub struct Roles<'a> {
    survey: &'a Survey<'a>,
    /// The one with the most sides comes first.
    areas: Vec<usize>,
    /// Areas that no tile leads to from the first, and that meet it as they are.
    pub joined: Vec<usize>,
    /// The tops of slopes that no flat tile goes on from, and areas that are neither reached nor joined.
    stranded: Vec<usize>,
}

impl<'a> Roles<'a> {
    pub fn of(survey: &'a Survey<'a>) -> Self {
        let (classes, grounds) = (&survey.classes, || survey.shapes.iter().filter(|shape| shape.is_ground));
        let count = |class| grounds().flat_map(Shape::classes).filter(|&own| own == class).count();
        let plain = classes.all().filter(|&class| classes.plain_height(class).is_some());
        let fills = |&class: &usize| grounds().any(|shape| shape.classes().all(|own| own == class || own == OPEN));
        let (mut areas, unfilled): (Vec<_>, Vec<_>) = plain.partition(fills);
        areas.sort_by_key(|&class| std::cmp::Reverse(count(class)));
        // A road that is as wide as its tile has plain sides, but runs straight through a commoner area.
        let all_areas = areas.clone();
        areas.retain(|&class| {
            let is_commoner = |other| all_areas.iter().take_while(|&&own| own != class).any(|&own| own == other);
            let runs_through = |shape: &Shape<'_>| {
                matches!(ends(shape, class)[..], [a, b] if a == b.opposite())
                    && shape.classes().all(|own| own == class || is_commoner(own))
            };
            !grounds().any(runs_through)
        });
        let is_above_area = |class: usize, shape: &Shape<'_>| {
            let lower = |own| {
                areas.contains(&own) && classes.plain_height(own) < classes.plain_height(class).map(|top| top - STEP)
            };
            ends(shape, class).len() > 2 && shape.classes().any(lower)
        };
        let is_stranded = |&class: &usize| !survey.has_storeys && grounds().any(|shape| is_above_area(class, shape));
        let stranded = unfilled.into_iter().filter(is_stranded).collect();
        let mut roles = Self { survey, areas, joined: Vec::new(), stranded };
        roles.join_areas();
        roles
    }

    /// A kit that has tiles from one area to another has them for all areas that are meant to meet.
    fn join_areas(&mut self) {
        let (Some(&first), survey) = (self.areas.first(), self.survey) else { return };
        let mut reached = BTreeSet::from([first]);
        let leads_on = |reached: &BTreeSet<usize>, shape: &Shape<'_>| {
            let known = shape.classes().filter(|&own| own != OPEN).map(|own| reached.contains(&own));
            known.collect::<BTreeSet<_>>().len() == 2
        };
        while let Some(shape) = survey.shapes.iter().find(|shape| leads_on(&reached, shape)) {
            reached.extend(shape.classes().filter(|&own| own != OPEN));
        }
        let (linked, apart): (Vec<usize>, Vec<usize>) = self.areas.iter().partition(|area| reached.contains(area));
        let height = |class| survey.classes.plain_height(class).unwrap_or_default();
        for area in apart {
            if linked.len() == 1 && (height(area) - height(first)).abs() < 5.0 * STEP {
                self.joined.push(area);
            } else {
                self.stranded.push(area);
                self.areas.retain(|&own| own != area);
            }
        }
    }

    /// Whether the areas are to be laid out in patches. Streets divide a town well enough, and patches would bend them.
    pub fn needs_patches(&self) -> bool {
        let is_town = !self.survey.topology.is_hex() && self.survey.shapes.iter().any(|own| self.is_straight(own));
        self.areas.len() > 1 + if is_town { self.joined.len() } else { 0 }
    }

    fn is_straight(&self, shape: &Shape<'_>) -> bool {
        let runs_through = |&path: &usize| matches!(ends(shape, path)[..], [a, b] if a == b.opposite());
        shape.is_ground && self.paths(shape).iter().any(runs_through)
    }

    /// Whether a side must not meet another such side. Among squares, paths would otherwise lie side by side and
    /// junctions in carpets, with no room for houses.
    pub fn keeps_apart(&self, shape: &Shape<'_>, class: usize) -> bool {
        let (paths, shapes) = (self.paths(shape), &self.survey.shapes);
        let has_straight =
            |&path: &usize| shapes.iter().any(|own| self.is_straight(own) && self.paths(own).contains(&path));
        let is_street =
            shape.is_ground && shape.parts.len() == 1 && !self.is_border(shape) && paths.iter().any(has_straight);
        let is_junction = paths.contains(&class) && ends(shape, class).len() > 2 && has_straight(&class);
        !self.survey.topology.is_hex()
            && !self.areas.is_empty()
            && is_street
            && (self.areas.contains(&class) || is_junction)
    }

    pub fn is_stranded(&self, shape: &Shape<'_>) -> bool {
        shape.classes().any(|class| self.stranded.contains(&class))
    }

    /// The area that a side meets besides its own class. A stranded slope can be painted anywhere on its area.
    pub fn also_meets(&self, shape: &Shape<'_>, class: usize) -> Option<usize> {
        let first = *self.areas.first()?;
        let is_steep = self.is_stranded(shape)
            && !self.survey.shapes.iter().any(|own| !self.is_stranded(own) && own.classes().any(|own| own == class));
        (self.joined.contains(&class) || is_steep).then_some(first)
    }

    fn paths(&self, shape: &Shape<'_>) -> BTreeSet<usize> {
        let is_path = |&own: &usize| own != OPEN && !self.areas.contains(&own) && !self.survey.classes.is_lopsided(own);
        shape.classes().filter(is_path).collect()
    }

    fn is_border(&self, shape: &Shape<'_>) -> bool {
        let areas = self.areas.iter().filter(|&&area| shape.classes().any(|own| own == area));
        areas.count() > 1 || shape.classes().any(|class| self.survey.classes.is_lopsided(class))
    }

    /// The weight of all of a mesh's variants together. Paths mostly run on, and seldom end, fork or double back.
    pub fn weight(&self, shape: &Shape<'_>) -> f64 {
        let (is_hex, paths) = (self.survey.topology.is_hex(), self.paths(shape));
        let of_path = |&class: &usize| match (&ends(shape, class)[..], is_hex) {
            ([_], _) => 0.01,
            ([a, b], _) if *a == b.opposite() => 1.0,
            ([a, b], true)
                if self
                    .survey
                    .topology
                    .direction_of(self.survey.topology.off_lattice(a.step() + b.step()))
                    .is_some() =>
            {
                0.3
            }
            ([_, _], true) => 0.002,
            ([_, _, _], true) => 0.025,
            (_, true) => 0.0005,
            ([_, _], false) => 0.01,
            ([_, _, _], false) => 0.3,
            (_, false) => 0.3,
        };
        match shape.parts.len() {
            _ if self.is_stranded(shape) => 0.0,
            1 if !shape.is_ground && shape.carries() => 0.4,
            1 if self.is_border(shape) => 1.0,
            1 => paths.iter().map(of_path).product::<f64>() * if paths.len() > 1 { 0.1 } else { 1.0 },
            parts => 0.5 / (parts * parts) as f64,
        }
    }

    /// A group for each area, which holds groups for its paths and its borders. `weights` are by shape, for each variant.
    pub fn groups(&self, weights: &[f64]) -> Vec<GroupSpec> {
        let (survey, mut groups) = (self.survey, Vec::new());
        let listed =
            || survey.shapes.iter().zip(weights).filter(|(shape, _)| shape.is_ground && !self.is_stranded(shape));
        let members = |holds: &dyn Fn(&Shape<'_>) -> bool| {
            Vec::from_iter(
                listed().filter(|(shape, _)| holds(shape)).map(|(shape, &weight)| (shape.own.name.clone(), weight)),
            )
        };
        let area_of = |holds: &dyn Fn(&Shape<'_>) -> bool| {
            let sides = |area| {
                listed().filter(|own| holds(own.0)).flat_map(|own| own.0.classes()).filter(|&own| own == area).count()
            };
            self.areas.iter().copied().rev().max_by_key(|&area| sides(area))
        };
        let colour = |class| survey.classes.outline(class).map_or(Colour::CLEAR, |outline| outline.colour());
        let mut root = Vec::new();
        for (&area, rank) in self.areas.iter().zip(0..) {
            let is_plain = |own: &Shape<'_>| own.classes().all(|class| class == area || class == OPEN);
            let plain = members(&is_plain);
            let total: f64 = listed().filter(|own| is_plain(own.0)).map(|own| self.weight(own.0)).sum();
            let mut inner = Vec::new();
            for path in BTreeSet::from_iter(listed().flat_map(|own| self.paths(own.0))) {
                let is_on_path = |own: &Shape<'_>| self.paths(own).contains(&path) && !self.is_border(own);
                let share = if survey.topology.is_hex() { PATHS_ON_HEXAGONS } else { PATHS_ON_SQUARES };
                if area_of(&is_on_path) == Some(area) {
                    inner.push((members(&is_on_path), colour(path), "paths", share));
                }
            }
            // Borders belong to the rarer area, so that a stroke of water brings its shore along.
            let last_area = |own: &Shape<'_>| self.areas.iter().rposition(|&area| own.classes().any(|own| own == area));
            let home = listed().filter(|own| self.is_border(own.0)).filter_map(|own| last_area(own.0)).max();
            let is_its_border =
                |own: &Shape<'_>| self.is_border(own) && last_area(own).filter(|&own| own > 0).or(home) == Some(rank);
            // With one area, what looks like a border is the outline of something that stands on it.
            let share = if self.areas.len() > self.joined.len() + 1 { BORDERS } else { 0.1 };
            inner.push((members(&is_its_border), colour(area).lit(1.25), "borders", share));
            let mut own = GroupSpec {
                name: self.name(&plain, colour(area), "ground", &groups),
                colour: colour(area),
                members: plain,
            };
            let at = groups.len();
            groups.push(own.clone());
            for (members, colour, noun, share) in inner.into_iter().filter(|own| !own.0.is_empty()) {
                let name = self.name(&members, colour, noun, &groups);
                own.members.push((name.clone(), rounded(share * total)));
                groups.push(GroupSpec { name, colour, members });
            }
            let share = if rank == 0 {
                1.0
            } else if self.joined.contains(&area) {
                0.15
            } else {
                0.4
            };
            root.push((own.name.clone(), share));
            groups[at] = own;
        }
        groups.extend((!root.is_empty()).then(|| GroupSpec {
            name: ROOT.into(),
            colour: Colour::rgb(128, 128, 128),
            members: root,
        }));
        groups
    }

    /// A word that most of the members' names have and few others, or else the group's colour and kind.
    fn name(&self, members: &[(String, f64)], colour: Colour, noun: &str, groups: &[GroupSpec]) -> String {
        let words = |name: &str| {
            BTreeSet::from_iter(
                name.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 2).map(str::to_lowercase),
            )
        };
        let (names, mut scores) = (self.survey.shapes.iter().map(|shape| &shape.own.name), BTreeMap::new());
        for name in self.survey.shapes.iter().filter(|own| !self.is_stranded(own)).map(|own| &own.own.name) {
            let is_member = members.iter().any(|(own, _)| own == name);
            for word in words(name) {
                let [inside, outside] = scores.entry(word).or_insert([0; 2]);
                *if is_member { inside } else { outside } += 1;
            }
        }
        let is_typical =
            |(_, [inside, outside]): &(String, [usize; 2])| 2 * inside > members.len() && outside <= inside;
        let word = scores.into_iter().filter(is_typical).max_by_key(|(_, [inside, outside])| inside - outside);
        let plain = format!("{} {noun}", colour.word());
        let tried =
            word.into_iter().flat_map(|(word, _)| [word.clone(), format!("{word} tiles")]).chain([plain.clone()]);
        let is_free = |name: &String| {
            ![ROOT, "empty"].contains(&name.as_str())
                && names.clone().chain(groups.iter().map(|own| &own.name)).all(|own| own != name)
        };
        tried.chain((2..).map(|number| format!("{plain}-{number}"))).find(is_free).unwrap_or_default()
    }
}

/// The sides that have a class.
fn ends(shape: &Shape<'_>, class: usize) -> Vec<Direction> {
    shape
        .parts
        .iter()
        .flat_map(|part| &part.sides)
        .filter(|(_, side)| side.class == class)
        .map(|&(way, _)| way)
        .collect()
}

/// To the digits that a weight's field shows. Only 0 becomes 0.
pub fn rounded(weight: f64) -> f64 {
    if weight > 0.0 { (weight * 1e4).round().max(1.0) / 1e4 } else { 0.0 }
}
