//! Notices when the file that a source came from changes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, SystemTime};

use notify_debouncer_mini::notify::{RecommendedWatcher, RecursiveMode};
use notify_debouncer_mini::{Debouncer, new_debouncer};

use crate::editor::background::Wake;
use crate::error::Result;
use crate::formats::{self, FoundFiles, picture};
use crate::model::Source;

/// A paint program needs this long to finish writing.
const QUIET: Duration = Duration::from_millis(250);

pub struct SourceWatch {
    pub path: PathBuf,
    pub source_name: String,
    changes: Receiver<()>,
    /// `None` if the system has no watch to spare. The source then works as it was read.
    _watcher: Option<Debouncer<RecommendedWatcher>>,
}

fn last_written(paths: &[PathBuf]) -> Vec<Option<SystemTime>> {
    paths.iter().map(|path| path.metadata().and_then(|data| data.modified()).ok()).collect()
}

impl SourceWatch {
    pub fn start(path: PathBuf, found: &FoundFiles, source_name: String, wake: Wake) -> Self {
        let ((changed, changes), files) = (mpsc::channel(), formats::files_to_watch(&path, found));
        // Many programs save by replacing a file, which would end a watch on the file itself.
        let real_paths = files.iter().map(|file| file.canonicalize().unwrap_or_else(|_| file.clone()));
        let folder_of = |path: PathBuf| if path.is_dir() { Some(path) } else { path.parent().map(Path::to_owned) };
        let folders: BTreeSet<PathBuf> = real_paths.filter_map(folder_of).collect();
        let mut known = last_written(&files);
        let on_event = move |_| {
            if std::mem::replace(&mut known, last_written(&files)) != known && changed.send(()).is_ok() {
                wake();
            }
        };
        let mut watcher = new_debouncer(QUIET, on_event).ok();
        if let Some(watcher) = &mut watcher {
            for folder in &folders {
                let _ = watcher.watcher().watch(folder, RecursiveMode::NonRecursive);
            }
        }
        Self { path, source_name, changes, _watcher: watcher }
    }

    /// Whether the file has changed since the last call.
    pub fn take_change(&self) -> bool {
        self.changes.try_iter().count() > 0
    }
}

/// Reads a changed source. Groups and further samples added in the editor stay, unless the file has its own.
pub fn read_again(old: &Source, path: &Path, found: &FoundFiles) -> Result<Source> {
    let as_before = |opened: Source| opened.with_settings(old.learning.clone(), old.prepared.steps);
    if old.sample().is_some() {
        return Ok(as_before(old.with_sample(picture::read(path)?)));
    }
    let opened = formats::open_with_found(path, found).map_err(|refusal| refusal.error)?;
    let mut opened = opened.input.source().clone();
    if let Some(level) = old.levels().chosen.filter(|level| opened.levels().names.contains(level)) {
        opened.choose_level(Some(&level))?;
    }
    let Source { origin, groups, also, prepared, .. } = as_before(opened);
    let groups = if groups.is_empty() { old.groups.clone() } else { groups };
    Ok(Source { origin, groups, prepared, also: if also.is_empty() { old.also.clone() } else { also }, ..old.clone() })
}
