//! What can be typed on the command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, value_parser};

use super::values::*;
use crate::document::{ConstraintKind, Limits};
use crate::grid::{Axis, Bounds};
use crate::model::analysis::Given;
use crate::model::{Atlas, Colour, Colours, Preparation};
use crate::render::Layers;
use crate::solver::Order;

const EXIT_STATUSES: &str = "Exit status: 0 done, 1 a file cannot be read or written or a limit is passed, \
                             2 wrong usage, 3 proved impossible, 4 gave up.";

/// Paint what matters, and Wave Function Collapse fills in the rest.
#[derive(Parser)]
#[command(name = "wavesmith", version, args_conflicts_with_subcommands = true, after_help = EXIT_STATUSES)]
pub struct Arguments {
    /// A picture, tile set, Tiled map, LDtk project or document to open in the editor
    pub file: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Make one output, or several
    Generate(Box<Generate>),
    /// Run a classic job list (samples.xml)
    Batch(Batch),
    /// Show a source's tiles, groups and number of states, with advice
    Inspect(Box<Inspect>),
    /// List the bundled sources
    Samples,
    /// Print the script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(args_override_self = true, after_help = format!(
    "TILE is a name, or #rrggbb for a colour. In a tile set, NAME K is one variant and NAME is any of them.\n{EXIT_STATUSES}"
))]
pub struct Generate {
    /// The file to write: .png, .wavesmith, .json, .csv, .gif, .tmx, .tmj, .ldtk, .vox or .glb. {seed} is replaced by the seed
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Make this many outputs, from consecutive seeds. An .ldtk without {seed} in its name gets them all as levels
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = value_parser!(u64).range(1..))]
    pub count: u64,
    /// Enlarge a PNG or GIF by whole pixels
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    pub scale: u32,
    /// Leave the document out of a PNG
    #[arg(long)]
    pub plain: bool,
    /// A cell's width in a .glb [default: 1, or a mesh kit's own]
    #[arg(long, value_name = "METRES", value_parser = metres)]
    pub cell_size: Option<f32>,
    /// In a .tmx or .tmj, refer to the input's own tile set files instead of writing copies beside it
    #[arg(long)]
    pub link_tile_sets: bool,
    /// What a PNG or GIF shows
    #[arg(long, default_value = "map", value_parser = one_of(LAYERS))]
    pub layers: Layers,
    #[command(flatten)]
    pub running: Running,
    #[command(flatten)]
    pub canvas: Canvas,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
