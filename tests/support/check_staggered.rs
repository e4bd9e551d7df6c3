//! Judges hexagons and staggered diamonds, with neighbours worked out from where Tiled draws the cells.

use std::collections::HashSet;

use wavesmith::internals::document::Document;
use wavesmith::internals::grid::{Cell, Topology};
use wavesmith::internals::model::{Patch, SetTile, Source};

pub type Place = (i32, i32);

#[derive(Clone, Copy, Debug)]
pub struct Board {
    pub is_hex: bool,
    /// Otherwise columns are shifted.
    pub shifts_rows: bool,
    pub shifts_even: bool,
    pub size: Place,
    pub wraps: bool,
}

impl Board {
    pub fn of(topology: Topology, size: wavesmith::Extent, wraps: bool) -> Self {
        let [axis, index] = topology.stagger().expect("the grid is staggered").words();
        let (is_hex, size) = (!matches!(topology, Topology::Staggered(_)), (size.x as i32, size.y as i32));
        Self { is_hex, shifts_rows: axis == "y", shifts_even: index == "even", size, wraps }
    }

    pub fn of_document(document: &Document) -> Self {
        Self::of(document.topology(), document.size(), document.settings.seamless)
    }

    /// Clockwise from the top right, or from the top for flat hexagons.
    pub fn side_names(self) -> &'static [&'static str] {
        match (self.is_hex, self.shifts_rows) {
            (true, true) => &["top right", "right", "bottom right", "bottom left", "left", "top left"],
            (true, false) => &["top", "top right", "bottom right", "bottom", "bottom left", "top left"],
            (false, _) => &["top right", "bottom right", "bottom left", "top left"],
        }
    }

    pub fn places(self) -> impl Iterator<Item = Place> {
        (0..self.size.1).flat_map(move |y| (0..self.size.0).map(move |x| (x, y)))
    }

    pub fn index(self, (x, y): Place) -> usize {
        (y * self.size.0 + x) as usize
    }

    /// In the order of [`Self::side_names`].
    pub fn ring(self, (x, y): Place) -> Vec<Option<Place>> {
        let shift = i32::from(((if self.shifts_rows { y } else { x }) % 2 == 0) == self.shifts_even);
        let place = |name: &&str| {
            let sign = |less, more| i32::from(name.contains(more)) - i32::from(name.contains(less));
            let (across, down) = (sign("left", "right"), sign("top", "bottom"));
            let half = |sign: i32| shift - i32::from(sign < 0);
            let (x, y) = match (across != 0 && down != 0, self.shifts_rows) {
                (false, _) => (x + across, y + down),
                (true, true) => (x + half(across), y + down),
                (true, false) => (x + across, y + half(down)),
            };
            // An odd number of shifted rows or columns cannot wrap.
            let wrapped = |at: i32, length: i32, is_shifted: bool| {
                let wraps = self.wraps && !(is_shifted && length % 2 == 1);
                Some(if wraps { at.rem_euclid(length) } else { at }).filter(|at| (0..length).contains(at))
            };
            wrapped(x, self.size.0, !self.shifts_rows).zip(wrapped(y, self.size.1, self.shifts_rows))
        };
        self.side_names().iter().map(place).collect()
    }

    /// The fewest steps from a place to each place that `is_open` lets a walk reach.
    pub fn steps_from(self, start: Place, is_open: impl Fn(Place) -> bool) -> Vec<Option<u32>> {
        let (mut steps, mut waiting) =
            (vec![None; (self.size.0 * self.size.1) as usize], std::collections::VecDeque::from([(start, 0)]));
        while let Some((place, count)) = waiting.pop_front() {
            if is_open(place) && steps[self.index(place)].is_none() {
                steps[self.index(place)] = Some(count);
                waiting.extend(self.ring(place).into_iter().flatten().map(|next| (next, count + 1)));
            }
        }
        steps
    }

    /// Each two neighbours' values, after the number of the side that the second lies on.
    pub fn pairs<T: Clone + Eq + std::hash::Hash>(self, cells: &[T]) -> HashSet<(usize, T, T)> {
        let of = |place| {
            let ring = self.ring(place).into_iter().enumerate();
            ring.filter_map(move |(side, next)| {
                Some((side, cells[self.index(place)].clone(), cells[self.index(next?)].clone()))
            })
        };
        self.places().flat_map(of).collect()
    }

    /// Each cell's value with those of its ring, where the ring is whole.
    pub fn rings<T: Clone + Eq + std::hash::Hash>(self, cells: &[T]) -> HashSet<Vec<T>> {
        let of = |place| {
            [Some(place)].into_iter().chain(self.ring(place)).map(|own| Some(cells[self.index(own?)].clone())).collect()
        };
        self.places().filter_map(of).collect()
    }
}

