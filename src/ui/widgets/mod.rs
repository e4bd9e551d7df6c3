//! The controls that the panels are built from.

pub mod buttons;
pub mod fields;
pub mod focus;
pub mod icons;
pub mod layout;
pub mod pictures;
pub mod sheet_view;
pub mod shortcuts;
pub mod tab_order;
pub mod text;
pub mod tile_picker;
pub mod tile_switches;

pub use fields::AxisChange;
pub use focus::CellCursor;
pub use pictures::FULL_UV;
