//! Auto-layer rules: which tiles LDtk draws for a grid of values. The lots are drawn as LDtk draws them.

use super::legend::Flips;
use super::project::Project;
use super::schema::{LayerDef, Rule, RuleGroup, TileSetDef, Uid};
use crate::grid::{Bounds, Extent, Pos};

/// In a pattern, stands for any value but 0. A negative number forbids what the positive one asks for.
const ANYTHING: u32 = 1_000_001;
/// In a pattern, a group of values is its uid plus 1, times this.
const GROUP_STEP: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AutoTile {
    pub rule: Uid,
    /// The cell that the rule matched.
    pub cell: Pos,
    /// The tile's top left corner, in pixels from the layer's.
    pub px: [i32; 2],
    pub id: u32,
    pub flips: Flips,
    pub alpha: f64,
}

/// One layer of one level, as its rules see it.
pub struct RuledLayer<'a> {
    pub project: &'a Project,
    pub def: &'a LayerDef,
    pub set: &'a TileSetDef,
    pub extent: Extent,
    pub seed: i64,
    pub optional_groups: &'a [Uid],
    pub biomes: Vec<&'a str>,
    pub value_at: &'a dyn Fn(Pos) -> u32,
    /// Whether a tile on another layer takes the place of this layer's tiles.
    pub is_replaced: &'a dyn Fn(Pos) -> bool,
}

/// A tile of a rule's stamp, with its offset from the cell in pixels.
struct StampTile {
    id: u32,
    offset: [i32; 2],
    is_opaque: bool,
}

/// One cell of a rule's pattern that asks for something.
struct Demand {
    offset: Pos,
    /// `None` for any value but 0.
    values: Option<Vec<u32>>,
    forbids: bool,
}

/// A number below `count` that depends only on the seed and the cell.
fn lot(seed: i64, Pos { x, y, .. }: Pos, count: i64) -> i64 {
    let mixed = (seed + i64::from(x) * 374_761_393 + i64::from(y) * 668_265_263) as i32;
    // LDtk runs as JavaScript, where this product is rounded to a double before it is cut to 32 bits.
    let mixed = (f64::from(mixed ^ mixed >> 13) * 1_274_126_177.0) as i64 as i32;
    i64::from(mixed ^ mixed >> 16) % count.max(1)
}

/// Gradient noise that is positive on half the plane. Its patches are as large as LDtk's, but lie elsewhere.
fn noise(seed: i64, point: [f64; 2], octaves: u32) -> f64 {
    let octave = |level: u32| {
        let point = point.map(|own| own * f64::from(1 << level));
        let (corner, within) = (point.map(f64::floor), point.map(|own| own - own.floor()));
        let slope = |across: f64, down: f64| {
            let at = Pos::flat((corner[0] + across) as i32, (corner[1] + down) as i32);
            let (sine, cosine) =
                libm::sincos(lot(seed + i64::from(level), at, 360) as f64 * (std::f64::consts::PI / 180.0));
            cosine * (within[0] - across) + sine * (within[1] - down)
        };
        let [across, down] = within.map(|own| own * own * (3.0 - 2.0 * own));
        let row = |at: f64| slope(0.0, at) * (1.0 - across) + slope(1.0, at) * across;
        (row(0.0) * (1.0 - down) + row(1.0) * down) / f64::from(1 << level)
    };
    (0..octaves.clamp(1, 8)).map(octave).sum()
}

