//! Long tile names, cut down to the part that tells them apart.

use egui::{Align, Color32, FontId, Rect, Ui};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ui::widgets::text;

/// How many names each word is part of.
#[derive(Default)]
pub struct ShortNames(FxHashMap<String, usize>);

/// A name in parts, each a word with the marks that follow it.
fn parts(name: &str) -> impl Iterator<Item = &str> {
    name.split_inclusive(|mark: char| !mark.is_alphanumeric())
}

fn word(part: &str) -> &str {
    part.trim_end_matches(|mark: char| !mark.is_alphanumeric())
}

impl ShortNames {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut counts = FxHashMap::default();
        for word in names.into_iter().flat_map(|name| FxHashSet::from_iter(parts(name).map(word))) {
            *counts.entry(word.to_owned()).or_default() += 1;
        }
        Self(counts)
    }

    pub fn paint(&self, ui: &Ui, room: Rect, name: &str, ink: Color32) {
        const SIZE: f32 = 13.0;
        let width = |text: &str| ui.painter().layout_no_wrap(text.into(), FontId::proportional(SIZE), ink).size().x;
        text::within(ui, room, Align::Min, &self.shorten(name, |text| width(text) < room.width()), SIZE, ink);
    }

    /// Leaves out the commonest words until the name `fits`, and then letters from the front, since numbers come last.
    fn shorten(&self, name: &str, fits: impl Fn(&str) -> bool) -> String {
        let mut kept: Vec<Option<&str>> = parts(name).map(Some).collect();
        let count = |part: &str| self.0.get(word(part)).copied().unwrap_or(0);
        let mut text = name.to_owned();
        while !fits(&text) && kept.iter().flatten().count() > 1 {
            // Of equally common words the last goes first, so that a name keeps its beginning.
            let commonest = (0..kept.len()).filter_map(|at| Some((count(kept[at]?), at))).max();
            let Some((_, at)) = commonest.filter(|&(count, _)| count > 1) else { break };
            kept[at] = None;
            let runs = kept.chunk_by(|a, b| a.is_none() && b.is_none());
            text = runs.map(|run| run[0].unwrap_or("…")).collect();
        }
        let mut ends = text.char_indices().skip(1).map(|(at, _)| format!("…{}", text[at..].trim_start_matches('…')));
        if fits(&text) { text.clone() } else { ends.find(|end| fits(end)).unwrap_or(text.clone()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_keeps_what_tells_it_apart() {
        let names =
            ["old_town_sheet-12", "old_town_sheet-13", "old_town_sheet-12+old_town_sheet-7", "well_by_the_gate_a"];
        let short = ShortNames::of(names);
        let within = |most: usize| names.map(|name| short.shorten(name, |text| text.chars().count() <= most));
        assert_eq!(within(40), names);
        assert_eq!(within(8), ["old_…12", "old_…13", "…12+…7", "…_gate_a"]);
    }
}
