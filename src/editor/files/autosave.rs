//! A copy of unsaved work, offered again if the process is killed.
//!
//! Beside each copy are a note of the file that the work belongs to, and a lock that the running editor holds.
//! A copy whose lock is free was left by a killed editor.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::document::Document;
use crate::formats::{self, Export, files};

/// Work is on the disk this long after it was done.
const DELAY: Duration = Duration::from_secs(1);

pub struct Autosave {
    own: PathBuf,
    lock: Option<File>,
    /// Copies left by editors that were killed, the oldest first.
    leftovers: Vec<PathBuf>,
    writer: Option<(Sender<Option<Unsaved>>, JoinHandle<()>)>,
}

#[derive(PartialEq)]
struct Unsaved {
    document: Document,
    own_file: Option<PathBuf>,
}

/// The file that the work in a copy was opened from or saved to.
pub fn own_file_of(copy: &Path) -> Option<PathBuf> {
    fs::read_to_string(copy.with_extension("path")).ok().filter(|path| !path.is_empty()).map(PathBuf::from)
}

fn lock_for(copy: &Path) -> Option<File> {
    File::create(copy.with_extension("lock")).ok().filter(|file| file.try_lock().is_ok())
}

/// Failures are ignored here and below: an autosave is a favour, and must never get in the way.
fn remove(copy: &Path) {
    let _ = ["wavesmith", "path", "lock"].map(|extension| fs::remove_file(copy.with_extension(extension)));
}

impl Autosave {
    pub fn start(folder: &Path) -> Self {
        let _ = files::create_folder(folder);
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let paths = entries.map(|entry| entry.path().with_extension("wavesmith"));
        let (mut leftovers, stale_locks): (Vec<_>, Vec<_>) =
            paths.filter(|copy| lock_for(copy).is_some()).partition(|copy| copy.exists());
        stale_locks.iter().for_each(|copy| remove(copy));
        leftovers.sort_by_key(|copy| (copy.metadata().and_then(|data| data.modified()).ok(), copy.clone()));
        leftovers.dedup();
        let own = folder.join(format!("{:016x}.wavesmith", rand::random::<u64>()));
        let ((sender, inbox), path) = (mpsc::channel(), own.clone());
        let writer = Some((sender, std::thread::spawn(move || keep_writing(&path, &inbox))));
        Self { lock: lock_for(&own), own, leftovers, writer }
    }

    /// Call with every new view of the document, or with `None` when there is nothing unsaved.
    pub fn note(&self, unsaved: Option<&Document>, own_file: Option<&Path>) {
        if let Some((sender, _)) = &self.writer {
            let _ = sender
                .send(unsaved.cloned().map(|document| Unsaved { document, own_file: own_file.map(Path::to_owned) }));
        }
    }

    /// The latest copy that a killed editor has left.
    pub fn orphan(&self) -> Option<&Path> {
        self.leftovers.last().map(PathBuf::as_path)
    }

    /// Makes the latest leftover this editor's own copy, so that the work is never off the disk. Returns the file that
    /// the work belongs to.
    pub fn take_over_leftover(&mut self) -> Option<PathBuf> {
        let leftover = self.leftovers.pop()?;
        let own_file = own_file_of(&leftover);
        let _ = ["wavesmith", "path"].map(|end| fs::rename(leftover.with_extension(end), self.own.with_extension(end)));
        remove(&leftover);
        own_file
    }

    pub fn discard_orphan(&mut self) {
        if let Some(leftover) = self.leftovers.pop() {
            remove(&leftover);
        }
    }

    /// For when the artist has chosen to close.
    pub fn discard(&mut self) {
        self.note(None, None);
        self.finish();
        self.lock = None;
        remove(&self.own);
    }

    fn finish(&mut self) {
        if let Some((sender, thread)) = self.writer.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.finish();
    }
}

fn keep_writing(path: &Path, inbox: &Receiver<Option<Unsaved>>) {
    let (mut written, mut delay) = (None, DELAY);
    while let Ok(mut latest) = inbox.recv() {
        let due = Instant::now() + delay;
        while let Ok(newer) = inbox.recv_timeout(due.saturating_duration_since(Instant::now())) {
            latest = newer;
        }
        if latest != written {
            let start = Instant::now();
            let is_written = match &latest {
                Some(Unsaved { document, own_file }) => {
                    let own_file = own_file.as_deref().and_then(Path::to_str).unwrap_or_default();
                    let _ = fs::write(path.with_extension("path"), own_file);
                    formats::export(document, path, Export::default()).is_ok()
                }
                None => fs::remove_file(path).is_ok(),
            };
            // A huge canvas is written less often, so that saving never takes more than a tenth of a core.
            (written, delay) = (latest.filter(|_| is_written), DELAY.max(start.elapsed() * 10));
        }
    }
}
