//! Over the canvas while one component is being edited: where the artist is, and the way back.

use egui::{Frame, Label, Margin, Panel, RichText, Ui};
use lucide_icons::Icon;

use crate::editor::{Command, Editor};
use crate::ops;
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, fields};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let Some(outer) = editor.view.outer.clone() else { return };
    let Some(assembly) = &outer.whole.assembly else { return };
    let frame = Frame::new().fill(Theme::of(ui).chosen).inner_margin(Margin::symmetric(10, 4));
    Panel::top("component").resizable(false).frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            let back = Command::LeaveComponent;
            buttons::for_command(ui, editor, back, |ui| buttons::large(ui, Icon::ArrowLeft, back.label(), 172.0, true));
            ui.label("Editing");
            let (mut chosen, order) = (outer.component, assembly.in_order());
            let generated = order.iter().filter(|own| own.source().is_some()).map(|own| (own.id, &own.name));
            fields::list(ui, "Component to edit", 130.0, &mut chosen, generated).on_hover_text("Go to another one.");
            if chosen != outer.component {
                editor.apply(ops::component::enter(chosen));
            }
            let source = Some(editor.document().source().name.as_str());
            let sharing = order.iter().filter(|own| own.id != outer.component && own.source() == source);
            let names = Vec::from_iter(sharing.map(|own| own.name.as_str())).join(", ");
            if !names.is_empty() {
                ui.add(Label::new(RichText::new(format!("Shares its source with {names}")).size(12.5)).truncate());
            }
        });
    });
}