impl RuledLayer<'_> {
    /// The tiles of the cells in `area`, from the back to the front.
    pub fn tiles(&self, area: Bounds) -> Vec<AutoTile> {
        let widest = self.rules().map(|rule| i32::from(rule.size / 2)).max().unwrap_or(0);
        let margin = Pos::flat(widest, widest);
        let seen = Bounds::between(area.min - margin, area.max + margin);
        let values =
            Vec::from_iter(seen.positions().map(|pos| self.extent.contains(pos).then(|| (self.value_at)(pos))));
        let (seen_extent, mut by_rule) = (seen.extent(), Vec::new());
        let value_at = |pos: Pos| values[seen_extent.index(pos - seen.min)];
        let mut open =
            Vec::from_iter(area.positions().filter(|&pos| self.extent.contains(pos) && !(self.is_replaced)(pos)));
        for rule in self.rules() {
            let (stamps, demands, mut tiles) = (self.stamps(rule), self.demands(rule), Vec::new());
            let all_flips =
                (0..4).map(Flips).filter(|own| (rule.flip_x || !own.has(0)) && (rule.flip_y || !own.has(1)));
            let all_flips = Vec::from_iter(all_flips.filter(|_| !stamps.is_empty()));
            let can_hide = rule.alpha.is_none_or(|alpha| alpha >= 1.0) && rule.shifts() == [[0; 3]; 2];
            open.retain(|&cell| {
                let mut is_closed = false;
                for &flips in &all_flips {
                    let sign = Pos::flat(if flips.has(0) { -1 } else { 1 }, if flips.has(1) { -1 } else { 1 });
                    let is_met = |own: &Demand| {
                        let value = value_at(cell + own.offset.zip(sign, |a, b| a * b)).or(rule.out_of_bounds_value);
                        value.is_some_and(|value| {
                            own.values.as_ref().map_or(value != 0, |all| all.contains(&value)) != own.forbids
                        })
                    };
                    if !demands.iter().all(is_met) || !self.applies(rule, cell) {
                        continue;
                    }
                    let seed = self.seed + i64::from(rule.uid.0) + i64::from(flips.0);
                    let stamp = &stamps[lot(seed, cell, stamps.len() as i64) as usize];
                    tiles.extend(stamp.iter().map(|tile| self.placed(rule, cell, flips, tile)));
                    if rule.break_on_match {
                        return false;
                    }
                    is_closed |= can_hide && stamp.iter().any(|tile| tile.is_opaque);
                }
                !is_closed
            });
            by_rule.push(tiles);
        }
        by_rule.into_iter().rev().flatten().collect()
    }

    /// How many cells away from its own a rule may draw.
    pub fn reach(&self) -> i32 {
        let farthest = |rule: &Rule| {
            let in_stamps = self.stamps(rule).into_iter().flatten().flat_map(|tile| tile.offset).map(i32::unsigned_abs);
            let shifted = rule.shifts().into_iter().flatten().map(i32::unsigned_abs).max().unwrap_or(0);
            in_stamps.max().unwrap_or(0).saturating_add(shifted.saturating_mul(2))
        };
        self.rules().map(farthest).max().unwrap_or(0).div_ceil(self.def.grid_size).min(64) as i32
    }

    fn rules(&self) -> impl Iterator<Item = &Rule> {
        let is_on = |group: &&RuleGroup| {
            let (mut needed, has) =
                (group.required_biome_values.iter(), |own: &String| self.biomes.contains(&own.as_str()));
            let suits = match group.biome_requirement_mode {
                _ if self.def.biome_field_uid.is_none() || needed.len() == 0 => true,
                0 => needed.any(has),
                _ => needed.all(has),
            };
            suits && ((group.active && !group.is_optional) || self.optional_groups.contains(&group.uid))
        };
        self.def.auto_rule_groups.iter().filter(is_on).flat_map(|group| &group.rules).filter(|rule| rule.active)
    }

    fn demands(&self, rule: &Rule) -> Vec<Demand> {
        let (side, source) = (i32::from(rule.size), self.def.rule_source().and_then(|uid| self.project.layer(uid)));
        let demand = |(at, &wanted): (i32, &i32)| {
            let values = match wanted.unsigned_abs() {
                ANYTHING => None,
                value @ ..GROUP_STEP => Some(vec![value]),
                code => {
                    let all = source.into_iter().flat_map(LayerDef::values);
                    let members = all.filter(|(_, own)| own.group_uid == (code / GROUP_STEP) as i32 - 1);
                    Some(members.map(|(value, _)| value).collect())
                }
            };
            let radius = side / 2;
            Demand { offset: Pos::flat(at % side - radius, at / side - radius), values, forbids: wanted < 0 }
        };
        (0..side * side).zip(&rule.pattern).filter(|(_, wanted)| **wanted != 0).map(demand).collect()
    }

    fn stamps(&self, rule: &Rule) -> Vec<Vec<StampTile>> {
        let (is_stamp, old) = (rule.tile_mode == "Stamp", &rule.tile_ids);
        let old = old.chunks(if is_stamp { old.len().max(1) } else { 1 }).filter(|_| rule.tile_rects_ids.is_empty());
        let (pivot, tile_pivot) = ([rule.pivot_x, rule.pivot_y], [self.def.tile_pivot_x, self.def.tile_pivot_y]);
        let stamp = |ids: &[u32]| {
            let ends = [0, 1].map(|axis| {
                let places = ids.iter().map(|&id| self.set.place_of(id)[axis]);
                [places.clone().min(), places.max()].map(|end| f64::from(end.unwrap_or(0)))
            });
            let tile = |&id: &u32| {
                let offset = [0, 1].map(|axis| {
                    let ([first, last], own) = (ends[axis], f64::from(self.set.place_of(id)[axis]));
                    let cells = own - first - pivot[axis] * (last - first) + tile_pivot[axis];
                    if is_stamp { (cells * f64::from(self.def.grid_size)) as i32 } else { 0 }
                });
                let picture = self.project.tile_picture(self.set, id);
                let is_opaque = picture.is_some_and(|own| own.pixels().iter().all(|pixel| pixel.alpha() == 255));
                StampTile { id, offset, is_opaque }
            };
            ids.iter().map(tile).collect()
        };
        rule.tile_rects_ids.iter().map(Vec::as_slice).chain(old).map(stamp).collect()
    }

    /// Whether the rule's spacing, chance and noise let it into the cell.
    fn applies(&self, rule: &Rule, cell: Pos) -> bool {
        let at = [cell.x, cell.y].map(i64::from);
        let every = [rule.x_modulo, rule.y_modulo].map(|own| i64::from(own.max(1)));
        let is_in_step = [("Horizontal", rule.x_offset), ("Vertical", rule.y_offset)].iter().zip([0, 1]).all(
            |(&(checker, offset), axis)| {
                let shift =
                    if rule.checker == checker { at[1 - axis] / every[1 - axis] % 2 } else { -i64::from(offset) };
                (at[axis] + shift) % every[axis] == 0
            },
        );
        let point = at.map(|own| own as f64 * rule.perlin_scale);
        let noise = || noise(self.seed + i64::from(rule.perlin_seed as i32), point, rule.perlin_octaves as u32);
        is_in_step
            && (lot(self.seed + i64::from(rule.uid.0), cell, 100) as f64) < rule.chance * 100.0
            && (!rule.perlin_active || noise() >= 0.0)
    }

    fn placed(&self, rule: &Rule, cell: Pos, flips: Flips, tile: &StampTile) -> AutoTile {
        let px = [0, 1].map(|axis| {
            let [fixed, least, most] = rule.shifts()[axis].map(i64::from);
            let seed = self.seed + i64::from(rule.uid.0) + [i64::from(flips.0), 1][axis];
            let shift = i64::from(tile.offset[axis]) + fixed + least + lot(seed, cell, most - least + 1);
            let corner = i64::from(cell.axes()[axis]) * i64::from(self.def.grid_size);
            (corner + if flips.has(axis) { -shift } else { shift }) as i32
        });
        AutoTile { rule: rule.uid, cell, px, id: tile.id, flips, alpha: rule.alpha.unwrap_or(1.0) }
    }
}

impl Rule {
    /// For each axis, in pixels: the fixed shift of its tiles, and the least and the most that chance adds.
    fn shifts(&self) -> [[i32; 3]; 2] {
        [
            [self.tile_x_offset, self.tile_random_x_min, self.tile_random_x_max],
            [self.tile_y_offset, self.tile_random_y_min, self.tile_random_y_max],
        ]
    }
}
