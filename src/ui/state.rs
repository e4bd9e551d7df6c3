//! The state that all panels share.

use crate::editor::{Editor, Hover, Keys};
use crate::grid::Pos;
use crate::ui::textures::Textures;

pub struct AppState {
    pub editor: Editor,
    pub textures: Textures,
    /// What the pointer is over. The panels fill this in during a frame, and the editor is told at the frame's end.
    pub hover: Hover,
    /// The cell that a click on the canvas would act on, and the modifier keys that are held.
    pub pointer: Option<(Pos, Keys)>,
    /// The cell of the open surface that the pointer was over when that was last drawn.
    pub surface_cell: Option<Pos>,
}