pub struct Batch {
    #[arg(value_name = "SAMPLES.xml")]
    pub list: PathBuf,
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Args)]
pub struct Inspect {
    /// Print JSON instead of text
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
pub struct Running {
    /// Without it, a random seed, which is printed
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Outputs to work on at once. Changes the speed, never the result
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub threads: Option<u32>,
    /// When to give up on one output [default: after 20 seconds without progress]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

impl Running {
    pub fn limits(&self) -> Limits {
        Limits { time: self.time_limit }
    }
}

#[derive(Args)]
#[command(next_help_heading = "The canvas")]
pub struct Canvas {
    /// Output cells; one number means a square, and without Z a 3D source keeps its height
    #[arg(long, value_name = "XxY[xZ]", value_parser = size)]
    pub size: Option<Size>,
    /// The output tiles with itself
    #[arg(long, overrides_with = "no_seamless")]
    pub seamless: bool,
    /// Turn off a document's or bundled source's seamless setting
    #[arg(long)]
    pub no_seamless: bool,
    /// Which cell comes next [default: auto]
    #[arg(long, value_parser = one_of(ORDERS))]
    pub order: Option<Order>,
    /// Make the output hold what the sample holds, in its proportions (the default for maps and voxel models)
    #[arg(long, overrides_with = "no_match_sample")]
    pub match_sample: bool,
    /// Turn matching off
    #[arg(long)]
    pub no_match_sample: bool,
    /// Share unpainted ground among the top groups in patches about this wide. 0 turns it off
    #[arg(long, value_name = "CELLS")]
    pub patches: Option<u32>,
    /// Keep the drawn cells of this picture or map and fill the empty ones; gives the size
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    pub complete: Option<PathBuf>,
    /// Keep just this layer of the map that is completed, and make the others anew. May be repeated
    #[arg(long, value_name = "NAME", requires = "complete")]
    pub keep_layer: Vec<String>,
    /// Clear a document's choices first; its paint stays
    #[arg(long)]
    pub reroll: bool,
    /// Open a cell of a document again, or a box with both corners included
    #[arg(long, value_name = "X,Y[,Z][:X,Y[,Z]]", value_parser = cell_or_box)]
    pub erase: Vec<Bounds>,
    /// Paint a cell, or a box with both corners included
    #[arg(long, value_name = "TILE@X,Y[,Z][:X,Y[,Z]]", value_parser = paint)]
    pub paint: Vec<(String, Bounds)>,
    /// Paint from a picture, stretched over the canvas. Transparent pixels paint nothing
    #[arg(long, value_name = "FILE")]
    pub sketch: Option<PathBuf>,
    /// The tile or group that a colour of the sketch stands for [default: the group nearest in colour]
    #[arg(long, value_name = "#rrggbb=TILE", value_parser = legend, requires = "sketch")]
    pub legend: Vec<(Colour, String)>,
    /// Weigh a tile by a grey picture, in which the level is the weight
    #[arg(long, value_name = "TILE=FILE", value_parser = weight_map)]
    pub weight_map: Vec<(String, PathBuf)>,
    #[command(flatten)]
    pub constraints: Constraints,
}

#[derive(Args)]
#[command(next_help_heading = "Whole-map constraints")]
pub struct Constraints {
    /// Fill all four sides with this tile, or with any of several
    #[arg(long, value_name = "TILE")]
    pub border: Vec<String>,
    /// So many cells of a tile. Either end may be left out, and one number means exactly
    #[arg(long, value_name = "TILE=MIN..MAX", value_parser = tile_count)]
    pub tile_count: Vec<(String, ConstraintKind)>,
    /// All cells of these tiles form one region
    #[arg(long, value_name = "TILE[,TILE…]")]
    pub connect: Vec<String>,
    /// Join these cells through these tiles
    #[arg(long, value_name = "TILE[,TILE…]@X,Y:X,Y[:…]", value_parser = path)]
    pub path: Vec<(String, ConstraintKind)>,
    /// The right half mirrors the left (x), or the bottom the top (y)
    #[arg(long, value_parser = one_of([("x", Axis::X), ("y", Axis::Y)]))]
    pub mirror: Vec<Axis>,
    /// No two cells of a tile are nearer than this
    #[arg(long, value_name = "TILE=N", value_parser = |text: &str| tile_and_length(text, ConstraintKind::Spacing))]
    pub spacing: Vec<(String, ConstraintKind)>,
    /// No row or column has more of a tile in a line than this
    #[arg(long, value_name = "TILE=N", value_parser = |text: &str| tile_and_length(text, ConstraintKind::Run))]
    pub longest_run: Vec<(String, ConstraintKind)>,
}

#[derive(Args)]
#[command(next_help_heading = "The rules")]
pub struct Rules {
    /// A picture, a voxel model, a tile set or a folder of tiles, a Tiled map or tile set, an LDtk project, an assembly, a document to continue, or a bundled source's name
    #[arg(help_heading = "Arguments")]
    pub input: PathBuf,
    /// Take the settings that Wavesmith suggests for this source. Options that are given win
    #[arg(long)]
    pub auto: bool,
    /// 1 learns only which tiles touch [default: 3 for pictures and IntGrids, 2 for voxel models]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub pattern_size: Option<u32>,
    /// How many turns and mirrors of the sample, or of a set's tiles, are used [default: 8]
    #[arg(long, value_name = "1..8", value_parser = value_parser!(u8).range(1..=8))]
    pub symmetry: Option<u8>,
    /// The sample wraps round at its edges (the default)
    #[arg(long, overrides_with = "no_wrap_input")]
    pub wrap_input: bool,
    /// The sample ends at its edges
    #[arg(long)]
    pub no_wrap_input: bool,
    /// The output's bottom comes from the sample's, and that ground appears nowhere higher
    #[arg(long, overrides_with = "no_ground")]
    pub ground: bool,
    /// Turn off a document's or bundled source's ground
    #[arg(long)]
    pub no_ground: bool,
    /// Each side of the output comes from the same side of the sample
    #[arg(long, overrides_with = "no_framed")]
    pub framed: bool,
    /// Turn off a frame that is suggested, or that a document or bundled source has
    #[arg(long)]
    pub no_framed: bool,
    /// Cut a picture into tiles of this many pixels
    #[arg(long, value_name = "N[xM]", value_parser = tile_size)]
    pub tile_size: Option<[u32; 2]>,
    /// The pixel at which the first whole tile starts. Parts of tiles round the edge are cropped
    #[arg(long, value_name = "X,Y", value_parser = offset)]
    pub tile_offset: Option<[u32; 2]>,
    /// Cut a sprite sheet into a tile set. Without a value, the tile size, margin and spacing are guessed
    #[arg(long, value_name = "N[xM][,MARGIN[,SPACING]]", require_equals = true, value_parser = atlas, conflicts_with = "as_sample")]
    pub sheet: Option<Option<Atlas>>,
    /// Let a tile set's floors meet with a hard edge, each as a group
    #[arg(long)]
    pub join_floors: bool,
    /// Take enlarged pixel art back to its size
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub scale_down: Option<u32>,
    /// Make colours that look the same into one
    #[arg(long, group = "colours")]
    pub merge_colours: bool,
    /// Make a photo into a small picture of a few colours
    #[arg(long, group = "colours")]
    pub reduce_colours: bool,
    /// Leave the colours alone, whatever --auto suggests
    #[arg(long, group = "colours")]
    pub keep_colours: bool,
    /// Crop a voxel model and leave so many empty voxels round it, so that its outside is learnt
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(0..=i64::from(Preparation::WIDEST_MARGIN)))]
    pub margin: Option<u32>,
    /// Give each tile of a set the symmetry that its picture has, where the file says another
    #[arg(long)]
    pub fix_symmetry: bool,
    /// Also use a mesh kit's tiles mirrored
    #[arg(long)]
    pub mirror_meshes: bool,
    /// Use a tile set's named subset, or another terrain set of a Tiled tile set
    #[arg(long, value_name = "NAME")]
    pub subset: Option<String>,
    /// Learn from this level of an LDtk project alone [default: all levels]
    #[arg(long, value_name = "NAME")]
    pub level: Option<String>,
    /// A further sample: a picture or a map
    #[arg(long, value_name = "FILE")]
    pub also: Vec<PathBuf>,
    /// A negative sample, whose patterns never appear
    #[arg(long, value_name = "FILE")]
    pub avoid: Vec<PathBuf>,
    /// Learn from a PNG's pixels even though it carries a document
    #[arg(long)]
    pub as_sample: bool,
    /// Set a tile's weight, or a group's within the groups above it. At 0 a tile appears only where paint needs it
    #[arg(long, value_name = "TILE=W", value_parser = weight)]
    pub weight: Vec<(String, f64)>,
    /// Never place this tile
    #[arg(long, value_name = "TILE")]
    pub exclude: Vec<String>,
}

/// What a pair of options such as `--ground` and `--no-ground` says.
pub fn switch(on: bool, off: bool) -> Option<bool> {
    (on || off).then_some(on)
}

impl Rules {
    /// Whether no option says that the input is a sample.
    pub fn may_be_sheet(&self) -> bool {
        let is_prepared = Given { symmetry: None, ..self.given() } != Given::default();
        !self.as_sample && !is_prepared && self.also.is_empty() && self.avoid.is_empty()
    }

    pub fn given(&self) -> Given {
        let colours = [
            (self.merge_colours, Colours::Merge),
            (self.reduce_colours, Colours::Reduce),
            (self.keep_colours, Colours::Keep),
        ];
        Given {
            pattern_size: self.pattern_size,
            symmetry: self.symmetry,
            wrap_input: switch(self.wrap_input, self.no_wrap_input),
            ground: switch(self.ground, self.no_ground),
            framed: switch(self.framed, self.no_framed),
            tile_size: self.tile_size,
            scale_down: self.scale_down,
            tile_offset: self.tile_offset,
            colours: colours.into_iter().find_map(|(is_given, colours)| is_given.then_some(colours)),
            margin: self.margin,
        }
    }
}
