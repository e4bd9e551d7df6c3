//! Judges an output from the sample's pixels or the tile set's rules, with none of the solver's or the models' logic.

#[path = "check_staggered.rs"]
#[allow(dead_code, reason = "each target uses a part")]
pub mod staggered;
#[path = "check_voxels.rs"]
pub mod voxels;

use std::collections::{BTreeMap, HashSet};

use wavesmith::internals::document::Document;
use wavesmith::internals::grid::Cell;
use wavesmith::internals::model::{Source, SpriteId, Stack, TileSet};

/// Colours, row by row.
pub struct Pixels {
    pub width: usize,
    pub values: Vec<u32>,
}

type Counts = BTreeMap<Vec<u32>, f64>;

impl Pixels {
    pub fn of_sample(source: &Source) -> Option<Self> {
        let sample = source.sample()?;
        let values = sample.pixels().iter().map(|colour| u32::from_le_bytes(colour.0)).collect();
        Some(Self { width: sample.width() as usize, values })
    }

    fn windows(&self, side: usize, wrap: bool) -> Counts {
        let (width, height) = (self.width, self.values.len() / self.width);
        let margin = if wrap { 0 } else { side - 1 };
        let (mut counts, mut window) = (Counts::new(), Vec::new());
        for (x, y) in (0..height - margin).flat_map(|y| (0..width - margin).map(move |x| (x, y))) {
            window.clear();
            for row in (y..y + side).map(|row| row % height * width) {
                window.extend((x..x + side).map(|column| self.values[row + column % width]));
            }
            match counts.get_mut(&window) {
                Some(count) => *count += 1.0,
                None => drop(counts.insert(window.clone(), 1.0)),
            }
        }
        counts
    }
}

/// A tile's name and the number of its variant.
type Variant = (String, usize);

pub enum Judge {
    Voxels,
    Staggered,
    /// A layered map: by layer and whether they lie across, the sprites that touch.
    Layers(HashSet<(usize, bool, [Option<SpriteId>; 2])>),
    Windows {
        side: usize,
        allowed: Counts,
    },
    Pairs {
        across: HashSet<[Variant; 2]>,
        down: HashSet<[Variant; 2]>,
    },
}

impl Judge {
    pub fn of(source: &Source) -> Self {
        match (Pixels::of_sample(source), source.tile_set()) {
            _ if staggered::applies_to(source) => Self::Staggered,
            _ if voxels::applies_to(source) => Self::Voxels,
            (Some(sample), _) => Self::of_sample(&sample, source),
            (None, Some(set)) if set.brushes.is_some() => Self::of_maps(source, set),
            (None, set) => Self::of_tile_set(set.expect("a source is a sample or a tile set")),
        }
    }

    fn of_maps(source: &Source, set: &TileSet) -> Self {
        let stacks = source.map_layers().expect("a map has layers").stacks;
        let pairs = set.samples.iter().flat_map(|map| {
            let cells = Vec::from_iter(map.names.iter().flatten().map(|name| &stacks[name]));
            touching_sprites(&cells, map.extent.x as usize, source.learning.wrap_input)
        });
        Self::Layers(pairs.collect())
    }

    fn of_sample(sample: &Pixels, source: &Source) -> Self {
        let side = source.learning.pattern_size as usize;
        let moved = |window: &[u32], from: &dyn Fn(usize, usize) -> usize| -> Vec<u32> {
            (0..side * side).map(|at| window[from(at % side, at / side)]).collect()
        };
        let mut allowed = Counts::new();
        for (mut window, count) in sample.windows(side, source.learning.wrap_input) {
            for variant in 0..source.learning.symmetry {
                let shown =
                    if variant % 2 == 0 { window.clone() } else { moved(&window, &|x, y| y * side + side - 1 - x) };
                *allowed.entry(shown).or_default() += count;
                if variant % 2 == 1 {
                    window = moved(&window, &|x, y| x * side + side - 1 - y);
                }
            }
        }
        Self::Windows { side, allowed }
    }

