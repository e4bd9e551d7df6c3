//! Keeping up with the artist's own file: its settings are remembered, and it is read again when it changes.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, SystemTime};

use super::{Editor, Notice, Session, Wake, sources};
use crate::error::Result;
use crate::formats::preferences::CustomSource;
use crate::formats::{self, files, picture};
use crate::model::Source;

/// The file that a source came from.
pub(super) struct Link {
    path: PathBuf,
    source_name: String,
    changes: Receiver<()>,
    /// The watcher ends when this is dropped.
    _watching: Sender<()>,
}

fn last_written(paths: &[PathBuf]) -> Vec<Option<SystemTime>> {
    paths.iter().map(|path| path.metadata().and_then(|data| data.modified()).ok()).collect()
}

impl Link {
    /// A thread does the looking, so that the window can sleep.
    pub fn watch(path: PathBuf, source_name: String, wake: Wake) -> Self {
        const EVERY: Duration = Duration::from_millis(500);
        let ((watching, stop), (changed, changes)) = (mpsc::channel::<()>(), mpsc::channel());
        let (own, mut watched) = (path.clone(), formats::files_behind(&path));
        let mut known = last_written(&watched);
        std::thread::spawn(move || {
            while stop.recv_timeout(EVERY) == Err(RecvTimeoutError::Timeout) {
                if last_written(&watched) != known {
                    watched = formats::files_behind(&own);
                    known = last_written(&watched);
                    changed.send(()).into_iter().for_each(|()| wake());
                }
            }
        });
        Self { path, source_name, changes, _watching: watching }
    }
}

impl Editor {
    /// The file that the present source came from.
    pub fn linked_path(&self) -> Option<&Path> {
        let link = self.link.as_ref().filter(|link| link.source_name == self.document().source().name);
        link.map(|link| link.path.as_path())
    }

    pub fn forget_custom(&mut self, path: &Path) {
        self.link.take_if(|link| link.path == path);
        self.preferences.custom.retain(|custom| custom.path != path);
    }

    pub(super) fn follow_link(&mut self) {
        let Some(path) = self.linked_path().map(Path::to_owned) else { return };
        let settings = CustomSource::of(path.clone(), self.document());
        match self.preferences.custom.iter_mut().find(|custom| custom.path == path) {
            Some(known) => *known = settings,
            None => self.preferences.custom.push(settings),
        }
        if self.link.as_ref().is_some_and(|link| link.changes.try_iter().count() > 0) {
            self.worker.send(move |session| reload(session, &path));
        }
    }
}

fn reload(session: &mut Session, path: &Path) {
    match read_again(session.document().source(), path) {
        Ok(new) if new == *session.document().source() => {}
        Ok(new) => session.edit(sources::redraw("reload", |_| new)),
        Err(error) => session.tell(Notice::problem(format!("{} changed on disk. {error}", files::stem(path)))),
    }
}

/// Groups and further samples that were added in the editor stay, unless the file has its own.
fn read_again(old: &Source, path: &Path) -> Result<Source> {
    let as_before = |opened: Source| opened.with_settings(old.learning.clone(), old.prepared.steps);
    if old.sample().is_some() {
        return Ok(as_before(old.with_sample(picture::read(path)?)));
    }
    let Source { origin, groups, also, prepared, .. } = as_before(formats::open(path)?.source().clone());
    let groups = if groups.is_empty() { old.groups.clone() } else { groups };
    Ok(Source { origin, groups, prepared, also: if also.is_empty() { old.also.clone() } else { also }, ..old.clone() })
}
