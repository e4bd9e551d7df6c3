//! The Assembly tab: the components as a tree, and the settings of the chosen component.

use egui::{Align, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use crate::document::{Assembly, Attachment, Component, Contact, Content, Follow};
use crate::editor::{Command, Editor, FilePurpose};
use crate::formats::bundled;
use crate::grid::{Axis, Direction, Topology};
use crate::ops::{self, assembly::ComponentChange, assembly::change_component};
use crate::ui::theme::Theme;
use crate::ui::widgets::{AxisChange, buttons, fields, layout, text};

pub fn show(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly) {
    let chosen = editor.display.chosen_component(assembly).cloned();
    ui.horizontal_wrapped(|ui| {
        add_menu(ui, editor, assembly, chosen.as_ref());
        buttons::command_as(ui, editor, Command::ClearChoices, "Take down");
        buttons::command_as(ui, editor, Command::Step, "Build next");
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 0.0);
            for component in assembly.in_order() {
                ui.push_id(component.id, |ui| ui.horizontal(|ui| entry(ui, editor, assembly, component)));
            }
        });
        let Some(component) = chosen.filter(|_| editor.display.component.is_some()) else {
            let hint = "Click a component to get handles on its box, and double-click it to edit it. They are built from the top of this list down.";
            return text::note(ui, hint);
        };
        ui.push_id(component.id, |ui| layout::framed(ui, |ui| details(ui, editor, assembly, &component)));
    });
}

fn add_menu(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, chosen: Option<&Component>) {
    let add = |editor: &mut Editor, content| editor.add_component(|parent| Ok(ops::assembly::add(content, parent)));
    let menu = ui.menu_button("Add component", |ui| {
        for part in assembly.sources() {
            if ui.button(format!("From {}", part.name)).clicked() {
                add(editor, Content::Source(part.name.clone()));
            }
        }
        if let Some(original) = chosen
            && ui.button(format!("A copy of {}", original.name)).clicked()
        {
            add(editor, Content::Copy { of: original.id, mirror: None });
        }
        ui.separator();
        ui.menu_button("From the gallery", |ui| {
            ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                for entry in bundled::catalog().iter().filter(|entry| entry.can_be_component()) {
                    if ui.button(text::sentence_case(&entry.name)).clicked() {
                        let source = || entry.document().map(|document| document.source().clone());
                        editor.add_component(move |parent| Ok(ops::assembly::add_with_source(source()?, parent)));
                    }
                }
            })
        });
        buttons::command(ui, editor, Command::File(FilePurpose::AddComponent));
    });
    menu.response.on_hover_text("It is attached to the chosen component.");
}

fn entry(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component) {
    let (Component { id, name, locked, .. }, theme, document) = (component, Theme::of(ui), editor.document());
    ui.add_space(12.0 * (assembly.lineage(component).count() - 1).min(6) as f32);
    let is_chosen = editor.display.component == Some(*id);
    let is_built = document.is_complete() || component.is_shown_in(&document.layers);
    let button = buttons::blank(ui, vec2(ui.available_width() - 78.0, 24.0), name, is_chosen);
    let room = button.rect.shrink2(vec2(8.0, 0.0));
    text::within(ui, room, Align::Min, name, 13.0, if is_built { theme.text } else { theme.weak });
    if !is_built {
        text::within(ui, room, Align::Max, "not built", 11.5, theme.weak);
    }
    let button = button.on_hover_text("Click to move and size it. Double-click to edit it.");
    if button.double_clicked() {
        editor.display.component = Some(*id);
        editor.run(Command::EditComponent);
    } else if button.clicked() {
        editor.display.component = (!is_chosen).then_some(*id);
    }
    let mut button = |icon, verb: &str, about: &str, is_on| {
        buttons::icon_toggle(ui, icon, 24.0, &format!("{verb} {name}"), is_on).on_hover_text(about).clicked()
    };
    let (icon, verb) = if *locked { (Icon::Lock, "Unlock") } else { (Icon::LockOpen, "Lock") };
    if button(icon, verb, "A locked component keeps its cells through new variations.", *locked) {
        editor.apply(ops::assembly::set_locked(*id, !locked));
    }
    if button(Icon::Dice3, "Reroll", "Generate this component anew.", false) {
        editor.apply(ops::assembly::reroll(*id));
    }
    let about = "Delete it, and all that has nothing else to rest on.";
    if component.attachment.is_some() && button(Icon::Trash2, "Delete", about, false) {
        editor.apply(ops::assembly::remove(*id));
    }
}

