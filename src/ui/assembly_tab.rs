//! An assembly's components as a tree, and the settings of the chosen one.

use egui::{Align, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use super::theme::Tokens;
use super::widgets::{self, choice, command_button, for_command, framed, row};
use super::{gallery, learning};
use crate::document::assembly::{Assembly, Attachment, Component, Contact, Content};
use crate::editor::{Command, Editor, FilePurpose, Phase};
use crate::formats::bundled;
use crate::grid::{Axis, Direction};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let (assembly, chosen) = (editor.document().assembly.clone(), editor.chosen_component().cloned());
    ui.horizontal(|ui| {
        add_menu(ui, editor, chosen.as_ref());
        for_command(ui, editor, Command::ClearChoices, |ui| ui.button("Take down"));
        for_command(ui, editor, Command::Step, |ui| ui.button("Build next"));
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 0.0);
            for component in assembly.below(None) {
                ui.push_id(component.id, |ui| ui.horizontal(|ui| entry(ui, editor, &assembly, component)));
            }
        });
        match chosen.filter(|_| editor.component.is_some()) {
            Some(component) => {
                _ = ui.push_id(component.id, |ui| framed(ui, |ui| details(ui, editor, &assembly, &component)))
            }
            None => widgets::note(
                ui,
                "Click a component to see its box and change it. They are built from the top of this list down.",
            ),
        }
    });
}

fn add_menu(ui: &mut Ui, editor: &mut Editor, chosen: Option<&Component>) {
    let document = editor.document().clone();
    let menu = ui.menu_button("Add component", |ui| {
        for part in document.source().parts() {
            ui.button(format!("From {}", part.name))
                .clicked()
                .then(|| editor.add_component(Content::Source(part.name.clone())));
        }
        if let Some(original) = chosen {
            ui.button(format!("A copy of {}", original.name))
                .clicked()
                .then(|| editor.add_component(Content::Copy { of: original.id, mirror: None }));
        }
        ui.separator();
        ui.menu_button("From the gallery", |ui| {
            ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                for entry in bundled::catalog().iter().filter(|entry| entry.category != "assemblies") {
                    ui.button(gallery::title(&entry.name))
                        .clicked()
                        .then(|| editor.add_part(|| Ok(entry.document()?.source().clone())));
                }
            })
        });
        command_button(ui, editor, Command::File(FilePurpose::AddComponent));
    });
    menu.response.on_hover_text("It is attached to the chosen component.");
}

fn entry(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component) {
    let (Component { id, name, locked, .. }, tokens, document) = (component, Tokens::of(ui), editor.document());
    ui.add_space(12.0 * (assembly.lineage(component).count() - 1).min(6) as f32);
    let (is_chosen, is_built) = (editor.component == Some(*id), document.is_complete() || document.shows(component));
    let pad = widgets::pad(ui, vec2(ui.available_width() - 78.0, 24.0), name, is_chosen);
    widgets::text_within(
        ui,
        pad.rect.shrink2(vec2(8.0, 0.0)),
        Align::Min,
        name,
        13.0,
        if is_built { tokens.text } else { tokens.weak },
    );
    (!is_built).then(|| {
        widgets::text_within(ui, pad.rect.shrink2(vec2(8.0, 0.0)), Align::Max, "not built", 11.5, tokens.weak)
    });
    pad.on_hover_text("Click to change it.").clicked().then(|| editor.component = (!is_chosen).then_some(*id));
    let mut button = |icon, verb: &str, about: &str, is_on| {
        widgets::icon_button(ui, icon, 24.0, &format!("{verb} {name}"), is_on).on_hover_text(about).clicked()
    };
    if button(
        Icon::Lock,
        if *locked { "Unlock" } else { "Lock" },
        "A locked component keeps its cells through new variations.",
        *locked,
    ) {
        editor.set_locked(*id, !locked);
    }
    if button(Icon::Dice3, "Reroll", "Generate this component anew.", false) {
        editor.reroll_component(*id);
    }
    if component.attachment.is_some()
        && button(Icon::Trash2, "Delete", "Delete it, and all that is attached to it.", false)
    {
        let id = *id;
        editor.change_assembly(Phase::Final, "delete component", move |assembly| assembly.remove(id));
    }
}

