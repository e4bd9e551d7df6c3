//! The whole-map constraints, in the Rules tab.

use egui::Ui;

use crate::document::{Constraint, ConstraintKind};
use crate::editor::{Editor, Phase, Tool};
use crate::grid::{Axis, Direction};
use crate::ops::{self, Target};
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, text, tile_picker};

const OFFERED: [ConstraintKind; 7] = [
    ConstraintKind::Connected,
    ConstraintKind::Path(Vec::new()),
    ConstraintKind::Count { least: 1, most: 10 },
    ConstraintKind::Border([true; 4]),
    ConstraintKind::Mirror(Axis::X),
    ConstraintKind::Spacing(4),
    ConstraintKind::Run(4),
];

fn about(kind: &ConstraintKind) -> &'static str {
    match kind {
        ConstraintKind::Connected => "All cells of these tiles form one region.",
        ConstraintKind::Path(_) => "Points that you place are joined through these tiles.",
        ConstraintKind::Count { .. } => "So many cells have one of these tiles.",
        ConstraintKind::Border(_) => "These tiles fill the chosen sides.",
        ConstraintKind::Mirror(_) => "One half mirrors the other. Your paint is mirrored too.",
        ConstraintKind::Spacing(_) => "Cells of these tiles keep their distance from one another.",
        ConstraintKind::Run(_) => "These tiles never form a long straight line.",
    }
}

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let steering = app.editor.document().steering.clone();
    for (index, constraint) in steering.constraints.iter().enumerate() {
        ui.push_id(index, |ui| layout::framed(ui, |ui| card(ui, app, index, constraint)));
    }
    let menu = ui.menu_button("Add a constraint", |ui| {
        for kind in OFFERED {
            if buttons::text(ui, kind.name(), about(&kind)) {
                if matches!(kind, ConstraintKind::Path(_)) {
                    (app.editor.tools.tool, app.editor.tools.options.path) = (Tool::Points, steering.constraints.len());
                }
                app.editor.apply(ops::constraints::add(kind));
            }
        }
    });
    menu.response.on_hover_text("Something that must hold of the whole map.");
}

fn card(ui: &mut Ui, app: &mut AppState, index: usize, constraint: &Constraint) {
    let (name, about) = (constraint.kind.name(), about(&constraint.kind));
    let remove = |ui: &mut Ui| buttons::delete(ui, &format!("Remove {name}"), "Remove this constraint.");
    if layout::row(ui, name, about, remove) {
        app.editor.apply(ops::constraints::remove(index));
    }
    text::note(ui, about);
    if !matches!(constraint.kind, ConstraintKind::Mirror(_))
        && let Some(tiles) = tile_picker::show(ui, app, &format!("Tiles of {name}"), "Choose tiles…", &constraint.tiles)
    {
        app.editor.apply(ops::constraints::set_tiles(index, Target::of_tiles(app.editor.document(), tiles)));
    }
    if constraint.tiles.is_empty() && !constraint.is_active() {
        ui.colored_label(ui.visuals().warn_fg_color, "It does nothing until it has tiles.");
    }
    if constraint.kind != ConstraintKind::Connected
        && let Some((kind, phase)) = ui.horizontal(|ui| settings(ui, &mut app.editor, index, &constraint.kind)).inner
    {
        app.editor.change(phase, ops::constraints::set_kind(index, kind));
    }
}

fn settings(ui: &mut Ui, editor: &mut Editor, index: usize, kind: &ConstraintKind) -> Option<(ConstraintKind, Phase)> {
    let (is_hex, topology) = (editor.document().topology().is_hex(), editor.document().topology().as_box());
    let length = |ui: &mut Ui, name, about, shown, kind: fn(u32) -> ConstraintKind| {
        ui.weak(name);
        fields::number(ui, (name, about), shown, 1..=4096, 0.05).map(|(new, phase)| (kind(new), phase))
    };
    match *kind {
        ConstraintKind::Connected => None,
        ConstraintKind::Spacing(distance) => {
            let about =
                if is_hex { "In steps from hexagon to hexagon." } else { "In cells. A diagonal step counts as one." };
            length(ui, "Least distance", about, distance, ConstraintKind::Spacing)
        }
        ConstraintKind::Run(most) => {
            length(ui, "Most in a line", "In cells, along any straight line of neighbours.", most, ConstraintKind::Run)
        }
        ConstraintKind::Count { least, most } => {
            let volume = editor.document().size().volume() as u32;
            let shown = [least, most.min(volume.max(least))];
            let changed = fields::range(ui, "Cells", "Equal numbers mean exactly so many.", shown, u32::MAX);
            changed.map(|([least, most], phase)| (ConstraintKind::Count { least, most }, phase))
        }
        ConstraintKind::Border(before) => {
            let mut sides = before;
            for (side, on) in Direction::FLAT.into_iter().zip(&mut sides) {
                ui.checkbox(on, text::sentence_case(topology.side_name(side))).on_hover_text("Fill this side.");
            }
            (sides != before).then_some((ConstraintKind::Border(sides), Phase::Final))
        }
        ConstraintKind::Mirror(before) => {
            let mut axis = before;
            ui.selectable_value(&mut axis, Axis::X, "Left and right").on_hover_text("The mirror stands upright.");
            let across = [Direction::North, Direction::South].map(|side| topology.side_name(side));
            let across = &text::sentence_case(&across.join(" and "));
            ui.selectable_value(&mut axis, Axis::Y, across).on_hover_text("The mirror lies across.");
            (axis != before).then_some((ConstraintKind::Mirror(axis), Phase::Final))
        }
        ConstraintKind::Path(ref points) => {
            let is_placing = editor.tools.tool == Tool::Points && editor.tools.options.path == index;
            if buttons::toggle(ui, "Place points", "Then click on the canvas.", is_placing) {
                (editor.tools.tool, editor.tools.options.path) = (Tool::Points, index);
            }
            ui.weak(if points.len() < 2 { "It needs two or more".into() } else { format!("{} points", points.len()) });
            None
        }
    }
}
