//! The tabs on the right, and under them what is possible in the hovered cell.

use egui::{Frame, Margin, Panel, ScrollArea, Ui, vec2};

use super::patterns_tab::PatternsTab;
use super::{Desk, assembly_tab, objects_tab, rules_tab, templates_tab, tiles_tab, widgets};
use crate::grid::Pos;
use crate::model::{Paint, Subject};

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
    /// The example that was open, and whether it was an assembly. When either changes, the first tab comes back.
    opened: (Option<&'static str>, bool),
    patterns: PatternsTab,
}

impl SidePanel {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let model = desk.editor.document().model.clone();
        let is_offered = |tab| match tab {
            Tab::Assembly => model.is_assembly(),
            Tab::Patterns => model.is_overlapping(),
            Tab::Objects | Tab::Rules => !model.is_assembly(),
            Tab::Tiles | Tab::Templates => true,
        };
        let opened = (desk.editor.example.map(|example| example.title), model.is_assembly());
        if std::mem::replace(&mut self.opened, opened) != opened || !is_offered(self.tab) {
            self.tab = if model.is_assembly() { Tab::Assembly } else { Tab::Tiles };
        }
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            ui.spacing_mut().button_padding.x = 3.0;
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
                    ui.selectable_value(&mut self.tab, tab, name).on_hover_text(about);
                }
                if tab == self.tab {
                    topic = name;
                }
            }
            widgets::from_right(ui, |ui| super::guide::button(ui, &mut desk.editor, topic));
        });
        ui.separator();
        if matches!(self.tab, Tab::Tiles | Tab::Patterns) && !model.is_assembly() {
            possible_panel(ui, desk);
        }
        match self.tab {
            Tab::Assembly => assembly_tab::show(ui, &mut desk.editor),
            Tab::Tiles => tiles_tab::show(ui, desk),
            Tab::Patterns => self.patterns.show(ui, desk),
            Tab::Templates => templates_tab::show(ui, desk),
            Tab::Objects => objects_tab::show(ui, desk),
            Tab::Rules => rules_tab::show(ui, desk),
        }
    }
}

fn possible_panel(ui: &mut Ui, desk: &mut Desk) {
    let height = if ui.available_height() > 620.0 { 98.0 } else { 66.0 };
    let frame = Frame::new().inner_margin(Margin::symmetric(0, 2));
    Panel::bottom("possible").resizable(false).exact_size(height).frame(frame).show(ui, |ui| {
        let pos = desk.editor.view.possible.as_ref().map(|&(cell, _)| desk.editor.document().grid().pos(cell));
        widgets::heading(ui, &pos.map_or("Possible here".into(), |pos| format!("Possible at {pos}")));
        let Some(pos) = pos else { return widgets::note(ui, "Point at a cell to see what fits there.") };
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| possible_tiles(ui, desk, pos));
    });
}

/// The tiles that the hovered cell's neighbours allow. A click paints one there.
pub fn possible_tiles(ui: &mut Ui, desk: &mut Desk, pos: Pos) {
    const MOST: usize = 200;
    let (document, possible) = (desk.editor.document().clone(), desk.editor.view.possible.clone());
    let possible = possible.filter(|&(cell, _)| document.grid().cell(pos) == Some(cell));
    let mut tiles = possible.map(|(_, tiles)| tiles).unwrap_or_default();
    let mut seen = std::collections::BTreeSet::new();
    tiles.retain(|&tile| seen.insert(document.tiles().handle(document.tiles()[tile].original)));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for &tile in tiles.iter().take(MOST) {
            let texture = desk.textures.subject(ui.ctx(), &document.model, Subject::Tile(tile));
            let name = document.tiles().label(Paint::Tile(tile));
            let swatch = widgets::swatch(ui, texture, 32.0, &format!("Paint {name} here"), false);
            if swatch.on_hover_text(format!("Paint {name} at {pos}")).clicked() {
                desk.editor.paint_cell(pos, Paint::Tile(tile));
            }
        }
        if tiles.len() > MOST {
            widgets::note(ui, format!("and {} more", tiles.len() - MOST));
        }
    });
}
