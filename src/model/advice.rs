//! What is likely to be wrong with a source as a whole, and how to mend it.

use std::collections::BTreeSet;

use super::source::Origin;
use crate::model::analysis::sheet_of;
use crate::model::analysis::tiling::{TileGridGuess, tile_grid};
use crate::model::compile::{Model, Subject};
use crate::model::pictures::{Colour, Picture, palette, scale};
use crate::model::source::{Atlas, Colours, Letter, MOST_ART_COLOURS, SetTile, Source};
use crate::model::tiles::TileId;
use crate::solver::{State, StateSet};

#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// What is wrong and what to do, in whole sentences.
    pub message: String,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    MergeColours,
    ReduceColours,
    ScaleDown(u32),
    CutIntoTiles(TileGridGuess),
    /// Makes a tile set of a sprite sheet.
    CutSheet(Atlas),
    PatternSize(u32),
    Ground,
    /// Gives each tile of a set the symmetry letter that its picture really has.
    Letters,
    /// Lets every floor of a tile set meet every other.
    JoinFloors,
    Exclude(Vec<TileId>),
}

impl Fix {
    pub fn label(&self) -> String {
        match self {
            Self::MergeColours => "Merge them".into(),
            Self::ReduceColours => "Reduce them".into(),
            Self::ScaleDown(_) => "Scale it down".into(),
            Self::CutIntoTiles(TileGridGuess { size: [across, down], .. }) => format!("Cut into {across}×{down} tiles"),
            Self::CutSheet(_) => "Cut it into a tile set".into(),
            Self::JoinFloors => "Let them meet".into(),
            Self::PatternSize(size) => format!("Use pattern size {size}"),
            Self::Ground => "Turn on ground".into(),
            Self::Letters => "Change the symmetry".into(),
            Self::Exclude(tiles) => if tiles.len() == 1 { "Exclude it" } else { "Exclude them" }.into(),
        }
    }

    /// The mended source. Exclusions belong to the document, so `Exclude` returns the source unchanged.
    pub fn apply(&self, source: &Source) -> Source {
        let (mut learning, mut steps) = (source.learning.clone(), source.prepared.steps);
        match *self {
            Self::MergeColours => steps.colours = Colours::Merge,
            Self::ReduceColours => steps.colours = Colours::Reduce,
            Self::ScaleDown(factor) => steps.scale_down *= factor,
            Self::CutIntoTiles(TileGridGuess { size, offset }) => {
                (learning.tile_size, steps.tile_offset) = (size, offset);
                (learning.pattern_size, learning.symmetry) = (1, 1);
            }
            Self::CutSheet(atlas) => return source.cut_as_sheet(atlas).unwrap_or_else(|_| source.clone()),
            Self::JoinFloors => return source.with_floors_joined(),
            Self::PatternSize(size) => learning.pattern_size = size,
            Self::Ground => learning.ground = true,
            Self::Letters => return with_true_letters(source),
            Self::Exclude(_) => {}
        }
        source.with_settings(learning, steps)
    }
}

fn advice(message: String, fix: Fix) -> Advice {
    Advice { message, fix: Some(fix) }
}

/// Advice from the pictures alone, which is available even for a source too large to compile.
pub fn on_source(source: &Source) -> Vec<Advice> {
    let Some(sample) = source.sample() else { return Vec::from_iter(wrong_letters(source)) };
    if source.learning.tile_size != [1, 1] {
        return Vec::new();
    }
    if sample.has_levels() {
        return Vec::from_iter(lacks_ground(sample, source));
    }
    if let Some(atlas) = sheet_of(source) {
        let [across, down] = atlas.tile_size;
        let message = format!("The sample looks like a sprite sheet of {across}×{down} tiles. Cut it into a tile set.");
        return vec![advice(message, Fix::CutSheet(atlas))];
    }
    let mut found = Vec::new();
    if let Some(factor) = scale::enlargement(sample) {
        let message = format!("The sample looks like pixel art scaled up {factor} times. Scale it down first.");
        found.push(advice(message, Fix::ScaleDown(factor)));
    } else if let Some(grid @ TileGridGuess { size: [across, down], .. }) = tile_grid(sample) {
        let message = format!("The sample looks like a grid of {across}×{down} tiles. Set the tile size.");
        return vec![advice(message, Fix::CutIntoTiles(grid))];
    }
    let histogram = palette::histogram(sample);
    let colours = histogram.len();
    match palette::alike_clusters(&histogram, MOST_ART_COLOURS).map(|clusters| clusters.len()) {
        None => {
            let message = format!("The sample has {colours} colours, too many to repeat, as in a photo or a JPEG.");
            found.push(advice(format!("{message} Reduce them."), Fix::ReduceColours));
        }
        Some(distinct) if distinct < colours && source.prepared.steps.colours == Colours::Keep => {
            let message = format!("The sample has near-identical colours: its {colours} look like {distinct}.");
            found.push(advice(format!("{message} Merge them."), Fix::MergeColours));
        }
        Some(_) => {}
    }
    found
}

