//! Pictures on the graphics card, each kept for as long as some panel shows it.

use std::any::Any;
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use egui::load::SizedTexture;
use egui::{ColorImage, Context, TextureHandle, TextureOptions};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::document::{Document, Template};
use crate::model::{Colour, Model, Paint, Picture, Subject};
use crate::render;
use crate::ui::theme::colour32;

/// Enlarged pictures stay crisp, and reduced pictures are blended.
const CRISP: TextureOptions = TextureOptions { minification: egui::TextureFilter::Linear, ..TextureOptions::NEAREST };

pub fn image_of(picture: &Picture) -> ColorImage {
    let pixels = picture.pixels().iter().copied().map(colour32).collect();
    ColorImage::new(picture.size().map(|side| side as usize), pixels)
}

pub fn picture_of(image: &ColorImage) -> Picture {
    let colour = |x: u32, y: u32| Colour::of_pixel(image[(x as usize, y as usize)].to_srgba_unmultiplied());
    Picture::from_fn(image.width() as u32, image.height() as u32, colour)
}

pub fn upload(ctx: &Context, picture: &Picture) -> TextureHandle {
    const LARGEST: u32 = 2048;
    let [width, height] = picture.size();
    let shrink = width.max(height).div_ceil(LARGEST);
    let small = (shrink > 1).then(|| picture.resized(width.div_ceil(shrink), height.div_ceil(shrink)));
    refill(ctx, None, small.as_ref().unwrap_or(picture), CRISP)
}

/// Puts a picture into the `old` texture, or into a new texture if there is none.
pub fn refill(ctx: &Context, old: Option<TextureHandle>, picture: &Picture, options: TextureOptions) -> TextureHandle {
    let Some(mut texture) = old else { return ctx.load_texture("picture", image_of(picture), options) };
    texture.set(image_of(picture), options);
    texture
}

struct CachedTexture {
    texture: TextureHandle,
    is_used: bool,
    /// Keeps the owner alive, so that its address, which is part of the key, cannot be given to something else.
    _owner: Arc<dyn Any>,
}

pub struct Textures {
    ctx: Context,
    cache: FxHashMap<(usize, u64), CachedTexture>,
}

impl Textures {
    pub fn new(ctx: &Context) -> Self {
        Self { ctx: ctx.clone(), cache: FxHashMap::default() }
    }

    /// The picture of some `part` of an immutable `owner`.
    pub fn of<T: Any>(&mut self, owner: &Arc<T>, part: impl Hash, make: impl FnOnce() -> Picture) -> SizedTexture {
        let key = (Arc::as_ptr(owner).addr(), FxBuildHasher.hash_one(part));
        let cached = self.cache.entry(key).or_insert_with(|| CachedTexture {
            texture: upload(&self.ctx, &make()),
            is_used: true,
            _owner: owner.clone(),
        });
        cached.is_used = true;
        SizedTexture::from_handle(&cached.texture)
    }

    pub fn picture(&mut self, picture: &Arc<Picture>) -> SizedTexture {
        self.of(picture, (), || render::swatch(picture, picture.topology()))
    }

    pub fn subject(&mut self, model: &Arc<Model>, subject: Subject) -> SizedTexture {
        self.of(model, subject, || match subject {
            _ if let Some(swatch) = render::mesh_swatch(model, subject) => swatch,
            Subject::Tile(tile) => render::tile_picture(&model.tiles, tile),
            Subject::Pattern(state) => render::pattern_picture(model, state),
        })
    }

    /// A structure or a sprite by itself, a group as a map shows it, or else the paint's first tile.
    pub fn brush(&mut self, model: &Arc<Model>, paint: Paint) -> SizedTexture {
        let tiles = &model.tiles;
        let blank = || Picture::filled(1, 1, Colour::CLEAR);
        match tiles.artist_group(paint) {
            _ if tiles.is_map_brush(paint) => {
                self.of(model, ("brush", paint), || render::brush_picture(tiles, paint).unwrap_or_else(blank))
            }
            Some(group) => self.of(model, ("brush", paint), || render::map_palette::group_swatch(model, group)),
            None => self.subject(model, Subject::Tile(tiles.members(&paint)[0])),
        }
    }

    pub fn template(&mut self, template: &Arc<Template>, document: &Document) -> SizedTexture {
        self.of(template, Arc::as_ptr(&document.model), || {
            let canvas = template.laid_out(document);
            canvas.map_or_else(|| Picture::filled(1, 1, Colour::CLEAR), |canvas| render::thumbnail(&canvas, 160))
        })
    }

    pub fn marker(&mut self, document: &Document, index: usize) -> SizedTexture {
        self.of(&document.markers.0, index, || render::thumbnail(&document.markers[index].document, 400))
    }

    pub fn end_frame(&mut self) {
        self.cache.retain(|_, cached| std::mem::take(&mut cached.is_used));
    }
}
