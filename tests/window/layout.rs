//! Where the controls stand, on every page: the order of Tab, and the smallest window.

use std::collections::{HashMap, HashSet};

use egui::accesskit::Role;
use egui::{Event, Id, Key, Rect, WidgetRect};
use egui_kittest::kittest::{NodeT, Queryable};
use wavesmith::Extent;
use wavesmith::internals::editor::{Command, Dialog};

use crate::driver::Window;
use crate::tour::Tour;

/// A control or a label, as the last frame showed it.
#[derive(Clone)]
struct Shown {
    name: String,
    role: Role,
    widget: WidgetRect,
}

impl Window {
    /// With a dialog open, only what is in the dialog.
    fn shown(&self) -> Vec<Shown> {
        let nodes = self.harness.root().children_recursive().map(|node| node.accesskit_node());
        let named =
            nodes.map(|node| (node.locate().0, (node.label().or(node.value()).unwrap_or_default(), node.role())));
        let names: HashMap<_, _> = named.collect();
        let all = self.harness.ctx.viewport(|viewport| {
            Vec::from_iter(viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets.iter().copied()))
        });
        let parents: HashSet<Id> = all.iter().map(|widget| widget.parent_id).collect();
        let shown = |widget: WidgetRect| {
            let (name, role) = names.get(&widget.id.accesskit_id())?.clone();
            let is_frame = parents.contains(&widget.id) || (name.is_empty() && role != Role::ScrollBar);
            (!is_frame || widget.sense.is_focusable()).then_some(Shown { name, role, widget })
        };
        let dialog = self.dialog();
        all.into_iter().filter(|widget| dialog.is_none_or(|layer| widget.layer_id == layer)).filter_map(shown).collect()
    }

    fn focused(&self) -> Option<Id> {
        self.harness.ctx.memory(|memory| memory.focused())
    }

    fn press_tab(&mut self) -> Id {
        self.harness.key_press(Key::Tab);
        self.harness.run_steps(2);
        self.focused().expect("Tab leads nowhere")
    }
}

/// Further right on the same line, on a lower line, in a column further right, or floating over it.
fn reads_on(from: Rect, to: Rect) -> bool {
    let is_right = to.center().x > from.right() || to.left() >= from.center().x;
    is_right || to.top() >= from.center().y || from.contains_rect(to)
}

/// A list of all patterns is too long to go through.
const MOST_PRESSES: usize = 260;

/// Once round with Tab. Only the step from the last control to the first may go backwards.
fn faults_of_tab_order(window: &mut Window) -> Vec<String> {
    let rect = |window: &Window, id| window.harness.ctx.viewport(|own| Some(own.prev_pass.widgets.get(id)?.rect));
    let (mut reached, mut backwards) = (vec![window.press_tab()], Vec::new());
    while let Some(&from) = reached.last().filter(|last| !reached[..reached.len() - 1].contains(last)) {
        let to = window.press_tab();
        // A marker stands on the timeline, and so neither before nor after it.
        if rect(window, from)
            .zip(rect(window, to))
            .is_some_and(|(from, to)| !reads_on(from, to) && !to.intersects(from))
        {
            backwards.push([from, to]);
        }
        reached.push(to);
        if reached.len() > MOST_PRESSES {
            break;
        }
    }
    window.harness.ctx.memory_mut(|memory| memory.stop_text_input());
    let shown = window.settle().shown();
    let name = |id| shown.iter().find(|own| own.widget.id == id).map_or("?", |own| &own.name);
    let steps = Vec::from_iter(backwards.iter().map(|step| step.map(name).join(" to ")));
    // The palette of commands keeps the keyboard in its field, and its list goes by the arrow keys.
    if window.editor().display.dialog == Some(Dialog::Palette) {
        return Vec::new();
    }
    let is_missed = |own: &&Shown| {
        let is_in_view = own.widget.interact_rect == own.widget.rect;
        own.widget.enabled && own.widget.sense.is_focusable() && is_in_view && !reached.contains(&own.widget.id)
    };
    let missed = shown
        .iter()
        .filter(is_missed)
        .filter(|_| reached.len() <= MOST_PRESSES)
        .map(|own| format!("Tab misses {}", own.name));
    missed.chain((steps.len() > 1).then(|| format!("Tab goes backwards from {steps:?}"))).collect()
}

#[test]
fn tab_follows_reading_order_on_every_page() {
    let mut tour = Tour::new([1360.0, 860.0], &faults_of_tab_order);
    tour.pages();
    tour.assert_faultless(50);
}

#[test]
fn tab_follows_reading_order_in_every_dialog() {
    let mut tour = Tour::new([1360.0, 860.0], &faults_of_tab_order);
    tour.dialogs();
    tour.assert_faultless(12);
}

