//! The document, its history and its generator. All of this lives on the worker.

pub mod facts;
pub mod gestures;
pub mod notice;
pub mod playback;
pub mod view;