fn details(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component) {
    let (id, topology) = (component.id, editor.document().topology());
    let name_field = |ui: &mut Ui| fields::text_field(ui, "Component name", &component.name, 142.0);
    if let Some(name) = layout::row(ui, "Name", "Exports list it by this name.", name_field) {
        editor.apply(change_component(id, ComponentChange::Name(name)));
    }
    content(ui, editor, assembly, component);
    if matches!(component.content, Content::Source(_)) {
        let names = fields::axis_names(&["Component width", "Component depth", "Component levels"], topology);
        let about = "Its box, in cells. Some of them may stay empty.";
        let size_fields = |ui: &mut Ui| fields::axes(ui, names, about, component.size.into(), 1..=1024);
        if let Some(AxisChange { axis, value, phase }) = layout::row(ui, "Size", about, size_fields) {
            editor.change(phase, change_component(id, ComponentChange::Size(axis, value)));
        }
    }
    if let Some(own) = component.attachment {
        attachment(ui, editor, assembly, component, own);
    }
}

fn content(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component) {
    let (id, topology) = (component.id, editor.document().topology());
    let (shown, mirror) = match component.content {
        Content::Copy { of, mirror } => (Content::Copy { of, mirror: None }, mirror),
        ref source => (source.clone(), None),
    };

    let sources = assembly.sources().map(|part| (Content::Source(part.name.clone()), part.name.clone()));
    let earlier = assembly.in_order().into_iter().take_while(|earlier| earlier.id != id);
    let copies = earlier.map(|other| (Content::Copy { of: other.id, mirror: None }, format!("copy of {}", other.name)));
    let about = "A source to generate it from, or an earlier component to copy.";
    let mut new = fields::dropdown(ui, "Made from", about, &shown, sources.chain(copies));
    if let Content::Copy { of, .. } = shown {
        let across = [Direction::North, Direction::South].map(|side| topology.side_name(side)).join(" to ");
        let offered = [(None, "no"), (Some(Axis::X), "left to right"), (Some(Axis::Y), &*across)];
        let picked = fields::dropdown(ui, "Mirrored", "As the wheels on the far side are.", &mirror, offered);
        new = new.or(picked.map(|mirror| Content::Copy { of, mirror }));
    }
    if let Some(content) = new {
        editor.apply(change_component(id, ComponentChange::Content(content)));
    }
}

fn attachment(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, component: &Component, own: Attachment) {
    let (id, topology) = (component.id, editor.document().topology());
    let dependents = assembly.with_dependents(id);
    let independent = || assembly.components.iter().filter(|other| !dependents.contains(&other.id));
    let parents = independent().map(|other| (other.id, &other.name));
    let about = "It is built after this one, and slides until it touches it.";
    let parent = fields::dropdown(ui, "Attached to", about, &own.parent, parents);
    further_parents(ui, editor, component, independent().filter(|other| other.id != own.parent).collect());
    let sides = topology.directions().iter().map(|&side| (side, topology.side_name(side)));
    let side = fields::dropdown(ui, "On its", "The side of the parent that it is on.", &own.side, sides);
    if parent.is_some() || side.is_some() {
        editor.apply(ops::assembly::attach(id, parent.unwrap_or(own.parent), side.unwrap_or(own.side)));
    }
    let names = fields::axis_names(&["Component x", "Component y", "Component z"], topology);
    let about = "From its parent's corner, in cells: right, to the front or down, and up.";
    let offset_fields = |ui: &mut Ui| fields::axes(ui, names, about, component.offset.into(), -1024..=1024);
    if let Some(AxisChange { axis, value, phase }) = layout::row(ui, "Position", about, offset_fields) {
        editor.change(phase, change_component(id, ComponentChange::Position(axis, value)));
    }
    for axis in (0..topology.axes()).filter(|&axis| axis != own.side.axis()) {
        follow(ui, editor, component, axis);
    }
    if component.source().is_some() {
        rise(ui, editor, component, own.side);
    }
    let words = ["to the first touch", "halfway", "until all touches"];
    let offered = [Contact::Least, Contact::Median, Contact::Greatest].into_iter().zip(words);
    let about = "How far its box slides onto an uneven parent. It is then generated round what is there.";
    if let Some(contact) = fields::dropdown(ui, "Sinks", about, &own.contact, offered) {
        editor.apply(change_component(id, ComponentChange::Contact(contact)));
    }
}

