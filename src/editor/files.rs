//! Opening, saving and exporting, without ever losing work unasked.

use super::{Aside, Example};
use crate::formats::Opened;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::worker::Reply;
use super::{Edit, Editor, Notice, Session, sources};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::formats::{self, Export, Format, Input, files, picture, template};
use crate::model::{Paint, Picture, Source};

/// Why a file's name is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilePurpose {
    Open,
    OpenAsSample,
    LayPicture,
    AddSample,
    AvoidSample,
    ImportWeights,
    ImportTemplate,
    NewTileSet,
    AddTiles,
    AddComponent,
    SaveTileSet,
    SaveAs,
    Export,
    ExportGif,
    ExportWeights,
    ExportTemplate,
}

impl FilePurpose {
    pub fn writes(self) -> bool {
        matches!(
            self,
            Self::SaveTileSet
                | Self::SaveAs
                | Self::Export
                | Self::ExportGif
                | Self::ExportWeights
                | Self::ExportTemplate
        )
    }

    /// The usual one first.
    pub fn extensions(self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::AddComponent => formats::extensions_read(),
            Self::ImportTemplate | Self::ExportTemplate => vec![template::EXTENSION],
            Self::SaveTileSet => vec!["json"],
            Self::SaveAs => vec!["wavesmith"],
            Self::Export => Format::ALL.map(Format::extension).into(),
            Self::ExportGif => vec!["gif"],
            Self::ExportWeights => vec!["png"],
            _ => picture::EXTENSIONS.into(),
        }
    }

    /// The path as it will be written: with the usual extension added, unless it has one that suits.
    pub fn complete(self, path: &Path) -> PathBuf {
        let extensions = self.extensions();
        let suits =
            path.extension().is_some_and(|given| extensions.iter().any(|known| given.eq_ignore_ascii_case(known)));
        if suits || !self.writes() { path.into() } else { path.with_added_extension(extensions[0]) }
    }
}

/// What would lose unsaved work.
pub enum Question {
    Close,
    /// With the file that it came from, or none for an autosave.
    Open(Box<Document>, Option<PathBuf>),
    /// An empty canvas of another source, with the file that the source came from.
    Start(Box<Document>, Option<PathBuf>),
    Try(Box<Document>, &'static Example),
}

/// The file that the work was opened from or saved to.
pub(super) struct OwnFile {
    path: PathBuf,
    source_name: String,
    /// Another source was started from since. Undoing that comes back to the file.
    pub is_left: bool,
}

const MOST_RECENT: usize = 10;

fn then(reply: impl FnOnce(&mut Editor) + Send + 'static) -> Option<Reply> {
    Some(Box::new(reply))
}

impl Editor {
    /// The document's name, with a mark if it is unsaved.
    pub fn title(&self) -> String {
        format!("{}{}", self.name(), if self.view.unsaved { " •" } else { "" })
    }

    fn own_file(&self) -> Option<&Path> {
        self.file.as_ref().filter(|file| !file.is_left).map(|file| file.path.as_path())
    }

    /// Call when the source has changed from one of another name.
    pub(super) fn follow_own_file(&mut self, was_undone: bool) {
        let name = &self.view.document.source().name;
        if let Some(file) = self.file.as_mut().filter(|file| was_undone || file.source_name != *name) {
            file.is_left = file.source_name != *name;
        }
    }

    pub fn name(&self) -> String {
        self.own_file().map_or_else(|| self.document().source().name.clone(), files::stem)
    }

    pub fn suggested_path(&self, purpose: FilePurpose) -> PathBuf {
        let latest = self.preferences.recent.first().and_then(|path| path.parent()).filter(|folder| folder.is_dir());
        let folder = latest.map_or_else(|| std::env::current_dir().unwrap_or_default(), Path::to_owned);
        let name = match purpose {
            _ if !purpose.writes() => return folder.join(""),
            FilePurpose::ExportWeights => format!("{}-weights", self.name()),
            FilePurpose::ExportTemplate => {
                self.options.stamp.as_ref().map(|stamp| stamp.name.clone()).unwrap_or_default()
            }
            // The plain name could be that of the sample itself.
            FilePurpose::Export if self.own_file().is_none() => format!("{}-{}", self.name(), self.document().seed),
            _ => self.name(),
        };
        folder.join(formats::paths::plain_name(&name)).with_added_extension(purpose.extensions()[0])
    }

