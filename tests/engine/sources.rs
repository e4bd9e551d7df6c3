//! The bundled sources, the two models, and advice on poor sources.

use std::collections::HashSet;

use wavesmith::internals::document::{Document, PaintPolicy, WaveCache, advice_on_rules, paint_marks};
use wavesmith::internals::formats::bundled::{catalog, templates};
use wavesmith::internals::grid::Orientation;
use wavesmith::internals::model::advice::{self, Fix};
use wavesmith::internals::model::{Colour, Learning, Model, Picture, Source};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::{Canvas, Error, Extent, Pos, SampleSettings};

use crate::settings::WithSetting;
use crate::support::*;

fn fixes(document: &Document) -> Vec<Option<Fix>> {
    advice::on_source(document.source()).into_iter().chain(advice_on_rules(document)).map(|advice| advice.fix).collect()
}

#[test]
fn every_bundled_source_fills_validly_and_needs_no_advice() {
    for entry in catalog() {
        let document = entry.document().unwrap();
        filled(&document, 1);
        assert_eq!(fixes(&document), [], "{}", entry.name);
    }
    let tile_sets = catalog().iter().filter(|entry| entry.document().unwrap().source().tile_set().is_some()).count();
    assert!(tile_sets >= 4 && catalog().len() - tile_sets >= 18);
}

#[test]
fn every_bundled_template_can_be_stamped() {
    let mut stamped = 0;
    for entry in catalog() {
        for template in templates(&entry.name) {
            let document = filled(&bundled(&entry.name, 48), 1);
            let marks = template.marks(&document, Pos::flat(24, 24), Orientation::UPRIGHT);
            assert_eq!(marks.len(), template.patch.names.iter().flatten().count());
            assert_valid(
                &paint_marks(&mut WaveCache::default(), &document, &marks, PaintPolicy::default())
                    .unwrap()
                    .whole()
                    .unwrap(),
            );
            stamped += 1;
        }
    }
    assert_eq!(stamped, 6);
}

#[test]
fn every_pattern_size_symmetry_and_wrapping_gives_valid_outputs() {
    for (pattern_size, symmetry) in [(2, 1), (3, 2), (3, 3), (4, 4), (3, 5), (2, 6), (5, 7), (6, 8)] {
        for (wrap_input, seamless) in [(true, true), (true, false), (false, false)] {
            let learning = Learning { pattern_size, symmetry, wrap_input, ..Learning::default() };
            let side = if wrap_input { 20 } else { 9 };
            let document = Document::new(
                Source { learning, ..Source::of_sample("shore", drawing(SHORE)) },
                Some(Extent::flat(side, side)),
            );
            filled(&document.unwrap().with_seamless(seamless), 3);
        }
    }
}

#[test]
fn ground_lies_at_the_bottom_and_nowhere_higher() {
    let learning = Learning { symmetry: 2, ground: true, ..Learning::default() };
    let sample = drawing("~~~~~~~~ ~~~~~~~~ ~~~~~~~~ ~~g~~~~~ ~~g~~~~~ ~~g~~g~~ ........");
    let document =
        Document::new(Source { learning, ..Source::of_sample("field", sample) }, Some(Extent::flat(16, 20))).unwrap();
    for (seed, seamless) in [(1, false), (2, true), (3, false)] {
        let output = filled(&document.clone().with_seamless(seamless), seed);
        assert!((0..16).all(|x| name_at(&output, x, 19) == SAND));
        assert_eq!(count(&output, SAND), 16);
    }
}

#[test]
fn a_picture_cut_into_tiles_teaches_which_may_touch() {
    let sample = render::picture(&filled(&bundled("pipes", 12), 1), 1).unwrap();
    let side = sample.width() / 12;
    let learning =
        Learning { pattern_size: 1, symmetry: 1, wrap_input: false, tile_size: [side; 2], ..Learning::default() };
    let document =
        Document::new(Source { learning, ..Source::of_sample("pipes", sample.clone()) }, Some(Extent::flat(10, 10)))
            .unwrap();
    let output = render::picture(&fill(&document, Default::default()).unwrap(), 1).unwrap();
    let pairs = |picture: &Picture, [across, down]: [u32; 2]| -> HashSet<Picture> {
        let cells = picture.width() / side;
        let corners = (0..=cells - down).flat_map(|y| (0..=cells - across).map(move |x| (x * side, y * side)));
        corners.map(|(x, y)| picture.crop(x, y, [across * side, down * side])).collect()
    };
    assert!([[2, 1], [1, 2]].into_iter().all(|shape| pairs(&output, shape).is_subset(&pairs(&sample, shape))));
}

