//! The sample: small in the source panel, and large with a pencil and a palette.

use egui::{Color32, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::document::subject_in_sample_at;
use crate::editor::{Command, Stage, Tool};
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Colour, Paint, Picture, Subject};
use crate::ops;
use crate::render::view3d::{self, Voxels};
use crate::ui::source::drawing::{Artwork, Drawing, DrawingAction};
use crate::ui::theme::{Theme, colour32};
use crate::ui::widgets::{AxisChange, FULL_UV, buttons, fields, layout, pictures, text};
use crate::ui::{canvas::DIMMED, state::AppState};

/// Draws the sample with the hovered tile or pattern picked out. Returns the pixel under the pointer.
fn sample_picture(ui: &mut Ui, app: &mut AppState, size: Vec2) -> Option<(Response, Pos)> {
    let document = app.editor.document().clone();
    let (sample, grid) = (document.source().sample()?, document.model.sample()?);
    if sample.has_levels() {
        let portrait = || view3d::portrait(&Voxels::of_picture(sample), [size.x as u32, size.y as u32]);
        pictures::show(ui, app.textures.of(sample, "portrait", portrait), size);
        return None;
    }
    let rect = pictures::show(ui, app.textures.picture(sample), size);
    if let Some(found) = &app.editor.view.occurrences {
        let Extent { x: width, y: height, .. } = grid.extent;
        let shade = |x, y| if found.in_sample.get(Cell(y * width + x)).is_some() { Colour::CLEAR } else { DIMMED };
        let veil = || Picture::from_fn(width, height, shade);
        let dimming = app.textures.of(&document.model, ("veil", &found.subjects), veil);
        ui.painter().image(dimming.id, rect, FULL_UV, Color32::WHITE);
    }
    let response = ui.interact(rect, ui.scope_id().with("sample"), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The sample"));
    let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
    let pixel = ((pointer - rect.min) / rect.size() * vec2(sample.width() as f32, sample.height() as f32)).floor();
    Some((response, Pos::flat(pixel.x as i32, pixel.y as i32)))
}

pub fn preview(ui: &mut Ui, app: &mut AppState, size: Vec2) {
    let Some((response, pixel)) = sample_picture(ui, app, size) else { return };
    let editor = &mut app.editor;
    let (document, excluding) = (editor.document().clone(), editor.tools.tool == Tool::Exclude);
    let [across, down] = document.tiles().size().map(|side| side as i32);
    let pos = Pos::flat(pixel.x / across, pixel.y / down);
    app.hover.subject = subject_in_sample_at(&document, pos, excluding && editor.tools.options.exclude_patterns);
    match app.hover.subject.filter(|_| response.clicked()) {
        Some(subject) if excluding => editor.apply(ops::weights::toggle_exclusion(&document, subject)),
        Some(Subject::Tile(tile)) => editor.choose(Paint::Tile(tile)),
        _ => {}
    }
}

#[derive(Default)]
pub struct SampleEditor {
    /// The drawing colour, with the name of its source, so that another source starts with a colour of its own.
    colour: Option<(String, Colour)>,
    drawing: Drawing,
}

impl SampleEditor {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let Some(sample) = app.editor.document().source().sample().cloned() else { return };
        let middle = || sample.get(sample.width() / 2, sample.height() / 2);
        let first = if sample.has_levels() { FIRST_COLOUR } else { middle() };
        let name = &app.editor.document().source().name;
        self.colour.take_if(|(known, _)| known != name);
        let (_, colour) = self.colour.get_or_insert_with(|| (name.clone(), first));
        layout::row(ui, "Sample size", SIZE, |ui| {
            buttons::command_as(ui, &mut app.editor, Command::Show(Stage::Canvas), "Done");
            ui.add_space(10.0);
            let longest = if sample.has_levels() { 256 } else { 1024 };
            let resized = fields::axes(ui, &SIZE_NAMES, SIZE, sample.extent().into(), 1..=longest);
            if let Some(AxisChange { axis, value, phase }) = resized {
                app.editor.change(phase, ops::source::resize_sample(sample.extent().with_axis(axis, value)));
            }
        });
        palette(ui, app, colour);
        text::note(ui, "Draw, and the output follows. Alt or a right click picks a colour.");
        let art = Artwork {
            name: "The sample's pixels",
            picture: sample.clone(),
            block: Extent::ONE,
            has_levels: sample.has_levels(),
            colour: colour32(*colour),
            brush: vec![Pos::default()],
            fault: app.editor.view.notice.as_ref().and_then(|notice| notice.in_sample),
        };
        match self.drawing.show(ui, app, &art, ui.available_height()) {
            Some(DrawingAction::Draw(cells)) => app.editor.apply(ops::source::draw_on_sample(cells, *colour)),
            Some(DrawingAction::Erase(cells)) => app.editor.apply(ops::source::draw_on_sample(cells, Colour::CLEAR)),
            Some(DrawingAction::Pick(pos)) => *colour = sample.at(pos),
            None => {}
        }
    }
}

const SIZE: &str = "Width, height and levels. With more than one level, the sample is a voxel model.";
/// What a voxel model or a piece is drawn with until the artist picks a colour.
pub const FIRST_COLOUR: Colour = Colour::rgb(196, 128, 84);
pub const SIZE_NAMES: [&str; 3] = ["Sample width", "Sample height", "Sample levels"];

/// The source's own colours, spare colours if the source has few, and a mixer.
pub fn palette(ui: &mut Ui, app: &AppState, chosen: &mut Colour) {
    const MOST: usize = 40;
    let tiles = app.editor.document().tiles();
    let mut colours: Vec<Colour> = Vec::new();
    for &colour in tiles.ids().flat_map(|tile| tiles[tile].picture.pixels()).take(1 << 14) {
        if colours.len() < MOST && colour != Colour::CLEAR && !colours.contains(&colour) {
            colours.push(colour);
        }
    }
    const SPARE: [u32; 7] = [0xc48054, 0xe0d2b0, 0xba4a3e, 0x3c7c48, 0x5496d0, 0xf0c85a, 0x808490];
    // Spare colours stay last, so that they keep their places as they come into use.
    let spare = SPARE.map(u32::to_be_bytes).map(|[_, red, green, blue]| Colour::rgb(red, green, blue));
    if colours.iter().filter(|colour| !spare.contains(colour)).count() < 8 {
        colours.retain(|colour| !spare.contains(colour));
        colours.extend(spare);
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        if let Some(mixed) = fields::colour_mixer(ui, "Any colour", "Mix a new colour.", *chosen) {
            *chosen = mixed;
        }
        for colour in colours {
            let button = buttons::blank(ui, vec2(24.0, 24.0), &format!("Draw with {colour}"), colour == *chosen);
            let edge = Stroke::new(1.0, Theme::of(ui).line);
            ui.painter().rect(button.rect.shrink(4.0), 2.0, colour32(colour), edge, StrokeKind::Outside);
            if button.on_hover_text(format!("{} {colour}", colour.word())).clicked() {
                *chosen = colour;
            }
        }
    });
}
