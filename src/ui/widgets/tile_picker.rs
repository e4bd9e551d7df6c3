//! A control for choosing a set of tiles.

use std::collections::BTreeSet;

use egui::{Button, Layout, Popup, PopupCloseBehavior, ScrollArea, Ui, vec2};

use crate::model::{Paint, Subject, TileId};
use crate::ui::state::AppState;
use crate::ui::widgets::{pictures, text};

type Chosen = BTreeSet<TileId>;

/// Shows the set, and opens a palette to change the set. `none` is what an empty set means. Returns the new set
/// once the palette is closed, so that nothing is generated for half a choice.
pub fn show(ui: &mut Ui, app: &mut AppState, name: &str, none: &str, before: &Chosen) -> Option<Chosen> {
    const MOST_SWATCHES: usize = 7;
    let (document, key) = (app.editor.document().clone(), ui.scope_id().with(name));
    let (tiles, mut changed) = (document.tiles(), None);
    let pending: Option<Chosen> = ui.data_mut(|data| data.remove_temp(key));
    let known = pending.as_ref().unwrap_or(before).iter().filter(|tile| tile.index() < tiles.count());
    let chosen: &Chosen = &known.copied().collect();
    let mut families: Vec<_> = chosen.iter().map(|&tile| tiles[tile].family).collect();
    families.dedup();
    let mut swatch_of = |family| app.textures.subject(&document.model, Subject::Tile(tiles.group(family).tiles[0]));
    let button = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let button = ui.add(Button::new(if chosen.is_empty() { none } else { "Change…" })).accessible_name(name);
        for &family in families.iter().take(MOST_SWATCHES) {
            pictures::show(ui, swatch_of(family), vec2(18.0, 18.0));
        }
        if families.len() > MOST_SWATCHES {
            ui.weak("…");
        }
        button.on_hover_text(format!("{name}: {}", if chosen.is_empty() { none.into() } else { tiles.list(chosen) }))
    });
    let popup = Popup::menu(&button.inner).layout(Layout::default());
    let palette = popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        ui.set_width(272.0);
        text::note(ui, "Click tiles to add or remove them, then click outside.");
        ScrollArea::vertical().min_scrolled_height(300.0).max_height(300.0).show(ui, |ui| {
            if tiles.artist_groups().next().is_some() {
                ui.horizontal_wrapped(|ui| {
                    for group in tiles.artist_groups().map(Paint::Group) {
                        let own = tiles.listed_in(group);
                        let is_in = own.iter().all(|tile| chosen.contains(tile));
                        let button = ui.add(Button::new(tiles.name(group)).selected(is_in));
                        if button.accessible_name(format!("Use {}", tiles.name(group))).clicked() {
                            changed = Some(switched(chosen, &own, !is_in));
                        }
                    }
                });
            }
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
                for family in tiles.families() {
                    let (label, own) = (tiles.label(tiles.any_of(family)), &tiles.group(family).tiles);
                    let is_in = families.contains(&family);
                    let swatch = pictures::swatch(ui, swatch_of(family), 32.0, &format!("Use {label}"), is_in);
                    if swatch.on_hover_text(label).clicked() {
                        changed = Some(switched(chosen, own, !is_in));
                    }
                }
            });
        });
    });
    let latest = changed.or(pending).filter(|latest| latest != before)?;
    if palette.is_none() {
        return Some(latest);
    }
    ui.data_mut(|data| data.insert_temp(key, latest));
    None
}

fn switched(chosen: &Chosen, tiles: &[TileId], on: bool) -> Chosen {
    chosen.iter().filter(|tile| !tiles.contains(tile)).chain(tiles.iter().filter(|_| on)).copied().collect()
}
