//! What the tools and commands do while a sample, an example or a piece is open in place of the canvas.

use std::sync::Arc;

use crate::document::Moment;
use crate::editor::display::Levels;
use crate::editor::tools::OpenSurface;
use crate::editor::{Command, Editor, Keys, Notice, Stage, Stroke, Tool, Zoom};
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Colour, Drawing, Ink, Model, Paint, Picture, Surface};
use crate::render;

/// What a voxel model or a piece of plain colours is drawn with until the artist picks a colour.
const FIRST_COLOUR: Colour = Colour::rgb(196, 128, 84);

impl Editor {
    /// Call once a frame with the surface that the window shows. With `None`, the tools work on the canvas.
    pub fn show_surface(&mut self, wanted: Option<Surface>) {
        let (model, was_open) = (&self.view.document.model, self.surface.is_some());
        let is_wanted =
            |own: &Drawing| Some(&own.surface) == wanted.as_ref() && own.model.source.name == model.source.name;
        let kept = self.surface.take().filter(|open| is_wanted(&open.drawing));
        let has_new_tiles = kept.as_ref().is_some_and(|open| !Arc::ptr_eq(&open.drawing.model, model));
        self.surface = kept.and_then(|open| open.following(model, self.worker.is_busy()));
        if self.surface.is_none() {
            self.surface = wanted.and_then(|surface| OpenSurface::open(model, surface));
            if was_open || self.surface.is_some() {
                self.change_surface(was_open);
            }
        }
        if let Some(colour) = self.tools.options.colour.filter(|_| has_new_tiles) {
            self.take_colour(colour);
        }
        let Some(OpenSurface { drawing, .. }) = &self.surface else { return };
        let levels = &mut self.display.surface_levels;
        levels.level = levels.level.min(drawing.extent.z - 1);
        match (self.tools.tool.works_on_surfaces(), was_open) {
            (true, _) => {}
            (false, false) => self.tools.tool = Tool::Pencil,
            // A tab's button, such as Put by hand, has asked for a tool that needs the canvas.
            (false, true) => (self.display.stage, self.surface) = (Stage::Canvas, None),
        }
    }

    fn change_surface(&mut self, was_open: bool) {
        // A gesture belongs to what it began on.
        if self.tools.gesture.take().is_some() && !was_open {
            self.commit();
        }
        let Some(OpenSurface { drawing, .. }) = &self.surface else { return };
        self.display.zoom = Some(Zoom::Fit);
        self.display.surface_levels =
            Levels { level: u32::from(drawing.surface == Surface::Picture), ..Levels::default() };
        let is_flat_picture = drawing.surface == Surface::Picture && drawing.extent.z == 1;
        if is_flat_picture && drawing.tiles().block() != Extent::ONE {
            let middle = drawing.at(Pos::flat(drawing.extent.x as i32 / 2, drawing.extent.y as i32 / 2));
            let colour = if let Some(Ink::Colour(colour)) = middle { colour } else { FIRST_COLOUR };
            self.tools.options.colour.get_or_insert(colour);
        } else if drawing.takes_colours() && !is_flat_picture {
            self.tools.options.colour.get_or_insert(FIRST_COLOUR);
        }
    }

    /// The size of what the tools work on.
    pub fn size_in_hand(&self) -> Extent {
        self.surface.as_ref().map_or(self.document().size(), |open| open.drawing.extent)
    }

    /// How the levels of what the tools work on are looked at.
    pub fn levels(&self) -> Levels {
        if self.surface.is_some() { self.display.surface_levels } else { self.display.levels }
    }

    pub fn levels_mut(&mut self) -> &mut Levels {
        if self.surface.is_some() { &mut self.display.surface_levels } else { &mut self.display.levels }
    }

    /// The colour that a surface of colours is drawn with.
    pub fn drawing_colour(&self) -> Colour {
        self.tools.options.colour.unwrap_or_else(|| self.document().tiles()[self.chosen_tiles()[0]].colour)
    }

    /// Takes up the pencil too, unless the tool in hand has a use for a colour.
    pub fn choose_colour(&mut self, colour: Colour) {
        self.take_colour(colour);
        if self.tools.tool == Tool::Stamp || !self.tools.tool.paints() {
            self.tools.tool = Tool::Pencil;
        }
    }

