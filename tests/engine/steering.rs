//! Weights, maps, orientations, exclusions and further samples.

use std::sync::Arc;

use wavesmith::internals::document::{
    Document, Limits, PaintPolicy, WaveCache, advice_on_rules, grade_weights, paint_marks, set_weight_map,
    weight_map_picture, with_source,
};
use wavesmith::internals::formats::bundled::templates;
use wavesmith::internals::grid::Orientation;
use wavesmith::internals::model::{Colour, Picture, Source, Subject};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::{Error, Pos};

use crate::support::*;

/// Wrapped, it holds every 2×2 arrangement of its two colours once.
const FREE: &str = "~~~. ~~.~ .~.. ~...";

fn problem(document: &Document) -> String {
    let error = fill(document, Limits::default()).unwrap_err();
    assert!(matches!(error, Error::Impossible { .. }));
    error.to_string()
}

fn holds(output: &Document, rows: &str) -> bool {
    let (picture, piece) = (render::picture(output, 1).unwrap(), drawing(rows));
    let corners = (0..=picture.height() - piece.height())
        .flat_map(|y| (0..=picture.width() - piece.width()).map(move |x| (x, y)));
    corners.into_iter().any(|(x, y)| picture.crop(x, y, piece.size()) == piece)
}

#[test]
fn freely_mixing_tiles_come_out_in_the_ratio_of_their_weights() {
    for pattern_size in [1, 2] {
        let mut document = learnt(FREE, pattern_size, 100);
        assert_eq!(document.model.state_count(), [2, 16][pattern_size as usize - 1]);
        document.set_weights(subjects(&document, WATER), 1.0).unwrap();
        document.set_weights(subjects(&document, SAND), 9.0).unwrap();
        let water = count(&filled(&document, 1), WATER);
        assert!((850..1150).contains(&water), "{water} of 10000 at pattern size {pattern_size}");
    }
}

#[test]
fn a_gradient_map_shows_in_the_column_shares() {
    for pattern_size in [1, 2] {
        let mut document = learnt(FREE, pattern_size, 100);
        let water = tiles(&document, WATER);
        grade_weights(&mut document, &water, (Pos::flat(0, 0), 0.0), (Pos::flat(99, 0), 200.0));
        let output = filled(&document, 1);
        let water_in = |columns: std::ops::Range<i32>| {
            columns
                .flat_map(|x| (0..100).map(move |y| (x, y)))
                .filter(|&(x, y)| name_at(&output, x, y) == WATER)
                .count()
        };
        let bands = [0, 25, 50, 75].map(|left| water_in(left..left + 25));
        assert!(bands.is_sorted() && bands[0] < 900 && bands[3] > 1800, "{bands:?} of 2500");
        assert_eq!(water_in(0..1), 0);
    }
}

#[test]
fn a_weight_map_goes_through_a_grey_picture_and_is_resampled() {
    let mut document = learnt(FREE, 1, 4);
    let water = tiles(&document, WATER);
    let grey = |level: u8| Colour::rgb(level, level, level);
    set_weight_map(&mut document, &water, &Picture::from_fn(2, 1, |x, _| grey([7, 250][x as usize])));
    assert_eq!(
        weight_map_picture(&document, water[0]),
        Picture::from_fn(4, 4, |x, _| grey([7, 7, 250, 250][x as usize]))
    );
}

#[test]
fn a_stamped_castle_is_the_only_one_when_its_tiles_weigh_nothing() {
    let mut document = bundled("castle", 20);
    let is_castle = |name: &str| ["wall", "tower", "gate"].iter().any(|part| name.starts_with(part));
    let castle: Vec<_> = document.tiles().ids().filter(|&tile| is_castle(&document.tiles()[tile].name)).collect();
    document.set_weights(castle.iter().copied().map(Subject::Tile), 0.0).unwrap();
    let template = templates("castle").into_iter().find(|template| template.name == "Castle").unwrap();
    let marks = template.marks(&document, Pos::flat(8, 9), Orientation::UPRIGHT);
    let stamped =
        paint_marks(&mut WaveCache::default(), &document, &marks, PaintPolicy::default()).unwrap().whole().unwrap();
    for seed in 0..20 {
        let output = filled(&stamped, seed);
        let cells: Vec<_> =
            output.choices().iter().filter(|(_, tile)| castle.contains(tile)).map(|(cell, _)| cell).collect();
        assert_eq!(cells, stamped.paint().cells().collect::<Vec<_>>(), "seed {seed}");
    }
}

