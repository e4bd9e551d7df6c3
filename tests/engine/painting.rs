//! Overwriting, refusals, stamps and reframing.

use wavesmith::internals::document::{
    Document, History, Misfit, Moment, PaintPolicy, Template, WaveCache, cropped, reframed, with_lesson,
};
use wavesmith::internals::grid::{Bounds, Orientation};
use wavesmith::{Extent, Pos};

use crate::settings::WithSetting;
use crate::support::*;

const KEEP_OLD: PaintPolicy =
    PaintPolicy { overwrite: true, replace_paint: false, conservative: false, confine: false };
const NO_OVERWRITE: PaintPolicy =
    PaintPolicy { overwrite: false, replace_paint: false, conservative: false, confine: false };

fn lake(pattern_size: u32, seamless: bool) -> Document {
    let mut document = learnt(SHORE, pattern_size, 40).with_seamless(seamless);
    let water = tiles(&document, WATER)[0];
    document.layers.set_choices(document.grid().cells().map(|cell| (cell, Some(water))));
    document
}

#[test]
fn grass_painted_in_a_lake_grows_a_shore_and_distant_cells_stay() {
    for (pattern_size, seamless, place) in
        [(1, false, (20, 20)), (3, false, (20, 20)), (1, true, (0, 0)), (3, true, (39, 0))]
    {
        let before = lake(pattern_size, seamless);
        let after = paint(&before, GRASS, &[place], PaintPolicy::default()).whole().unwrap();
        assert_valid(&after);
        assert_eq!(name_at(&after, place.0, place.1), GRASS);
        assert!(count(&after, SAND) >= 4);
        let (grid, centre) = (after.grid(), Pos::flat(place.0, place.1));
        assert!(
            after
                .choices()
                .differences(before.choices())
                .iter()
                .all(|&cell| grid.distance(grid.pos(cell), centre) <= 6)
        );
    }
}

#[test]
fn paint_that_would_shift_the_whole_picture_is_refused() {
    let before = filled(&learnt("~. .~", 2, 100), 1);
    let painted = paint(&before, name_at(&before, 50, 50), &[(51, 50)], PaintPolicy::default());
    assert!(painted.document == before && painted.refusal.unwrap().reason.contains("too much of the picture"));
}

#[test]
fn older_paint_is_kept_or_replaced_as_the_artist_chooses() {
    let before = paint(&lake(1, false), WATER, &[(10, 10), (30, 30)], PaintPolicy::default()).document;
    let stroke = [(11, 10), (12, 10), (13, 10)];

    let kept = paint(&before, GRASS, &stroke, KEEP_OLD);
    assert_eq!(kept.refused, [cell(&before, 11, 10)]);
    assert_eq!([10, 11, 12, 13].map(|x| name_at(&kept.document, x, 10)), [WATER, SAND, GRASS, GRASS]);
    let refusal = kept.refusal.unwrap();
    assert_eq!(refusal.culprits, [cell(&before, 10, 10)]);
    assert!(
        refusal.reason.contains(&format!("{GRASS} cannot be right of")) && refusal.reason.ends_with(WATER),
        "{}",
        refusal.reason
    );

    let replaced = paint(&before, GRASS, &stroke, PaintPolicy::default());
    assert_eq!((replaced.refused, replaced.replaced), (vec![], vec![cell(&before, 10, 10)]));
    assert_eq!(replaced.document.paint().filled(), 4);
    assert_valid(&replaced.document);
}

#[test]
fn without_overwrite_nothing_gives_way() {
    let before = lake(3, false);
    let painted = paint(&before, GRASS, &[(5, 5)], NO_OVERWRITE);
    assert_eq!((painted.refused.len(), &painted.document), (1, &before));
    assert!(painted.refusal.unwrap().reason.contains("is already"));
}

#[test]
fn a_click_also_decides_what_it_forces() {
    let painted = paint(&learnt("ab ba", 1, 6), "#c19900", &[(2, 2)], PaintPolicy::default());
    assert!(painted.document.is_complete());
    assert_eq!(painted.document.paint().filled(), 1);
}

