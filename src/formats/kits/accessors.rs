//! The lists of numbers in a glTF file.

use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Accessor, Index};

use super::file::File;
use crate::formats::io::Parsed;

const DAMAGED: &str = "a list of its numbers is damaged or cut short";

/// How the items of a list lie in its bytes.
#[derive(Clone, Copy)]
struct Layout {
    kind: ComponentType,
    components: usize,
    is_normalised: bool,
}

impl Layout {
    /// Components that an item lacks are 1, as the opacity of a colour is.
    fn read(self, bytes: &[u8], offset: u64, stride: Option<usize>, count: usize) -> Parsed<Vec<[f64; 4]>> {
        let size = self.kind.size();
        let item = |at: usize| {
            let start = at.checked_mul(stride.unwrap_or(size * self.components))?;
            let bytes = bytes.get(usize::try_from(offset).ok()?..)?.get(start..)?.get(..size * self.components)?;
            let mut item = [1.0; 4];
            item.iter_mut().zip(bytes.chunks_exact(size)).for_each(|(own, bytes)| *own = self.number(bytes));
            Some(item).filter(|item| item.iter().all(|own| own.is_finite()))
        };
        (0..count).map(item).collect::<Option<_>>().ok_or_else(|| DAMAGED.into())
    }

    fn number(self, bytes: &[u8]) -> f64 {
        let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u32::from(byte));
        let (value, greatest) = match self.kind {
            ComponentType::I8 => (f64::from(bits as i8), 127.0),
            ComponentType::U8 => (f64::from(bits), 255.0),
            ComponentType::I16 => (f64::from(bits as i16), 32767.0),
            ComponentType::U16 => (f64::from(bits), 65535.0),
            ComponentType::U32 => return f64::from(bits),
            ComponentType::F32 => return f64::from(f32::from_bits(bits)),
        };
        if self.is_normalised { (value / greatest).max(-1.0) } else { value }
    }
}

impl File<'_> {
    /// The caller has checked the accessor's count against its limits.
    pub fn numbers(&self, index: Index<Accessor>) -> Parsed<Vec<[f64; 4]>> {
        let accessor = self.get(index)?;
        let (Valid(GenericComponentType(kind)), Valid(shape)) = (accessor.component_type, accessor.type_) else {
            return Err(DAMAGED.into());
        };
        let layout = Layout { kind, components: shape.multiplicity(), is_normalised: accessor.normalized };
        let (count, offset) = (accessor.count.0 as usize, accessor.byte_offset.unwrap_or_default().0);
        let mut items = match accessor.buffer_view {
            Some(view) => layout.read(self.view(view)?, offset, self.get(view)?.byte_stride.map(|own| own.0), count)?,
            None => vec![[0.0; 4]; count],
        };
        if let Some(sparse) = &accessor.sparse {
            let (indices, values, count) = (&sparse.indices, &sparse.values, (sparse.count.0 as usize).min(count));
            let Valid(IndexComponentType(kind)) = indices.component_type else { return Err(DAMAGED.into()) };
            let of_indices = Layout { kind, components: 1, is_normalised: false };
            let places = of_indices.read(self.view(indices.buffer_view)?, indices.byte_offset.0, None, count)?;
            let values = layout.read(self.view(values.buffer_view)?, values.byte_offset.0, None, count)?;
            for (place, value) in places.into_iter().zip(values) {
                *items.get_mut(place[0] as usize).ok_or(DAMAGED)? = value;
            }
        }
        Ok(items)
    }
}