    /// Where the colour is a tile, that tile is chosen too, so that the Tiles tab agrees with the palette.
    fn take_colour(&mut self, colour: Colour) {
        self.tools.options.colour = Some(colour);
        let tiles = self.document().tiles();
        if let Some(tile) = tiles.showing(&Picture::plain(Extent::ONE, colour)).filter(|_| tiles.are_colours()) {
            self.tools.chosen = vec![Paint::Tile(tile)];
        }
    }

    /// Draws from now on with what a cell of the open surface holds.
    pub fn pick_from_surface(&mut self, pos: Pos) {
        let Some(OpenSurface { drawing, .. }) = &self.surface else { return };
        match drawing.at(pos).and_then(|ink| ink.counterpart(self.view.document.tiles(), drawing.tiles())) {
            Some(Ink::Colour(colour)) => self.take_colour(colour),
            Some(Ink::Paint(paint) | Ink::Context(paint)) => {
                (self.tools.chosen, self.tools.options.colour) = (vec![paint], None);
            }
            None => {}
        }
    }

    pub(super) fn press_on_surface(&mut self, pos: Pos, keys: Keys) {
        match self.tools.tool_with(keys) {
            Tool::Picker => self.pick_from_surface(pos),
            Tool::Stamp if self.tools.options.stamp.is_none() => self.tell(Notice::problem(Stroke::NO_STAMP)),
            _ => self.tools.gesture = Some(self.tools.stroke_from(self.document(), pos, keys)),
        }
    }

    pub(super) fn finish_on_surface(&mut self, stroke: &Stroke) {
        let Some(open) = &mut self.surface else { return };
        open.selection = open.selected(stroke);
        let drawing = open.drawn(stroke);
        self.redraw_surface(drawing);
    }

    fn redraw_surface(&mut self, drawing: Drawing) {
        if let Some(operation) = self.surface.as_mut().and_then(|open| open.change_to(drawing)) {
            self.apply(operation);
        }
    }

    /// Whether the open surface allows a command. `None` if the surface has no say.
    pub(super) fn can_on_surface(&self, command: Command) -> Option<bool> {
        use Command::*;
        let OpenSurface { drawing, selection, .. } = self.surface.as_ref()?;
        Some(match command {
            Use(tool) if !tool.works_on_surfaces() => false,
            Regenerate | Keep | SelectGroup | RegenerateGroup | EraseGroup | Resize | ClearCanvas => false,
            Cut | MakeTemplate | Deselect | EraseInside | EraseOutside => !selection.is_empty(),
            MakePiece => !selection.is_empty() && drawing.surface != Surface::Picture,
            Copy => !drawing.cells.is_empty(),
            _ => return None,
        })
    }

    /// Returns whether the command is dealt with, and so must not reach the canvas.
    pub(super) fn run_on_surface(&mut self, command: Command) -> bool {
        use Command::*;
        if self.can_on_surface(command) == Some(false) {
            return true;
        }
        let Some(open) = &mut self.surface else { return false };
        let (mut drawing, selection) = (open.drawing.clone(), open.selection.clone());
        let (grid, is_selected) = (drawing.grid(), |cell| selection.get(cell).is_some());
        let cells_where = |holds: &dyn Fn(Cell) -> bool| Vec::from_iter(grid.cells().filter(|&cell| holds(cell)));
        let mut select = |cells: Vec<Cell>| open.selection = cells.into_iter().map(|cell| (cell, ())).collect();
        match command {
            SelectAll => select(cells_where(&|_| true)),
            SelectDecided => select(drawing.cells.cells().collect()),
            InvertSelection => select(cells_where(&|cell| !is_selected(cell))),
            Deselect => select(Vec::new()),
            EraseInside | EraseOutside => {
                let cells = cells_where(&|cell| is_selected(cell) == (command == EraseInside));
                drawing.draw(cells.into_iter().map(|cell| (grid.pos(cell), None)));
                self.redraw_surface(drawing);
            }
            Copy | MakeTemplate => match open.template(if command == Copy { "Copy" } else { "Template" }) {
                Some(template) if command == Copy => {
                    let picture = picture_of_selection(&drawing, |cell| selection.is_empty() || is_selected(cell));
                    self.clipboard.put(template, picture);
                }
                Some(template) => self.add_template(template),
                None => self.tell(Notice::problem("Select some cells that are not empty first.")),
            },
            MakePiece => {
                let inks = open.selected_inks();
                self.add_piece(carried(inks, drawing.model), |_, _| {});
            }
            _ => return false,
        }
        true
    }

