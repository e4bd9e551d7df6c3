//! The document, its history and its generator. All of this lives on the worker.

mod facts;
mod gestures;
mod playback;
mod saved;
mod stamping;
mod view;

pub use {gestures::*, playback::*, saved::WorkId, view::*};
