//! Maps as plain numbers, read from the files that go in and come out, with none of the product's logic.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde_json::{Value, json};
use wavesmith::Canvas;

/// A tile, whether the next cell is the one to the right, and the tile there.
type Pair = (u32, bool, u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub width: usize,
    pub height: usize,
    /// Each tile layer's name and gids, from the lowest up.
    pub layers: Vec<(String, Vec<u32>)>,
}

impl Map {
    /// A map in Tiled's JSON whose layers are lists of numbers.
    pub fn of_json(path: &Path) -> Self {
        let map: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
        let layer =
            |own: &Value| Some((own["name"].as_str()?.into(), serde_json::from_value(own["data"].clone()).ok()?));
        let [width, height] = ["width", "height"].map(|side| map[side].as_u64().unwrap() as usize);
        Self { width, height, layers: map["layers"].as_array().unwrap().iter().filter_map(layer).collect() }
    }

    /// A map in Tiled's XML whose layers are CSV.
    pub fn of_xml(path: &Path) -> Self {
        let text = std::fs::read_to_string(path).unwrap();
        let xml = roxmltree::Document::parse(&text).unwrap();
        let layers = xml.descendants().filter(|node| node.has_tag_name("layer")).map(|layer| {
            let data = layer.first_element_child().unwrap().text().unwrap();
            (layer.attribute("name").unwrap().into(), data.split(',').map(|gid| gid.trim().parse().unwrap()).collect())
        });
        let [width, height] =
            ["width", "height"].map(|side| xml.root_element().attribute(side).unwrap().parse().unwrap());
        Self { width, height, layers: layers.collect() }
    }

    pub fn exported(canvas: &Canvas) -> Self {
        let folder = tempfile::tempdir().unwrap();
        canvas.save(folder.path().join("map.tmj")).unwrap();
        Self::of_json(&folder.path().join("map.tmj"))
    }

    /// Writes a map of 16 pixel cells that uses one tile set's file, whose gids then start at `first`.
    pub fn write(&self, path: &Path, tile_set: &Path, first: u32) {
        let layers = self.layers.iter().map(|(name, gids)| {
            let data = Vec::from_iter(gids.iter().map(|&gid| if gid == 0 { 0 } else { gid - 1 + first }));
            json!({"type": "tilelayer", "name": name, "width": self.width, "height": self.height, "data": data})
        });
        let map = json!({
            "type": "map", "orientation": "orthogonal", "tilewidth": 16, "tileheight": 16, "width": self.width,
            "height": self.height, "layers": Value::from_iter(layers), "tilesets": [{"firstgid": first, "source": tile_set}],
        });
        std::fs::write(path, map.to_string()).unwrap();
    }

    pub fn cropped(&self, [left, top, width, height]: [usize; 4]) -> Self {
        let cut = |gids: &[u32]| {
            (0..width * height).map(|at| gids[(top + at / width) * self.width + left + at % width]).collect()
        };
        Self { width, height, layers: self.layers.iter().map(|(name, gids)| (name.clone(), cut(gids))).collect() }
    }

    pub fn layer(&self, name: &str) -> &[u32] {
        &self.layers.iter().find(|(own, _)| own == name).unwrap().1
    }

    /// What all layers have in a cell. Nothing outside the map.
    pub fn at(&self, x: i32, y: i32) -> Vec<u32> {
        let is_inside = (0..self.width as i32).contains(&x) && (0..self.height as i32).contains(&y);
        self.layers.iter().filter(|_| is_inside).map(|(_, gids)| gids[y as usize * self.width + x as usize]).collect()
    }

    pub fn cells(&self) -> impl Iterator<Item = (i32, i32)> + '_ {
        (0..self.height as i32).flat_map(|y| (0..self.width as i32).map(move |x| (x, y)))
    }

    pub fn count(&self, gid: u32) -> usize {
        self.layers.iter().flat_map(|(_, gids)| gids).filter(|&&own| own == gid).count()
    }

    pub fn pairs(&self, layer: &str) -> BTreeSet<Pair> {
        let gids = self.layer(layer);
        let across = (0..gids.len()).filter(|at| (at + 1) % self.width != 0).map(|at| (gids[at], true, gids[at + 1]));
        across.chain((self.width..gids.len()).map(|at| (gids[at - self.width], false, gids[at]))).collect()
    }

    /// The cells of `output` with a tile that lacks a neighbour from which this map never parts it, on whichever layer.
    pub fn cuts_in(&self, output: &Self) -> Vec<(i32, i32)> {
        let mut partners = BTreeMap::<(u32, (i32, i32)), BTreeSet<u32>>::new();
        for ((x, y), step) in self.cells().flat_map(|cell| [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|step| (cell, step)))
        {
            let next = BTreeSet::from_iter(self.at(x + step.0, y + step.1));
            for gid in self.at(x, y).into_iter().skip(1).filter(|&gid| gid != 0) {
                partners.entry((gid, step)).and_modify(|all| *all = &*all & &next).or_insert(next.clone());
            }
        }
        let is_mutual =
            |gid, (dx, dy): (i32, i32), other| partners.get(&(other, (-dx, -dy))).is_some_and(|all| all.contains(&gid));
        let is_cut = |&(x, y): &(i32, i32)| {
            let own = output.at(x, y);
            partners.iter().filter(|((gid, _), _)| own.contains(gid) && self.count(*gid) > 1).any(
                |(&(gid, step), all)| {
                    all.iter().any(|&other| {
                        is_mutual(gid, step, other) && !output.at(x + step.0, y + step.1).contains(&other)
                    })
                },
            )
        };
        output.cells().filter(is_cut).collect()
    }
}