/// A list in which any number of the `others` can be ticked.
fn further_parents(ui: &mut Ui, editor: &mut Editor, component: &Component, others: Vec<&Component>) {
    let is_parent = |other: &Component| component.also_on.contains(&other.id);
    let names = Vec::from_iter(others.iter().filter(|other| is_parent(other)).map(|other| other.name.as_str()));
    let shown = if names.is_empty() { "nothing else".into() } else { names.join(", ") };
    let ticks = |ui: &mut Ui| {
        for other in &others {
            match fields::switch(
                ui,
                &format!("also on {}", other.name),
                "Tick to rest on this one too.",
                is_parent(other),
            ) {
                Some(true) => editor.apply(ops::assembly::add_parent(component.id, other.id)),
                Some(false) => editor.apply(ops::assembly::remove_parent(component.id, other.id)),
                None => {}
            }
        }
    };
    let about = "Further components that it must touch, as a bridge rests on two towers.";
    let list = egui::ComboBox::from_id_salt("further parents").width(150.0).truncate().selected_text(shown);
    if !others.is_empty() {
        layout::row(ui, "And to", about, |ui| {
            list.show_ui(ui, ticks).response.accessible_name("Choice of further parents").on_hover_text(about)
        });
    }
}

fn follow(ui: &mut Ui, editor: &mut Editor, component: &Component, axis: usize) {
    let topology = editor.document().topology();
    let [start, end] = [0, 1].map(|end| topology.side_name(Direction::BOX[2 * axis + end]));
    let length = length_name(topology, axis);
    let offered = [
        (Follow::Start, format!("stays by the {start}")),
        (Follow::Middle, "stays by the middle".into()),
        (Follow::End, format!("stays by the {end}")),
        (Follow::Size, format!("follows the {length}")),
    ];
    let offered = offered.into_iter().filter(|&(follow, _)| follow != Follow::Size || component.source().is_some());
    let (name, about) = (
        text::sentence_case(&format!("{start} to {end}")),
        format!("What its box does when its parent's {length} changes."),
    );
    if let Some(follow) = fields::dropdown(ui, &name, &about, &component.follow(axis), offered) {
        editor.apply(change_component(component.id, ComponentChange::Follow(axis, follow)));
    }
}

fn length_name(topology: Topology, axis: usize) -> &'static str {
    if topology.has_levels() { ["width", "depth", "height"][axis] } else { ["width", "height"][axis] }
}

fn rise(ui: &mut Ui, editor: &mut Editor, component: &Component, side: Direction) {
    let (topology, range) = (editor.document().topology(), 0.0..=Component::STEEPEST_RISE);
    let away = length_name(topology, side.axis());
    for axis in (0..topology.axes()).filter(|&axis| axis != side.axis()) {
        let length = length_name(topology, axis);
        let name = text::sentence_case(&format!("{away} gained per {length}"));
        let about = format!("At 0.5, two more cells of {length} add one of {away}. So a gable keeps its slope.");
        let field = |ui: &mut Ui| fields::number(ui, (&name, &about), component.rise[axis], range.clone(), 0.01);
        // Few components have a slope, so the row shows only where the length can change unasked.
        let is_offered = component.follow(axis) == Follow::Size || component.rise[axis] != 0.0;
        if is_offered && let Some((rise, phase)) = layout::row(ui, &name, &about, field) {
            editor.change(phase, change_component(component.id, ComponentChange::Rise(axis, rise)));
        }
    }
}
