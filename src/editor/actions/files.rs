//! Opening, saving and exporting, without ever losing work unasked. Files are read and written on the worker.

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use crate::document::{Document, Template, weight_map_picture};
use crate::editor::files::{MissingFile, Recovery, read_copy};
use crate::editor::{Aside, CutFor, Editor, Example, FilePurpose, Notice, Question, Session, SourceWatch, Stage, Tool};
use crate::error::{Error, Result};
use crate::formats::{
    self, Export, Format, FoundFiles, Input, Opened, Refusal, Sample, files, picture, template, tile_set_json,
};
use crate::model::{Picture, Source};
use crate::ops::objects::{KindChange, VarietyChange, change_kind};
use crate::ops::source::{SampleList, add_sample};
use crate::ops::{Operation, Target, assembly, component, maps, painting, weights, with_variations};
use crate::plural::counted;

impl Editor {
    pub fn suggested_path(&self, purpose: FilePurpose) -> PathBuf {
        let latest = self.preferences.current.recent.first().and_then(|path| path.parent()).filter(|own| own.is_dir());
        let folder = latest.map_or_else(|| std::env::current_dir().unwrap_or_default(), Path::to_owned);
        let (name, seed) = (self.files.name(self.view.whole().source()), self.view.whole().settings.seed);
        let name = match purpose {
            _ if !purpose.writes() => return folder.join(""),
            FilePurpose::ExportWeights => format!("{name}-weights"),
            FilePurpose::ExportTemplate => self.tools.options.stamp.as_ref().map_or(name, |stamp| stamp.name.clone()),
            // Without the seed in its name, the export could replace the sample itself.
            FilePurpose::Export if self.files.own_path().is_none() => format!("{name}-{seed}"),
            _ => name,
        };
        folder.join(formats::paths::safe_file_name(&name)).with_added_extension(purpose.extensions()[0])
    }

    pub fn use_file(&mut self, purpose: FilePurpose, path: &Path) {
        use FilePurpose::*;
        self.files.asking = None;
        let path = purpose.complete(&std::path::absolute(path).unwrap_or_else(|_| path.into()));
        let (document, chosen) = (self.document().clone(), self.chosen_tiles());
        let target = Target::of_tiles(&document, chosen.iter().copied());
        let is_template = path.extension() == Some(template::EXTENSION.as_ref());
        match purpose {
            Open if is_template => self.use_file(ImportTemplate, &path),
            Open => self.open(path, formats::open_with_found, Self::start_or_offer_cut),
            FindMissing => {
                if let Some(MissingFile { opening, missing, .. }) = self.files.missing.take() {
                    self.files.found.entry(opening.clone()).or_default().add(missing, path);
                    self.dismiss_notice();
                    self.use_file(Open, &opening);
                }
            }
            OpenAsSample => {
                self.open(path, read_as_sample, |editor, source, path| editor.start_source(source, Some(path)))
            }
            LayPicture => self.with_sample(path, painting::lay_picture, |map| maps::lay_map(map, Vec::new())),
            AddSample | AvoidSample => {
                let list = if purpose == AddSample { SampleList::Further } else { SampleList::Negative };
                self.with_sample(path, move |picture| add_sample(list, picture), move |map| maps::add_map(list, map));
            }
            ImportWeights => self.apply_read(move || Ok(weights::set_map(target, picture::read(&path)?))),
            ObjectPicture => {
                let (kind, variety) = (self.tools.options.kind, Some(self.chosen_variety()));
                let change = move |picture| KindChange::Variety(variety, VarietyChange::Picture(Some(picture)));
                self.apply_read(move || Ok(change_kind(kind, change(picture::read(&path)?))));
            }
            Sketch => self.offer_sketch(path),
            AddTiles => self.offer_cut(path, CutFor::PresentSet),
            NewTileSet => self.offer_cut(path, CutFor::NewSet),
            AddComponent => self.add_component(move |parent| {
                Ok(assembly::add_with_source(formats::open(&path)?.source().clone(), parent))
            }),
            ImportTemplate => self.on_worker(move |session| read_template(&path, session), Self::add_template),
            SaveAs => self.write_document(path, Default::default()),
            Export if Format::of(&path) == Ok(Format::Ldtk) => self.write_levels(path),
            Export | ExportGif => self.write_document(path, self.files.export),
            SaveTileSet => self.write(path, move |path| tile_set_json::write(path, &with_tree_weights(&document))),
            ExportWeights => self.write(path, move |to| picture::write(to, &weight_map_picture(&document, chosen[0]))),
            ExportTemplate => {
                if let Some(stamp) = self.tools.options.stamp.clone() {
                    self.write(path, move |path| template::write(path, &stamp));
                }
            }
        }
    }

