//! What the bundled sprite sheet shows, written down apart from anything that the product works out.

use std::path::Path;

use wavesmith::Pos;
use wavesmith::internals::document::Document;
use wavesmith::internals::formats::picture;
use wavesmith::internals::grid::Direction;
use wavesmith::internals::model::Picture;

/// Grass, water or yard at each tile's top left, top right, bottom left and bottom right.
const CORNERS: &str = "
    gggw ggww ggwg wwwg wwgw gggg gggg gggg
    gwgw wwww wgwg wgww gwww gggg gggg gggg
    gwgg wwgg wggg wwww wwww gggg gggg wwww
    gggy ggyy ggyg yyyg yygy yyyy yyyy -
    gygy yyyy ygyg ygyy gyyy -    -    -
    gygg yygg yggg yyyy yyyy -    -    -";

pub fn sheet() -> Picture {
    picture::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/sheets/orchard.png")).unwrap()
}

pub fn corners(number: usize) -> Option<[char; 4]> {
    Vec::from_iter(CORNERS.split_whitespace().nth(number)?.chars()).try_into().ok()
}

pub fn fit(first: usize, way: Direction, second: usize) -> bool {
    let (a, b) = (corners(first).unwrap(), corners(second).unwrap());
    if way == Direction::East { (a[1], a[3]) == (b[0], b[2]) } else { (a[2], a[3]) == (b[0], b[1]) }
}

pub fn number_at(document: &Document, pos: Pos) -> usize {
    let tile = document.tile_at(document.grid().cell(pos).unwrap()).unwrap();
    document.tiles()[tile].name.strip_prefix("orchard-").unwrap().strip_suffix(" 0").unwrap().parse().unwrap()
}

/// Every shore and wall of a finished map goes on in the next cell.
pub fn assert_whole(document: &Document) {
    for (pos, way) in document.size().positions().flat_map(|pos| [(pos, Direction::East), (pos, Direction::South)]) {
        let next = pos + way.step();
        assert!(
            document.grid().cell(next).is_none() || fit(number_at(document, pos), way, number_at(document, next)),
            "{pos}"
        );
    }
}
