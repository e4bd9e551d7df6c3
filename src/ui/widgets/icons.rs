//! Icons from the Lucide font, which are sharp at any scale and take the theme's colours.

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Align2, Color32, Context, FontData, FontFamily, FontId, IconData, Painter, Pos2};
use lucide_icons::{Icon, LUCIDE_FONT_BYTES};

use crate::editor::{Command, Tool};

/// The icons have a font family to themselves, so that no text font's glyph can stand in for an icon.
const FONT: &str = "Lucide";

pub fn install(ctx: &Context) {
    let family = InsertFontFamily { family: FontFamily::Name(FONT.into()), priority: FontPriority::Highest };
    ctx.add_font(FontInsert::new(FONT, FontData::from_static(LUCIDE_FONT_BYTES), vec![family]));
}

fn of_tool(tool: Tool) -> Icon {
    match tool {
        Tool::Pencil => Icon::Pencil,
        Tool::Line => Icon::Slash,
        Tool::Rectangle => Icon::RectangleHorizontal,
        Tool::Bucket => Icon::PaintBucket,
        Tool::Eraser => Icon::Eraser,
        Tool::Picker => Icon::Pipette,
        Tool::Stamp => Icon::Stamp,
        Tool::MaskBrush => Icon::CircleDotDashed,
        Tool::SelectBox => Icon::SquareDashed,
        Tool::Lasso => Icon::Lasso,
        Tool::SelectTile => Icon::Wand,
        Tool::Weights => Icon::Weight,
        Tool::Exclude => Icon::Ban,
        Tool::Object => Icon::MapPin,
        Tool::Region => Icon::LandPlot,
        Tool::Points => Icon::Route,
    }
}

pub fn of_command(command: Command) -> Icon {
    match command {
        Command::Use(tool) => of_tool(tool),
        Command::Undo => Icon::Undo2,
        Command::Redo => Icon::Redo2,
        Command::Step => Icon::ChevronRight,
        Command::StepBack => Icon::ChevronLeft,
        Command::Rewind => Icon::ChevronFirst,
        Command::PlaceMarker => Icon::Flag,
        _ => Icon::Ellipsis,
    }
}

pub fn paint(painter: &Painter, icon: Icon, centre: Pos2, size: f32, colour: Color32) {
    let font = FontId::new(size, FontFamily::Name(FONT.into()));
    painter.text(centre, Align2::CENTER_CENTER, icon.unicode(), font, colour);
}

pub fn window_icon() -> IconData {
    let icon = crate::formats::picture::decode(include_bytes!("../../../assets/wavesmith.png"));
    icon.map(|icon| IconData { rgba: icon.bytes(), width: icon.width(), height: icon.height() }).unwrap_or_default()
}