    fn write(&mut self, path: PathBuf, write: impl FnOnce(&Path) -> Result<()> + Send + 'static) {
        let remark = Notice::remark(format!("Wrote {}.", path.display()));
        self.on_worker(move |_| write(&path), |editor, ()| editor.tell(remark));
    }

    fn write_levels(&mut self, path: PathBuf) {
        let count = self.files.levels;
        let remark = Notice::remark(format!("Wrote {}, with {}.", path.display(), counted(count, "new level")));
        if count > 1 {
            self.tell(Notice::remark(format!("Generating {count} levels. Escape stops that.")));
        }
        let write = move |session: &mut Session| {
            session.stop();
            let (document, is_halting) = (component::built_whole(session.moment()), &session.engine.is_halting);
            formats::check_levels(&document, count.into())?;
            formats::export_levels(&with_variations(&document, count, &|| is_halting.load(Ordering::Relaxed))?, &path)
        };
        self.on_worker(write, |editor, ()| editor.tell(remark));
    }

    fn with_sample(
        &mut self,
        path: PathBuf,
        of_picture: impl FnOnce(Picture) -> Operation + Send + 'static,
        of_map: impl FnOnce(Source) -> Operation + Send + 'static,
    ) {
        self.apply_read(move || match formats::read_sample(&path)? {
            Sample::Picture(picture) => Ok(of_picture(picture)),
            Sample::Map(map) => Ok(of_map(*map)),
        });
    }

    /// For an operation that is made from a file.
    fn apply_read(&mut self, read: impl FnOnce() -> Result<Operation> + Send + 'static) {
        self.worker.send(move |session| match read() {
            Ok(operation) => session.apply(operation),
            Err(error) => session.report(&error),
        });
    }

    fn open(&mut self, path: PathBuf, read: Reader, start: fn(&mut Self, Source, PathBuf)) {
        let found = self.files.found_for(&path);
        let read = move |session: &mut Session| {
            Ok((read(&path, &found).inspect_err(|refusal| session.report(&refusal.error)), path))
        };
        self.on_worker(read, move |editor, (outcome, path)| {
            let Opened { input, warnings } = match outcome.map_err(|refusal| *refusal) {
                Ok(opened) => opened,
                Err(Refusal { error, missing }) => {
                    let message = error.to_string();
                    return editor.files.missing =
                        missing.map(|missing| MissingFile { opening: path, missing, message });
                }
            };
            editor.messages.asides = warnings.into_iter().map(Aside::Warning).collect();
            match input {
                Input::Source(source) => start(editor, source, path),
                Input::Document(document) => editor.ask_if_unsaved(Question::Open(Box::new(document), Some(path))),
            }
        });
    }

    pub fn restore_autosave(&mut self) {
        let Some(path) = self.files.autosave.orphan().map(Path::to_owned) else { return };
        self.files.recovery = Recovery::Closed;
        let read = move |_: &mut Session| Ok(Question::Open(Box::new(read_copy(&path)?), None));
        self.on_worker(read, Self::ask_if_unsaved);
    }

    /// Asks the artist first if going ahead would lose work. The worker decides, since the view may lag.
    pub(super) fn ask_if_unsaved(&mut self, question: Question) {
        let starts_afresh = matches!(question, Question::Start(..) | Question::Try(..));
        let would_lose_work = move |session: &mut Session| {
            session.stop();
            Ok(if starts_afresh { session.has_unsaved_work() } else { session.is_unsaved() })
        };
        self.on_worker(would_lose_work, |editor, would_lose_work| {
            if would_lose_work { editor.files.question = Some(question) } else { editor.go_ahead(question) }
        });
    }

    pub fn answer(&mut self, save_first: bool) {
        let Some(question) = self.files.question.take() else { return };
        if save_first {
            self.files.after_saving = Some(question);
            self.save();
        } else {
            self.go_ahead(question);
        }
    }

    fn go_ahead(&mut self, question: Question) {
        match question {
            Question::Open(document, path) => self.continue_with(*document, path),
            Question::Start(document, path) => self.start_from(*document, path, None),
            Question::Try(document, example) => self.start_from(*document, None, Some(example)),
            Question::Close => {
                self.files.autosave.discard();
                self.files.may_close = true;
            }
        }
    }

    fn continue_with(&mut self, document: Document, path: Option<PathBuf>) {
        let is_autosave = path.is_none();
        let path = path.or_else(|| self.files.autosave.take_over_leftover());
        path.iter().for_each(|path| self.preferences.note_recent(path));
        // The present source's settings are no longer to be remembered for its file.
        self.files.watch = None;
        let open = move |session: &mut Session| {
            session.open(document);
            if is_autosave {
                session.set_saved(None);
            }
            Ok(())
        };
        self.on_worker(open, |editor, ()| {
            editor.left_work.clear();
            editor.begin_work(path, None, None);
        });
    }

