//! Every kind of picture, told by its contents.

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, RgbaImage};
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::shell::Shell;
use crate::support::*;

fn encoded(picture: &Picture, format: ImageFormat) -> Vec<u8> {
    let image = DynamicImage::from(RgbaImage::from_raw(picture.width(), picture.height(), picture.bytes()).unwrap());
    let mut bytes = Cursor::new(Vec::new());
    DynamicImage::from(image.into_rgb8()).write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

#[test]
fn each_format_is_read_whatever_its_name_says() {
    let (shell, shore) = (Shell::new(), drawing(SHORE));
    for format in [ImageFormat::Png, ImageFormat::Gif, ImageFormat::Bmp, ImageFormat::WebP] {
        assert_eq!(
            **source_in(&shell.write("wrong.jpg", encoded(&shore, format))).sample().unwrap(),
            shore,
            "{format:?}"
        );
    }
    let plain = Picture::filled(9, 7, Colour::rgb(200, 90, 30));
    let read = picture::read(&shell.write("wrong.png", encoded(&plain, ImageFormat::Jpeg))).unwrap();
    assert!(read.size() == [9, 7] && read.pixels().iter().all(|colour| colour.distance(plain.get(0, 0)) < 4));
}

#[test]
fn deep_and_indexed_pngs_are_read_and_transparent_pixels_are_one_colour() {
    let written = |colour, depth, data: &[u8]| {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, 3, 1);
        encoder.set_color(colour);
        encoder.set_depth(depth);
        if colour == png::ColorType::Indexed {
            encoder.set_palette(vec![9, 9, 9, 7, 7, 7, 255, 255, 255]);
            encoder.set_trns(vec![0, 0, 255]);
        }
        encoder.write_header().unwrap().write_image_data(data).unwrap();
        picture::decode(&bytes).unwrap()
    };
    for read in [
        written(png::ColorType::Rgba, png::BitDepth::Eight, &[1, 2, 3, 0, 4, 5, 6, 0, 255, 255, 255, 255]),
        written(png::ColorType::GrayscaleAlpha, png::BitDepth::Sixteen, &[1, 1, 0, 0, 9, 9, 0, 0, 255, 255, 255, 255]),
        written(png::ColorType::Indexed, png::BitDepth::Two, &[0b0001_1000]),
    ] {
        assert_eq!(read.pixels(), [Colour::CLEAR, Colour::CLEAR, Colour::rgb(255, 255, 255)]);
    }
}