fn lacks_ground(model: &Picture, source: &Source) -> Option<Advice> {
    let (bottom, above) = model.pixels().split_at((model.width() * model.height()) as usize);
    let stands = !bottom.contains(&Colour::CLEAR) && above.contains(&Colour::CLEAR);
    let message = "The sample stands on solid ground, but the output need not. Turn on ground.";
    let is_floating = !source.learning.ground && !source.learning.framed;
    if stands && is_floating { Some(advice(message.into(), Fix::Ground)) } else { None }
}

/// The symmetry of a tile's picture, if the picture's sides plainly contradict the letter that the tile claims.
fn true_letter(tile: &SetTile) -> Option<Letter> {
    let [picture] = &tile.pictures[..] else { return None };
    if !tile.turns || picture.width() != picture.height() || tile.letter.suits_sides_of(picture, 40) {
        return None;
    }
    // Texture or side lighting hides symmetry, so a picture with none (F) must contradict the letter strongly.
    let actual = Letter::ALL.into_iter().find(|letter| letter.describes(picture));
    actual.filter(|&own| own != Letter::F || (tile.letter != Letter::X && !tile.letter.suits_sides_of(picture, 100)))
}

fn with_true_letters(source: &Source) -> Source {
    let mut mended = source.clone();
    if wrong_letters(source).is_some() {
        for tile in mended.tile_set_mut().into_iter().flat_map(|set| &mut set.tiles) {
            tile.letter = true_letter(tile).unwrap_or(tile.letter);
        }
    }
    mended
}

fn wrong_letters(source: &Source) -> Option<Advice> {
    // A hexagon's symmetry is worked out from its picture, and seldom claimed.
    let mut wrong = source
        .tile_set()
        .filter(|set| !set.topology.is_hex() && set.kit.is_none())?
        .tiles
        .iter()
        .filter_map(|tile| Some((tile, true_letter(tile)?)));
    let (SetTile { name, letter, .. }, actual) = wrong.next()?;
    let (actual, claimed) = (actual.symbol(), letter.symbol());
    let others = match wrong.count() {
        0 => "Change it".into(),
        1 => "One more tile has a wrong letter too. Change them".into(),
        more => format!("{more} more tiles have a wrong letter too. Change them"),
    };
    let message = format!(
        "The picture of “{name}” has the symmetry {actual}, though the file says {claimed}, so it is turned wrongly. {others}."
    );
    Some(advice(message, Fix::Letters))
}

