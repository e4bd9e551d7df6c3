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
    Members(BTreeMap<String, Property>),
    /// The items of a list.
    List(Vec<Property>),
}

/// A document holds only values that are [`PropertyValue::is_finite`].
impl Eq for PropertyValue {}

impl PropertyValue {
    pub(crate) fn is_finite(&self) -> bool {
        match self {
            Self::Float(number) => number.is_finite(),
            Self::Members(members) => members.values().all(|member| member.value.is_finite()),
            Self::List(items) => items.iter().all(|item| item.value.is_finite()),
            _ => true,
        }
    }
}

/// A value with the name of its type, such as a member of a class or an item of a list.
///
/// ```
/// # use wavesmith::{Canvas, Property, PropertyValue};
/// # let mut canvas = Canvas::bundled("dungeon-level")?;
/// let sword = Property { value: PropertyValue::Text("Sword".into()), custom_type: Some("Item".into()) };
/// canvas.set_object_property("Chest", "loot", Some(PropertyValue::List(vec![sword])))?;
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Property {
    /// The value.
    pub value: PropertyValue,
    /// The name of the enum or class that the map editor's project defines for the value.
    pub custom_type: Option<String>,
}
