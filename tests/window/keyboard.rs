//! Working without a pointer, and with a screen reader.

use std::collections::BTreeSet;

use egui::accesskit::{Action, Role};
use egui_kittest::kittest::{NodeT, Queryable};

use crate::driver::Window;

/// The name of each control that is enabled, with the node's id.
fn controls(
    window: &Window,
    holds: impl Fn(&egui_kittest::kittest::AccessKitNode<'_>) -> bool,
) -> BTreeSet<(String, String)> {
    let nodes = window.harness.root().children_recursive().map(|node| node.accesskit_node());
    let acts = |node: &egui_kittest::kittest::AccessKitNode<'_>| {
        let is_control = !matches!(
            node.role(),
            Role::GenericContainer | Role::Label | Role::ScrollBar | Role::Splitter | Role::Window | Role::Unknown
        );
        !node.is_disabled()
            && (node.data().supports_action(Action::Focus)
                || (is_control && node.data().supports_action(Action::Click)))
    };
    nodes
        .filter(|node| acts(node) && holds(node))
        .map(|node| (node.label().unwrap_or_default(), format!("{:?} {:?}", node.role(), node.id())))
        .collect()
}

fn assert_named_and_reachable(window: &mut Window, place: &str) {
    let all = controls(window, |_| true);
    let nameless: Vec<_> = all.iter().filter(|(name, _)| name.trim().is_empty()).collect();
    assert!(all.len() > 30 && nameless.is_empty(), "{place}: {nameless:?}");
    let mut left: BTreeSet<&String> = all.iter().map(|(name, _)| name).collect();
    for _ in 0..2 * all.len() {
        window.harness.key_press(egui::Key::Tab);
        window.harness.step();
        controls(window, |node| node.is_focused()).iter().for_each(|(name, _)| _ = left.remove(name));
        if left.is_empty() {
            window.keys("Escape");
            return;
        }
    }
    panic!("in {place}, Tab never reaches {left:?}");
}

#[test]
fn every_control_has_a_name_and_tab_reaches_it() {
    let mut window = Window::new();
    window.click("Dismiss");
    for path in [
        &["Game level", "Dismiss"][..],
        &["Templates"],
        &["Objects", "Chest"],
        &["Rules"],
        &["Edit sample"],
        &["Done", "Sketch a map", "Dismiss", "Tiles", "Edit tile set"],
        &["Examples"],
        &["Done", "Components", "Dismiss", "cab"],
    ] {
        path.iter().for_each(|label| _ = window.click(label));
        assert_named_and_reachable(&mut window, &path.join(" > "));
    }
}

#[test]
fn the_canvas_is_painted_with_the_arrow_keys_and_enter() {
    let mut window = Window::empty_castle();
    window.harness.get_by_label("The output").focus();
    assert_eq!(window.settle().keys("ArrowLeft Shift+ArrowUp Enter").painted(), [(11, 4)]);
    assert_eq!(
        window.keys("L ArrowDown Enter ArrowDown ArrowDown Enter").painted(),
        [(11, 4), (11, 5), (11, 6), (11, 7)]
    );
    window.harness.get_by_label("Fill").focus();
    assert!(window.settle().keys("Enter").document().is_complete());
}
