//! Controls for weights and orientations, which tiles and patterns share.

use egui::{Button, Rect, Response, Ui, vec2};
use lucide_icons::Icon;

use crate::document::{Document, Steering};
use crate::editor::{Editor, Phase, Tool};
use crate::model::{Subject, TileId};
use crate::ops::{self, Target};
use crate::solver::State;
use crate::ui::widgets::{buttons, fields, icons, layout, pictures, shortcuts};
use crate::ui::{state::AppState, theme::Theme};

pub fn share(count: usize, total: usize) -> String {
    match 100.0 * count as f64 / total.max(1) as f64 {
        _ if count == 0 => "–".into(),
        share if share < 0.1 => "<0.1%".into(),
        share if share < 10.0 => format!("{share:.1}%"),
        share => format!("{share:.0}%"),
    }
}

/// Whether exclusions elsewhere have left none of the subjects a way to appear.
pub fn is_ruled_out(editor: &Editor, subjects: &[Subject]) -> bool {
    let (document, killed) = (editor.document(), editor.view.rule_report.killed.view());
    let is_gone = |&tile: &_| document.steering.excluded.contains(&Subject::Tile(tile));
    subjects.iter().all(|&subject| match subject {
        Subject::Pattern(state) => killed.contains(state) || document.model.pattern(state).iter().any(is_gone),
        Subject::Tile(tile) => !document.model.is_overlapping() && killed.contains(State(tile.0)),
    })
}

pub fn mark_if_unavailable(ui: &Ui, rect: Rect, is_excluded: bool, is_ruled_out: bool) {
    if is_excluded {
        pictures::strike_out(ui, rect, Icon::Ban, Theme::of(ui).problem);
    } else if is_ruled_out {
        pictures::strike_out(ui, rect, Icon::X, Theme::of(ui).warning);
    }
}

/// The weight map tool's icon, on the corner of a tile's picture.
pub fn paint_map_badge(ui: &Ui, picture: Rect) {
    let (centre, theme) = (picture.right_bottom() - vec2(7.0, 8.0), Theme::of(ui));
    ui.painter().circle(centre, 7.5, theme.accent, (1.0, theme.panel));
    icons::paint(ui.painter(), Icon::Weight, centre, 11.0, theme.on_accent);
}

/// Badges and describes a tile's button, if any of the tiles has a map.
pub fn mark_if_mapped(ui: &Ui, button: &Response, picture: Rect, document: &Document, tiles: &[TileId]) {
    const ABOUT: &str = "It has a weight map, which the Weight map tool shows.";
    if tiles.iter().any(|&tile| document.steering.map(&document.model, tile).is_some()) {
        paint_map_badge(ui, picture);
        ui.ctx().accesskit_node_builder(button.id, |node| node.set_description(ABOUT));
        button.clone().on_hover_text(ABOUT);
    }
}

/// A weight to type or drag. A drag is faster for a greater weight.
pub fn field(ui: &mut Ui, name: &str, about: &str, weight: f64) -> Option<(f64, Phase)> {
    ui.spacing_mut().interact_size.x = 52.0;
    fields::number(ui, (name, about), weight, 0.0..=Steering::HEAVIEST, (weight / 80.0).max(0.01))
}

/// Shows one subject's weight, and changes that of all `subjects`.
pub fn stepper(ui: &mut Ui, editor: &mut Editor, name: &str, shown: Subject, subjects: Vec<Subject>) {
    let document = editor.document().clone();
    let weight = document.steering.shown_weight(&document.model, shown);
    let step = match ui.input(|input| input.modifiers) {
        held if held.shift => 50.0,
        held if held.command => 10.0,
        _ => 1.0,
    };
    let button = |ui: &mut Ui, editor: &mut Editor, icon, verb: &str, step: f64| {
        let about = format!("{verb} the weight by 1, by 10 with Ctrl, or by 50 with Shift.");
        if buttons::icon(ui, icon, 19.0, &format!("{verb} {name}"), &shortcuts::for_this_system(&about)) {
            editor.apply(ops::weights::raise(Target::picked(&document, subjects.clone()), step));
        }
    };
    button(ui, editor, Icon::Minus, "Lower", -step);
    ui.spacing_mut().button_padding.x = 2.0;
    let about = "How often it is picked. At 0 it appears only where you paint it.";
    if let Some((new, phase)) = field(ui, &format!("Weight of {name}"), about, weight) {
        editor.change(phase, ops::weights::set(Target::picked(&document, subjects.clone()), new));
    }
    button(ui, editor, Icon::Plus, "Raise", step);
}