#[test]
fn a_tile_of_weight_zero_appears_only_where_paint_leaves_no_other_way() {
    for pattern_size in [1, 3] {
        let mut document = learnt(SHORE, pattern_size, 30);
        document.set_weights([subjects(&document, SAND), subjects(&document, GRASS)].concat(), 0.0).unwrap();
        assert_eq!(count(&filled(&document, 1), WATER), 900);
        let painted = paint(&document, GRASS, &[(15, 15)], PaintPolicy::default()).document;
        for seed in 0..20 {
            let output = filled(&painted, seed);
            let land = output.choices().iter().filter(|&(_, tile)| output.tiles()[tile].name != WATER);
            assert!(
                land.map(|(cell, _)| output.grid().distance(output.grid().pos(cell), Pos::flat(15, 15))).max()
                    <= Some(4)
            );
        }
    }
}

#[test]
fn nothing_left_to_place_is_said_at_once() {
    for blank in [learnt(SHORE, 3, 16), bundled("castle", 16)] {
        let everything: Vec<Subject> = blank.tiles().ids().map(Subject::Tile).collect();
        let (mut weightless, mut excluded) = (blank.clone(), blank);
        weightless.set_weights(everything.clone(), 0.0).unwrap();
        assert!(problem(&weightless).contains("every weight is 0"));
        excluded.set_excluded(everything, true);
        assert!(problem(&excluded).contains("exclusions leave nothing"));
    }
}

#[test]
fn an_excluded_pattern_never_appears_and_takes_its_dependents_along() {
    let mut document = learnt(SHORE, 2, 40);
    assert!(holds(&filled(&document, 1), "~~ ~."));
    let corner = [WATER, WATER, WATER, SAND].map(|name| tiles(&document, name)[0]);
    document.set_excluded([Subject::Pattern(document.model.state_showing(&corner).unwrap())], true);
    assert!((0..10).all(|seed| !holds(&filled(&document, seed), "~~ ~.")));

    let mut chequer = learnt("ab ba", 2, 8);
    chequer.set_excluded(chequer.model.states().take(1).map(Subject::Pattern), true);
    assert_eq!(chequer.steering.killed_states(&chequer.model).view().count(), 1);
    assert!(advice_on_rules(&chequer).iter().any(|advice| advice.message.contains("leave nothing")));
}

#[test]
fn a_locked_out_orientation_never_appears() {
    let mut document = bundled("castle", 40);
    assert!((0..10).any(|seed| count(&filled(&document, seed), "road 1") > 0));
    document.set_excluded(subjects(&document, "road 1"), true);
    let outputs: Vec<Document> = (0..10).map(|seed| filled(&document, seed)).collect();
    assert!(
        outputs.iter().all(|output| count(output, "road 1") == 0)
            && outputs.iter().any(|output| count(output, "road 0") > 0)
    );
}

#[test]
fn a_negative_samples_pattern_or_pair_never_appears() {
    for (pattern_size, unwanted) in [(1, "~~"), (2, "~. .~")] {
        let document = learnt(FREE, pattern_size, 24);
        assert!(holds(&filled(&document, 1), unwanted));
        assert!((0..10).all(|seed| !holds(&filled(&avoiding(&document, unwanted), seed), unwanted)));
    }
}

#[test]
fn a_further_sample_adds_its_tiles_and_keeps_the_paint() {
    let painted = paint(&learnt(SHORE, 2, 40), GRASS, &[(3, 3)], PaintPolicy::default()).document;
    let also = vec![Arc::new(drawing("~~~~ ~a~~ ~~~~ ~~~~"))];
    let both = with_source(&painted, Source { also, ..painted.source().clone() }).unwrap();
    let output = fill(&both, Limits::default()).unwrap();
    assert!(holds(&output, "~~~ ~a~ ~~~") && !holds(&output, "aa"));
    assert_eq!(name_at(&output, 3, 3), GRASS);
}
