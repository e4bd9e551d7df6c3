//! The document, its history and its generator. All of this lives on the worker.

mod facts;
mod gestures;
mod playback;
mod view;

pub use {gestures::*, playback::*, view::*};
