//! A walk through every page of the window. Tabs, stages and dialogs are discovered, so new ones are visited too.

use std::collections::HashSet;

use egui::accesskit::Role;
use egui_kittest::kittest::{NodeT, Queryable};
use wavesmith::internals::editor::{Command, Example, Menu, Stage};
use wavesmith::internals::formats::picture;

use crate::driver::Window;

/// Looks at a page, and returns what is wrong with it.
pub type Inspect<'a> = &'a dyn Fn(&mut Window) -> Vec<String>;

pub struct Tour<'a> {
    pub window: Window,
    inspect: Inspect<'a>,
    /// The names of the pages so far.
    pub visited: Vec<String>,
    /// Each fault once, with the first page that had it.
    faults: Vec<(String, String)>,
}

impl<'a> Tour<'a> {
    pub fn new(size: [f32; 2], inspect: Inspect<'a>) -> Self {
        let mut window = Window::new();
        window.harness.set_size(size.into());
        window.settle();
        Self { window, inspect, visited: Vec::new(), faults: Vec::new() }
    }

    pub fn look(&mut self, place: &str) {
        for fault in (self.inspect)(&mut self.window) {
            if self.faults.iter().all(|(_, known)| *known != fault) {
                self.faults.push((place.into(), fault));
            }
        }
        self.visited.push(place.into());
    }

    pub fn open(&mut self, example: &str) {
        let example = Example::ALL.iter().find(|own| own.title == example).unwrap();
        self.window.editor_mut().try_example(example);
        if self.window.settle().editor().files.question.is_some() {
            self.look("the question about unsaved work");
            self.window.click("Don't save");
        }
    }

    /// Every tab that is not in `seen`, and the tabs that those reveal. Inner tabs are made last, and are visited first.
    fn tabs(&mut self, place: &str, seen: &mut HashSet<String>) {
        loop {
            let tabs = self.window.harness.query_all_by_role(Role::Tab);
            let named = tabs.filter_map(|tab| Some((tab.accesskit_node().label()?, tab.rect().center())));
            let Some((name, point)) = named.rev().find(|(name, _)| !seen.contains(name)) else { return };
            self.window.click_at(point);
            self.look(&format!("{place} > {name}"));
            seen.insert(name);
        }
    }

    /// Stages other than the canvas and the source look alike for every source, so they are visited once.
    pub fn stages(&mut self, source: &str) {
        let mut seen = HashSet::new();
        for command in Command::all() {
            let Command::Show(stage) = command else { continue };
            let is_new = matches!(stage, Stage::Canvas | Stage::Sample)
                || !self.visited.iter().any(|own| own.ends_with(command.label()));
            if is_new && self.window.editor().can(command) {
                self.window.run(command);
                let place = format!("{source} > {}", command.label());
                self.look(&place);
                self.tabs(&place, &mut seen);
            }
        }
        self.window.run(Command::Show(Stage::Canvas));
    }

    /// Every stage and tab, with a source of each kind.
    pub fn pages(&mut self) {
        picture::write(&self.window.path("orchard.png"), &crate::orchard::sheet()).unwrap();
        self.window.drop_file("orchard.png");
        self.look("the dialog that cuts a sheet");
        self.window.click("Cut");
        self.stages("A sheet");
        crate::maps::open_town(&mut self.window);
        if self.window.editor().files.question.is_some() {
            self.window.click("Don't save");
        }
        self.window.click("house");
        self.stages("A map");
        for example in ["Paint land", "Sketch a map", "Game level", "Big pieces", "Voxels", "Components"] {
            self.open(example);
            self.stages(example);
        }
        self.window.click("Assembly").click("cab");
        self.look("a component");
    }

    /// The options of every tool.
    pub fn tools(&mut self) {
        for example in ["Sketch a map", "Voxels"] {
            self.open(example);
            for command in Command::all().filter(|command| matches!(command, Command::Use(_))) {
                self.window.run(command);
                self.look(&format!("{example} > {}", command.label()));
            }
        }
    }

    /// The menus, and whatever a command opens over the window, the question before quitting included.
    pub fn dialogs(&mut self) {
        self.open("Game level");
        self.window.run(Command::PlaceMarker).click("Objects").click("Chest");
        self.look("a kind of object");
        self.window.click("Add a property…").click("Text").click("Use chosen tile").click("Add a variety");
        self.look("a kind with varieties, a picture and a property");
        for menu in Menu::ALL.map(|menu| menu.name).into_iter().chain(["Weight sets"]) {
            self.window.click("Tiles").click(menu);
            self.look(&format!("the menu {menu}"));
            self.window.keys("Escape Escape");
        }
        for command in Command::all() {
            let (work, is_switch) = (self.window.document(), self.window.editor().is_on(command).is_some());
            if is_switch || !self.window.editor().can(command) || matches!(command, Command::Undo | Command::Play) {
                continue;
            }
            if self.window.run(command).dialog().is_some() {
                self.look(&format!("the dialog {}", command.label()));
                self.window.keys("Escape Escape");
            } else if self.window.document() != work {
                self.window.run(Command::Undo);
            }
        }
    }

    pub fn assert_faultless(&self, least_pages: usize) {
        let faults: Vec<String> = self.faults.iter().map(|(place, fault)| format!("{place}: {fault}")).collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
        assert!(self.visited.len() >= least_pages, "the tour came only to {:?}", self.visited);
    }
}

impl Window {
    /// The layer of the dialog or menu that is open.
    pub fn dialog(&self) -> Option<egui::LayerId> {
        let is_over = |layer: &egui::LayerId| layer.order == egui::Order::Foreground;
        self.harness.ctx.memory(|memory| {
            memory.top_modal_layer().or_else(|| memory.areas().visible_layer_ids().into_iter().find(is_over))
        })
    }
}
