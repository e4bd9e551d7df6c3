//! The scene graphs of `.vox` files, built here chunk by chunk.

use wavesmith::internals::formats::picture;

use crate::support::*;

type Pairs<'a> = &'a [(&'a str, &'a [u8])];

const NO_LAYER: u32 = u32::MAX;
const HIDDEN: Pairs<'_> = &[("_name", b"caf\xe9"), ("_hidden", b"1")];
const NAMED: Pairs<'_> = &[("_name", b"caf\xe9")];

fn numbers(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn chunk(name: &str, content: &[Vec<u8>]) -> Vec<u8> {
    [name.into(), numbers(&[content.concat().len() as u32, 0]), content.concat()].concat()
}

fn attributes(pairs: Pairs<'_>) -> Vec<u8> {
    let strings = pairs.iter().flat_map(|&(key, value)| [key.as_bytes(), value]);
    let sized = strings.flat_map(|string| [numbers(&[string.len() as u32]), string.into()].concat());
    numbers(&[pairs.len() as u32]).into_iter().chain(sized).collect()
}

fn transform(id: u32, own: Pairs<'_>, child: u32, layer: u32, frames: &[Pairs<'_>]) -> Vec<u8> {
    let links = numbers(&[child, u32::MAX, layer, frames.len() as u32]);
    chunk("nTRN", &[numbers(&[id]), attributes(own), links, frames.iter().flat_map(|own| attributes(own)).collect()])
}

fn group(id: u32, children: &[u32]) -> Vec<u8> {
    chunk("nGRP", &[numbers(&[id]), attributes(NAMED), numbers(&[children.len() as u32]), numbers(children)])
}

/// Each model comes with the number of its key frame.
fn shape(id: u32, models: &[(u32, &[u8])]) -> Vec<u8> {
    let listed = models.iter().flat_map(|&(model, frame)| [numbers(&[model]), attributes(&[("_f", frame)])].concat());
    chunk("nSHP", &[numbers(&[id, 0, models.len() as u32]), listed.collect()])
}

fn layer(id: u32, own: Pairs<'_>) -> Vec<u8> {
    chunk("LAYR", &[numbers(&[id]), attributes(own), numbers(&[u32::MAX])])
}

/// Models 0 and 1 are a single voxel, `a` and `b`. Model 2 is `ab`.
fn file(scene: &[Vec<u8>]) -> Vec<u8> {
    let model = |voxels: &[[u8; 4]]| {
        let count = voxels.len() as u32;
        [chunk("SIZE", &[numbers(&[count, 1, 1])]), chunk("XYZI", &[numbers(&[count]), voxels.concat()])].concat()
    };
    let models = [model(&[[0, 0, 0, 1]]), model(&[[0, 0, 0, 2]]), model(&[[0, 0, 0, 1], [1, 0, 0, 2]])].concat();
    let palette = chunk("RGBA", &[drawing("ab").bytes(), vec![0; 254 * 4]]);
    let all = [models, scene.concat(), chunk("NOTE", &[vec![0xff; 5]]), palette].concat();
    [b"VOX ".to_vec(), numbers(&[200]), b"MAIN".to_vec(), numbers(&[0, all.len() as u32]), all].concat()
}

/// `a`, and `b` to the right of it, with ids that are neither in order nor without gaps.
fn pair(second: Pairs<'_>, layers: &[Vec<u8>]) -> Vec<u8> {
    let nodes = [
        shape(31, &[(1, b"0")]),
        transform(30, second, 31, 7, &[&[("_t", b"1 0 0")]]),
        group(5, &[20, 30]),
        transform(20, NAMED, 9, 3, &[&[]]),
        shape(9, &[(0, b"0")]),
        transform(0, &[], 5, NO_LAYER, &[&[]]),
    ];
    file(&[&nodes, layers].concat())
}

pub fn rich_file() -> Vec<u8> {
    pair(NAMED, &[layer(7, NAMED), layer(4, HIDDEN)])
}

#[test]
fn nodes_and_layers_are_found_by_their_ids_whatever_their_names() {
    let shown = |bytes: Vec<u8>| picture::decode(&bytes).unwrap();
    assert_eq!(shown(rich_file()), drawing("ab"));
    assert_eq!(shown(pair(HIDDEN, &[])), drawing("a"));
    assert_eq!(shown(pair(NAMED, &[layer(7, HIDDEN), layer(3, NAMED)])), drawing("a"));
    assert_eq!(shown(pair(NAMED, &[layer(7, NAMED), layer(3, HIDDEN)])), drawing("b"));
}

#[test]
fn the_first_key_frame_is_shown_and_transforms_nest() {
    let scene = [
        transform(0, &[], 1, NO_LAYER, &[]),
        group(1, &[2, 4, 8]),
        transform(2, &[], 3, 0, &[&[("_f", b"5"), ("_t", b"9 9 9")], &[("_f", b"0"), ("_t", b" -3  0 0")]]),
        shape(3, &[(0, b"4"), (1, b"0")]),
        // Half a turn, which turns the inner move too.
        transform(4, &[], 5, 0, &[&[("_r", b"52"), ("_t", b"2 1 0")]]),
        group(5, &[6]),
        transform(6, &[], 7, 0, &[&[("_t", b"2 0 0")]]),
        shape(7, &[(2, b"0")]),
        transform(8, &[], 9, 0, &[&[]]),
        shape(9, &[]),
    ];
    assert_eq!(picture::decode(&file(&scene)).unwrap(), drawing("b_ba"));
}

#[test]
fn a_scene_that_leads_nowhere_or_round_in_a_ring_is_refused() {
    let root = transform(0, &[], 1, NO_LAYER, &[]);
    for (node, wanted) in [(group(1, &[8]), "damaged"), (shape(1, &[(8, b"0")]), "damaged"), (group(1, &[1]), "itself")]
    {
        assert!(picture::decode(&file(&[root.clone(), node])).unwrap_err().contains(wanted));
    }
}
