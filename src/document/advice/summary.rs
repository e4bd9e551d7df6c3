//! Settings in an artist's words.

use super::suggested_settings::Settings;
use crate::model::{Colours, Source};
use crate::plural::counted;

impl Settings {
    /// One line, such as "Side view with ground, scaled down 4 times".
    pub fn summary(&self, source: &Source) -> String {
        let (learning, steps) = (&self.learning, self.steps);
        let is_cut = learning.tile_size != [1, 1];
        let [across, down] = learning.tile_size;
        let kind = match (source.sample(), source.folder()) {
            (Some(sample), _) if sample.has_levels() && is_cut => {
                format!("A model of blocks {} wide", counted(across, "voxel"))
            }
            (Some(sample), _) if sample.has_levels() && learning.ground => "A model on its ground".into(),
            (Some(sample), _) if sample.has_levels() => "A model".into(),
            (Some(_), _) if is_cut => format!("A map of {across}×{down} tiles"),
            (Some(_), _) if learning.ground => "Side view with ground".into(),
            (Some(_), _) if learning.symmetry <= 2 => "A picture that stays upright".into(),
            (Some(_), _) => "A picture that may turn any way".into(),
            (None, Some(_)) if learning.symmetry <= 2 => "Tiles that stay upright".into(),
            (None, Some(_)) if steps.upright_objects && !source.topology().has_levels() => {
                "Tiles that turn to join, with things kept upright".into()
            }
            (None, Some(_)) => "Tiles that turn any way".into(),
            (None, None) if source.map().is_some() && learning.ground => "A map with ground".into(),
            (None, None) if source.map().is_some() => "A map".into(),
            (None, None) if let Some(sheet) = source.tile_set().and_then(|set| set.sheets.first()) => {
                format!("A sprite sheet of {}×{} tiles", sheet.atlas.tile_size[0], sheet.atlas.tile_size[1])
            }
            (None, None) => "A tile set with its own rules".into(),
        };
        let details = [
            (learning.framed && !source.topology().has_levels()).then(|| "keeping its border".into()),
            (steps.scale_down > 1).then(|| format!("scaled down {} times", steps.scale_down)),
            steps.tile_offset.map(|_| "cropped to whole tiles".into()),
            (steps.colours == Colours::Merge).then(|| "with near-identical colours merged".into()),
            (steps.colours == Colours::Reduce).then(|| "reduced to a few colours".into()),
            (self.patches > 0).then(|| "in patches".into()),
            (steps.margin > 0).then(|| "with room round it".into()),
            (self.match_sample && source.sample().is_none()).then(|| "matched to its sample".into()),
        ];
        std::iter::once(kind).chain(details.into_iter().flatten()).collect::<Vec<String>>().join(", ")
    }

    /// Whether an output under these settings would look plainly different from an output under `other`.
    pub fn shows_against(&self, other: &Self, source: &Source) -> bool {
        let (own, theirs) = (&self.learning, &other.learning);
        let has_objects = self.steps.upright_objects && source.has_objects_with_an_up();
        (own.tile_size, own.pattern_size) != (theirs.tile_size, theirs.pattern_size)
            || (own.ground, own.framed) != (theirs.ground, theirs.framed)
            || (self.steps.scale_down, self.steps.colours) != (other.steps.scale_down, other.steps.colours)
            || (own.symmetry <= 2 && theirs.symmetry > 2)
            || (theirs.wrap_input && !own.wrap_input)
            || (has_objects && theirs.symmetry > 2 && !other.steps.upright_objects)
    }
}
