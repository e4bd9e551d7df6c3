//! What a surface is made of.

use std::sync::Arc;

use glam::{Vec2, Vec4};

use crate::model::pictures::{Colour, Picture};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wrap {
    #[default]
    Repeat,
    Mirror,
    Clamp,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Texture {
    /// A PNG or a JPEG, as it is exported.
    pub file: Vec<u8>,
    pub picture: Picture,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Alpha {
    #[default]
    Opaque,
    /// Whatever is less opaque than this is a hole.
    Mask(f32),
    Blend,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Material {
    pub name: String,
    /// Linear, as in glTF.
    pub colour: Vec4,
    pub texture: Option<Arc<Texture>>,
    pub wraps: [Wrap; 2],
    pub alpha: Alpha,
    pub is_double_sided: bool,
    pub is_unlit: bool,
    /// The rest is only handed on to exports.
    pub has_crisp_texels: bool,
    pub metallic: f32,
    pub roughness: f32,
    pub emissive: [f32; 3],
}

impl Default for Material {
    fn default() -> Self {
        Self {
            name: String::new(),
            colour: Vec4::ONE,
            texture: None,
            wraps: Default::default(),
            alpha: Alpha::Opaque,
            is_double_sided: false,
            is_unlit: false,
            has_crisp_texels: false,
            metallic: 0.0,
            roughness: 1.0,
            emissive: [0.0; 3],
        }
    }
}

impl Material {
    /// White without a texture.
    #[inline]
    pub fn texel(&self, uv: Vec2) -> Colour {
        let Some(Texture { picture, .. }) = self.texture.as_deref() else { return Colour([255; 4]) };
        let [x, y] = [0, 1].map(|axis| {
            let along = match self.wraps[axis] {
                _ if (0.0..1.0).contains(&uv[axis]) => uv[axis],
                Wrap::Repeat => uv[axis].rem_euclid(1.0),
                Wrap::Mirror => 1.0 - (uv[axis].rem_euclid(2.0) - 1.0).abs(),
                Wrap::Clamp => uv[axis],
            };
            ((along * picture.size()[axis] as f32) as u32).min(picture.size()[axis] - 1)
        });
        picture.get(x, y)
    }

    /// The opacity from 0 to 255 below which nothing is drawn. Glass is drawn as if it were solid.
    pub fn least_opacity(&self) -> f32 {
        match self.alpha {
            Alpha::Opaque => f32::MIN,
            Alpha::Mask(cutoff) => cutoff * 255.0,
            Alpha::Blend => 32.0,
        }
    }
}

/// From linear light to what a screen shows. The opacity stays.
pub fn to_screen(linear: Vec4) -> Vec4 {
    let channel = |own: f32| if own <= 0.003_130_8 { own * 12.92 } else { 1.055 * libm::powf(own, 1.0 / 2.4) - 0.055 };
    linear.truncate().map(channel).extend(linear.w)
}

pub fn to_linear(colour: Colour) -> Vec4 {
    let channel = |own: f32| if own <= 0.04045 { own / 12.92 } else { libm::powf((own + 0.055) / 1.055, 2.4) };
    (Vec4::from(colour.0.map(f32::from)) / 255.0).truncate().map(channel).min(glam::Vec3::ONE).extend(1.0)
}
