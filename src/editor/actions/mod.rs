//! What the window can ask of the editor, when more than one part of the editor is involved.

mod clipboard;
mod commands;
mod files;
mod frame;
mod pointer;
mod sheets;
mod sketches;
mod sources;
mod surfaces;
mod switching;
