//! In the Objects tab: the picture and the properties of the chosen kind, one variety at a time.

use std::mem::discriminant;

use egui::{Ui, vec2};
use lucide_icons::Icon;

use crate::document::Kind;
use crate::editor::{Command, Editor, FilePurpose, Notice, Phase};
use crate::model::{Colour, ObjectSprite, PropertyValue, Variety};
use crate::ops;
use crate::ops::objects::{KindChange, VarietyChange, change_kind};
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, pictures};

pub fn show(ui: &mut Ui, app: &mut AppState, kind: &Kind) {
    let index = app.editor.chosen_variety();
    let Some(variety) = kind.varieties.get(index) else { return };
    heading(ui, &mut app.editor, kind, index);
    if kind.varieties.len() > 1 {
        choice(ui, &mut app.editor, kind, variety);
    }
    ui.push_id(index, |ui| {
        if kind.varieties.len() > 1 || !variety.name.is_empty() {
            let about = "What these objects are called in an exported map. Without a name, they take the kind's.";
            let field = |ui: &mut Ui| fields::optional_text(ui, "Name on export", &variety.name, 128.0);
            if let Some(name) = layout::row(ui, "Name", about, field) {
                change(&mut app.editor, Phase::Final, VarietyChange::Name(name));
            }
        }
        picture(ui, app, variety);
        properties(ui, &mut app.editor, variety);
    });
}

fn change(editor: &mut Editor, phase: Phase, change: VarietyChange) {
    let change = KindChange::Variety(Some(editor.chosen_variety()), change);
    editor.change(phase, change_kind(editor.tools.options.kind, change));
}

fn heading(ui: &mut Ui, editor: &mut Editor, kind: &Kind, index: usize) {
    layout::heading_with(ui, "Picture and properties", |ui| {
        if kind.varieties.len() > 1 && buttons::delete(ui, "Delete variety", "Delete this variety.") {
            editor.apply(ops::objects::remove_variety(kind.id, index));
        }
        let about = "Add a copy of this variety, so that some objects can have another picture or other properties.";
        if buttons::icon(ui, Icon::Plus, 22.0, "Add a variety", about) {
            editor.apply(change_kind(Some(kind.id), KindChange::CopyVariety(index)));
            editor.tools.options.variety = kind.varieties.len();
        }
    });
}

fn choice(ui: &mut Ui, editor: &mut Editor, kind: &Kind, variety: &Variety) {
    ui.horizontal(|ui| {
        let all = kind.varieties.len();
        let offered = (0..all).map(|index| (index, format!("Variety {} of {all}", index + 1)));
        let mut chosen = editor.chosen_variety();
        let list = fields::list(ui, "Variety", 112.0, &mut chosen, offered);
        if chosen != editor.chosen_variety() {
            editor.tools.options.variety = chosen;
        }
        list.on_hover_text("Each object of this kind is one of its varieties.");
        let about = "How often this variety comes, against the shares of the others.";
        ui.weak("Share");
        if let Some((share, phase)) = fields::number(ui, ("Share of the variety", about), variety.share, 0..=9999, 0.1)
        {
            change(editor, phase, VarietyChange::Share(share));
        }
    });
}

fn picture(ui: &mut Ui, app: &mut AppState, variety: &Variety) {
    let editor = &mut app.editor;
    ui.horizontal(|ui| {
        buttons::command(ui, editor, Command::File(FilePurpose::ObjectPicture));
        if buttons::text(ui, "Use chosen tile", "Give these objects the picture of the tile chosen in the Tiles tab.") {
            let picture = editor.chosen_tiles().first().map(|&tile| editor.document().tiles().look(tile).clone());
            change(editor, Phase::Final, VarietyChange::Picture(picture));
        }
    });
    let Some(sprite) = variety.sprite() else { return };
    ui.horizontal(|ui| {
        pictures::named(ui, app.textures.picture(&sprite.picture), vec2(24.0, 24.0), "The objects' picture");
        ui.weak("Width");
        let label = ("Width of the picture", "In the map's pixels. The height follows.");
        if let Some((width, phase)) = fields::number(ui, label, sprite.size[0], 1..=ObjectSprite::LONGEST_SIDE, 0.2) {
            change(editor, phase, VarietyChange::Width(width));
        }
        if buttons::icon(ui, Icon::X, 22.0, "Remove picture", "Show a marker in place of the picture.") {
            change(editor, Phase::Final, VarietyChange::Picture(None));
        }
    });
}