fn details(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component) {
    let (id, document) = (component.id, editor.document().clone());
    if let Some(name) = row(ui, "Name", "Exports list it by this name.", |ui| {
        widgets::text_field(ui, "Component name", &component.name, 142.0)
    }) {
        editor.change_component(Phase::Final, id, |component| component.name = name);
    }
    content(ui, editor, assembly, component);
    if matches!(component.content, Content::Source(_)) {
        let (names, about) = (
            ["Component width", "Component depth", "Component levels"],
            "Its box, in cells. Some of them may stay empty.",
        );
        if let Some((axis, length, phase)) = row(ui, "Size", about, |ui| {
            widgets::axes(ui, names, about, component.size.into(), document.is_solid(), 1..=1024)
        }) {
            editor
                .change_component(phase, id, move |component| component.size = component.size.with_axis(axis, length));
        }
    }
    component.attachment.into_iter().for_each(|own| attachment(ui, editor, assembly, component, own));
    let part = document.source().parts().iter().find(|part| component.content == Content::Source(part.name.clone()));
    if let Some((part, change)) = part.and_then(|part| Some((part, learning::show(ui, part)?))) {
        editor.change_part(change.phase, part.name.clone(), change.label, change.apply);
    }
}

fn content(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component) {
    let id = component.id;
    let (shown, mirror) = match component.content {
        Content::Copy { of, mirror } => (Content::Copy { of, mirror: None }, mirror),
        ref source => (source.clone(), None),
    };
    let sources =
        editor.document().source().parts().iter().map(|part| (Content::Source(part.name.clone()), part.name.clone()));
    let earlier = assembly.below(None).into_iter().take_while(|earlier| earlier.id != id);
    let offered = sources
        .chain(
            earlier
                .map(|earlier| (Content::Copy { of: earlier.id, mirror: None }, format!("copy of {}", earlier.name))),
        )
        .collect();
    let mut new =
        choice(ui, "Made from", "A source to generate it from, or an earlier component to copy.", &shown, offered);
    if let Content::Copy { of, .. } = shown {
        let across = if editor.document().is_solid() { "back to front" } else { "top to bottom" };
        let offered = [(None, "no"), (Some(Axis::X), "left to right"), (Some(Axis::Y), across)]
            .map(|(axis, text)| (axis, text.into()))
            .into();
        new = new.or(choice(ui, "Mirrored", "As the wheels on the far side are.", &mirror, offered)
            .map(|mirror| Content::Copy { of, mirror }));
    }
    new.into_iter()
        .for_each(|content| editor.change_component(Phase::Final, id, |component| component.content = content));
}

fn attachment(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component, own: Attachment) {
    let (id, is_solid) = (component.id, editor.document().is_solid());
    let independent = assembly.components.iter().filter(|other| assembly.lineage(other).all(|above| above.id != id));
    let parent = choice(
        ui,
        "Attached to",
        "It is built after this one, and slides until it touches it.",
        &own.parent,
        independent.map(|other| (other.id, other.name.clone())).collect(),
    );
    let sides = Direction::of_cell(is_solid).iter().map(|&side| (side, side.side_name(is_solid).into())).collect();
    let side = choice(ui, "On its", "The side of the parent that it is on.", &own.side, sides);
    if parent.is_some() || side.is_some() {
        editor.change_assembly(Phase::Final, "attach", move |assembly| {
            assembly.attach(id, parent.unwrap_or(own.parent), side.unwrap_or(own.side))
        });
    }
    let (names, about) = (
        ["Component x", "Component y", "Component z"],
        "From its parent's corner, in cells: right, to the front or down, and up.",
    );
    if let Some((axis, at, phase)) = row(ui, "Position", about, |ui| {
        widgets::axes(ui, names, about, component.offset.into(), is_solid, -1024..=1024)
    }) {
        editor.change_component(phase, id, move |component| {
            let mut offset = component.offset.axes();
            offset[axis] = at;
            component.offset = offset.into();
        });
    }
    let offered = [
        (Contact::Least, "to the first touch"),
        (Contact::Median, "halfway"),
        (Contact::Greatest, "until all touches"),
    ]
    .map(|(contact, text)| (contact, text.into()))
    .into();
    if let Some(contact) = choice(
        ui,
        "Sinks",
        "How far its box slides onto an uneven parent. It is then generated round what is there.",
        &own.contact,
        offered,
    ) {
        editor.change_component(Phase::Final, id, move |component| {
            (component.attachment, component.built) =
                (Some(Attachment { contact, ..own }), component.built.take().filter(|_| component.locked))
        });
    }
}
