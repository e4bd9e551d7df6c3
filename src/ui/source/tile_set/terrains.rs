//! The Terrains page: paint terrains on the corners and edges of the tiles, on their sheet.

use egui::{Pos2, Stroke, StrokeKind, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::{Editor, Phase};
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Spot, Terrain, TerrainLayout, Terrains, TileSet, TileSpot};
use crate::ops::{self, terrains::layout_marks};
use crate::ui::source::tile_set::terrain_marks::{chip, paint_preview, paint_terrains, spot_rect};
use crate::ui::widgets::sheet_view::{SheetView, ShownSheet};
use crate::ui::widgets::{CellCursor, buttons, fields, layout, text};
use crate::ui::{state::AppState, theme::Theme};

#[derive(Clone, Copy, Default, PartialEq)]
enum Brush {
    #[default]
    Surface,
    Corners,
    Edges,
    Layout(TerrainLayout),
}

type Marks = Vec<(TileSpot, Option<String>)>;

#[derive(Default)]
pub struct TerrainsPage {
    view: SheetView,
    painter: TerrainPainter,
}

#[derive(Default)]
struct TerrainPainter {
    /// An index into the set's terrains, so that the choice outlives a change of name.
    chosen: usize,
    erases: bool,
    /// The chosen terrain is to become the canvas's brush, as soon as it has a group.
    becomes_brush: bool,
    brush: Brush,
    /// The terrain round a layout. `None` for the first other one.
    around: Option<String>,
    /// The drag in progress, and where the pointer last was.
    stroke: Marks,
    last_point: Option<Pos2>,
    cursor: CellCursor,
}

impl TerrainsPage {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let model = app.editor.document().model.clone();
        let Some(set) = model.source.tile_set() else { return };
        let Self { view, painter } = self;
        painter.hand_to_canvas(&mut app.editor, &set.terrains);
        painter.terrain_list(ui, &mut app.editor, &set.terrains);
        painter.brushes(ui, &set.terrains);
        ui.horizontal(|ui| {
            layout::from_right(ui, |ui| {
                view.zoom_buttons(ui, "the terrains' sheet");
                ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| text::note(ui, painter.hint()));
            });
        });
        view.show(ui, app, "The tiles' terrains", |ui, app, shown| painter.on_sheet(ui, &mut app.editor, shown, set));
        if !ui.input(|input| input.pointer.any_down()) {
            painter.last_point = None;
            if !std::mem::take(&mut painter.stroke).is_empty() {
                app.editor.commit();
            }
        }
    }
}

