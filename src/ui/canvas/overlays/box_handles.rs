//! The handles on the chosen component's box: one on each side to size it, and one in the middle to move it.
//!
//! A drag only shows outlines, and the release changes the assembly. The canvas is as large as its components, so a
//! change in mid-drag would move the camera under the pointer.

use egui::{Align2, Color32, CursorIcon, FontId, Painter, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};
use lucide_icons::Icon;

use crate::document::{Assembly, Component, ComponentId};
use crate::editor::Editor;
use crate::grid::{Bounds, Direction, Pos};
use crate::ops;
use crate::ui::canvas::overlays::guides::{GUIDE, is_on_show};
use crate::ui::canvas::overlays::outlines;
use crate::ui::widgets::icons;

/// Where a cell's lowest corner is on the screen. From above, all levels are at the same place.
pub type Corner<'a> = &'a dyn Fn(Pos) -> Pos2;

/// The handles of a small box keep this far from its middle, so that each can be hit.
const LEAST_REACH: f32 = 26.0;

struct Handle {
    /// `None` for the handle that moves the box.
    side: Option<Direction>,
    rect: Rect,
    /// The way that the handle's side faces on the screen.
    outward: Vec2,
    is_lit: bool,
}

#[derive(Clone, Copy)]
struct Drag {
    component: ComponentId,
    from: Pos2,
    /// How far the box's lowest and highest corner have gone.
    low: Pos,
    high: Pos,
}

#[derive(Default)]
pub struct BoxHandles {
    handles: Vec<Handle>,
    drag: Option<Drag>,
}

