//! What the window can ask of the editor, where that takes several of the editor's parts.

mod clipboard;
mod commands;
mod files;
mod frame;
mod pointer;
mod sources;