pub fn applies_to(source: &Source) -> bool {
    source.topology().stagger().is_some() && !source.topology().has_levels()
}

/// The names of the cells' tiles, each with its variant's number.
pub fn cells(document: &Document) -> Vec<(String, usize)> {
    let (tiles, all) = (document.tiles(), 0..document.size().volume() as u32);
    let named = |cell| {
        let tile = tiles.outward(document.tile_at(Cell(cell)).expect("every cell is decided"));
        let (name, number) = tiles[tile].name.rsplit_once(' ').expect("a variant is named NAME K");
        (name.to_owned(), number.split('.').next().unwrap().parse().unwrap())
    };
    all.map(named).collect()
}

/// A variant's labels, clockwise. Variants are the turns anticlockwise, and then their mirror images.
pub fn labels(board: Board, topology: Topology, tile: &SetTile, variant: usize) -> Vec<String> {
    let turns = tile.letter.symbol().chars().next().and_then(|digit| digit.to_digit(10)).unwrap_or(1) as usize;
    let drawn = |name: &&str| topology.directions().iter().find(|&&side| topology.side_name(side) == *name).unwrap();
    let mut labels = Vec::from_iter(board.side_names().iter().map(|name| tile.edges[drawn(name).index()].clone()));
    labels.rotate_left(variant % turns);
    if variant >= turns {
        labels = labels.iter().rev().map(|label| facing(label)).collect();
        labels.rotate_right(usize::from(!board.shifts_rows));
    }
    labels
}

fn facing(label: &str) -> String {
    label
        .chars()
        .map(|own| {
            if own == '>' {
                '<'
            } else if own == '<' {
                '>'
            } else {
                own
            }
        })
        .collect()
}

/// Panics unless the output keeps to its set's samples, or else to its labels.
pub fn check(document: &Document) {
    let (source, board, cells) = (document.source(), Board::of_document(document), cells(document));
    let (set, learning) = (source.tile_set().expect("the source is a tile set"), &source.learning);
    if set.samples.is_empty() {
        let labels = |(name, variant): &(String, usize)| {
            labels(board, set.topology, set.tiles.iter().find(|tile| tile.name == *name).unwrap(), *variant)
        };
        for (side, first, second) in board.pairs(&cells) {
            let (own, other) = (labels(&first), labels(&second));
            let other = &other[(side + other.len() / 2) % other.len()];
            let meets = own[side].split(',').any(|label| other.split(',').any(|other| other == facing(label)));
            assert!(meets, "{second:?} lies {} of {first:?}", board.side_names()[side]);
        }
        return;
    }
    assert_eq!(learning.symmetry, 1, "turned samples are not judged here");
    let stacks =
        source.map_layers().filter(|_| set.brushes.is_some() && learning.pattern_size == 1).map(|own| own.stacks);
    let layers = stacks.as_ref().and_then(|stacks| stacks.values().next()).map_or(1, |stack| stack.len());
    for layer in 0..layers {
        let value = |name: &str| stacks.as_ref().map_or(name.to_owned(), |stacks| format!("{:?}", stacks[name][layer]));
        let output = Vec::from_iter(cells.iter().map(|(name, _)| value(name)));
        let of_sample = |sample: &Patch| {
            let names = sample
                .names
                .iter()
                .map(|name| name.as_deref().map_or(String::new(), |name| value(name.trim_end_matches(" 0"))));
            (Board::of(set.topology, sample.extent, learning.wrap_input), Vec::from_iter(names))
        };
        let samples = Vec::from_iter(set.samples.iter().map(of_sample));
        if learning.pattern_size > 1 {
            let known = HashSet::from_iter(samples.iter().flat_map(|(board, cells)| board.rings(cells)));
            assert_eq!(board.rings(&output).difference(&known).next(), None);
        } else {
            let known = HashSet::from_iter(samples.iter().flat_map(|(board, cells)| board.pairs(cells)));
            assert_eq!(board.pairs(&output).difference(&known).find(|(_, a, b)| a != "None" || b != "None"), None);
        }
    }
}
