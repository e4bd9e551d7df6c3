//! Drawing, switching and painting pieces.

use wavesmith::internals::document::pieces_in;
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::driver::Window;

fn mixed() -> Window {
    let mut window = Window::new();
    window.click("Pieces").click("Tetrominoes mixed");
    window
}

fn count(window: &Window, name: &str) -> usize {
    pieces_in(&window.document()).filter(|piece| piece.name == name).count()
}

#[test]
fn a_piece_is_previewed_painted_turned_and_erased_whole() {
    let mut window = mixed();
    let preview = window.keys("Shift+F").click("T2").hover_cell((20, 20)).editor().view.preview.clone().unwrap();
    assert!(window.drag(&[(20, 20)]).document().choices() == &preview && window.painted().len() == 16);
    let width =
        |window: &Window| window.painted().iter().map(|&(x, _)| x).collect::<std::collections::BTreeSet<_>>().len();
    assert_eq!((width(&window), width(window.keys("Ctrl+Z R").drag(&[(20, 20)]))), (6, 4));
    window.keys("F").assert_valid();
    assert_eq!(window.keys("E").drag(&[(20, 20)]).document().choices().filled(), 1600 - 16);
}

#[test]
fn a_piece_is_drawn_switched_off_and_given_rules() {
    let mut window = mixed();
    window
        .click("Edit tile set")
        .click("New piece")
        .drag(&[(4, 4), (5, 4)])
        .type_into("Piece name", "domino")
        .click("Turns");
    assert_eq!(window.document().source().tile_set().unwrap().pieces.last().unwrap().form.cells, [true; 2]);
    assert!(count(window.keys("N"), "domino") > 0);
    window.assert_valid();
    assert_eq!(count(window.click("Use domino"), "domino"), 0);
    assert!(count(window.keys("Ctrl+Z"), "domino") > 0);

    window.click("Pairs").click("domino with domino").keys("N").assert_valid();
    assert!(
        window
            .document()
            .source()
            .tile_set()
            .unwrap()
            .rules
            .iter()
            .any(|rule| rule.pair == ["domino"; 2] && !rule.allows)
            && count(&window, "domino") > 0
    );
}

#[test]
fn a_selection_becomes_a_piece_that_is_found_in_the_sample() {
    let mut window = Window::new();
    let (red, white) = (Colour::rgb(255, 0, 0), Colour::rgb(255, 255, 255));
    picture::write(
        &window.path("bar.png"),
        &Picture::from_fn(7, 5, |x, y| if y == 2 && (2..5).contains(&x) { red } else { white }),
    )
    .unwrap();
    window
        .drop_file("bar.png")
        .type_into("Symmetry", "1")
        .keys("Shift+F")
        .click("red #ff0000")
        .drag(&[(10, 10), (12, 10)]);
    window.keys("M").drag(&[(10, 10), (12, 10)]).keys("Ctrl+Shift+T");
    let document = window.run(wavesmith::internals::editor::Command::ClearCanvas).keys("F").document();
    let reds = document.choices().iter().filter(|&(_, tile)| document.tiles()[tile].colour == red).count();
    assert!(reds > 0 && count(&window, "piece-1") * 3 == reds, "bars no longer stretch");

    window.click("Sample").keys("B").drag(&[(3, 0)]);
    assert_eq!(window.document().source().tile_set().unwrap().samples[0].names[2].as_deref(), Some("piece-1 0.0"));
}
