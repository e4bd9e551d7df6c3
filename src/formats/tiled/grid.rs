//! A map's orientation, stagger and cell size, in the model's terms and back.

use serde_json::{Value, json};

use super::schema::{HEXAGONAL, ISOMETRIC, Map, OBLIQUE, ORTHOGONAL, STAGGERED, fields};
use crate::formats::io::Parsed;
use crate::grid::{DrawOrder, Hexagon, Projection, Stagger, Topology};
use crate::model::CellShape;

impl Map {
    fn word(&self, key: &str) -> Option<String> {
        Some(self.rest.get(key)?.as_str()?.trim().to_ascii_lowercase()).filter(|word| !word.is_empty())
    }

    fn number(&self, key: &str) -> f64 {
        self.rest.get(key).and_then(Value::as_f64).unwrap_or(0.0)
    }

    fn stagger_words(&self) -> [String; 2] {
        [("staggeraxis", "y"), ("staggerindex", "odd")].map(|(key, usual)| self.word(key).unwrap_or(usual.into()))
    }

    /// Refuses a grid that cannot be understood, and spells out any other as Tiled does.
    pub fn check_grid(&mut self) -> Parsed<()> {
        self.orientation = self.orientation.trim().to_ascii_lowercase();
        if ![ORTHOGONAL, ISOMETRIC, STAGGERED, HEXAGONAL, OBLIQUE].contains(&self.orientation.as_str()) {
            let orientation = if self.orientation.is_empty() { "without an orientation" } else { &self.orientation };
            return Err(format!("it is {orientation}, and not orthogonal, isometric, staggered, hexagonal or oblique"));
        }
        if self.tilewidth == 0 || self.tileheight == 0 {
            return Err("its tiles have no width or no height".into());
        }
        let [axis, index] = self.stagger_words();
        if !self.topology().is_box() && Stagger::of_words([&axis, &index]).is_none() {
            return Err(format!("it is staggered on the axis “{axis}” at “{index}”, and not on x or y at odd or even"));
        }
        self.set_grid(self.topology(), self.hexagon());
        Ok(())
    }

    pub fn topology(&self) -> Topology {
        let stagger = || Stagger::of_words(self.stagger_words().each_ref().map(String::as_str));
        match self.orientation.as_str() {
            HEXAGONAL => Topology::Hex(stagger().unwrap_or(Stagger::POINTY)),
            STAGGERED => Topology::Staggered(stagger().unwrap_or(Stagger::POINTY)),
            _ => Topology::Square,
        }
    }

    pub fn hexagon(&self) -> Option<Hexagon> {
        let Topology::Hex(stagger) = self.topology() else { return None };
        Some(Hexagon::new(stagger.axis, [self.tilewidth, self.tileheight], Some(self.number("hexsidelength") as u32)))
    }

    pub fn projection(&self) -> Projection {
        let size = [self.tilewidth, self.tileheight];
        match (self.orientation.as_str(), self.topology().stagger(), self.hexagon()) {
            (_, Some(stagger), Some(hexagon)) => Projection::hexagonal(stagger, hexagon),
            (_, Some(stagger), None) => Projection::staggered(stagger, size),
            (ISOMETRIC, ..) => Projection::isometric(size),
            (OBLIQUE, ..) => Projection::oblique(size, ["skewx", "skewy"].map(|key| self.number(key) as i32)),
            _ => Projection::orthogonal(size),
        }
    }

    pub fn draw_order(&self) -> DrawOrder {
        let order = self.word("renderorder").unwrap_or_default();
        DrawOrder { is_leftwards: order.starts_with("left"), is_upwards: order.ends_with("up") }
    }

    /// The grid in words, which differ for any two maps that cannot be learnt from together.
    pub fn grid_name(&self) -> String {
        let stagger = self.topology().stagger().map(|own| {
            let [axis, index] = own.words();
            format!(", {index} {} shifted", if axis == "x" { "columns" } else { "rows" })
        });
        let side = self.hexagon().map(|own| format!(" and sides of {}", own.side));
        let (Self { orientation, tilewidth, tileheight, .. }, side) = (self, side.unwrap_or_default());
        format!("{orientation} with cells of {tilewidth}×{tileheight}{side}{}", stagger.unwrap_or_default())
    }

    /// Makes the map one of these cells, if they are staggered.
    pub fn take_shape(&mut self, shape: CellShape) {
        self.set_grid(shape.topology, shape.hexagon());
    }

    fn set_grid(&mut self, topology: Topology, hexagon: Option<Hexagon>) {
        let Some([axis, index]) = topology.stagger().map(Stagger::words) else { return };
        self.orientation = if topology.is_hex() { HEXAGONAL } else { STAGGERED }.into();
        let side = hexagon.map(|own| own.side);
        self.rest.extend(fields(json!({"staggeraxis": axis, "staggerindex": index, "hexsidelength": side})));
    }
}
