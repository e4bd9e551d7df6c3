//! The state that all panels share.

use crate::editor::{Editor, Hover, Keys};
use crate::grid::Pos;
use crate::ui::textures::Textures;

/// What every panel works with.
pub struct Desk {
    pub editor: Editor,
    pub textures: Textures,
    /// Gathered from the panels in each frame.
    pub hover: Hover,
    /// Where on the canvas a click would go.
    pub pointer: Option<(Pos, Keys)>,
}
