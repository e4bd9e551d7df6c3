//! Sources, and how they compile to a rule table.
//!
//! Each module uses only earlier ones: `pictures`, `meshes`, `layers`, `scenery`, `objects`, `tiles`, `pieces`,
//! `groups`, `source`, `compile`, `editing`, `kits`, `analysis`, `advice`.

pub mod advice;
pub mod analysis;
mod compile;
mod editing;
mod groups;
mod kits;
mod layers;
mod meshes;
mod objects;
mod pictures;
mod pieces;
mod scenery;
mod source;
mod tiles;

pub use compile::{Footprint, Layout, Model, Offset, Subject, Touching};
pub use editing::drawing::{Change, Drawing, Ink, Surface};

pub use editing::{terrain_layouts::TerrainLayout, terrains::TileSpot};
pub use groups::{GroupSpec, Leaf, ROOT, Route};
pub use layers::{AutoTiling, MapCells, PlacedSprite};
pub use layers::{Ground, LayerId, MapLayer, MapLayers, SheetPlace, Sprite, SpriteId, SpriteSheet, Stack};
pub use meshes::{Alpha, Kit, KitCell, KitMesh, Material, Mesh, Part, Texture, Wrap};
pub use meshes::{Placed, TileMeshes, cell_at, cell_corners, cell_middle, turning};
pub use objects::{Figure, FileTile, LearntKind, LearntObjects, ObjectSprite, Property, PropertyValue, Variety};
pub use pictures::{CellShape, Colour, Picture};
pub use pieces::{Piece, Turning};
pub use scenery::{Cutout, Scenery, SceneryLayer};
pub use source::terrains::{self, Spot, Terrain, Terrains};
pub use source::{Atlas, Brushes, Sheet, StructureSpec, TileCount};
pub use source::{Colours, Learning, Letter, Origin, Preparation, Source};
pub use source::{Example, FormatData, LevelSamples, Levels, Pooled, Rule, SetTile, TileSet, Variant};
pub use tiles::{Form, Group, GroupId, GroupKind, Paint, Structure, TileGrid, TileId, Tiles, patch::Patch};
