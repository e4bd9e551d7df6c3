//! Other settings that are worth a look, for an artist who would rather choose by eye.

use super::suggested_settings::Settings;
use crate::model::analysis::Given;
use crate::model::{Colours, Learning, Source};

#[derive(Clone, Debug)]
pub struct Alternative {
    /// What sets these settings apart, in an artist's words.
    pub name: String,
    pub settings: Settings,
}

/// A name, and the change to the settings that it stands for.
type Change = (&'static str, fn(&mut Settings));

fn changes(source: &Source, suggested: &Settings) -> Vec<Change> {
    let Learning { pattern_size, symmetry, wrap_input, ground, framed, tile_size, .. } = suggested.learning;
    let has_samples = source.has_samples();
    let is_of_pixels = source.sample().is_some() && tile_size == [1, 1];
    let can_turn = source.sample().is_some() || source.folder().is_some();
    let has_all_colours = is_of_pixels && suggested.steps.colours == Colours::Keep;
    let turn: fn(&mut Settings) = |s| (s.learning.symmetry, s.steps.upright_objects) = (8, false);
    let put_on_ground: fn(&mut Settings) =
        |s| (s.learning.ground, s.learning.symmetry) = (true, s.learning.symmetry.min(2));
    let offers: [(bool, Change); 15] = [
        (has_samples, ("More faithful", |s| s.learning.pattern_size += 1)),
        (has_samples && pattern_size > 1 + u32::from(is_of_pixels), ("Wilder", |s| s.learning.pattern_size -= 1)),
        (can_turn && symmetry > 2, ("Upright", |s| s.learning.symmetry = 2)),
        (can_turn && symmetry <= 2 && !ground, ("Turned any way", turn)),
        (can_turn && symmetry == 1, ("Mirrored too", |s| s.learning.symmetry = 2)),
        (has_samples && framed, ("Open sides", |s| s.learning.framed = false)),
        (has_samples && ground, ("Without ground", |s| s.learning.ground = false)),
        (has_samples && !framed, ("Framed", |s| (s.learning.framed, s.learning.wrap_input) = (true, false))),
        (suggested.match_sample, ("Any proportions", |s| s.match_sample = false)),
        (!suggested.match_sample, ("Evenly mixed", |s| s.match_sample = true)),
        (true, ("Seamless", |s| (s.seamless, s.learning.framed, s.learning.wrap_input) = (true, false, true))),
        (can_turn && symmetry > 1, ("Never mirrored", |s| s.learning.symmetry = 1)),
        (has_samples && !ground && !framed, ("On ground", put_on_ground)),
        (has_samples && !wrap_input && !framed, ("Wrapping round", |s| s.learning.wrap_input = true)),
        (has_all_colours, ("Fewer colours", |s| s.steps.colours = Colours::Reduce)),
    ];
    offers.into_iter().filter_map(|(applies, change)| applies.then_some(change)).collect()
}

impl Alternative {
    /// The most promising first, and more than are needed, since some will not work.
    pub fn all(source: &Source) -> Vec<Self> {
        let suggested = Self { name: "Suggested".into(), settings: Settings::suggested(source, &Given::default()) };
        let changes = changes(source, &suggested.settings);
        let singles: Vec<Self> = changes.iter().map(|&(name, change)| suggested.changed(name.into(), change)).collect();
        let mut candidates = vec![suggested, Self { name: "As it is".into(), settings: Settings::plain(source) }];
        candidates.extend_from_slice(&singles);
        for (at, &(name, change)) in changes.iter().enumerate() {
            let paired = |first: &Self| first.changed(format!("{}, {}", first.name, name.to_lowercase()), change);
            candidates.extend(singles[..at].iter().map(paired));
        }
        let mut all = Vec::<Self>::new();
        for candidate in candidates {
            if all.iter().all(|known| known.settings != candidate.settings) {
                all.push(candidate);
            }
        }
        all
    }

    fn changed(&self, name: String, change: fn(&mut Settings)) -> Self {
        let mut settings = self.settings.clone();
        change(&mut settings);
        Self { name, settings }
    }
}
