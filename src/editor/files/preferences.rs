//! The preferences, written to the data folder whenever they change.

use std::path::{Path, PathBuf};

use crate::editor::examples::Example;
use crate::editor::messages::Aside;
use crate::error::Result;
use crate::formats::files;
use crate::formats::preferences::{CustomSource, Preferences};

const MOST_RECENT: usize = 10;

pub struct StoredPreferences {
    pub current: Preferences,
    written: Preferences,
    folder: PathBuf,
}

impl StoredPreferences {
    /// Gives a tip on the first start. A damaged file is renamed and kept, since it lists the artist's own sources.
    pub fn read(folder: &Path) -> (Self, Option<Aside>) {
        let path = folder.join(Preferences::FILE);
        let (current, message) = match Preferences::read(&path) {
            Ok(preferences) => (preferences, None),
            Err(_) if !path.exists() => (Preferences::default(), Some(Aside::Tip(Example::ALL[0].tip))),
            Err(error) => {
                let backup = path.with_extension("old.json");
                let remark = std::fs::rename(&path, &backup).map(|()| format!(" It is kept as {}.", backup.display()));
                (Preferences::default(), Some(Aside::Warning(format!("{error}{}", remark.unwrap_or_default()))))
            }
        };
        (Self { written: current.clone(), current, folder: folder.into() }, message)
    }

    pub fn write_if_changed(&mut self) -> Result<()> {
        if self.current == self.written {
            return Ok(());
        }
        self.written = self.current.clone();
        files::create_folder(&self.folder).and_then(|()| self.current.write(&self.folder.join(Preferences::FILE)))
    }

    pub fn note_recent(&mut self, path: &Path) {
        let recent = &mut self.current.recent;
        recent.retain(|known| known != path);
        recent.insert(0, path.into());
        recent.truncate(MOST_RECENT);
    }

    /// Remembers the settings for the next time that the file is opened.
    pub fn note_settings(&mut self, settings: CustomSource) {
        match self.current.custom.iter_mut().find(|custom| custom.path == settings.path) {
            Some(known) => *known = settings,
            None => self.current.custom.push(settings),
        }
    }
}
