//! The sources to choose from, by category.

use std::collections::HashMap;
use std::path::Path;

use egui::load::SizedTexture;
use egui::{RichText, ScrollArea, TextureHandle, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::gallery::{self, Item, Thumbnailer};
use crate::editor::{Command, Editor, Example, FilePurpose, Wake};
use crate::formats::{bundled, files};
use crate::ui::widgets::{buttons, layout, pictures, text};
use crate::ui::{dialogs::guide, textures};

const EXAMPLES: &str = "examples";
const CUSTOM: &str = "custom";
const CARD: f32 = 78.0;

pub struct Gallery {
    category: &'static str,
    /// The open source's name. The gallery turns to a source's category only when this name changes.
    source_name: String,
    /// Whether work had begun when the gallery last looked, so that the gallery folds only once for a piece of work.
    saw_work: bool,
    /// Unlike folding by hand, this is not remembered for the next start.
    is_folded_for_work: bool,
    thumbnailer: Thumbnailer,
    thumbnails: HashMap<Item, Option<TextureHandle>>,
}

impl Gallery {
    pub fn new(wake: Wake) -> Self {
        let thumbnailer = Thumbnailer::start(wake);
        let (source_name, saw_work, is_folded_for_work, thumbnails) = Default::default();
        Self { category: EXAMPLES, source_name, saw_work, is_folded_for_work, thumbnailer, thumbnails }
    }

    fn thumbnail(&mut self, item: Item) -> Option<SizedTexture> {
        let texture = self.thumbnails.entry(item).or_insert_with_key(|item| {
            self.thumbnailer.request(item.clone());
            None
        });
        texture.as_ref().map(SizedTexture::from_handle)
    }

    /// The cards scroll, so as to leave `room_below` for the source's settings.
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor, room_below: f32) {
        for (item, picture) in self.thumbnailer.finished() {
            self.thumbnails.insert(item, Some(textures::upload(ui.ctx(), &picture)));
        }
        let name = editor.document().source().name.clone();
        let linked = editor.files.source_path(editor.document().source()).map(Path::to_owned);
        let current = bundled::find(&name).filter(|_| linked.is_none());
        if editor.messages.example.is_some() {
            self.source_name = name;
        } else if self.source_name != name {
            let elsewhere = if linked.is_some() { CUSTOM } else { self.category };
            (self.category, self.source_name) = (current.map_or(elsewhere, |entry| &entry.category), name);
        }
        self.follow_work(ui, editor);
        let is_open = self.header(ui, editor);
        // The scope is there either way, so that the controls below keep their ids, and one of them the keyboard.
        ui.scope(|ui| is_open.then(|| self.pages(ui, editor, current, linked.as_deref(), room_below)));
    }

    /// Folding moves the settings below, so it waits until the pointer is away from them.
    fn follow_work(&mut self, ui: &Ui, editor: &Editor) {
        let has_work = editor.view.has_begun_work || editor.files.own_path().is_some();
        let is_in_use = ui.input(|input| {
            input.pointer.any_down() || input.pointer.latest_pos().is_some_and(|pos| pos.x <= ui.max_rect().right())
        });
        if !has_work {
            self.saw_work = false;
        } else if !is_in_use && !std::mem::replace(&mut self.saw_work, true) {
            self.is_folded_for_work = true;
        }
    }

    /// Returns whether the gallery is unfolded.
    fn header(&mut self, ui: &mut Ui, editor: &mut Editor) -> bool {
        let is_open = !editor.preferences.current.layout.gallery_folded && !self.is_folded_for_work;
        layout::heading_with(ui, "Gallery", |ui| {
            guide::button(ui, editor, "Gallery");
            let (icon, name) =
                if is_open { (Icon::Minus, "Fold the gallery") } else { (Icon::Plus, "Unfold the gallery") };
            if buttons::icon(ui, icon, 20.0, name, name) {
                (editor.preferences.current.layout.gallery_folded, self.is_folded_for_work) = (is_open, false);
                self.saw_work = true;
            }
        });
        is_open
    }

    fn pages(
        &mut self,
        ui: &mut Ui,
        editor: &mut Editor,
        current: Option<&bundled::Entry>,
        linked: Option<&Path>,
        room_below: f32,
    ) {
        ui.horizontal_wrapped(|ui| {
            (ui.spacing_mut().item_spacing, ui.spacing_mut().button_padding) = (vec2(1.0, 2.0), vec2(4.0, 2.0));
            for category in [EXAMPLES].into_iter().chain(gallery::categories()).chain([CUSTOM]) {
                let title = RichText::new(text::sentence_case(category)).size(12.5);
                ui.selectable_value(&mut self.category, category, title);
            }
        });
        let cards = ScrollArea::vertical().id_salt(self.category).auto_shrink([false, true]);
        let height = (ui.available_height() - room_below).max(1.5 * CARD);
        cards.max_height(height).show(ui, |ui| self.cards(ui, editor, current, linked));
    }

    fn cards(&mut self, ui: &mut Ui, editor: &mut Editor, current: Option<&bundled::Entry>, linked: Option<&Path>) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
            let category = self.category;
            for example in Example::ALL.iter().filter(|_| category == EXAMPLES) {
                let chosen = editor.messages.example.is_some_and(|own| own.title == example.title);
                let thumbnail = self.thumbnail(Item::Example(example.title));
                if pictures::card(ui, thumbnail, CARD, example.title, chosen).on_hover_text(example.tip).clicked() {
                    editor.try_example(example);
                }
            }
            for entry in bundled::catalog().iter().filter(|entry| entry.category == category) {
                let chosen = current.is_some_and(|current| current.name == entry.name);
                let thumbnail = self.thumbnail(Item::Bundled(&entry.name));
                let card = pictures::card(ui, thumbnail, CARD, &text::sentence_case(&entry.name), chosen);
                if card.on_hover_text(&entry.about).clicked() {
                    editor.pick_bundled(entry);
                }
            }
            let customs = if category == CUSTOM { editor.preferences.current.custom.clone() } else { Vec::new() };
            for path in customs.into_iter().map(|custom| custom.path) {
                let thumbnail = self.thumbnail(Item::Custom(path.clone()));
                let card = pictures::card(ui, thumbnail, CARD, &files::stem(&path), linked == Some(&path));
                card.context_menu(|ui| {
                    if ui.button("Remove from the gallery").clicked() {
                        editor.forget_custom(&path);
                    }
                });
                if card.on_hover_text(format!("{}\nRight-click to remove it from here.", path.display())).clicked() {
                    let is_picture = crate::formats::picture::has_extension(&path);
                    editor.use_file(if is_picture { FilePurpose::OpenAsSample } else { FilePurpose::Open }, &path);
                }
            }
        });
        if self.category == CUSTOM {
            buttons::command(ui, editor, Command::File(FilePurpose::Open));
            let hint = "Drop a small picture, a tile set, a Tiled map or an LDtk project on the window. \
                It reloads whenever you save it elsewhere.";
            text::note(ui, hint);
        }
    }
}
