//! Advice as the command line gives it: a few lines, each with the option that follows it.

use super::report;
use crate::document::{Document, Settings, advice_on_rules, advice_on_source};
use crate::model::advice::{Advice, Fix};
use crate::model::analysis::Given;
use crate::model::{Source, Tiles};

/// Nobody reads more lines of advice than this.
pub const MOST_LINES: usize = 3;

/// The options that do what a fix does in the editor.
fn options_for(fix: &Fix, tiles: Option<&Tiles>) -> Option<String> {
    Some(match fix {
        Fix::MergeColours => "--merge-colours".into(),
        Fix::ReduceColours => "--reduce-colours".into(),
        Fix::ScaleDown(factor) => format!("--scale-down {factor}"),
        Fix::CutIntoTiles(grid) => {
            let offset = grid.offset.map(|[x, y]| format!(" --tile-offset {x},{y}")).unwrap_or_default();
            format!("--tile-size {}x{}{offset} --pattern-size 1 --symmetry 1", grid.size[0], grid.size[1])
        }
        Fix::CutSheet(_) => "--sheet".into(),
        Fix::JoinFloors => "--join-floors".into(),
        Fix::PatternSize(size) => format!("--pattern-size {size}"),
        Fix::Ground => "--ground".into(),
        Fix::Letters => "--fix-symmetry".into(),
        Fix::Exclude(lone) if lone.len() == 1 => format!("--exclude '{}'", tiles?[lone[0]].name),
        Fix::Exclude(_) => "--exclude".into(),
    })
}

pub fn with_options(advice: &Advice, tiles: Option<&Tiles>) -> String {
    match advice.fix.as_ref().and_then(|fix| options_for(fix, tiles)) {
        Some(options) => format!("{} ({options}).", advice.message.trim_end_matches('.')),
        None => advice.message.clone(),
    }
}

/// The line that names `--auto`, if that would plainly change the output.
pub fn on_auto(source: &Source, given: &Given) -> Option<String> {
    // The settings are only guessed, since trying them out could take longer than making the output.
    let guessed = Settings::guessed(source, given);
    let taken = Settings { learning: source.learning.clone(), steps: source.prepared.steps, ..Settings::plain(source) };
    let line = format!("Add --auto for the settings that suit this source. {}.", guessed.summary(source));
    guessed.shows_against(&taken, source).then_some(line)
}

pub fn on_document(document: &Document) -> Vec<Advice> {
    [advice_on_source(document), advice_on_rules(document)].concat()
}

pub fn print(lines: impl IntoIterator<Item = String>) {
    lines.into_iter().take(MOST_LINES).for_each(|line| report::say(format!("Advice: {line}")));
}
