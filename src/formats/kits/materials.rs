//! Materials and textures. Those that several files of a kit have in common are kept once.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use glam::{Affine2, Vec4};
use gltf::json::material::AlphaMode;
use gltf::json::texture::{MagFilter, WrappingMode};
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index};

use super::file::{File, fetch};
use crate::formats::images::picture;
use crate::formats::io::{Parsed, loader::Loader};
use crate::model::{Alpha, Material, Texture, Wrap};

const MOST_TEXELS: u64 = 8192 * 8192;

/// A material, and how a primitive's texture coordinates are to be read for it.
#[derive(Clone, Default)]
pub struct Surface {
    pub material: Arc<Material>,
    pub uv_set: u32,
    pub uv_transform: Affine2,
}

#[derive(Default)]
pub struct Materials {
    materials: Vec<Arc<Material>>,
    textures: Vec<Arc<Texture>>,
    /// Those of the file in hand, by index.
    surfaces: BTreeMap<usize, Surface>,
    /// Why textures could not be read, so that each is told once.
    faults: BTreeSet<String>,
}

impl Materials {
    pub fn start_file(&mut self) {
        self.surfaces.clear();
    }

    pub fn surface(
        &mut self,
        file: &File<'_>,
        index: Option<Index<json::Material>>,
        loader: &Loader,
    ) -> Parsed<Surface> {
        let Some(index) = index else {
            return Ok(Surface { material: self.shared(Material::default()), ..Surface::default() });
        };
        if let Some(known) = self.surfaces.get(&index.value()) {
            return Ok(known.clone());
        }
        let own = file.get(index)?;
        let (pbr, mut surface, share) =
            (&own.pbr_metallic_roughness, Surface::default(), |own: f32| own.clamp(0.0, 1.0));
        let mut material = Material {
            name: own.name.clone().unwrap_or_default(),
            colour: Vec4::from(pbr.base_color_factor.0.map(share)),
            alpha: match own.alpha_mode {
                Valid(AlphaMode::Mask) => Alpha::Mask(share(own.alpha_cutoff.map_or(0.5, |own| own.0))),
                Valid(AlphaMode::Blend) => Alpha::Blend,
                _ => Alpha::Opaque,
            },
            is_double_sided: own.double_sided,
            is_unlit: own.extensions.as_ref().is_some_and(|own| own.unlit.is_some()),
            // Without the maps that these factors are meant for, everything would be a glowing metal.
            metallic: if pbr.metallic_roughness_texture.is_some() { 0.0 } else { share(pbr.metallic_factor.0) },
            roughness: share(pbr.roughness_factor.0),
            emissive: if own.emissive_texture.is_some() { [0.0; 3] } else { own.emissive_factor.0.map(share) },
            ..Material::default()
        };
        if let Some(info) = &pbr.base_color_texture {
            let texture = file.get(info.index)?;
            material.texture = self.texture(file, texture, loader)?;
            surface.uv_set = info.tex_coord;
            if let Some(own) = info.extensions.as_ref().and_then(|own| own.texture_transform.as_ref()) {
                surface.uv_transform =
                    Affine2::from_scale_angle_translation(own.scale.0.into(), -own.rotation.0, own.offset.0.into());
                surface.uv_set = own.tex_coord.unwrap_or(info.tex_coord);
            }
            if let Some(sampler) =
                texture.sampler.filter(|_| material.texture.is_some()).map(|own| file.get(own)).transpose()?
            {
                material.has_crisp_texels = sampler.mag_filter == Some(Valid(MagFilter::Nearest));
                material.wraps = [sampler.wrap_s, sampler.wrap_t].map(|mode| match mode {
                    Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
                    Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
                    _ => Wrap::Repeat,
                });
            }
        }
        surface.material = self.shared(material);
        Ok(self.surfaces.entry(index.value()).or_insert(surface).clone())
    }

    fn shared(&mut self, material: Material) -> Arc<Material> {
        let known = self.materials.iter().find(|own| ***own == material).cloned();
        known.unwrap_or_else(|| self.materials.push_mut(Arc::new(material)).clone())
    }

    /// `None`, with a warning, for a texture that cannot be read. The error is for one that passes a limit.
    fn texture(&mut self, file: &File<'_>, texture: &json::Texture, loader: &Loader) -> Parsed<Option<Arc<Texture>>> {
        let webp = texture.extensions.as_ref().and_then(|own| own.others.get("EXT_texture_webp")?["source"].as_u64());
        let image = file.root.get(texture.source).or_else(|| file.root.images.get(webp? as usize));
        let bytes = match image.map(|image| (&image.uri, image.buffer_view)) {
            Some((Some(uri), _)) => fetch(file.path, uri, loader),
            Some((_, Some(view))) => Ok(file.view(view)?.to_vec()),
            _ => Err("a picture that the file does not have".into()),
        };
        if let Some(known) = self.textures.iter().find(|own| bytes.as_ref() == Ok(&own.file)) {
            return Ok(Some(known.clone()));
        }
        let texels = bytes.as_ref().map_or(0, |bytes| picture::pixels_in(bytes));
        if texels > MOST_TEXELS {
            return Err("a texture is too large. The limit is 8192×8192 pixels".into());
        }
        loader.spend_pixels(texels)?;
        let decoded = bytes.and_then(|bytes| {
            let picture = picture::decode(&bytes).map_err(|cause| format!("a picture, but {cause}"))?;
            let is_standard =
                matches!(image::guess_format(&bytes), Ok(image::ImageFormat::Png | image::ImageFormat::Jpeg));
            Ok(Texture { file: if is_standard { bytes } else { picture::encode(&picture) }, picture })
        });
        match decoded {
            Ok(texture) => {
                let known = self.textures.iter().find(|own| ***own == texture).cloned();
                return Ok(Some(known.unwrap_or_else(|| self.textures.push_mut(Arc::new(texture)).clone())));
            }
            Err(cause) if self.faults.insert(cause.clone()) => {
                let effect = "Its surfaces are plain, and their sides are matched by outline alone";
                loader.warn(
                    file.path,
                    &format!("a texture is missing: it needs {}. {effect}", cause.trim_end_matches('.')),
                );
            }
            Err(_) => {}
        }
        Ok(None)
    }
}
