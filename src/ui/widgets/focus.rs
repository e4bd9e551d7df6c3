//! Working without a pointer: a ring round the control that has the keyboard, and a cursor on canvases.

use egui::{Context, EventFilter, Id, Key, LayerId, Order, Response, Stroke, StrokeKind, Ui};

use crate::grid::{Bounds, Direction, Extent, Pos};
use crate::ui::theme::{RADIUS, Theme};

pub fn ring(ui: &Ui) {
    let ctx = ui.ctx();
    let Some(focused) = focused(ctx).and_then(|id| ctx.read_response(id)) else { return };
    let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::unique("focus ring")));
    painter.rect_stroke(focused.interact_rect, RADIUS, Stroke::new(1.5, Theme::of(ui).accent), StrokeKind::Inside);
}

pub fn focused(ctx: &Context) -> Option<Id> {
    ctx.memory(|memory| memory.focused())
}

/// A cell that the arrow keys move, eight at a time with Shift.
#[derive(Default)]
pub struct CellCursor(Option<Pos>);

impl CellCursor {
    /// While the canvas has the keyboard: the cursor's cell, and whether Enter was pressed.
    pub fn follow(&mut self, ui: &Ui, canvas: &Response, cells: Extent, level: u32) -> Option<(Pos, bool)> {
        if !canvas.has_focus() {
            return None;
        }
        let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(canvas.id, arrows));
        let pos = self.0.get_or_insert(Pos::flat(cells.x as i32 / 2, cells.y as i32 / 2));
        let stride = if ui.input(|input| input.modifiers.shift) { 8 } else { 1 };
        let keys = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
        for (key, direction) in keys.into_iter().zip(Direction::FLAT) {
            *pos = *pos + direction.step() * stride * ui.input(|input| input.num_presses(key)) as i32;
        }
        *pos = Pos { z: level as i32, ..*pos }.zip(Pos::default(), i32::max).zip(Bounds::of(cells).max, i32::min);
        Some((*pos, ui.input(|input| input.key_pressed(Key::Enter))))
    }
}