    /// Starts a piece from the stamp in hand, or else from one cell of what is chosen, and opens it for drawing.
    pub fn new_piece(&mut self) {
        let (model, options) = (self.document().model.clone(), &self.tools.options);
        let tiles = &model.tiles;
        let stamp = options.stamp.as_ref().filter(|_| self.tools.tool == Tool::Stamp);
        let stamped = stamp.map(|stamp| stamp.patch.paint(tiles, options.orientation)).unwrap_or_default();
        let mut inks: Vec<_> = stamped.into_iter().map(|(pos, paint)| (pos, Ink::Paint(paint))).collect();
        if inks.is_empty() {
            let chosen = self.chosen_tiles().into_iter().find(|&tile| tiles.is_plain(tile)).or(tiles.first_plain());
            let chosen = chosen.map(Paint::Tile);
            inks.push((Pos::default(), chosen.map_or(Ink::Colour(options.colour.unwrap_or(FIRST_COLOUR)), Ink::Paint)));
            match chosen {
                Some(paint) => self.choose(paint),
                None => self.choose_colour(options.colour.unwrap_or(FIRST_COLOUR)),
            }
        }
        self.add_piece(carried(inks, model), |_, _| {});
    }

    /// What a command does at present, for the status line and the tooltips.
    pub fn about(&self, command: Command) -> String {
        let (Command::Use(tool), Some(open)) = (command, &self.surface) else { return command.about().into() };
        let noun = open.drawing.surface.noun();
        let (cells, ink) = match open.drawing.surface {
            Surface::Picture if open.drawing.extent.z > 1 => ("voxels", "colour"),
            Surface::Picture => ("pixels", "colour"),
            _ => ("cells", if open.drawing.takes_colours() { "colour" } else { "tile" }),
        };
        match tool {
            Tool::Pencil => format!("Drag to draw on the {noun}. Alt or a right click picks a {ink}."),
            Tool::Line => format!("Drag to draw a straight line on the {noun}."),
            Tool::Rectangle => format!("Drag to draw a rectangle on the {noun}."),
            Tool::Bucket => format!("Click to fill an area of one {ink}, or an empty area, of the {noun}."),
            Tool::Eraser => format!("Drag to erase {cells} of the {noun}."),
            Tool::Picker => format!("Click the {noun} to draw with the {ink} that is there."),
            Tool::Stamp => format!("Click to stamp on the {noun}. R turns the stamp and Shift+R mirrors it."),
            Tool::SelectTile => format!("Click to select all {cells} of that {ink}. Shift adds and Alt takes away."),
            _ if tool.selects() => command.about().into(),
            _ => format!("This works on the output, and not on the {noun}. Press Done to use it."),
        }
    }
}

/// The inks of a model, for whichever rules the worker has by the time that it comes to them.
fn carried(inks: Vec<(Pos, Ink)>, model: Arc<Model>) -> impl FnOnce(&Moment) -> Vec<(Pos, Ink)> {
    move |moment| {
        let carry = |(pos, ink): (Pos, Ink)| Some((pos, ink.counterpart(moment.document.tiles(), &model.tiles)?));
        inks.into_iter().filter_map(carry).collect()
    }
}

/// What other programs get from a copy. `None` for a model.
fn picture_of_selection(drawing: &Drawing, is_copied: impl Fn(Cell) -> bool) -> Option<Picture> {
    let (grid, block) = (drawing.grid(), drawing.block());
    let bounds =
        grid.bounds_of(grid.cells().filter(|&cell| is_copied(cell))).filter(|_| !grid.topology.has_levels())?;
    if drawing.surface != Surface::Picture && !drawing.tiles().lie_side_by_side() {
        let copied = drawing.cells.iter().filter(|&(cell, _)| is_copied(cell));
        return Some(render::few_tiles(
            drawing.tiles(),
            copied.filter_map(|(cell, ink)| Some((grid.pos(cell), ink.tile()?))),
        ));
    }
    let (corner, size) = (bounds.min.times(block), bounds.extent().times(block));
    Some(drawing.picture(|cell, _| is_copied(cell)).crop(corner.x as u32, corner.y as u32, [size.x, size.y]))
}