/// The types that the artist can give a property, each with its first value.
fn types() -> [(&'static str, PropertyValue); 6] {
    [
        ("Text", PropertyValue::Text(String::new())),
        ("Whole number", PropertyValue::Int(0)),
        ("Decimal number", PropertyValue::Float(0.0)),
        ("Yes or no", PropertyValue::Bool(false)),
        ("Colour code", PropertyValue::Colour(None)),
        ("File path", PropertyValue::File(String::new())),
    ]
}

fn properties(ui: &mut Ui, editor: &mut Editor, variety: &Variety) {
    for (name, property) in &variety.properties {
        ui.horizontal(|ui| {
            if let Some(new) = fields::text_field(ui, &format!("Name of {name}"), name, 84.0) {
                change(editor, Phase::Final, VarietyChange::RenameProperty(name.clone(), new));
            }
            let field = ui.push_id(name, |ui| value_field(ui, editor, name, &property.value));
            if let Some((value, phase)) = field.inner {
                change(editor, phase, VarietyChange::Property(name.clone(), Some(value)));
            }
            if layout::from_right(ui, |ui| {
                buttons::icon(ui, Icon::X, 22.0, &format!("Drop {name}"), "Drop this property.")
            }) {
                change(editor, Phase::Final, VarietyChange::Property(name.clone(), None));
            }
        });
    }
    let menu = ui.menu_button("Add a property…", |ui| {
        for (label, value) in types() {
            if ui.button(label).clicked() {
                let mut names = (1..).map(|number| format!("property{number}"));
                let name = names.find(|name| !variety.properties.contains_key(name)).unwrap_or_default();
                change(editor, Phase::Final, VarietyChange::Property(name, Some(value)));
            }
        }
    });
    menu.response.on_hover_text("A named value that is exported with each object, for the game to read.");
}

fn value_field(ui: &mut Ui, editor: &mut Editor, name: &str, value: &PropertyValue) -> Option<(PropertyValue, Phase)> {
    let label = &format!("Value of {name}");
    let own_type = types().into_iter().find(|(_, own)| discriminant(own) == discriminant(value));
    let about = own_type.map_or("", |(about, _)| about);
    let text = |ui: &mut Ui, shown: &str| fields::optional_text(ui, label, shown, 84.0);
    let typed = match value {
        PropertyValue::Int(number) => {
            let changed = fields::number(ui, (label, about), *number, i64::MIN..=i64::MAX, 0.2);
            return changed.map(|(number, phase)| (PropertyValue::Int(number), phase));
        }
        PropertyValue::Float(number) => {
            let changed = fields::number(ui, (label, about), *number, f64::MIN..=f64::MAX, 0.02);
            return changed.map(|(number, phase)| (PropertyValue::Float(number), phase));
        }
        PropertyValue::Bool(on) => {
            fields::swatch_checkbox(ui, 0.0, label, about, *on).then_some(PropertyValue::Bool(!on))
        }
        PropertyValue::Text(shown) => text(ui, shown).map(PropertyValue::Text),
        PropertyValue::File(shown) => text(ui, shown).map(PropertyValue::File),
        PropertyValue::Colour(colour) => {
            let code = text(ui, &colour.map(|colour| Colour(colour).to_string()).unwrap_or_default())?;
            let colour = Colour::named(&code);
            if colour.is_none() && !code.is_empty() {
                editor.tell(Notice::no_colour(&code));
                return None;
            }
            Some(PropertyValue::Colour(colour.map(|colour| colour.0)))
        }
        PropertyValue::Reference | PropertyValue::Members(_) | PropertyValue::List(_) => {
            ui.weak("Set in Tiled").on_hover_text("References, classes and lists are exported, but not edited here.");
            None
        }
    };
    typed.map(|value| (value, Phase::Final))
}
