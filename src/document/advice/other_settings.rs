//! Other settings that are worth a look, for an artist who would rather choose by eye.

use super::suggested_settings::Settings;
use crate::model::analysis::Given;
use crate::model::{Colours, Learning, Source};

#[derive(Clone, Debug)]
pub struct Alternative {
    /// What sets it apart, in an artist's words.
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
    let offers: [(bool, Change); 15] = [
        (has_samples, ("More faithful", |s| s.learning.pattern_size += 1)),
        (has_samples && pattern_size > 1 + u32::from(is_of_pixels), ("Wilder", |s| s.learning.pattern_size -= 1)),
        (can_turn && symmetry > 2, ("Upright", |s| s.learning.symmetry = 2)),
        (
            can_turn && symmetry <= 2 && !ground,
            ("Turned any way", |s| (s.learning.symmetry, s.steps.upright_objects) = (8, false)),
        ),
        (can_turn && symmetry == 1, ("Mirrored too", |s| s.learning.symmetry = 2)),
        (has_samples && framed, ("Open sides", |s| s.learning.framed = false)),
        (has_samples && ground, ("Without ground", |s| s.learning.ground = false)),
        (has_samples && !framed, ("Framed", |s| (s.learning.framed, s.learning.wrap_input) = (true, false))),
        (suggested.match_sample, ("Any proportions", |s| s.match_sample = false)),
        (!suggested.match_sample, ("Evenly mixed", |s| s.match_sample = true)),
        (true, ("Seamless", |s| (s.seamless, s.learning.framed, s.learning.wrap_input) = (true, false, true))),
        (can_turn && symmetry > 1, ("Never mirrored", |s| s.learning.symmetry = 1)),
        (
            has_samples && !ground && !framed,
            ("On ground", |s| (s.learning.ground, s.learning.symmetry) = (true, s.learning.symmetry.min(2))),
        ),
        (has_samples && !wrap_input && !framed, ("Wrapping round", |s| s.learning.wrap_input = true)),
        (
            is_of_pixels && suggested.steps.colours == Colours::Keep,
            ("Fewer colours", |s| s.steps.colours = Colours::Reduce),
        ),
    ];
    offers.into_iter().filter_map(|(applies, change)| applies.then_some(change)).collect()
}

impl Alternative {
    /// The most promising first, and more than are needed, since some will not work.
    pub fn all(source: &Source) -> Vec<Self> {
        let suggested = Settings::suggested(source, &Given::default());
        let changes = changes(source, &suggested);
        let changed = |changes: &[Change]| {
            let mut settings = suggested.clone();
            changes.iter().for_each(|(_, change)| change(&mut settings));
            let names = changes
                .iter()
                .enumerate()
                .map(|(at, (name, _))| if at == 0 { (*name).into() } else { name.to_lowercase() });
            Self { name: names.collect::<Vec<String>>().join(", "), settings }
        };
        let first = [("Suggested", suggested.clone()), ("As it is", Settings::plain(source))];
        let pairs = changes
            .iter()
            .enumerate()
            .flat_map(|(at, &later)| changes[..at].iter().map(move |&earlier| [earlier, later]));
        let mut all = Vec::<Self>::new();
        let candidates = first.into_iter().map(|(name, settings)| Self { name: name.into(), settings });
        for candidate in
            candidates.chain(changes.iter().map(|&change| changed(&[change]))).chain(pairs.map(|pair| changed(&pair)))
        {
            if all.iter().all(|known| known.settings != candidate.settings) {
                all.push(candidate);
            }
        }
        all
    }
}