impl BoxHandles {
    /// Returns whether the handles have the pointer, which then must not paint.
    pub fn follow_pointer(&mut self, ui: &Ui, viewport: Rect, editor: &mut Editor, corner: Corner) -> bool {
        let (assembly, topology) = (editor.document().assembly.clone(), editor.document().topology());
        let chosen = assembly.as_ref().and_then(|own| Some((own, own.get(editor.display.component?)?)));
        let Some((assembly, component)) = chosen.filter(|_| editor.tools.gesture.is_none()) else {
            *self = Self::default();
            return false;
        };
        let steps =
            [Direction::East, Direction::South, Direction::Up].map(|way| corner(way.step()) - corner(Pos::default()));
        let bounds = shown_box(editor, assembly, component);
        let bounds =
            self.drag.map_or(bounds, |drag| Bounds { min: bounds.min + drag.low, max: bounds.max + drag.high });
        self.handles = handles(component, bounds, steps, corner);
        self.handles.retain(|handle| self.drag.is_some() || viewport.contains(handle.rect.center()));
        let mut has_pointer = false;
        for Handle { side, rect, is_lit, .. } in &mut self.handles {
            let name =
                side.map_or("Move the box".into(), |side| format!("Drag the box's {}", topology.side_name(side)));
            let response = ui.interact(rect.intersect(viewport), ui.scope_id().with(&name), Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
            let (pressed_at, pointer) = ui.input(|input| (input.pointer.press_origin(), input.pointer.latest_pos()));
            if let Some(from) = pressed_at.filter(|_| response.drag_started_by(egui::PointerButton::Primary)) {
                self.drag = Some(Drag { component: component.id, from, low: Pos::default(), high: Pos::default() });
            }
            if let Some((drag, to)) =
                self.drag.as_mut().zip(pointer).filter(|_| response.dragged() || response.drag_stopped())
            {
                [drag.low, drag.high] = moved_corners(component, *side, to - drag.from, steps);
            }
            *is_lit = response.hovered() || response.dragged();
            has_pointer |= *is_lit || pointer.is_some_and(|pointer| rect.contains(pointer));
            if *is_lit {
                ui.ctx().set_cursor_icon(if side.is_some() { CursorIcon::Grab } else { CursorIcon::Move });
            }
            response.on_hover_text(name);
        }
        has_pointer |= self.drag.is_some();
        self.drag.take_if(|_| editor.tools.is_abandoned);
        if let Some(Drag { component, low, high, .. }) =
            self.drag.take_if(|_| !ui.input(|input| input.pointer.primary_down()))
            && [low, high] != [Pos::default(); 2]
        {
            editor.apply(ops::assembly::move_corners(component, low, high));
        }
        has_pointer
    }

    pub fn paint(&self, painter: &Painter, editor: &Editor, corner: Corner) {
        if let Some((drag, assembly)) = self.drag.zip(editor.document().assembly.as_deref()) {
            paint_outcome(painter, editor, assembly, drag, corner);
        }
        let edge = Stroke::new(1.5, Color32::BLACK);
        for &Handle { side, rect, outward, is_lit } in &self.handles {
            let fill = if is_lit { Color32::WHITE } else { GUIDE };
            if side.is_some() {
                let (back, across) = (rect.center() - outward * 5.0, outward.rot90() * 7.0);
                let arrow = vec![rect.center() + outward * 9.0, back - across, back + across];
                painter.add(egui::Shape::convex_polygon(arrow, fill, edge));
            } else {
                painter.circle(rect.center(), rect.width() / 2.0, fill, edge);
                icons::paint(painter, Icon::Move, rect.center(), 15.0, Color32::BLACK);
            }
        }
    }
}

fn shown_box(editor: &Editor, assembly: &Assembly, component: &Component) -> Bounds {
    if is_on_show(editor, component) { assembly.placed(component) } else { assembly.planned(component) }
}

/// A copy has its original's size, and an unattached component has nothing to move against.
fn handles(component: &Component, bounds: Bounds, steps: [Vec2; 3], corner: Corner) -> Vec<Handle> {
    let middle = corner(bounds.min).lerp(corner(bounds.max + Pos::from([1; 3])), 0.5);
    let handle = |side, outward: Vec2, reach: f32| {
        let rect = Rect::from_center_size(middle + outward * reach, Vec2::splat(22.0));
        Handle { side, rect, outward, is_lit: false }
    };
    let on_side = |side: Direction| {
        let outward = steps[side.axis()] * if side.is_forward() { 1.0 } else { -1.0 };
        let reach = (outward.length() * bounds.extent().axes()[side.axis()] as f32 / 2.0).max(LEAST_REACH);
        // An axis that points at the camera cannot be dragged along.
        let is_seen = outward.length() > 0.1 * steps[0].length().max(steps[1].length());
        is_seen.then(|| handle(Some(side), outward.normalized(), reach))
    };
    let sizing = Direction::BOX.into_iter().filter(|_| component.source().is_some()).filter_map(on_side);
    sizing.chain(component.attachment.map(|_| handle(None, Vec2::ZERO, 0.0))).collect()
}

/// How far a drag moves the lowest and the highest corner. `steps` are one cell along each axis, on the screen.
fn moved_corners(component: &Component, side: Option<Direction>, by: Vec2, steps: [Vec2; 3]) -> [Pos; 2] {
    let cells = |count: f32| count.round().clamp(-1024.0, 1024.0) as i32;
    let along = |axis: usize| cells(by.dot(steps[axis]) / steps[axis].length_sq().max(1e-6));
    let mut moved = [0; 3];
    if let Some(side) = side {
        let (axis, most_inward) = (side.axis(), component.size.axes()[side.axis()] - 1);
        moved[axis] = if side.is_forward() { along(axis).max(-most_inward) } else { along(axis).min(most_inward) };
        return if side.is_forward() { [Pos::default(), moved.into()] } else { [moved.into(), Pos::default()] };
    }
    // A box moves along the side that it is attached to. Towards that side, it slides by itself.
    let attached = component.attachment.map_or(2, |own| own.side.axis());
    let [a, b] = [(attached + 1) % 3, (attached + 2) % 3];
    let cross = |u: Vec2, v: Vec2| u.x * v.y - u.y * v.x;
    let area = cross(steps[a], steps[b]);
    if area.abs() > 0.15 * steps[a].length() * steps[b].length() {
        (moved[a], moved[b]) = (cells(cross(by, steps[b]) / area), cells(cross(steps[a], by) / area));
    } else {
        let better_seen = if steps[a].length() > steps[b].length() { a } else { b };
        moved[better_seen] = along(better_seen);
    }
    [moved.into(); 2]
}

/// Outlines the dragged box and all that would follow it, and names its new size or position.
fn paint_outcome(painter: &Painter, editor: &Editor, old: &Assembly, drag: Drag, corner: Corner) {
    let mut new = old.clone();
    new.move_corners(drag.component, drag.low, drag.high);
    new.follow_changes_since(old);
    for (before, after) in old.components.iter().zip(&new.components) {
        let (from, to, is_dragged) = (old.planned(before), new.planned(after), after.id == drag.component);
        if from == to && !is_dragged {
            continue;
        }
        let bounds = Bounds::placed(shown_box(editor, old, before).min + to.min - from.min, after.size);
        outlines::paint(painter, &outlines::box_edges(bounds, corner), if is_dragged { Color32::WHITE } else { GUIDE });
        if is_dragged {
            let place = after.offset.axes().map(|at| at.to_string())[..editor.document().topology().axes()].join(", ");
            let label = if drag.low == drag.high { format!("at {place}") } else { after.size.to_string() };
            let text = painter.layout_no_wrap(label, FontId::proportional(14.0), Color32::WHITE);
            let pointer = painter.ctx().pointer_latest_pos().unwrap_or(drag.from);
            let room = Align2::LEFT_BOTTOM.anchor_size(pointer + vec2(18.0, -14.0), text.size());
            painter.rect_filled(room.expand(4.0), 4.0, Color32::from_black_alpha(200));
            painter.galley(room.min, text, Color32::WHITE);
        }
    }
}
