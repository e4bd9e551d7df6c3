//! Paths written inside files, often on a system that ignores letter case, and file names that are safe to write.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// Resolves a path written in `file`, which is relative to that file and may have backslashes.
pub fn beside(file: &Path, reference: &str) -> PathBuf {
    file.parent().unwrap_or(file).join(reference.trim().replace('\\', "/"))
}

/// A name without differences of case or Unicode form. macOS stores an accent apart from its letter.
fn normalised(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// The path as the disk spells it, ignoring case where there is no exact match. Two loose matches are an error.
pub fn find(path: &Path) -> io::Result<PathBuf> {
    let mut found = PathBuf::new();
    for part in path.components() {
        if found.join(part).exists() {
            found.push(part);
            continue;
        }
        let wanted = normalised(&part.as_os_str().to_string_lossy());
        let names = Path::new(".").join(&found).read_dir()?.flatten().map(|entry| entry.file_name());
        let mut alike: Vec<_> = names.filter(|name| normalised(&name.to_string_lossy()) == wanted).collect();
        alike.sort();
        match &alike[..] {
            [] => return Err(ErrorKind::NotFound.into()),
            [only] => found.push(only),
            [first, second, ..] => {
                let names = format!("“{}” or “{}”", first.display(), second.display());
                let cause = format!("that could be {names}, which differ only in letter case or accents");
                return Err(io::Error::other(cause));
            }
        }
    }
    Ok(found)
}

/// Makes a name that the user typed safe as part of a file name on any system.
/// The result cannot lead to another folder.
pub fn safe_file_name(name: &str) -> String {
    const MOST_BYTES: usize = 180;
    let is_reserved = |c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c);
    let plain = name[..name.floor_char_boundary(MOST_BYTES)].replace(is_reserved, "-");
    if plain.trim_matches(['.', ' ']).is_empty() { "-".into() } else { plain }
}

/// The path from the root, as the disk spells it.
pub fn absolute(path: &Path) -> PathBuf {
    find(path).and_then(std::fs::canonicalize).unwrap_or_else(|_| path.into())
}

/// The folder that paths written in `file` start from, as a path from the root.
pub fn base_of(file: &Path) -> PathBuf {
    absolute(&Path::new(".").join(file.parent().unwrap_or(file)))
}

/// Where a relative path leads from `base`, whether or not something is there.
pub fn followed(base: &Path, relative: &Path) -> PathBuf {
    let mut path = PathBuf::new();
    for part in base.join(relative).components() {
        if part != Component::ParentDir || !path.pop() {
            path.push(part);
        }
    }
    path
}

/// The relative path, with forward slashes, that leads from `base` to `target`.
pub fn leading_to(base: &Path, target: &Path) -> String {
    let relative = pathdiff::diff_paths(target, base).unwrap_or_else(|| target.into());
    let text = relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    if text.is_empty() { ".".into() } else { text }
}

/// The relative path that the file `from` must hold to refer to `target`.
pub fn reference(from: &Path, target: &Path) -> String {
    leading_to(&base_of(from), target)
}
