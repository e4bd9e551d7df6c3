//! The dark and light themes, both made from one set of named colours.

use egui::{Color32, Context, CornerRadius, FontId, Stroke, Style, TextStyle, Ui, vec2};

use crate::model::Colour;

#[derive(Clone, Copy, PartialEq)]
pub struct Theme {
    pub panel: Color32,
    /// Behind the canvas.
    pub backdrop: Color32,
    pub control: Color32,
    pub control_hovered: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    /// Behind what is chosen.
    pub chosen: Color32,
    pub problem: Color32,
    pub warning: Color32,
    pub chequer: [Colour; 2],
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

const DARK: Theme = Theme {
    panel: hex(0x23252b),
    backdrop: hex(0x17181c),
    control: hex(0x373a43),
    control_hovered: hex(0x464a56),
    line: hex(0x363942),
    text: hex(0xe8eaef),
    weak: hex(0xa3a9b6),
    accent: hex(0x4fc9b8),
    on_accent: hex(0x08211e),
    chosen: hex(0x27504e),
    problem: hex(0xff8078),
    warning: hex(0xf2bd5c),
    chequer: [Colour::rgb(0x2b, 0x2d, 0x34), Colour::rgb(0x34, 0x37, 0x3f)],
};

const LIGHT: Theme = Theme {
    panel: hex(0xf6f6f4),
    backdrop: hex(0xdddedd),
    control: hex(0xdcdedd),
    control_hovered: hex(0xcbcecd),
    line: hex(0xcfd1d1),
    text: hex(0x17191d),
    weak: hex(0x565c66),
    accent: hex(0x0b7a6d),
    on_accent: hex(0xffffff),
    chosen: hex(0xbfe6df),
    problem: hex(0xbb2a22),
    warning: hex(0x8f5a00),
    chequer: [Colour::rgb(0xf0, 0xf0, 0xf0), Colour::rgb(0xe3, 0xe4, 0xe6)],
};

pub const RADIUS: CornerRadius = CornerRadius::same(5);

impl Theme {
    pub fn of(ui: &Ui) -> Self {
        if ui.visuals().dark_mode { DARK } else { LIGHT }
    }

    fn apply(self, style: &mut Style) {
        let sizes =
            [(TextStyle::Body, 13.5), (TextStyle::Button, 13.5), (TextStyle::Small, 11.5), (TextStyle::Heading, 17.0)];
        style.text_styles.extend(sizes.map(|(kind, size)| (kind, FontId::proportional(size))));
        let spacing = &mut style.spacing;
        (spacing.item_spacing, spacing.button_padding) = (vec2(6.0, 6.0), vec2(8.0, 3.0));
        spacing.interact_size = vec2(44.0, 22.0);
        spacing.tooltip_width = 300.0;
        // The scroll bar always shows faintly, so that the artist can tell that a list goes on.
        spacing.scroll.dormant_handle_opacity = 0.4;
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.35;

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (self.panel, self.panel, self.backdrop);
        (visuals.error_fg_color, visuals.warn_fg_color) = (self.problem, self.warning);
        visuals.weak_text_color = Some(self.weak);
        (visuals.selection.bg_fill, visuals.selection.stroke) = (self.chosen, Stroke::new(1.0, self.text));
        visuals.window_stroke = Stroke::new(1.0, self.line);
        let widgets = &mut visuals.widgets;
        for (widget, fill) in [
            (&mut widgets.noninteractive, self.panel),
            (&mut widgets.inactive, self.control),
            (&mut widgets.hovered, self.control_hovered),
            (&mut widgets.active, self.chosen),
            (&mut widgets.open, self.control_hovered),
        ] {
            (widget.bg_fill, widget.weak_bg_fill) = (fill, fill);
            (widget.corner_radius, widget.expansion) = (CornerRadius::same(4), 0.0);
            (widget.fg_stroke, widget.bg_stroke) = (Stroke::new(1.4, self.text), Stroke::NONE);
        }
        widgets.noninteractive.bg_stroke = Stroke::new(1.0, self.line);
    }
}

pub fn install(ctx: &Context) {
    ctx.style_mut_of(egui::Theme::Dark, |style| DARK.apply(style));
    ctx.style_mut_of(egui::Theme::Light, |style| LIGHT.apply(style));
}

pub fn colour32(Colour([red, green, blue, alpha]): Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}