/// Advice on the compiled rules. Tiles in `excluded` cannot appear, so they draw no advice.
pub fn on_model(model: &Model, excluded: &BTreeSet<Subject>) -> Vec<Advice> {
    let mut found = Vec::new();
    if matches!(model.source.origin, Origin::Palette(_)) || model.source.learning.framed {
        return found;
    }
    let size = if model.is_overlapping() { model.source.learning.pattern_size } else { 1 };
    // Tiles from a sample's edge rightly lack a neighbour. A wrong letter also causes that, and has its own advice.
    if !model.source.has_samples() && wrong_letters(&model.source).is_none() {
        found.extend(lone_sides(model, excluded));
        found.extend(separate_floors(model));
    }
    // A folder's rules are derived from its pictures, and objects on plain ground rightly may all touch.
    if forbids_nothing(model) && model.source.folder().is_none() && !model.source.has_joined_floors() {
        let message = "The rules forbid nothing, so the output will be noise.";
        found.push(match model.source.sample() {
            Some(_) => advice(format!("{message} Raise the pattern size."), Fix::PatternSize(size + 1)),
            None => Advice { message: format!("{message} Allow fewer neighbours."), fix: None },
        });
    }
    if only_copies(model) {
        let message = "Every pattern is unique, so the output can only copy the sample.";
        found.push(advice(format!("{message} Lower the pattern size, or repeat shapes."), Fix::PatternSize(size - 1)));
    }
    found
}

/// The tiles that lack a neighbour on some side, or whose neighbours do. The edge of a sample, and the ground and sky
/// of a model, rightly lack one, so only a flat set without samples has any.
pub fn unusable_tiles(model: &Model) -> StateSet {
    let (source, count) = (&model.source, model.state_count());
    if source.tile_set().is_none_or(|set| set.topology.has_levels()) || source.has_samples() {
        return StateSet::none(count);
    }
    let usable = model.rules.viable(model.rules.all_states().view());
    StateSet::of(count, model.states().filter(|&state| !usable.view().contains(state)))
}

fn lone_sides(model: &Model, excluded: &BTreeSet<Subject>) -> Option<Advice> {
    let tiles = &model.tiles;
    // Ground has nothing under it and sky nothing above, so only the vertical sides count.
    let is_lone = |tile: TileId, way| model.rules.neighbours(State(tile.0), way).next().is_none();
    let lone_side = |tile| tiles.topology().level_directions().find(|&way| is_lone(tile, way));
    // An atom in a hollow of its piece may rightly have no neighbour there.
    let is_candidate = |&tile: &TileId| tiles.whole(tile).count() == 1 && !excluded.contains(&Subject::Tile(tile));
    let lone: Vec<TileId> = tiles.listed().filter(is_candidate).filter(|&tile| lone_side(tile).is_some()).collect();
    let message = match lone[..] {
        [] => return None,
        [tile] => format!(
            "The tile “{}” has no neighbour on its {} side, so it fits only at that edge. Give it one, or exclude it.",
            tiles[tile].name,
            tiles.topology().side_name(lone_side(tile)?)
        ),
        _ => format!(
            "Some tiles have no neighbour on one side, so they fit only at an edge: {}. Give them one, or exclude them.",
            tiles.list(&lone.iter().copied().collect())
        ),
    };
    Some(advice(message, Fix::Exclude(lone)))
}

/// Only for a set that was cut from a sheet, since any other has its rules from its author.
fn separate_floors(model: &Model) -> Option<Advice> {
    let is_cut = model.source.tile_set().is_some_and(|set| !set.sheets.is_empty());
    let count = is_cut.then(|| model.count_floors()).filter(|count| count.are_mostly_apart())?;
    let fault = format!("Few tiles lead between the sheet's {} floors, so a map shows little but one", count.all);
    Some(advice(format!("{fault}. They can meet with a hard edge."), Fix::JoinFloors))
}

fn forbids_nothing(model: &Model) -> bool {
    let (tiles, states) = (model.tiles.count(), model.state_count());
    let meets_all =
        |state| model.rules.directions().iter().all(|&d| model.rules.neighbours(state, d).count() == states);
    if model.is_overlapping() {
        return tiles > 1 && tiles.checked_pow(model.footprint().volume() as u32) == Some(states);
    }
    tiles > 1 && model.states().all(meets_all)
}

fn only_copies(model: &Model) -> bool {
    let has_no_choice = |state| model.rules.directions().iter().all(|&d| model.rules.neighbours(state, d).count() <= 1);
    let occurs_once = |state| model.default_weight(Subject::Pattern(state)) <= 1.0;
    let has_patterns = model.is_overlapping() && model.state_count() > 1;
    has_patterns && (model.states().all(occurs_once) || model.states().all(has_no_choice))
}