#[test]
fn noise_of_two_levels_is_flagged_and_merging_gives_the_clean_patterns() {
    let (clean, mut state) = (drawing(SHORE), 1u32);
    let noisy = clean.recoloured(|Colour([red, green, blue, _])| {
        let [red, green, blue] = [red, green, blue].map(|channel| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            channel + (state >> 16) as u8 % 5 - 2
        });
        Colour::rgb(red, green, blue)
    });
    let source = Source::of_sample("noisy", noisy);
    assert_eq!(
        advice::on_source(&source).iter().map(|advice| advice.fix.clone()).collect::<Vec<_>>(),
        [Some(Fix::MergeColours)]
    );
    let [merged, wanted] =
        [Fix::MergeColours.apply(&source), Source::of_sample("clean", clean)].map(|s| Model::compile(s).unwrap());
    assert_eq!((merged.tiles.count(), merged.state_count()), (3, wanted.state_count()));
    assert!(wanted.states().all(|state| merged.pattern(state) == wanted.pattern(state)));
    assert!(wanted.tiles.ids().all(|tile| merged.tiles[tile].colour.distance(wanted.tiles[tile].colour) <= 2));
}

#[test]
fn each_kind_of_poor_picture_gets_its_fix() {
    let mended = |picture: Picture, wanted: Fix| {
        let source = Source::of_sample("poor", picture);
        assert!(advice::on_source(&source).iter().any(|advice| advice.fix.as_ref() == Some(&wanted)), "{wanted:?}");
        Model::compile(wanted.apply(&source)).unwrap()
    };
    assert_eq!(**mended(drawing(SHORE).resized(40, 40), Fix::ScaleDown(4)).source.sample().unwrap(), drawing(SHORE));
    let photo = Picture::from_fn(200, 150, |x, y| Colour::rgb(x as u8, (y + x / 3) as u8, (x * y / 120) as u8));
    assert!(mended(photo, Fix::ReduceColours).tiles.count() <= 6);
    let map = filled(&bundled("pipes", 16), 1);
    let side = map.tiles().size()[0];
    let grid = wavesmith::internals::model::analysis::tiling::TileGridGuess { size: [side; 2], offset: None };
    assert_eq!(mended(render::picture(&map, 1).unwrap(), Fix::CutIntoTiles(grid)).tiles.size(), [side; 2]);
}

#[test]
fn rules_that_forbid_nothing_or_only_copy_are_flagged() {
    assert_eq!(fixes(&learnt("aabb aabb bbaa bbaa", 1, 8)), [Some(Fix::PatternSize(2))]);
    assert_eq!(fixes(&learnt("abc def ghi", 3, 8)), [Some(Fix::PatternSize(2))]);
}

#[test]
fn the_library_steps_to_the_same_cells_as_it_fills_and_survives_refusals() {
    let open = || Canvas::from_rgba(10, 10, &drawing(SHORE).bytes(), &SampleSettings::default()).unwrap();
    let (mut stepped, mut whole) = (open(), open());
    for canvas in [&mut stepped, &mut whole] {
        canvas.resize(Extent::flat(80, 56)).unwrap();
        canvas.paint(GRASS, [Pos::flat(9, 7)]).unwrap();
    }
    let before = whole.to_bytes();
    assert_eq!(whole.fill_while(|_| false), Err(Error::Cancelled));
    assert!(matches!(whole.set_excluded(&format!("{GRASS},{SAND}"), true), Err(Error::Setting(_))));
    assert!(matches!(whole.paint("lava", [Pos::flat(0, 0)]), Err(Error::Setting(_))));
    assert!(matches!(whole.resize(Extent::flat(60_000, 60_000)), Err(Error::Limit(_))));
    assert!(whole.to_bytes() == before && !whole.is_complete());
    while !stepped.step().unwrap() {}
    whole.fill().unwrap();
    assert_eq!(stepped.to_rgba(), whole.to_rgba());
    assert_eq!(whole.tile_at(Pos::flat(9, 7)), Some(GRASS));
}