    pub fn file_declined(&mut self) {
        (self.asks_for_file, self.after_saving) = (None, None);
    }

    pub fn use_file(&mut self, purpose: FilePurpose, path: &Path) {
        use FilePurpose::*;
        self.asks_for_file = None;
        let path = purpose.complete(&std::path::absolute(path).unwrap_or_else(|_| path.into()));
        let (model, tiles) = (self.document().model.clone(), self.chosen_tiles());
        match purpose {
            Open if path.extension().is_some_and(|extension| extension == template::EXTENSION) => {
                self.use_file(ImportTemplate, &path)
            }
            Open => self.open(path, formats::open_with_warnings),
            OpenAsSample => self.open(path, |path| {
                let input = Input::Source(Source::of_sample(files::stem(path), picture::read(path)?));
                Ok(Opened { input, warnings: Vec::new() })
            }),
            LayPicture => {
                self.edit(Edit::replacing("lay picture", move |document| document.with_picture(&picture::read(&path)?)))
            }
            AddSample => {
                self.with_picture(path, |picture| sources::change("add sample", |s| s.also.push(Arc::new(picture))))
            }
            AvoidSample => self.with_picture(path, |picture| {
                sources::change("add negative sample", |s| s.avoid.push(Arc::new(picture)))
            }),
            ImportWeights => self.with_picture(path, |picture| {
                Edit::plain("import weight map", move |document| {
                    let own = tiles
                        .iter()
                        .filter_map(|&tile| document.tiles().counterpart(Paint::Tile(tile), &model.tiles)?.tile());
                    document.set_weight_map(&own.collect::<Vec<_>>(), &picture);
                })
            }),
            NewTileSet | AddTiles => self.add_tiles(&path, purpose == NewTileSet),
            AddComponent => self.add_part(move || Ok(formats::open(&path)?.source().clone())),
            SaveTileSet => self.wrote(&path, self.write_tile_set(&path)),
            ImportTemplate => self.import_template(&path),
            SaveAs => self.write(path, Default::default()),
            Export | ExportGif => self.write(path, self.export),
            ExportWeights => self.wrote(&path, picture::write(&path, &self.document().weight_map_picture(tiles[0]))),
            ExportTemplate => self
                .options
                .stamp
                .clone()
                .into_iter()
                .for_each(|stamp| self.wrote(&path, template::write(&path, &stamp))),
        }
    }

    fn wrote(&mut self, path: &Path, outcome: Result<()>) {
        if self.check(outcome).is_some() {
            self.tell(Notice::remark(format!("Wrote {}.", path.display())));
        }
    }

    fn import_template(&mut self, path: &Path) {
        let tiles = self.document().tiles();
        let template = template::read(path).and_then(|template| {
            match template.patch.names.iter().flatten().find(|name| tiles.named(name).is_none()) {
                Some(name) => {
                    Err(Error::read(path, format!("it was made for another source, one with the tile “{name}”")))
                }
                None => Ok(template),
            }
        });
        self.check(template).into_iter().for_each(|template| self.add_template(template));
    }

    fn with_picture(&mut self, path: PathBuf, edit: impl FnOnce(Picture) -> Edit + Send + 'static) {
        self.worker.send(move |session| match picture::read(&path) {
            Ok(picture) => session.edit(edit(picture)),
            Err(error) => session.report(&error),
        });
    }

    fn open(&mut self, path: PathBuf, read: fn(&Path) -> Result<Opened>) {
        let settings = self.preferences.custom.iter().find(|custom| custom.path == path).cloned();
        self.worker.ask(move |session| {
            let Opened { input, warnings } = read(&path).map_err(|error| session.report(&error)).ok()?;
            let go_on = match input {
                Input::Source(source) => sources::start(source, Some(path), settings),
                Input::Document(document) => {
                    then(|editor| editor.ask_if_unsaved(Question::Open(Box::new(document), Some(path))))
                }
            }?;
            then(|editor| {
                editor.asides = warnings.into_iter().map(Aside::Warning).collect();
                go_on(editor);
            })
        });
    }