#[test]
fn a_stamp_turns_its_tiles_crosses_a_seam_and_may_hang_off_the_canvas() {
    let road = paint(&bundled("castle", 12), "road 0", &[(5, 5)], PaintPolicy::default()).document;
    let source = paint(&road, "grass", &[(8, 5)], PaintPolicy::default()).document;
    let selection = [(5, 5), (8, 5)].map(|(x, y)| (cell(&source, x, y), ())).into_iter().collect();
    let template = Template::of_selection("pair", &source, &selection).unwrap();
    let stamp = |seamless, centre, orientation| {
        let canvas = bundled("castle", 12).with_seamless(seamless);
        let marks = template.marks(&canvas, centre, orientation);
        marks
            .into_iter()
            .map(|(cell, paint)| format!("{} at {}", canvas.tiles().name(paint), canvas.grid().pos(cell)))
            .collect::<Vec<_>>()
    };
    assert_eq!(stamp(false, Pos::flat(6, 6), Orientation::UPRIGHT), ["road 0 at 4, 6", "grass 0 at 7, 6"]);
    assert_eq!(stamp(false, Pos::flat(6, 6), Orientation::TURN_CLOCKWISE), ["road 1 at 6, 4", "grass 0 at 6, 7"]);
    assert_eq!(stamp(false, Pos::flat(6, 6), Orientation::MIRROR), ["road 0 at 7, 6", "grass 0 at 4, 6"]);
    assert_eq!(stamp(true, Pos::flat(0, 0), Orientation::UPRIGHT), ["road 0 at 10, 0", "grass 0 at 1, 0"]);
    assert_eq!(stamp(false, Pos::flat(0, 0), Orientation::UPRIGHT), ["grass 0 at 1, 0"]);
}

#[test]
fn extending_the_canvas_keeps_the_work_in_its_new_place() {
    let before = filled(&paint(&learnt(SHORE, 1, 10), GRASS, &[(1, 2)], PaintPolicy::default()).document, 1);
    let after = filled(&reframed(&before, Extent::flat(17, 13), Pos::flat(5, 3)).unwrap(), 2);
    assert_eq!(after.paint().cells().collect::<Vec<_>>(), [cell(&after, 6, 5)]);
    assert_eq!(
        cropped(&after, Bounds::between(Pos::flat(5, 3), Pos::flat(14, 12))).unwrap().choices(),
        before.choices()
    );
}

#[test]
fn paint_that_a_change_of_rules_forbids_is_set_aside_and_comes_back() {
    let mut document = paint(&learnt(SHORE, 3, 12), GRASS, &[(6, 6)], PaintPolicy::default()).document;
    let (mut cache, painted) = (WaveCache::default(), document.paint().clone());
    document.set_excluded(subjects(&document, SAND), true);
    document.set_excluded(subjects(&document, GRASS), true);
    cache.drop_what_does_not_fit(&mut document).unwrap();
    assert!(
        document.paint().is_empty()
            && matches!(document.layers.misfits().get(cell(&document, 6, 6)), Some(Misfit::Paint(_)))
    );
    document.set_excluded(document.steering.excluded.clone(), false);
    cache.drop_what_does_not_fit(&mut document).unwrap();
    assert_eq!((document.paint(), document.layers.misfits().filled()), (&painted, 0));
}

#[test]
fn a_forbidden_pairing_can_be_learnt_from_paint_in_both_models() {
    for pattern_size in [1, 2, 3] {
        let before = paint(&lake(pattern_size, false), WATER, &[(10, 10)], PaintPolicy::default()).document;
        let refusal = paint(&before, GRASS, &[(11, 10)], KEEP_OLD).refusal.unwrap();
        let taught = with_lesson(&before, &[(refusal.cell, before.tiles().find(GRASS).unwrap())], &refusal).unwrap();
        let after = paint(&taught, GRASS, &[(11, 10)], KEEP_OLD).whole().unwrap();
        assert_eq!([10, 11].map(|x| name_at(&after, x, 10)), [WATER, GRASS]);
    }
}

#[test]
fn history_forgets_its_oldest_steps_beyond_its_memory() {
    let blank = learnt(SHORE, 1, 128);
    let mut history = History::new(blank.clone(), 400_000);
    (0..20).for_each(|seed| history.commit("fill", Moment::of(filled(&blank, seed))));
    let undone = std::iter::from_fn(|| history.undo_label().is_some().then(|| history.undo())).count();
    assert!((3..8).contains(&undone), "{undone} pictures of 64 kB were kept in 400 kB");
}
