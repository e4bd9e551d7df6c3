//! The named values that an object hands to the game.

use std::collections::BTreeMap;

/// The value of an object's property.
///
/// ```
/// # use wavesmith::{Canvas, PropertyValue};
/// let mut canvas = Canvas::bundled("dungeon-level")?;
/// canvas.set_object_property("Chest", "gold", Some(PropertyValue::Int(25)))?;
/// assert!(canvas.set_object_property("Chest", "gold", Some(PropertyValue::Float(f64::NAN))).is_err());
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PropertyValue {
    /// Any text.
    Text(String),
    /// A whole number.
    Int(i64),
    /// A finite number.
    Float(f64),
    /// Yes or no.
    Bool(bool),
    /// Red, green, blue and alpha, or no colour.
    Colour(Option<[u8; 4]>),
    /// A path, as it was written.
    File(String),
    /// A reference to an object that is left for the designer to set, since its target is not on a new map.
    Reference,
    /// The members of a class.
    Members(BTreeMap<String, PropertyValue>),
}

/// A document holds only values that are [`PropertyValue::is_finite`].
impl Eq for PropertyValue {}

impl PropertyValue {
    pub(crate) fn is_finite(&self) -> bool {
        match self {
            Self::Float(number) => number.is_finite(),
            Self::Members(members) => members.values().all(Self::is_finite),
            _ => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Property {
    pub value: PropertyValue,
    /// The name of the enum or class that the map editor's project defines for the value.
    pub custom_type: Option<String>,
}
