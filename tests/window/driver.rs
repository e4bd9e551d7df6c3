//! Clicks, drags and types in a window that has no screen.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;
use wavesmith::Pos;
use wavesmith::internals::document::Document;
use wavesmith::internals::editor::Editor;
use wavesmith::internals::ui::{App, Setup};

pub struct Window {
    /// The app is made in the first frame, since it needs the harness's context.
    pub harness: Harness<'static, Option<App>>,
    pub folder: Arc<TempDir>,
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Window {
    pub fn new() -> Self {
        Self::in_folder(Arc::new(tempfile::tempdir().unwrap()))
    }

    pub fn in_folder(folder: Arc<TempDir>) -> Self {
        let data_folder = folder.path().join("data");
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| match app {
            Some(app) => app.show(ui),
            None => {
                let setup = Setup { data_folder: data_folder.clone(), seed: 1, native_dialogs: false };
                *app = Some(App::new(ui.ctx(), setup).unwrap());
            }
        };
        let harness = Harness::builder().with_size([1360.0, 2000.0]).build_ui_state(frame, None);
        let mut window = Self { harness, folder };
        window.settle();
        window
    }

    /// The bundled castle at 24 by 24 cells, filled.
    pub fn castle() -> Self {
        let mut window = Self::new();
        window.click("Tile sets").click("Castle");
        window
    }

    pub fn empty_castle() -> Self {
        let mut window = Self::castle();
        window.keys("Shift+F");
        window
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    pub fn editor(&self) -> &Editor {
        self.app().editor()
    }

    pub fn editor_mut(&mut self) -> &mut Editor {
        self.harness.state_mut().as_mut().unwrap().editor_mut()
    }

    pub fn document(&self) -> Document {
        self.editor().document().clone()
    }

    pub fn name(&self) -> String {
        self.editor().files.name(self.editor().document().source())
    }

    pub fn notice(&self) -> String {
        self.editor().view.notice.as_ref().map(|notice| notice.text.clone()).unwrap_or_default()
    }

    pub fn tile_at(&self, x: i32, y: i32) -> String {
        let document = self.document();
        let tile = document.choices().get(document.grid().cell(Pos::flat(x, y)).unwrap());
        tile.map(|tile| document.tiles()[tile].name.clone()).unwrap_or_default()
    }

    pub fn painted(&self) -> Vec<(i32, i32)> {
        let document = self.document();
        document.paint().cells().map(|cell| document.grid().pos(cell)).map(|pos| (pos.x, pos.y)).collect()
    }

    pub fn assert_valid(&self) {
        crate::check::Judge::of(self.document().source()).check(&self.document());
    }

    /// The deadline only keeps a broken test from hanging.
    pub fn wait_until(&mut self, holds: impl Fn(&Editor) -> bool) -> &mut Self {
        let start = Instant::now();
        loop {
            self.harness.step();
            if holds(self.editor()) {
                return self;
            }
            assert!(start.elapsed() < Duration::from_secs(120), "the editor never got there");
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    /// Several rounds, since an answer may lead to another request.
    pub fn settle(&mut self) -> &mut Self {
        (0..3).for_each(|_| _ = self.wait_until(|editor| !editor.is_busy() && editor.view.pace.is_none()));
        self
    }

    pub fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// Of several controls with one label, the latest is on top.
    pub fn point_of(&self, label: &str) -> egui::Rect {
        self.harness.get_all_by_label(label).last().unwrap().rect()
    }

    pub fn point_at(&self, (x, y): (i32, i32)) -> Pos2 {
        self.app().point_of(Pos::flat(x, y))
    }

    /// The middle of a cell's top on the model.
    pub fn top_of(&self, [x, y, z]: [i32; 3]) -> Pos2 {
        self.app().point_of(Pos { x, y, z })
    }

    pub fn click_at(&mut self, point: Pos2) -> &mut Self {
        self.drag_points(&[point], Modifiers::NONE)
    }

    pub fn run(&mut self, command: wavesmith::internals::editor::Command) -> &mut Self {
        self.editor_mut().run(command);
        self.settle()
    }

    pub fn hover(&mut self, point: Pos2) -> &mut Self {
        self.harness.event(Event::PointerMoved(point));
        self.settle()
    }

    pub fn hover_cell(&mut self, cell: (i32, i32)) -> &mut Self {
        self.hover(self.point_at(cell))
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool, modifiers: Modifiers) -> &mut Self {
        self.harness.event(Event::ModifiersChanged(modifiers));
        self.harness.event(Event::PointerButton { pos, button, pressed, modifiers });
        self.harness.step();
        self
    }

    /// Presses at the first point and moves through the others, without letting go.
    pub fn hold_through(&mut self, points: &[Pos2], modifiers: Modifiers) -> &mut Self {
        self.hover(points[0]).button(points[0], PointerButton::Primary, true, modifiers);
        points[1..].iter().for_each(|&point| _ = self.hover(point));
        self
    }

    pub fn let_go(&mut self, point: Pos2, modifiers: Modifiers) -> &mut Self {
        self.button(point, PointerButton::Primary, false, modifiers)
            .harness
            .event(Event::ModifiersChanged(Modifiers::NONE));
        self.settle()
    }

    pub fn drag_points(&mut self, points: &[Pos2], modifiers: Modifiers) -> &mut Self {
        self.hold_through(points, modifiers).let_go(points[points.len() - 1], modifiers)
    }

    pub fn drag_with(&mut self, cells: &[(i32, i32)], modifiers: Modifiers) -> &mut Self {
        self.drag_points(&cells.iter().map(|&cell| self.point_at(cell)).collect::<Vec<_>>(), modifiers)
    }

    pub fn drag(&mut self, cells: &[(i32, i32)]) -> &mut Self {
        self.drag_with(cells, Modifiers::NONE)
    }

    pub fn click_with(&mut self, label: &str, modifiers: Modifiers) -> &mut Self {
        // What is not on show may be in the gallery, which folds away once work has begun.
        if self.harness.query_all_by_label(label).next().is_none() && self.shows("Unfold the gallery") {
            self.click("Unfold the gallery");
        }
        self.drag_points(&[self.point_of(label).center()], modifiers)
    }

    pub fn click(&mut self, label: &str) -> &mut Self {
        self.click_with(label, Modifiers::NONE)
    }

    pub fn right_click(&mut self, point: Pos2) -> &mut Self {
        self.hover(point);
        [true, false]
            .into_iter()
            .for_each(|pressed| _ = self.button(point, PointerButton::Secondary, pressed, Modifiers::NONE));
        self.settle()
    }

    /// Shortcuts such as `Ctrl+Z`, parted by spaces.
    pub fn keys(&mut self, shortcuts: &str) -> &mut Self {
        for shortcut in shortcuts.split(' ') {
            let modifiers = Modifiers {
                command: shortcut.contains("Ctrl+"),
                shift: shortcut.contains("Shift+"),
                ..Modifiers::NONE
            };
            self.harness.key_press_modifiers(modifiers, Key::from_name(shortcut.rsplit('+').next().unwrap()).unwrap());
            self.settle();
        }
        self
    }

    pub fn type_into(&mut self, label: &str, text: &str) -> &mut Self {
        self.click(label).keys("Ctrl+A").type_text(text).keys("Enter")
    }

    pub fn type_text(&mut self, text: &str) -> &mut Self {
        self.harness.event(Event::Text(text.into()));
        self.settle()
    }

    /// Answers the prompt for a file's name.
    pub fn name_file(&mut self, name: &str) -> &mut Self {
        self.type_into("File name", &self.path(name).display().to_string())
    }

    pub fn drop_file(&mut self, name: &str) -> &mut Self {
        let file = Dropped(self.path(name));
        self.harness.input_mut().dropped_files.push(Arc::new(file));
        self.settle()
    }
}