pub fn reset_buttons(ui: &mut Ui, editor: &mut Editor, chosen: Vec<Subject>, all: Vec<Subject>) {
    let document = editor.document().clone();
    for (subjects, label, about) in [
        (chosen, "Reset weight", "Give what is chosen its weight from the source."),
        (all, "Reset all", "Give everything in this list its weight from the source."),
    ] {
        let is_changed = subjects.iter().any(|subject| document.steering.weights.contains_key(subject));
        if ui.add_enabled(is_changed, Button::new(label)).on_hover_text(about).on_disabled_hover_text(about).clicked() {
            editor.apply(ops::weights::reset(Target::picked(&document, subjects)));
        }
    }
}

/// A subject's orientations, each with a box to allow it. Returns the orientation whose picture was clicked.
pub fn orientations(ui: &mut Ui, app: &mut AppState, subject: Subject, current: Option<Subject>) -> Option<Subject> {
    let document = app.editor.document().clone();
    let (model, mut clicked) = (&document.model, None);
    let (variants, allowed) = (model.variants(subject), document.steering.allowed_variants(model, subject));
    if variants.len() < 2 {
        return None;
    }
    layout::heading(ui, "Orientations");
    // A hexagon's twelve take two rows.
    for row in variants.chunks(if variants.len() > 8 { 6 } else { 8 }) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
            for &variant in row {
                ui.vertical(|ui| {
                    let (name, is_allowed) = (model.label(variant), allowed.contains(&variant));
                    let texture = app.textures.subject(model, variant);
                    let swatch =
                        pictures::swatch(ui, texture, 36.0, &format!("Choose {name}"), current == Some(variant));
                    mark_if_unavailable(ui, swatch.rect, !is_allowed, false);
                    if swatch.is_tooltip_open() {
                        app.hover.subject = Some(variant);
                    }
                    let is_clicked = swatch
                        .on_hover_text(format!("{name}\nClick to choose exactly this one. R turns it."))
                        .clicked();
                    let about = "Allow this orientation.";
                    let is_switched = fields::swatch_checkbox(ui, 11.0, &format!("Allow {name}"), about, is_allowed);
                    if is_switched || (is_clicked && app.editor.tools.tool == Tool::Exclude) {
                        app.editor.apply(ops::weights::exclude(Target::picked(&document, [variant]), is_allowed));
                    } else if is_clicked {
                        clicked = Some(variant);
                    }
                });
            }
        });
    }
    // The switches apply to every chosen tile, each of which keeps the first orientation that it is allowed.
    let others = app.editor.tools.chosen.iter().skip(1).filter(|_| matches!(subject, Subject::Tile(_)));
    let others = others.filter_map(|paint| model.tiles.members(paint).first()).map(|&tile| Subject::Tile(tile));
    let others = others.map(|own| document.steering.allowed_variants(model, own).first().copied().unwrap_or(own));
    let kept = Vec::from_iter([current.or(allowed.first().copied()).unwrap_or(subject)].into_iter().chain(others));
    let covers = |turning, mirroring| {
        allowed.iter().all(|&one| model.variants_by(one, turning, mirroring).iter().all(|v| allowed.contains(v)))
    };
    let (turning, mirroring) = (covers(true, false), covers(false, true));
    ui.horizontal(|ui| {
        for (label, is_on, [off, on]) in [
            ("May turn", turning, [(false, false), (true, mirroring)]),
            ("May mirror", mirroring, [(turning, false), (turning, true)]),
        ] {
            let [off, on] = [off, on].map(|(turning, mirroring)| {
                Vec::from_iter(kept.iter().flat_map(|&own| model.variants_by(own, turning, mirroring)))
            });
            // A switch that could change nothing is not shown.
            let about = "Switch off to leave only the chosen orientation.";
            if off != on
                && let Some(wanted) = fields::switch(ui, label, about, is_on)
            {
                app.editor.apply(ops::weights::allow_only(Target::picked(&document, if wanted { on } else { off })));
            }
        }
    });
    clicked
}