impl TerrainPainter {
    fn current<'a>(&self, terrains: &'a Terrains) -> Option<&'a Terrain> {
        terrains.list.get(self.chosen).or(terrains.list.last())
    }

    fn hand_to_canvas(&mut self, editor: &mut Editor, terrains: &Terrains) {
        if !editor.is_busy() && std::mem::take(&mut self.becomes_brush) {
            let group = self.current(terrains).and_then(|terrain| editor.document().tiles().named(&terrain.name));
            group.into_iter().for_each(|group| editor.choose(group));
        }
    }

    fn terrain_list(&mut self, ui: &mut Ui, editor: &mut Editor, terrains: &Terrains) {
        let current = self.current(terrains);
        ui.horizontal_wrapped(|ui| {
            ui.set_row_height(24.0);
            for (at, terrain) in terrains.list.iter().enumerate() {
                if chip(ui, at, terrain, current == Some(terrain) && !self.erases) {
                    (self.chosen, self.erases, self.becomes_brush) = (at, false, true);
                }
            }
            if buttons::text(ui, "New terrain", "A surface such as grass or water. It becomes a group to sketch with.")
            {
                (self.chosen, self.erases) = (terrains.list.len(), false);
                editor.apply(ops::terrains::add(ops::terrains::unused_name(editor.document(), "terrain")));
            }
        });
        // The row is there from the start, so that the sheet stays under the pointer when the first terrain is made.
        ui.horizontal(|ui| {
            ui.set_height(24.0);
            let Some(Terrain { name, colour }) = current else { return text::note(ui, "There is no terrain yet.") };
            if let Some(new) = fields::text_field(ui, "Terrain name", name, 130.0) {
                editor.apply(ops::terrains::rename(name.clone(), new));
            }
            if let Some(new) = fields::colour_field(ui, editor, "Terrain colour", *colour) {
                editor.apply(ops::tile_set::set_group_colour(name.clone(), new));
            }
            if buttons::delete(ui, "Delete terrain", "Delete the terrain and its group. The tiles stay.") {
                editor.apply(ops::tile_set::remove("delete terrain", name.clone()));
            }
        });
    }

    fn brushes(&mut self, ui: &mut Ui, terrains: &Terrains) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let layout =
                if let Brush::Layout(_) = self.brush { self.brush } else { Brush::Layout(TerrainLayout::Corners16) };
            for (brush, name, about) in [
                (Brush::Surface, "Whole surface", "One click paints all corners that look alike."),
                (Brush::Corners, "By corner", "Paint single corners, for areas."),
                (Brush::Edges, "By edge", "Paint single edges, for roads and fences."),
                (layout, "Preset", "Paint a block of tiles that is laid out in a usual way."),
            ] {
                ui.selectable_value(&mut self.brush, brush, name).on_hover_text(about);
            }
            let eraser = buttons::icon_toggle(ui, Icon::Eraser, 24.0, "Erase terrain", self.erases);
            self.erases ^= eraser.on_hover_text("Take terrain off the tiles. The right button does so too.").clicked();
        });
        let current = self.current(terrains);
        let Brush::Layout(layout) = &mut self.brush else { return };
        ui.horizontal_wrapped(|ui| {
            fields::list(ui, "The preset's layout", 170.0, layout, TerrainLayout::ALL.map(|own| (own, own.label())));
            let others = terrains.list.iter().filter(|&own| Some(own) != current);
            self.around.take_if(|name| others.clone().all(|own| own.name != *name));
            self.around = self.around.take().or(others.clone().next().map(|own| own.name.clone()));
            if self.around.is_some() {
                let offered = others.map(|own| (Some(own.name.clone()), format!("on {}", own.name)));
                fields::list(ui, "The terrain round it", 100.0, &mut self.around, offered);
            }
        });
    }

    fn hint(&self) -> &'static str {
        match self.brush {
            Brush::Surface => {
                "Click a surface to make it a terrain that you can sketch with. Shift+click adds it to the chosen one."
            }
            Brush::Corners => "Drag over the corners that show the terrain. Sides with the same terrains meet.",
            Brush::Edges => "Drag over the edges that the terrain runs through. Sides with the same terrains meet.",
            Brush::Layout(_) => "Click where the outlines fit the tiles.",
        }
    }

    /// What a click at a point would paint. For a whole surface, that is only the spot that it starts from.
    fn marks_at(&self, point: Pos2, editor: &Editor, shown: &ShownSheet, terrain: Option<&str>) -> Marks {
        let place = shown.place_at(point);
        if let Brush::Layout(layout) = self.brush {
            let ground = || ops::terrains::unused_name(editor.document(), "ground");
            let around = terrain.map(|_| self.around.clone().unwrap_or_else(ground));
            return layout_marks(
                shown.sheet,
                layout_corner(shown, layout, place),
                layout,
                [terrain, around.as_deref()],
            );
        }
        let spots = Spot::all().filter(|spot| spot.is_corner() != (self.brush == Brush::Edges));
        let distance = |spot: &Spot| spot_rect(shown.rect_of(place), *spot).center().distance(point);
        let nearest = spots.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Vec::from_iter(shown.sheet.tiles.get(place).cloned().zip(nearest).map(|spot| (spot, terrain.map(String::from))))
    }

    /// Two surfaces in one terrain would meet as if they were alike, so a further surface gets a terrain of its own.
    fn click_surface(
        &mut self,
        editor: &mut Editor,
        terrains: &Terrains,
        start: TileSpot,
        mut terrain: Option<String>,
        adds: bool,
    ) {
        let is_in_use = |name: &String| terrains.painted_tiles().any(|tile| terrains.on(tile).contains(&Some(name)));
        if terrain.as_ref().is_some_and(is_in_use) && !adds {
            let there = terrains.on(&start.0)[start.1.index()];
            self.chosen = terrains.list.iter().position(|own| Some(&*own.name) == there).unwrap_or(terrains.list.len());
            terrain =
                Some(there.map_or_else(|| ops::terrains::unused_name(editor.document(), "terrain"), String::from));
        }
        editor.apply(ops::terrains::fill(start, terrain));
    }

    fn on_sheet(&mut self, ui: &mut Ui, editor: &mut Editor, shown: &ShownSheet, set: &TileSet) {
        let (response, terrains) = (&shown.response, &set.terrains);
        let erases =
            self.erases || ui.input(|input| input.pointer.secondary_down() || input.pointer.secondary_released());
        let first = || ops::terrains::unused_name(editor.document(), "terrain");
        let terrain = (!erases).then(|| self.current(terrains).map_or_else(first, |own| own.name.clone()));
        // The keyboard's cursor moves by thirds of a tile, and so reaches every corner and edge.
        let thirds = shown.sheet.tiles.extent.times(Extent::flat(3, 3));
        let keyboard = self.cursor.follow(ui, response, thirds, 0);
        let third = response.rect.size() / vec2(thirds.x as f32, thirds.y as f32);
        let by_keys = keyboard.map(|(at, _)| response.rect.min + vec2(at.x as f32 + 0.5, at.y as f32 + 0.5) * third);
        let point = by_keys.or(response.interact_pointer_pos()).or(response.hover_pos());
        let point = point.filter(|&point| response.rect.contains(point));
        let pointed = point.map(|point| self.marks_at(point, editor, shown, terrain.as_deref())).unwrap_or_default();

        paint_terrains(ui, shown, terrains);
        let preview = match (self.brush, pointed.first()) {
            (Brush::Surface, Some((start, _))) => set.spots_alike(start),
            _ => pointed.iter().filter(|(_, own)| *own == terrain).map(|(spot, _)| spot.clone()).collect(),
        };
        paint_preview(ui, shown, preview);
        if let (Brush::Layout(layout), Some(point)) = (self.brush, point) {
            let block = Bounds::placed(layout_corner(shown, layout, shown.place_at(point)), layout.extent());
            let rect = shown.rect_of(block.min).union(shown.rect_of(block.max));
            ui.painter().rect_stroke(rect, 0.0, Stroke::new(2.0, Theme::of(ui).accent), StrokeKind::Inside);
        }

        let is_clicked = response.clicked() || response.secondary_clicked();
        self.becomes_brush |= is_clicked || response.drag_stopped();
        match (self.brush, pointed.first(), point) {
            (Brush::Surface, Some((start, _)), _) if is_clicked => {
                self.click_surface(editor, terrains, start.clone(), terrain, ui.input(|input| input.modifiers.shift));
            }
            (Brush::Layout(_), Some(_), _) if is_clicked => {
                // A new terrain round the layout comes first in the list, and must not become the chosen one.
                let outside =
                    pointed.iter().filter_map(|(_, own)| own.clone()).find(|own| Some(own) != terrain.as_ref());
                let added = outside.filter(|_| terrains.list.is_empty()).map(ops::terrains::add);
                self.chosen += usize::from(added.is_some());
                editor.apply(
                    ops::Operation::all(added.into_iter().chain([ops::terrains::paint(pointed)])).labelled("terrain"),
                );
            }
            (Brush::Corners | Brush::Edges, _, Some(point)) if is_clicked || response.is_pointer_button_down_on() => {
                let from = self.last_point.replace(point).unwrap_or(point);
                let (before, steps) = (self.stroke.len(), (from.distance(point) / 4.0).ceil().max(1.0));
                for step in 0..=steps as u32 {
                    let marks = self.marks_at(from.lerp(point, step as f32 / steps), editor, shown, terrain.as_deref());
                    let new = Vec::from_iter(marks.into_iter().filter(|mark| !self.stroke.contains(mark)));
                    self.stroke.extend(new);
                }
                if self.stroke.len() > before {
                    editor.change(Phase::Draft, ops::terrains::paint(self.stroke.clone()));
                }
            }
            _ => {}
        }
    }
}

/// A layout has its top left tile under the pointer, as far as the sheet has room.
fn layout_corner(shown: &ShownSheet, layout: TerrainLayout, place: Pos) -> Pos {
    let last = Bounds::of(shown.sheet.tiles.extent).max - Bounds::of(layout.extent()).max;
    place.zip(last, i32::min).zip(Pos::default(), i32::max)
}
