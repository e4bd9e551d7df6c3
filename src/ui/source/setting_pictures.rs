//! The usual pattern sizes and symmetries, as buttons that show what each means.

use egui::{Color32, Painter, Rect, Ui, Vec2, emath::GuiRounding, vec2};

use crate::grid::{Extent, Orientation, Pos, Topology};
use crate::model::Footprint;
use crate::plural::counted;
use crate::ui::theme::Theme;
use crate::ui::widgets::buttons;

pub const HEIGHT: f32 = 26.0;

/// Each size as the cells that it covers. The layout must run from the right. Returns the size that was clicked.
pub fn pattern_sizes(ui: &mut Ui, topology: Topology, shown: u32) -> Option<u32> {
    let footprint = |size| Footprint::new(topology.with_levels(false), size);
    // Rings come in odd widths only.
    let clicked = (1..=5).rev().filter(|size| topology.is_box() || size % 2 == 1).filter(|&size| {
        let about = match size {
            1 => "Learn only which tiles touch.".into(),
            _ => format!("Copy {} of the sample at a time.", counted(footprint(size).volume(), "cell")),
        };
        let name =
            if topology.is_box() { format!("Patterns of {size}×{size}") } else { format!("Patterns {size} across") };
        picture_button(ui, 24.0, &name, &about, footprint(size) == footprint(shown), |painter, rect, ink| {
            let corner = rect.center() - Vec2::splat(footprint(size).span.x as f32 * 2.0 - 0.5);
            let pitch = if matches!(topology, Topology::Staggered(_)) && size > 3 { 3.5 } else { 4.0 };
            for [x, y] in footprint(size).at(Pos::default()).map(|pos| topology.middle(pos)) {
                square(painter, corner + vec2(x as f32, y as f32) * pitch, 3.0, ink);
            }
        })
    });
    clicked.fold(None, |_, size| Some(size))
}

/// Each symmetry as a letter in the orientations that are learnt. Otherwise like [`pattern_sizes`].
pub fn symmetries(ui: &mut Ui, topology: Topology, shown: u8) -> Option<u8> {
    let offered = [
        (8, "Every turn and mirror", "For things seen from above."),
        (4, "With a quarter turn", "As drawn, turned once, and the mirror images of both."),
        (2, "With its mirror image", "For side views, where up stays up."),
        (1, "Only as drawn", "Nothing is turned or mirrored."),
    ];
    let offered = offered.into_iter().filter(|&(symmetry, ..)| symmetry != 4 || !topology.is_hex());
    let clicked = offered.filter(|&(symmetry, name, about)| {
        let rows = if symmetry > 2 { 2 } else { 1 };
        let letters = vec2(f32::from(symmetry / rows), f32::from(rows)) * 10.0 - Vec2::splat(2.0);
        picture_button(ui, (letters.x + 8.0).max(22.0), name, about, symmetry == shown, |painter, rect, ink| {
            for (at, orientation) in (0..symmetry).zip(Orientation::all()) {
                let place = vec2(f32::from(at % (symmetry / rows)), f32::from(at / (symmetry / rows)));
                letter(painter, rect.center() - letters / 2.0 + place * 10.0, orientation, ink);
            }
        })
    });
    clicked.fold(None, |_, (symmetry, ..)| Some(symmetry))
}

/// An F, which looks different in each of the eight orientations.
fn letter(painter: &Painter, corner: egui::Pos2, orientation: Orientation, ink: Color32) {
    for (x, y) in [(0, 0), (1, 0), (2, 0), (0, 1), (0, 2), (1, 2), (0, 3)] {
        let pos = orientation.pos(Pos::flat(x, y), Extent::flat(4, 4));
        square(painter, corner + vec2(pos.x as f32, pos.y as f32) * 2.0, 2.0, ink);
    }
}

fn square(painter: &Painter, corner: egui::Pos2, side: f32, ink: Color32) {
    let rect = Rect::from_min_size(corner, Vec2::splat(side));
    painter.rect_filled(rect.round_to_pixels(painter.pixels_per_point()), 0.0, ink);
}

fn picture_button(
    ui: &mut Ui,
    width: f32,
    name: &str,
    about: &str,
    is_chosen: bool,
    paint: impl FnOnce(&Painter, Rect, Color32),
) -> bool {
    let (response, theme) = (buttons::blank(ui, vec2(width, HEIGHT), name, is_chosen), Theme::of(ui));
    paint(ui.painter(), response.rect, if is_chosen { theme.text } else { theme.weak });
    response.on_hover_text(format!("{name}\n{about}")).clicked()
}
