//! The window's size and its panels' widths, remembered from one start to the next.

use egui::{Context, Panel, ViewportBuilder};

use crate::formats::preferences::WindowLayout;

const SMALLEST: [u16; 2] = [1024, 620];
/// The least width of the canvas and its toolbar.
const LEAST_CANVAS_WIDTH: f32 = 440.0;

pub fn viewport(layout: WindowLayout) -> ViewportBuilder {
    ViewportBuilder::default()
        .with_inner_size([0, 1].map(|axis| f32::from(layout.size[axis].clamp(SMALLEST[axis], 8192))))
        .with_min_inner_size(SMALLEST.map(f32::from))
        .with_maximized(layout.maximised)
}

/// The left and right panels. Each may grow by half of the width that the window has to spare.
pub fn side_panels(layout: WindowLayout, window_width: f32) -> [Panel; 2] {
    let least = WindowLayout::default();
    let spare = ((window_width - LEAST_CANVAS_WIDTH - f32::from(least.source_width + least.side_width)) / 2.0).max(0.0);
    let sized = |panel: Panel, least: u16, width: u16| {
        panel.resizable(true).default_size(width.into()).size_range(f32::from(least)..=f32::from(least) + spare)
    };
    let left = sized(Panel::left("source"), least.source_width, layout.source_width);
    [left, sized(Panel::right("side"), least.side_width, layout.side_width)]
}

/// Stores the layout only once it has stopped changing, so that dragging an edge does not write a file every frame.
#[derive(Default)]
pub struct LayoutSaver {
    /// The latest layout, and the time at which that layout was first seen.
    latest: Option<(WindowLayout, f64)>,
}

impl LayoutSaver {
    pub fn follow(&mut self, ctx: &Context, [source_width, side_width]: [f32; 2], stored: &mut WindowLayout) {
        const SETTLING_SECONDS: f64 = 0.4;
        let (now, maximised) = ctx.input(|input| (input.time, input.viewport().maximized == Some(true)));
        let size = <[f32; 2]>::from(ctx.viewport_rect().size() * ctx.zoom_factor()).map(|side| side.round() as u16);
        let seen = WindowLayout {
            size: if maximised { stored.size } else { size },
            maximised,
            source_width: source_width.round() as u16,
            side_width: side_width.round() as u16,
            ..*stored
        };
        self.latest.take_if(|(latest, _)| *latest != seen);
        if now - self.latest.get_or_insert((seen, now)).1 >= SETTLING_SECONDS {
            // The editor writes the preferences in the next frame, so there must be a next frame.
            if std::mem::replace(stored, seen) != seen {
                ctx.request_repaint();
            }
        } else if seen != *stored {
            ctx.request_repaint_after_secs(SETTLING_SECONDS as f32);
        }
    }
}
