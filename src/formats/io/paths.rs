//! Paths as one file names another, often on a system that ignores letter case, and names that are safe to write.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// Where a path that is written in a file leads.
pub fn beside(file: &Path, reference: &str) -> PathBuf {
    file.parent().unwrap_or(file).join(reference.trim().replace('\\', "/"))
}

/// macOS stores an accent apart from its letter.
fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// The path as the disk spells it. Where that is not as given, only one name may be like it.
pub fn find(path: &Path) -> io::Result<PathBuf> {
    let mut found = PathBuf::new();
    for part in path.components() {
        if found.join(part).exists() {
            found.push(part);
            continue;
        }
        let wanted = folded(&part.as_os_str().to_string_lossy());
        let names = Path::new(".").join(&found).read_dir()?.flatten().map(|entry| entry.file_name());
        let mut alike: Vec<_> = names.filter(|name| folded(&name.to_string_lossy()) == wanted).collect();
        alike.sort();
        match &alike[..] {
            [] => return Err(ErrorKind::NotFound.into()),
            [only] => found.push(only),
            [first, second, ..] => {
                let (first, second) = (first.display(), second.display());
                return Err(io::Error::other(format!(
                    "that could be “{first}” or “{second}”, which differ only in letter case or accents"
                )));
            }
        }
    }
    Ok(found)
}

/// A user's name as part of a file's name, on any system. It cannot lead into another folder.
pub fn plain_name(name: &str) -> String {
    const MOST_BYTES: usize = 180;
    let is_reserved = |c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c);
    let plain = name[..name.floor_char_boundary(MOST_BYTES)].replace(is_reserved, "-");
    if plain.trim_matches(['.', ' ']).is_empty() { "-".into() } else { plain }
}

/// The path from the root, as the disk spells it.
pub fn absolute(path: &Path) -> PathBuf {
    find(path).and_then(std::fs::canonicalize).unwrap_or_else(|_| path.into())
}

/// What a file must say to lead to an absolute path, in a form that every system reads.
pub fn reference(from: &Path, target: &Path) -> String {
    let folder = absolute(&Path::new(".").join(from.parent().unwrap_or(from)));
    let relative = pathdiff::diff_paths(target, folder).unwrap_or_else(|| target.into());
    relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
