//! The tabs on the right, and below the tabs what is possible in the hovered cell.

use egui::{Frame, Margin, Panel, ScrollArea, Ui};

use crate::document::Document;
use crate::ui::tabs::{assembly, objects, patterns::PatternsTab, rules, templates, tiles::TilesTab};
use crate::ui::widgets::{buttons, layout, text};
use crate::ui::{canvas::possible_tiles, dialogs::guide, state::AppState};

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    Assembly,
    #[default]
    Tiles,
    Patterns,
    Templates,
    Objects,
    Rules,
}

#[derive(Default)]
pub struct SidePanel {
    tab: Tab,
    /// The open example, and whether the source is an assembly. When either changes, the first tab comes back.
    opened: (Option<&'static str>, bool),
    tiles: TilesTab,
    patterns: PatternsTab,
}

impl SidePanel {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let Document { model, assembly, .. } = app.editor.document().clone();
        let is_component = app.editor.view.outer.is_some();
        let is_offered = |tab| match tab {
            Tab::Assembly => assembly.is_some(),
            Tab::Patterns => model.is_overlapping(),
            Tab::Objects => !is_component,
            Tab::Rules => assembly.is_none(),
            Tab::Tiles | Tab::Templates => true,
        };
        let opened = (app.editor.messages.example.map(|example| example.title), assembly.is_some());
        if std::mem::replace(&mut self.opened, opened) != opened || !is_offered(self.tab) {
            self.tab = if assembly.is_some() { Tab::Assembly } else { Tab::Tiles };
        }
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 3.0);
            let mut topic = "";
            ui.set_height(26.0);
            for (tab, name, about) in [
                (Tab::Assembly, "Assembly", "The components, their boxes and how they are attached."),
                (Tab::Tiles, "Tiles", "What to paint with, and how often each tile appears."),
                (Tab::Patterns, "Patterns", "The small arrangements that were learnt from the sample."),
                (Tab::Templates, "Templates", "Pieces of canvas to stamp."),
                (Tab::Objects, "Objects", "Things that stand on the map."),
                (Tab::Rules, "Rules", "Whole-map constraints, further samples, and how the generator works."),
            ] {
                if is_offered(tab) {
                    buttons::tab(ui, &mut self.tab, tab, name, about);
                }
                if tab == self.tab {
                    topic = name;
                }
            }
            layout::from_right(ui, |ui| guide::button(ui, &mut app.editor, topic));
        });
        ui.separator();
        if matches!(self.tab, Tab::Tiles | Tab::Patterns) && assembly.is_none() {
            possible_panel(ui, app);
        }
        match self.tab {
            Tab::Assembly if let Some(own) = &assembly => assembly::show(ui, &mut app.editor, own),
            Tab::Assembly => {}
            Tab::Tiles => self.tiles.show(ui, app),
            Tab::Patterns => self.patterns.show(ui, app),
            Tab::Templates => templates::show(ui, app),
            Tab::Objects => objects::show(ui, app),
            Tab::Rules => rules::show(ui, app),
        }
    }
}

fn possible_panel(ui: &mut Ui, app: &mut AppState) {
    let height = if ui.available_height() > 620.0 { 98.0 } else { 66.0 };
    let frame = Frame::new().inner_margin(Margin::symmetric(0, 2));
    Panel::bottom("possible").resizable(false).exact_size(height).frame(frame).show(ui, |ui| {
        let pos = app.editor.view.possible.as_ref().map(|&(cell, _)| app.editor.document().grid().pos(cell));
        layout::heading(ui, &pos.map_or("Possible here".into(), |pos| format!("Possible at {pos}")));
        let Some(pos) = pos else { return text::note(ui, "Point at a cell to see what fits there.") };
        let list = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
        list.show(ui, |ui| possible_tiles::show(ui, app, pos));
    });
}