    fn of_tile_set(set: &TileSet) -> Self {
        // For each symmetry letter, what a quarter turn and what a mirror make of each variant.
        let tables = |name: &str| -> [&[usize]; 2] {
            match set.tiles.iter().find(|tile| tile.name == name).map(|tile| tile.letter.symbol()).as_deref() {
                Some("I") => [&[1, 0], &[0, 1]],
                Some("\\") => [&[1, 0], &[1, 0]],
                Some("T") => [&[1, 2, 3, 0], &[0, 3, 2, 1]],
                Some("L") => [&[1, 2, 3, 0], &[1, 0, 3, 2]],
                Some("F") => [&[1, 2, 3, 0, 7, 4, 5, 6], &[4, 5, 6, 7, 0, 1, 2, 3]],
                _ => [&[0], &[0]],
            }
        };
        let turn = |(name, index): &Variant| (name.clone(), tables(name)[0][*index]);
        let mirror = |(name, index): &Variant| (name.clone(), tables(name)[1][*index]);
        let mut across = HashSet::new();
        for rule in &set.neighbours {
            let [left, right] = rule.each_ref().map(|variant| {
                let turned = (0..variant.index % 4).fold((variant.name.clone(), 0), |tile, _| turn(&tile));
                if variant.index > 3 { mirror(&turned) } else { turned }
            });
            for [a, b] in [[turn(&turn(&right)), turn(&turn(&left))], [left, right]] {
                across.extend([[mirror(&b), mirror(&a)], [a, b]]);
            }
        }
        // After a quarter turn anticlockwise, the left shows what was on top, and the right what was at the bottom.
        let labels = |(name, index): &Variant, order: [usize; 4]| {
            let tile = set.tiles.iter().find(|tile| tile.name == *name).expect("the variant is of this set");
            tile.edges[order[index % 4]]
                .split(',')
                .filter(|label| !label.is_empty())
                .map(String::from)
                .collect::<Vec<_>>()
        };
        let variants = || {
            set.tiles.iter().flat_map(|tile| (0..tables(&tile.name)[0].len()).map(|index| (tile.name.clone(), index)))
        };
        for (left, right) in variants().flat_map(|left| variants().map(move |right| (left.clone(), right))) {
            let facing =
                |label: &String| if label.ends_with('>') { label.replace('>', "<") } else { label.replace('<', ">") };
            if labels(&left, [1, 3, 0, 2]).iter().any(|label| labels(&right, [0, 2, 1, 3]).contains(&facing(label))) {
                across.insert([left, right]);
            }
        }
        Self::Pairs { down: across.iter().map(|[left, right]| [turn(right), turn(left)]).collect(), across }
    }

    /// Panics unless the document is complete and breaks no rule. For a sample, returns the divergence from it.
    pub fn check(&self, document: &Document) -> Option<f64> {
        if let Self::Staggered = self {
            staggered::check(document);
            return None;
        }
        if let Self::Voxels = self {
            voxels::check(document);
            return None;
        }
        let (width, tiles) = (document.size().x as usize, document.tiles());
        let cells = (0..document.size().volume() as u32).map(|cell| document.choices().get(Cell(cell)));
        let cells: Vec<_> = cells.collect::<Option<_>>().expect("every cell is decided");
        if let Self::Layers(allowed) = self {
            let stacks = Vec::from_iter(cells.iter().map(|&tile| tiles.stack(tile).expect("a map's tile")));
            // A stamp may have plain ground where the map always gives it a neighbour.
            let mut pairs = touching_sprites(&stacks, width, document.settings.seamless).into_iter();
            let is_fine = |pair: &(_, _, [Option<SpriteId>; 2])| {
                allowed.contains(pair) || (!document.paint().is_empty() && pair.2.contains(&None))
            };
            assert_eq!(pairs.find(|pair| !is_fine(pair)), None);
            return None;
        }
        let Self::Pairs { across, down } = self else {
            let values = cells.iter().map(|&tile| u32::from_le_bytes(tiles[tile].picture.get(0, 0).0)).collect();
            return Some(self.check_pixels(&Pixels { width, values }, document.settings.seamless));
        };
        let (height, mut seen) = (cells.len() / width, HashSet::new());
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            for (is_across, next_x, next_y) in [(true, x + 1, y), (false, x, y + 1)] {
                if document.settings.seamless || next_x < width && next_y < height {
                    seen.insert((is_across, [cells[y * width + x], cells[next_y % height * width + next_x % width]]));
                }
            }
        }
        for (is_across, pair) in seen {
            let pair = pair.map(|tile| {
                let (name, index) =
                    tiles[tiles.as_listed(tile)].name.rsplit_once(' ').expect("a variant is named NAME K");
                (name.to_owned(), index.parse().expect("a variant is named NAME K"))
            });
            assert!(if is_across { across } else { down }.contains(&pair), "no rule allows {pair:?}");
        }
        None
    }

    /// Panics at a window that the sample lacks. Returns the Jensen-Shannon divergence of the frequencies, in bits.
    pub fn check_pixels(&self, output: &Pixels, seamless: bool) -> f64 {
        let Self::Windows { side, allowed } = self else { panic!("only a sample has windows") };
        let seen = output.windows(*side, seamless);
        assert!(
            seen.keys().all(|window| allowed.contains_key(window)),
            "the output has a window that the sample lacks"
        );
        let [allowed_total, seen_total] = [allowed, &seen].map(|counts| counts.values().sum::<f64>());
        let term = |own: f64, other: f64| if own > 0.0 { own * (2.0 * own / (own + other)).log2() / 2.0 } else { 0.0 };
        let shares = allowed
            .iter()
            .map(|(window, count)| (count / allowed_total, seen.get(window).map_or(0.0, |count| count / seen_total)));
        shares.map(|(wanted, got)| term(wanted, got) + term(got, wanted)).sum()
    }
}

fn touching_sprites(cells: &[&Stack], width: usize, wrap: bool) -> Vec<(usize, bool, [Option<SpriteId>; 2])> {
    let (height, mut pairs) = (cells.len() / width, Vec::new());
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        for (is_across, next_x, next_y) in [(true, x + 1, y), (false, x, y + 1)] {
            let both = cells[y * width + x].iter().zip(&**cells[next_y % height * width + next_x % width]).enumerate();
            let both = both.filter(|(_, (a, b))| a.or(**b).is_some() && (wrap || next_x < width && next_y < height));
            pairs.extend(both.map(|(layer, (&a, &b))| (layer, is_across, [a, b])));
        }
    }
    pairs
}
