//! One component of an assembly: its box, what it rests on, the artist's work on it, and its cells.

use std::sync::Arc;

use crate::document::state::layers::CellLayers;
use crate::document::state::settings::OutputSettings;
use crate::document::state::steering::Steering;
use crate::grid::{Axis, Bounds, Direction, Extent, Grid, Pos};
use crate::model::{TileGrid, TileId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ComponentId(pub u32);

/// What is in a component's box.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// Generated from the assembly's source of this name.
    Source(String),
    /// The same as an earlier component, and of its size.
    Copy { of: ComponentId, mirror: Option<Axis> },
}

/// How far a component's box sinks onto an uneven parent before it is generated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Contact {
    /// Until the box first touches the parent.
    #[default]
    Least,
    /// Until half of the box's face touches.
    Median,
    /// Until the whole face touches.
    Greatest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachment {
    pub parent: ComponentId,
    /// The side of the parent that the component is on.
    pub side: Direction,
    pub contact: Contact,
}

/// What a component's box does along one axis when the box round its parents changes.
///
/// ```
/// # use wavesmith::Follow;
/// assert_eq!(Follow::default(), Follow::Start);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Follow {
    /// It keeps its distance from their side at the lowest x, y or z.
    #[default]
    Start,
    /// It keeps its distance from their middle.
    Middle,
    /// It keeps its distance from the opposite side.
    End,
    /// It keeps its distance from both sides, and so grows and shrinks with them.
    Size,
}

/// A component's own canvas, in the tiles of its source. The weights, weight maps and exclusions of tiles that show are
/// not here: they are the assembly's, and hold for every component.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub settings: OutputSettings,
    pub steering: Arc<Steering>,
    pub layers: CellLayers,
}

/// A component as it was last built.
#[derive(Clone, Debug, PartialEq)]
pub struct Built {
    /// On the canvas, after sliding.
    pub corner: Pos,
    /// With holes where the component is empty.
    pub cells: Arc<TileGrid>,
    /// The component was taken off the canvas to be moved, and goes back unchanged if there is room.
    pub is_lifted: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    pub id: ComponentId,
    pub name: String,
    pub content: Content,
    pub size: Extent,
    /// From the parent's corner, or else the canvas's, to the component's own, before either slides.
    pub offset: Pos,
    pub attachment: Option<Attachment>,
    /// Further parents, which the component touches on the same side as the first.
    pub also_on: Vec<ComponentId>,
    /// By axis. Along the axis of its attachment, a component always stays with its parents' side.
    pub follows: [Follow; 3],
    /// By axis, how many cells the box grows away from its parents for each cell that it grows along that axis. A gable
    /// needs this to keep its slope.
    pub rise: [f64; 3],
    /// `None` until the artist has worked on the component alone.
    pub work: Option<Arc<Work>>,
    /// A locked component keeps its cells through new variations.
    pub locked: bool,
    /// How often the component was rerolled, which goes into its seed.
    pub rolls: u32,
    pub built: Option<Built>,
}

impl Built {
    /// The cells that are not empty, at their positions on the canvas.
    pub fn filled(&self) -> impl Iterator<Item = (Pos, TileId)> + '_ {
        let cells = self.cells.extent.positions().zip(&self.cells.cells);
        cells.filter_map(|(pos, tile)| Some((self.corner + pos, (*tile)?)))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::placed(self.corner, self.cells.extent)
    }
}

impl Component {
    pub const STEEPEST_RISE: f64 = 16.0;

    pub fn new(id: ComponentId, name: String, content: Content, size: Extent) -> Self {
        Self {
            id,
            name,
            content,
            size,
            offset: Pos::default(),
            attachment: None,
            also_on: Vec::new(),
            follows: Default::default(),
            rise: [0.0; 3],
            work: None,
            locked: false,
            rolls: 0,
            built: None,
        }
    }

    pub fn parent(&self) -> Option<ComponentId> {
        self.attachment.map(|attachment| attachment.parent)
    }

    /// The first parent, and then the further ones.
    pub fn parents(&self) -> impl Iterator<Item = ComponentId> + '_ {
        self.parent().into_iter().chain(self.also_on.iter().copied())
    }

    /// What the box does along an axis, which is not always what was asked for: a copy has its original's size.
    pub fn follow(&self, axis: usize) -> Follow {
        match self.attachment.map(|attachment| attachment.side) {
            None => Follow::Start,
            Some(side) if side.axis() == axis => {
                if side.is_forward() {
                    Follow::End
                } else {
                    Follow::Start
                }
            }
            Some(_) if self.follows[axis] == Follow::Size && self.source().is_none() => Follow::Middle,
            Some(_) => self.follows[axis],
        }
    }

    /// The name of the source that the component is generated from, unless it is a copy.
    pub fn source(&self) -> Option<&str> {
        if let Content::Source(name) = &self.content { Some(name) } else { None }
    }

    /// Forgets all that the generator made. Paint stays.
    pub fn forget_cells(&mut self) {
        self.built = None;
        if let Some(work) = &mut self.work {
            let cells = Vec::from_iter(work.layers.choices().cells());
            Arc::make_mut(work).layers.clear_choices(cells);
        }
    }

    /// Whether the component is on the canvas as it was built.
    pub fn is_shown_in(&self, layers: &CellLayers) -> bool {
        let grid = Grid::of_box(layers.size());
        let is_there = |(pos, _)| grid.cell(pos).and_then(|cell| layers.choices().get(cell)).is_some();
        self.built.as_ref().is_some_and(|built| !built.is_lifted && built.filled().all(is_there))
    }

    /// Whether the next build tries the component's old cells first.
    pub fn is_kept_in(&self, layers: &CellLayers) -> bool {
        self.built.as_ref().is_some_and(|built| built.is_lifted) || self.is_shown_in(layers)
    }
}