    pub fn restore_autosave(&mut self) {
        let restored = self.autosave.read_orphan();
        if let Some(document) = self.check(restored) {
            self.ask_if_unsaved(Question::Open(Box::new(document), None));
        }
    }

    /// The worker is asked, since the view may not yet show the latest edit.
    pub(super) fn ask_if_unsaved(&mut self, question: Question) {
        self.worker.ask(|session| {
            session.stop();
            let unsaved = if let Question::Start(..) | Question::Try(..) = question {
                session.has_unsaved_work()
            } else {
                session.is_unsaved()
            };
            then(move |editor| if unsaved { editor.question = Some(question) } else { editor.go_ahead(question) })
        });
    }

    pub fn answer(&mut self, save_first: bool) {
        match self.question.take() {
            Some(question) if save_first => {
                self.after_saving = Some(question);
                self.save();
            }
            Some(question) => self.go_ahead(question),
            None => {}
        }
    }

    fn go_ahead(&mut self, question: Question) {
        match question {
            Question::Open(document, path) => self.continue_with(*document, path),
            Question::Start(document, path) => self.start_from(*document, path),
            Question::Try(document, example) => self.start_example(*document, example),
            Question::Close => {
                self.autosave.discard();
                self.may_close = true;
            }
        }
    }

    fn continue_with(&mut self, document: Document, path: Option<PathBuf>) {
        match &path {
            Some(path) => self.note_recent(path),
            None => self.autosave.adopt_orphan(),
        }
        let is_autosave = path.is_none();
        self.file = path.map(|path| OwnFile { path, source_name: document.source().name.clone(), is_left: false });
        (self.link, self.rejected, self.example) = (None, None, None);
        self.worker.send(move |session| {
            session.open(document);
            if is_autosave {
                session.set_saved(None);
            }
        });
    }

    fn note_recent(&mut self, path: &Path) {
        let recent = &mut self.preferences.recent;
        recent.retain(|known| known != path);
        recent.insert(0, path.into());
        recent.truncate(MOST_RECENT);
    }

    /// An opened PNG is not written over, since its scale and its other chunks would be lost.
    pub(super) fn save(&mut self) {
        match self.own_file().map(Path::to_owned).filter(|path| Format::of(path) == Ok(Format::Wavesmith)) {
            Some(path) => self.write(path, Export::default()),
            None => self.asks_for_file = Some(FilePurpose::SaveAs),
        }
    }

    fn write(&mut self, path: PathBuf, export: Export) {
        self.worker.ask(move |session| match write(session, &path, export) {
            Ok(holds_document) => then(move |editor| {
                if holds_document {
                    editor.note_recent(&path);
                }
                if Format::of(&path) == Ok(Format::Wavesmith) {
                    editor.file =
                        Some(OwnFile { path, source_name: editor.document().source().name.clone(), is_left: false });
                }
                editor.after_saving.take().into_iter().for_each(|question| editor.go_ahead(question));
            }),
            Err(error) => {
                session.report(&error);
                then(Self::file_declined)
            }
        });
    }
}

/// Returns whether the file holds the whole document.
fn write(session: &mut Session, path: &Path, export: Export) -> Result<bool> {
    session.stop();
    let (document, format) = (session.document().clone(), Format::of(path)?);
    formats::export(&document, path, export)?;
    let addition = match format {
        Format::Gif if document.timeline.position() == 0 => {
            " It has one frame, since nothing was generated since opening."
        }
        Format::Png if !document.is_complete() => " Open cells are transparent.",
        _ => "",
    };
    session.tell(Notice::remark(format!("Wrote {}.{addition}", path.display())));
    // A plain export may have replaced the very file that the work was saved in, but that is the artist's choice.
    let holds_document = format == Format::Wavesmith || (format == Format::Png && !export.plain);
    if holds_document {
        session.set_saved(Some(document));
    }
    Ok(holds_document)
}
