//! The Patterns tab. Only the rows in view are drawn, so thousands of patterns stay quick.

use egui::{ScrollArea, Ui, vec2};

use crate::editor::Tool;
use crate::model::Subject;
use crate::ops::{self, Target};
use crate::plural::counted;
use crate::solver::State;
use crate::ui::widgets::{layout, pictures, text};
use crate::ui::{state::AppState, tabs::weights};

const COLUMNS: usize = 7;
const SIDE: f32 = 40.0;
const RULED_OUT: &str = "It cannot appear without something that is excluded.";

#[derive(Default)]
pub struct PatternsTab {
    chosen: Vec<Subject>,
    commonest_first: bool,
}

impl PatternsTab {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let document = app.editor.document().clone();
        let model = &document.model;
        app.hover.wants_pattern_counts = true;
        self.chosen.retain(|&subject| model.has(subject));
        layout::footer("chosen pattern").show(ui, |ui| self.details(ui, app));
        let mut states: Vec<State> = model.states().collect();
        layout::row(ui, &counted(states.len(), "pattern"), "Each is a small window of the sample.", |ui| {
            ui.checkbox(&mut self.commonest_first, "Commonest first")
                .on_hover_text("Otherwise they stand in the sample's order.");
        });
        if self.commonest_first {
            let frequency = |&state: &State| model.default_weight(Subject::Pattern(state));
            states.sort_by(|a, b| frequency(b).total_cmp(&frequency(a)));
        }
        ui.spacing_mut().item_spacing = vec2(1.0, 1.0);
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, SIDE, states.len().div_ceil(COLUMNS), |ui, rows| {
            for row in states.chunks(COLUMNS).skip(rows.start).take(rows.len()) {
                ui.push_id(row[0], |ui| ui.horizontal(|ui| row.iter().for_each(|&state| self.pattern(ui, app, state))));
            }
        });
    }

    fn pattern(&mut self, ui: &mut Ui, app: &mut AppState, state: State) {
        let (document, subject) = (app.editor.document().clone(), Subject::Pattern(state));
        let (texture, name) = (app.textures.subject(&document.model, subject), document.model.label(subject));
        let swatch = pictures::swatch(ui, texture, SIDE, &name, self.chosen.contains(&subject));
        let is_excluded = document.steering.excluded.contains(&subject);
        let is_ruled_out = weights::is_ruled_out(&app.editor, &[subject]);
        weights::mark_if_unavailable(ui, swatch.rect, is_excluded, is_ruled_out);
        if swatch.secondary_clicked() || (swatch.clicked() && app.editor.tools.tool == Tool::Exclude) {
            app.editor.apply(ops::weights::toggle_exclusion(&document, subject));
        } else if swatch.clicked() {
            let adding = ui.input(|input| input.modifiers.command || input.modifiers.shift);
            self.chosen.retain(|&other| adding && other != subject);
            self.chosen.insert(0, subject);
        }
        if swatch.hovered() {
            app.hover.subject = Some(subject);
            let included = if is_ruled_out { RULED_OUT } else { "Right-click to exclude it." };
            let fate = if is_excluded { "Excluded. Right-click to bring it back." } else { included };
            let weight = document.steering.weight(&document.model, subject);
            swatch.on_hover_text(format!("{name}: weight {weight}, share {}\n{fate}", share(app, state)));
        }
    }

    fn details(&mut self, ui: &mut Ui, app: &mut AppState) {
        let document = app.editor.document().clone();
        let weighted = document.steering.weights.keys().copied();
        let changed = weighted.filter(|subject| matches!(subject, Subject::Pattern(_))).collect();
        let Some(&first @ Subject::Pattern(state)) = self.chosen.first() else {
            let hint =
                "Click a pattern to weigh it, or right-click to exclude it. Pointing at one shows where it occurs.";
            return text::note(ui, hint);
        };
        ui.horizontal(|ui| {
            let count = self.chosen.len();
            let name = if count > 1 { format!("{count} patterns") } else { document.model.label(first) };
            pictures::show(ui, app.textures.subject(&document.model, first), vec2(30.0, 30.0));
            ui.spacing_mut().item_spacing.x = 2.0;
            weights::stepper(ui, &mut app.editor, &name, first, self.chosen.clone());
            ui.spacing_mut().button_padding.x = 8.0;
            ui.weak(format!("  share {}  ", share(app, state)));
            let is_excluded = document.steering.excluded.contains(&first);
            if ui.button(if is_excluded { "Bring back" } else { "Exclude it" }).clicked() {
                app.editor.apply(ops::weights::exclude(Target::picked(&document, self.chosen.clone()), !is_excluded));
            }
        });
        if let Some(variant) = weights::orientations(ui, app, first, Some(first)) {
            self.chosen = vec![variant];
        }
        ui.horizontal(|ui| weights::reset_buttons(ui, &mut app.editor, self.chosen.clone(), changed));
    }
}

fn share(app: &AppState, state: State) -> String {
    let counts = &app.editor.view.pattern_counts;
    weights::share(counts.get(state.index()).copied().unwrap_or(0), counts.iter().sum())
}
