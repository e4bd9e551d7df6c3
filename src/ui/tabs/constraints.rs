//! The whole-map constraints, in the Rules tab.

use egui::Ui;

use crate::document::constraints::{Constraint, Demand};
use crate::editor::{Editor, Phase, Tool};
use crate::grid::{Axis, Direction};
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, text, tile_picker};

const OFFERED: [Demand; 7] = [
    Demand::Connected,
    Demand::Path(Vec::new()),
    Demand::Count { least: 1, most: 10 },
    Demand::Border([true; 4]),
    Demand::Mirror(Axis::X),
    Demand::Spacing(4),
    Demand::Run(4),
];

fn about(demand: &Demand) -> &'static str {
    match demand {
        Demand::Connected => "All cells of these tiles form one region.",
        Demand::Path(_) => "Points that you place are joined through these tiles.",
        Demand::Count { .. } => "So many cells have one of these tiles.",
        Demand::Border(_) => "These tiles fill the chosen sides.",
        Demand::Mirror(_) => "One half mirrors the other. Your paint is mirrored too.",
        Demand::Spacing(_) => "Cells of these tiles keep their distance from one another.",
        Demand::Run(_) => "These tiles never form a long straight line.",
    }
}

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let steering = app.editor.document().steering.clone();
    for (index, constraint) in steering.constraints.iter().enumerate() {
        ui.push_id(index, |ui| layout::framed(ui, |ui| card(ui, app, index, constraint)));
    }
    let menu = ui.menu_button("Add a constraint", |ui| {
        for demand in OFFERED {
            if buttons::text(ui, demand.name(), about(&demand)) {
                app.editor.add_constraint(demand);
            }
        }
    });
    menu.response.on_hover_text("Something that must hold of the whole map.");
}

fn card(ui: &mut Ui, app: &mut AppState, index: usize, constraint: &Constraint) {
    let (name, about) = (constraint.demand.name(), about(&constraint.demand));
    let remove = |ui: &mut Ui| buttons::delete(ui, &format!("Remove {name}"), "Remove this constraint.");
    if layout::row(ui, name, about, remove) {
        app.editor.set_constraint(Phase::Final, index, None);
    }
    text::note(ui, about);
    if !matches!(constraint.demand, Demand::Mirror(_))
        && let Some(tiles) = tile_picker::show(ui, app, &format!("Tiles of {name}"), "Choose tiles…", &constraint.tiles)
    {
        app.editor.set_constraint(Phase::Final, index, Some(Constraint { tiles, ..constraint.clone() }));
    }
    if constraint.tiles.is_empty() && !constraint.is_active() {
        ui.colored_label(ui.visuals().warn_fg_color, "It does nothing until it has tiles.");
    }
    if constraint.demand != Demand::Connected
        && let Some((demand, phase)) =
            ui.horizontal(|ui| settings(ui, &mut app.editor, index, &constraint.demand)).inner
    {
        app.editor.set_constraint(phase, index, Some(Constraint { demand, ..constraint.clone() }));
    }
}

fn settings(ui: &mut Ui, editor: &mut Editor, index: usize, demand: &Demand) -> Option<(Demand, Phase)> {
    let length = |ui: &mut Ui, text: (&str, &str), shown| {
        ui.weak(text.0);
        fields::number(ui, text, shown, 1..=4096, 0.05)
    };
    match *demand {
        Demand::Connected => None,
        Demand::Spacing(distance) => {
            length(ui, ("Least distance", "In cells. A diagonal step counts as one."), distance)
                .map(|(new, phase)| (Demand::Spacing(new), phase))
        }
        Demand::Run(longest) => length(ui, ("Most in a line", "In cells, across or down."), longest)
            .map(|(new, phase)| (Demand::Run(new), phase)),
        Demand::Count { least, most } => {
            let volume = editor.document().size.volume() as u32;
            let shown = [least, most.min(volume.max(least))];
            let changed = fields::range(ui, "Cells", "Equal numbers mean exactly so many.", shown, u32::MAX);
            changed.map(|([least, most], phase)| (Demand::Count { least, most }, phase))
        }
        Demand::Border(before) => {
            let mut sides = before;
            for (side, on) in Direction::FLAT.into_iter().zip(&mut sides) {
                let name = text::sentence_case(side.side_name(editor.document().is_solid()));
                ui.checkbox(on, name).on_hover_text("Fill this side.");
            }
            (sides != before).then_some((Demand::Border(sides), Phase::Final))
        }
        Demand::Mirror(before) => {
            let mut axis = before;
            ui.selectable_value(&mut axis, Axis::X, "Left and right").on_hover_text("The mirror stands upright.");
            let across = if editor.document().is_solid() { "Back and front" } else { "Top and bottom" };
            ui.selectable_value(&mut axis, Axis::Y, across).on_hover_text("The mirror lies across.");
            (axis != before).then_some((Demand::Mirror(axis), Phase::Final))
        }
        Demand::Path(ref points) => {
            let is_placing = editor.tool == Tool::Points && editor.options.path == index;
            if buttons::toggle(ui, "Place points", "Then click on the canvas.", is_placing) {
                (editor.tool, editor.options.path) = (Tool::Points, index);
            }
            ui.weak(if points.len() < 2 { "It needs two or more".into() } else { format!("{} points", points.len()) });
            None
        }
    }
}