#[test]
fn tab_scrolls_a_list_to_its_end() {
    let mut window = Window::castle();
    window.harness.set_size([1024.0, 640.0].into());
    let tiles = window.settle().document().tiles().clone();
    let last = format!("Exclude {}", tiles.label(tiles.any_of(tiles.families().last().unwrap())));
    window.harness.get_by_label("Search tiles").focus();
    let is_there = |window: &Window| window.harness.query_by_label(&last).is_some_and(|node| node.is_focused());
    assert!((0..5 * tiles.families().count() + 5).any(|_| {
        window.press_tab();
        is_there(&window)
    }));
    assert!(window.point_of(&last).center().y < window.point_of("Weight sets").top());
}

#[test]
fn a_size_is_typed_as_width_tab_height() {
    let mut window = Window::new();
    let seed = window.document().settings.seed;
    window.click("Width").keys("Ctrl+A").harness.event(Event::Text("96".into()));
    window.settle().keys("Tab").harness.event(Event::Text("80".into()));
    let document = window.settle().keys("Tab").document();
    assert_eq!((document.size(), document.settings.seed), (Extent::flat(96, 80), seed));
    assert!(window.keys("Shift+Tab Shift+Tab").harness.get_by_label("Width").is_focused());
}

/// Scroll bars and the handles of panels lie over their neighbours by design, and markers stand on the timeline.
fn may_overlap(own: &Shown) -> bool {
    matches!(own.role, Role::ScrollBar | Role::Splitter) || own.name.starts_with("Jump to")
}

fn faults_of_layout(window: &mut Window) -> Vec<String> {
    let (all, screen) = (window.shown(), window.harness.ctx.content_rect());
    let bars = Vec::from_iter(all.iter().filter(|own| own.role == Role::ScrollBar).map(|own| own.widget.rect));
    let shown = Vec::from_iter(all.iter().filter(|own| !may_overlap(own) && own.widget.rect.is_positive()));
    let mut faults = Vec::new();
    for (at, &Shown { name, widget, .. }) in shown.iter().enumerate() {
        let (whole, visible) = (widget.rect.shrink(1.0), widget.interact_rect.intersect(screen));
        for axis in [0, 1] {
            let is_cut = whole.min[axis] < visible.min[axis] || whole.max[axis] > visible.max[axis];
            // A list may end in the middle of a row, if a bar beside the list scrolls that way.
            let scrolls = |bar: &Rect| {
                let (length, breadth) = (bar.size()[axis], bar.size()[1 - axis]);
                let spans = |edge: f32| (bar.min[axis] - 12.0..=bar.max[axis] + 12.0).contains(&edge);
                let cuts_here = [visible.min[axis], visible.max[axis]].into_iter().any(spans);
                length > breadth && bar.max[1 - axis] >= whole.min[1 - axis] && cuts_here
            };
            if is_cut && !bars.iter().any(scrolls) {
                faults.push(format!("“{name}” is cut off at its {}", ["side", "top or bottom"][axis]));
            }
        }
        for other in shown[..at].iter().filter(|other| other.widget.layer_id == widget.layer_id) {
            let shared = visible.intersect(other.widget.interact_rect).size();
            // Controls may float over a canvas, and a wrapped label's box takes in the start of its first line.
            let is_inside =
                |inner: Rect, outer: Rect| outer.height() > 1.5 * inner.height() && outer.contains_rect(inner);
            let is_nested = is_inside(visible, other.widget.rect) || is_inside(other.widget.interact_rect, widget.rect);
            if shared.min_elem() > 1.5 && !is_nested {
                faults.push(format!("“{name}” overlaps “{}”", other.name));
            }
        }
    }
    let canvas = all.iter().find(|own| own.name == "The output").map(|own| own.widget.rect.size());
    faults.extend(canvas.filter(|size| size.min_elem() < 120.0).map(|size| format!("the output has only {size:?}")));
    let is_flat = !window.document().topology().has_levels();
    let third_number = all.iter().find(|own| is_flat && own.role == Role::SpinButton && own.name.ends_with("evels"));
    faults.extend(third_number.map(|own| format!("a flat size has “{}”", own.name)));
    faults
}

const SMALLEST: [f32; 2] = [1024.0, 640.0];

#[test]
fn every_page_fits_the_smallest_window() {
    let mut tour = Tour::new(SMALLEST, &faults_of_layout);
    tour.pages();
    tour.assert_faultless(50);
}

#[test]
fn a_component_that_is_edited_alone_fits_the_smallest_window() {
    let mut tour = Tour::new(SMALLEST, &faults_of_layout);
    tour.window.click("Tile sets").click("Castle").run(Command::StartAssembly).run(Command::EditComponent);
    tour.stages("A component");
    tour.assert_faultless(10);
}

#[test]
fn every_tool_and_dialog_fits_the_smallest_window() {
    let mut tour = Tour::new(SMALLEST, &faults_of_layout);
    tour.tools();
    tour.dialogs();
    tour.window = Window::in_folder(crate::nothing_lost::crashed().0);
    tour.window.harness.set_size(SMALLEST.into());
    tour.window.settle();
    tour.look("recovery");
    tour.assert_faultless(45);
}
