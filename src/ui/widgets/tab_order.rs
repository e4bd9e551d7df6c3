//! Tab and Shift+Tab, in reading order.
//!
//! egui would go by the order in which controls are made. That is backwards in a row laid out from the right, and puts
//! a footer before its list. So the order is taken from where the controls stood in the last frame, and a panel may
//! make its controls in whatever order suits its layout.

use egui::accesskit::{Action, ActionRequest, TreeId};
use egui::{Context, Event, FocusDirection, Id, IdMap, Key, Order, Rangef, Rect, WidgetRect};

/// Call before any control is shown.
pub fn handle(ctx: &Context) {
    let step_of = |event: &Event| match *event {
        Event::Key { key: Key::Tab, pressed: true, modifiers, .. } if !modifiers.any() => Some(1),
        Event::Key { key: Key::Tab, pressed: true, modifiers, .. } if modifiers.shift_only() => Some(-1),
        _ => None,
    };
    let steps: isize = ctx.input(|input| input.events.iter().filter_map(step_of).sum());
    if steps == 0 {
        return;
    }
    let order = reachable_controls(ctx);
    let at = ctx.memory(|memory| order.iter().position(|&id| memory.has_focus(id)));
    let from = at.map_or(if steps > 0 { -1 } else { 0 }, |at| at as isize);
    let Some(next) = (from + steps).checked_rem_euclid(order.len() as isize).map(|at| order[at as usize]) else {
        return;
    };
    ctx.memory_mut(|memory| {
        memory.move_focus(FocusDirection::None);
        memory.request_focus(next);
    });
    if last_seen(ctx, next).is_some_and(|widget| widget.interact_rect != widget.rect) {
        // A list scrolls only when asked from within. A screen reader's request is the one way to ask from outside.
        let (action, target_node) = (Action::ScrollIntoView, next.accesskit_id());
        let request = ActionRequest { action, target_node, target_tree: TreeId::ROOT, data: None };
        ctx.input_mut(|input| input.events.push(Event::AccessKitActionRequest(request)));
    }
}

fn last_seen(ctx: &Context, id: Id) -> Option<WidgetRect> {
    ctx.viewport(|viewport| viewport.prev_pass.widgets.get(id).copied())
}

/// An open menu or dialog keeps the keyboard to itself.
fn reachable_controls(ctx: &Context) -> Vec<Id> {
    let mut layers =
        ctx.memory(|memory| Vec::from_iter(memory.layer_ids().filter(|&id| memory.allows_interaction(id))));
    layers.retain(|layer| layer.order <= Order::Foreground);
    let (mut window, mut popup) = (Vec::new(), Vec::new());
    for layer in layers {
        let widgets = ctx.viewport(|viewport| Vec::from_iter(viewport.prev_pass.widgets.get_layer(layer).copied()));
        let controls = controls_of_layer(&widgets);
        if layer.order < Order::Foreground {
            // A message that floats over the canvas comes right after the canvas.
            let rect = |&id: &Id| last_seen(ctx, id).map_or(Rect::NOTHING, |widget| widget.interact_rect);
            let beneath =
                controls.first().map(rect).and_then(|top| window.iter().rposition(|id| rect(id).intersects(top)));
            let at = beneath.map_or(window.len(), |at| at + 1);
            window.splice(at..at, controls);
        } else if !controls.is_empty() {
            popup = controls;
        }
    }
    if popup.is_empty() { window } else { popup }
}

/// A control, or a panel or row with the controls in it.
struct Block {
    rect: Rect,
    controls: Vec<Id>,
}

fn controls_of_layer(widgets: &[WidgetRect]) -> Vec<Id> {
    let mut children: IdMap<Vec<&WidgetRect>> = IdMap::default();
    let (roots, others): (Vec<&WidgetRect>, Vec<&WidgetRect>) =
        widgets.iter().partition(|widget| widget.parent_id == widget.id);
    for widget in others {
        children.entry(widget.parent_id).or_default().push(widget);
    }
    roots.into_iter().flat_map(|root| controls_within(root, &children)).collect()
}

fn controls_within(widget: &WidgetRect, children: &IdMap<Vec<&WidgetRect>>) -> Vec<Id> {
    // A scrolling list counts as large as its part in view. Within the list, rows out of view keep their places.
    let is_whole = widget.interact_rect == widget.rect;
    let block = |child: &&WidgetRect| Block {
        rect: if is_whole && child.interact_rect.is_positive() { child.interact_rect } else { child.rect },
        controls: controls_within(child, children),
    };
    let blocks = children.get(&widget.id).into_iter().flatten().map(block).filter(|own| !own.controls.is_empty());
    let own = (widget.enabled && widget.sense.is_focusable()).then_some(widget.id);
    own.into_iter().chain(in_reading_order(blocks.collect())).collect()
}

/// Cuts the blocks into rows, or else into columns, and so on within each. Blocks that lie on one another keep the
/// order in which they were made.
fn in_reading_order(mut blocks: Vec<Block>) -> Vec<Id> {
    for span in [Rect::y_range, Rect::x_range] {
        let mut bands = bands(blocks, |block| core_of(span(&block.rect)));
        if bands.len() > 1 {
            return bands.into_iter().flat_map(in_reading_order).collect();
        }
        blocks = bands.pop().unwrap_or_default();
    }
    blocks.into_iter().flat_map(|block| block.controls).collect()
}

/// Neighbours may overlap a little, as the handle at a panel's edge does.
fn core_of(span: Rangef) -> Rangef {
    span.shrink((span.span() / 2.0).min(6.0))
}

/// Groups the blocks whose spans overlap, in the order of the spans. Each band keeps its blocks' order.
fn bands(blocks: Vec<Block>, span: impl Fn(&Block) -> Rangef) -> Vec<Vec<Block>> {
    let mut spans: Vec<Rangef> = blocks.iter().map(&span).collect();
    spans.sort_by(|one, other| one.min.total_cmp(&other.min));
    let (mut starts, mut end) = (Vec::new(), f32::NEG_INFINITY);
    for own in spans {
        if starts.is_empty() || own.min > end {
            starts.push(own.min);
        }
        end = end.max(own.max);
    }
    let mut bands: Vec<Vec<Block>> = starts.iter().map(|_| Vec::new()).collect();
    for block in blocks {
        bands[starts.partition_point(|&start| start <= span(&block).min).saturating_sub(1)].push(block);
    }
    bands
}