    fn start_from(&mut self, document: Document, path: Option<PathBuf>, example: Option<&'static Example>) {
        if self.display.stage == Stage::OtherSettings {
            self.display.stage = Stage::Canvas;
        }
        self.messages.asides.retain(|aside| path.is_some() || matches!(aside, Aside::Tip(_)));
        let (wake, found) =
            (self.wake.clone(), path.as_ref().map(|path| self.files.found_for(path)).unwrap_or_default());
        let start = move |session: &mut Session| {
            let watch = path.map(|path| SourceWatch::start(path, &found, document.source().name.clone(), wake));
            session.start_from(document);
            Ok(watch)
        };
        self.on_worker(start, move |editor, watch| editor.begin_work(None, watch, example));
    }

    /// Call once the view shows the new work. Until then, the files and the tip are those of the old work.
    fn begin_work(&mut self, own: Option<PathBuf>, watch: Option<SourceWatch>, example: Option<&'static Example>) {
        self.files.set_own(own, self.view.document.source());
        self.files.autosave.note(self.view.unsaved.then_some(&self.view.document), self.files.own_path());
        (self.files.watch, self.messages.rejected, self.messages.example) = (watch, None, example);
        self.messages.asides.retain(|aside| matches!(aside, Aside::Warning(_)));
        self.display.shows_repeats = example.is_some_and(|example| example.shows_repeats);
        if let Some(example) = example {
            (self.tools.tool, self.tools.options.size) = (Tool::Pencil, example.brush_size);
            (self.display.stage, self.messages.asides) = (Stage::Canvas, vec![Aside::Tip(example.tip)]);
        }
    }

    /// An opened PNG is not written over, since its scale and its other chunks would be lost.
    pub(super) fn save(&mut self) {
        match self.files.own_path().map(Path::to_owned).filter(|path| Format::of(path) == Ok(Format::Wavesmith)) {
            Some(path) => self.write_document(path, Export::default()),
            None => self.files.asking = Some(FilePurpose::SaveAs),
        }
    }

    fn write_document(&mut self, path: PathBuf, export: Export) {
        let write = move |session: &mut Session| Ok((write_document(session, &path, export), path));
        self.on_worker(write, |editor, (outcome, path)| {
            let Some(holds_document) = editor.check(outcome) else { return editor.files.decline() };
            if holds_document {
                editor.preferences.note_recent(&path);
            }
            if Format::of(&path) == Ok(Format::Wavesmith) {
                editor.files.set_own(Some(path), editor.view.whole().source());
            }
            if let Some(question) = editor.files.after_saving.take() {
                editor.go_ahead(question);
            }
        });
    }
}

/// Returns whether the file holds the whole document.
fn write_document(session: &mut Session, path: &Path, export: Export) -> Result<bool> {
    session.stop();
    let (document, format) = (component::built_whole(session.moment()), Format::of(path)?);
    formats::export(&document, path, export)?;
    let is_still = document.timeline.position() == 0;
    let addition = match format {
        Format::Gif if is_still => " It has one frame, since nothing was generated since opening.",
        Format::Png if !document.is_complete() => " Open cells are transparent.",
        _ => "",
    };
    session.notice = Some(Notice::remark(format!("Wrote {}.{addition}", path.display())));
    // A plain export may have replaced the very file that the work was saved in, but that is the artist's choice.
    let holds_document = format == Format::Wavesmith || (format == Format::Png && !export.plain);
    if holds_document {
        session.set_saved(Some(session.whole().clone()));
    }
    Ok(holds_document)
}

type Reader = fn(&Path, &FoundFiles) -> Result<Opened, Box<Refusal>>;

fn read_as_sample(path: &Path, _: &FoundFiles) -> Result<Opened, Box<Refusal>> {
    let sample = picture::read(path).map_err(|error| Refusal { error, missing: None })?;
    let input = Input::Source(Source::of_sample(files::stem(path), sample));
    Ok(Opened { input, warnings: Vec::new() })
}

fn read_template(path: &Path, session: &Session) -> Result<Template> {
    let (template, tiles) = (template::read(path)?, session.document().tiles());
    match template.patch.names.iter().flatten().find(|name| tiles.named(name).is_none()) {
        Some(name) => Err(Error::read(path, format!("it was made for another source, one with the tile “{name}”"))),
        None => Ok(template),
    }
}

/// The source, with the weights that the artist gave in the tree of groups as its own.
fn with_tree_weights(document: &Document) -> Source {
    let (mut source, tiles) = (document.source().clone(), document.tiles());
    for ((group, member), &weight) in &document.steering.edges {
        let holds = |group| tiles.group(group).children.iter().any(|&(child, _)| tiles.member_name(child) == member);
        if tiles.named(group).and_then(|paint| tiles.artist_group(paint)).is_some_and(holds) {
            source.add_to_group(group, &[(member.clone(), weight)]);
        }
    }
    source
}
