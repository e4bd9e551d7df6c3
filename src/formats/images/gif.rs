//! The timeline as an animated GIF.

use std::path::Path;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use crate::document::Document;
use crate::error::{Error, Limit, Result};
use crate::formats::io::files;
use crate::model::Colour;
use crate::render::{self, Layers};

const MOST_FRAMES: usize = 75;
const MOST_PIXELS_IN_ALL_FRAMES: usize = 200_000_000;
/// In hundredths of a second.
const FRAME_TIME: u16 = 4;
const LAST_FRAME_TIME: u16 = 200;

/// A GIF has nothing between the two.
fn clear_or_solid(colour: Colour) -> Colour {
    if colour.alpha() < 128 { Colour::CLEAR } else { colour.with_alpha(255) }
}

pub fn write(document: &Document, path: &Path, layers: Layers, scale: u32) -> Result<()> {
    let last_frame = render::layers(document, layers, scale)?;
    let (Ok(width), Ok(height)) = (u16::try_from(last_frame.width()), u16::try_from(last_frame.height())) else {
        return Err(Limit::Pixels(last_frame.width().into(), last_frame.height().into()).into());
    };
    let steps = document.timeline.position();
    let frames = steps.min(MOST_FRAMES).min(MOST_PIXELS_IN_ALL_FRAMES / last_frame.pixels().len());
    let earlier_frames = (0..frames).filter_map(|frame| {
        let mut earlier_document = document.clone();
        earlier_document.scrub_to(frame * steps / frames);
        Some((render::picture(&earlier_document, scale).ok()?, FRAME_TIME))
    });
    let encode = || -> Result<Vec<u8>, EncodingError> {
        let mut encoder = Encoder::new(Vec::new(), width, height, &[])?;
        encoder.set_repeat(Repeat::Infinite)?;
        for (picture, delay) in earlier_frames.chain([(last_frame, LAST_FRAME_TIME)]) {
            let frame = Frame::from_rgba_speed(width, height, &mut picture.recoloured(clear_or_solid).bytes(), 20);
            encoder.write_frame(&Frame { delay, dispose: DisposalMethod::Background, ..frame })?;
        }
        encoder.into_inner()
    };
    files::write(path, &encode().map_err(|error| Error::write(path, error))?)
}
