//! What all formats share: the disk, size limits, and the syntax of binary data, text, JSON and XML.

pub mod binary;
pub mod files;
pub mod json;
pub mod limits;
pub mod loader;
pub mod paths;
pub mod spelling;
pub mod text;
pub mod xml;

/// The error is a clause such as "it is cut short". The caller, which knows the file's name, makes a sentence of it.
pub type Parsed<T> = Result<T, String>;

/// Converts every item, and stops at the first error.
pub fn try_map<I: IntoIterator, T, E>(items: I, convert: impl FnMut(I::Item) -> Result<T, E>) -> Result<Vec<T>, E> {
    items.into_iter().map(convert).collect()
}
