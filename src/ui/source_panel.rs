//! The source's settings and the output's.

use egui::{ComboBox, Label, RichText, Ui, vec2};

use super::theme::Tokens;
use super::widgets::{self, heading, number, row, switch};
use super::{Desk, icons, sample};
use crate::document::Document;
use crate::editor::{After, Command, Edit, Editor, Stage, sources};
use crate::grid::{Extent, Pos};
use crate::model::{Learning, TileSet};

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let document = desk.editor.document().clone();
    ui.separator();
    match document.source().tile_set() {
        Some(set) => tile_set(ui, &mut desk.editor, set, &document),
        None => {
            heading(ui, "Sample");
            sample::preview(ui, desk, vec2(ui.available_width(), 124.0));
            let command = Command::Show(Stage::Sample);
            ui.vertical_centered(|ui| {
                widgets::for_command(ui, &mut desk.editor, command, |ui| ui.button("Edit sample"))
            });
            learning(ui, &mut desk.editor, &document.source().learning);
        }
    }
    advice(ui, &mut desk.editor);
    ui.separator();
    output(ui, &mut desk.editor, &document);
}

fn tile_set(ui: &mut Ui, editor: &mut Editor, set: &TileSet, document: &Document) {
    heading(ui, "Tile set");
    let [width, height] = document.tiles().size();
    let count = document.tiles().families().count();
    widgets::note(
        ui,
        format!(
            "{count} tiles of {width}×{height} pixels, {} with their turns and mirrors.",
            document.tiles().originals().count()
        ),
    );
    widgets::for_command(ui, editor, Command::Show(Stage::Sample), |ui| ui.button("Edit tile set"));
    if set.subsets.is_empty() {
        return;
    }
    let (before, all) = (document.source().learning.subset.clone(), "All tiles");
    let mut subset = before.clone();
    row(ui, "Subset", "Use only some of the tiles.", |ui| {
        let list = ComboBox::from_id_salt("subset").selected_text(before.as_deref().unwrap_or(all)).show_ui(ui, |ui| {
            ui.selectable_value(&mut subset, None, all);
            set.subsets
                .iter()
                .for_each(|named| drop(ui.selectable_value(&mut subset, Some(named.name.clone()), &named.name)));
        });
        list.response.accessible_name("Subset");
    });
    if subset != before {
        editor.edit(sources::change("subset", |source| source.learning.subset = subset));
    }
}

fn learning(ui: &mut Ui, editor: &mut Editor, learning: &Learning) {
    let text = (
        "Pattern size",
        "How large a piece of the sample is copied at a time. Larger is more faithful, smaller is wilder.",
    );
    if let Some((size, phase)) =
        row(ui, text.0, text.1, |ui| number(ui, text, learning.pattern_size, 1..=Learning::LARGEST_PATTERN, 0.03))
    {
        editor.change(phase, sources::change("pattern size", move |source| source.learning.pattern_size = size));
    }
    let text = ("Symmetry", "1 learns the sample as drawn, 2 its mirror image too, and 8 every turn and mirror.");
    if let Some((symmetry, phase)) = row(ui, text.0, text.1, |ui| number(ui, text, learning.symmetry, 1..=8, 0.03)) {
        editor.change(phase, sources::change("symmetry", move |source| source.learning.symmetry = symmetry));
    }
    let about = "Cut the sample into tiles of this many pixels. 1 learns from single pixels.";
    row(ui, "Tile size", about, |ui| {
        let [width, height] = learning.tile_size;
        let down =
            number(ui, ("Tile height", about), height, 1..=512, 0.05).map(|(height, phase)| ([width, height], phase));
        ui.weak("×");
        // Most tiles are square, and stay so until the height is set apart.
        let across = number(ui, ("Tile width", about), width, 1..=512, 0.05)
            .map(|(new, phase)| ([new, if width == height { new } else { height }], phase));
        if let Some((size, phase)) = across.or(down) {
            editor.change(phase, sources::change("tile size", move |source| source.learning.tile_size = size));
        }
    });
    ui.horizontal(|ui| {
        if let Some(on) =
            switch(ui, "Sample wraps", "The sample's edges continue on its opposite sides.", learning.wrap_input)
        {
            editor.edit(sources::change("sample wraps", move |source| source.learning.wrap_input = on));
        }
        if let Some(on) = switch(
            ui,
            "Ground",
            "The sample's bottom becomes the output's, and appears nowhere higher.",
            learning.ground,
        ) {
            editor.edit(sources::change("ground", move |source| source.learning.ground = on));
        }
    });
}

fn advice(ui: &mut Ui, editor: &mut Editor) {
    const MOST_SHOWN: usize = 3;
    let (verdict, tokens) = (editor.view.verdict.clone(), Tokens::of(ui));
    for (at, advice) in verdict.advice.iter().enumerate().take(MOST_SHOWN) {
        widgets::framed(ui, |ui| {
            ui.horizontal_top(|ui| {
                widgets::icon(ui, icons::WARNING, tokens.warning);
                ui.add(Label::new(RichText::new(&advice.message).size(12.5)).wrap());
            });
            if let Some(fix) = advice.fix.filter(|fix| ui.push_id(at, |ui| ui.button(fix.label())).inner.clicked()) {
                editor.edit(sources::follow_advice(editor.document(), fix));
            }
        });
    }
    if verdict.advice.len() > MOST_SHOWN {
        widgets::note(ui, format!("{} more will show once these are dealt with.", verdict.advice.len() - MOST_SHOWN));
    }
}

fn output(ui: &mut Ui, editor: &mut Editor, document: &Document) {
    heading(ui, "Output");
    let (about, Extent { x, y, .. }) =
        ("The canvas in cells. Edit > Extend or crop changes it from any side.", document.size);
    row(ui, "Size", about, |ui| {
        let height = number(ui, ("Height", about), y, 0..=1 << 16, 0.25).map(|(y, phase)| (None, Some(y), phase));
        ui.weak("×");
        let width = number(ui, ("Width", about), x, 0..=1 << 16, 0.25).map(|(x, phase)| (Some(x), None, phase));
        if let Some((x, y, phase)) = width.or(height) {
            let resize = move |old: &Document| {
                old.reframed(Extent::flat(x.unwrap_or(old.size.x), y.unwrap_or(old.size.y)), Pos::default())
            };
            editor.change(phase, Edit::replacing("resize", resize).then(After::RefillIfFinished));
        }
    });
    let seed = row(ui, "Seed", "The same seed, paint and settings always give the same picture.", |ui| {
        widgets::text_field(ui, "Seed", &document.seed.to_string(), 100.0)
    });
    if let Some(text) = seed {
        let reseed = Edit::new("seed", move |moment, _| {
            let seed = text.parse().map_err(|_| {
                crate::Error::setting(format!("The seed must be a whole number from 0 up, not “{text}”"))
            })?;
            moment.document.reroll(seed);
            Ok(())
        });
        editor.edit(reseed.then(After::RefillIfFinished));
    }
    if let Some(on) = switch(ui, "Seamless", "The output tiles with itself, as a texture should.", document.seamless) {
        editor.edit(Edit::plain("seamless", move |document| document.set_seamless(on)).then(After::RefillIfFinished));
    }
}
