//! Assemblies: objects that are built from components.

use super::canvas::Canvas;
use crate::document::{self, ComponentId, entered_canvas};
use crate::error::{Error, Result};
use crate::grid::{Extent, Pos};
use crate::ops::assembly::{ComponentChange, change_component};
use crate::ops::{self, Operation};

/// One component of an assembly.
///
/// ```
/// # use wavesmith::Canvas;
/// let house = Canvas::bundled("brick-house")?;
/// let roof = house.components().find(|component| component.name == "roof").unwrap();
/// assert_eq!((roof.size.x, roof.parents), (50, vec!["upper floor"]));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component<'a> {
    /// Its name, which no other component has.
    pub name: &'a str,
    /// The lowest corner of its box on the canvas.
    pub at: Pos,
    /// The size of its box.
    pub size: Extent,
    /// The components that it rests on.
    pub parents: Vec<&'a str>,
}

impl Canvas {
    fn component_id(&self, name: &str) -> Result<ComponentId> {
        Ok(self.document().assembly()?.find(name)?.id)
    }

    /// The components in the order of building, or none if the canvas is no assembly.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert_eq!(Canvas::bundled("steam-train")?.components().count(), 12);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn components(&self) -> impl Iterator<Item = Component<'_>> {
        self.document().assembly.iter().flat_map(|assembly| {
            assembly.in_order().into_iter().map(|own: &document::Component| Component {
                name: &own.name,
                at: assembly.placed(own).min,
                size: own.size,
                parents: own.parents().map(|parent| assembly.name(parent)).collect(),
            })
        })
    }

    /// Makes the canvas, with its cells, paint, weights and constraints, the first component of an assembly. The
    /// component is named after the source.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// let picture = canvas.to_rgba()?;
    /// canvas.start_assembly()?;
    /// assert!(canvas.components().map(|component| component.name).eq(["castle"]) && canvas.to_rgba()? == picture);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn start_assembly(&mut self) -> Result<()> {
        self.workspace.apply(ops::assembly::start())
    }

    /// Adds another canvas as a component, on top of its parents, or at their right in a flat assembly. Its box is
    /// centred on the first parent, and is stretched to reach any other.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// let mut canvas = Canvas::bundled("castle")?;
    /// canvas.start_assembly()?;
    /// canvas.add_component("east", &Canvas::bundled("castle")?, &["castle"])?;
    /// assert_eq!(canvas.size(), Extent::flat(48, 24));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn add_component(&mut self, name: &str, canvas: &Self, parents: &[&str]) -> Result<()> {
        let parents = parents.iter().map(|parent| self.component_id(parent)).collect::<Result<Vec<_>>>()?;
        if parents.is_empty() {
            return Err(Error::setting("A new component needs a parent to rest on"));
        }
        self.workspace.apply(ops::component::add_canvas(name.into(), canvas.document().clone(), parents))
    }

    /// Changes the size of a component's box. The boxes that follow it change too, and [`Self::fill`] builds them.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// let mut house = Canvas::bundled("brick-house")?;
    /// house.resize_component("ground floor", Extent { x: 46, y: 14, z: 10 })?;
    /// assert!(house.components().any(|component| component.name == "roof" && component.size.x == 56));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn resize_component(&mut self, name: &str, size: Extent) -> Result<()> {
        self.workspace.apply(ops::assembly::resize(self.component_id(name)?, size))
    }

    /// Puts a component's box at an offset from its first parent's corner. What rests on it comes along.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let mut house = Canvas::bundled("brick-house")?;
    /// house.move_component("chimney", Pos { x: 12, y: 4, z: 17 })?;
    /// assert!(house.components().any(|component| component.name == "chimney" && component.at.x == 12));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn move_component(&mut self, name: &str, offset: Pos) -> Result<()> {
        self.workspace.apply(ops::assembly::place(self.component_id(name)?, offset))
    }

    /// Sets what a component's box does along x, y and z when its parents' boxes change.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent, Follow};
    /// let mut house = Canvas::bundled("brick-house")?;
    /// house.set_component_follows("balcony", [Follow::Middle, Follow::Start, Follow::Start])?;
    /// house.resize_component("ground floor", Extent { x: 46, y: 14, z: 10 })?;
    /// assert!(house.components().any(|component| component.name == "balcony" && component.size.x == 24));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_component_follows(&mut self, name: &str, follows: [document::Follow; 3]) -> Result<()> {
        let id = self.component_id(name)?;
        let set = |axis: usize| change_component(id, ComponentChange::Follow(axis, follows[axis]));
        self.workspace.apply(Operation::all([0, 1, 2].map(set)))
    }

    /// Sets how many cells a component's box grows away from its parents for each cell that it grows along x, y and z.
    /// That keeps the slope of a gable.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// let mut house = Canvas::bundled("brick-house")?;
    /// house.set_component_rise("roof", [1.0, 0.0, 0.0])?;
    /// house.resize_component("ground floor", Extent { x: 46, y: 14, z: 10 })?;
    /// assert!(house.components().any(|component| component.name == "roof" && component.size.z == 22 + 6));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_component_rise(&mut self, name: &str, rise: [f64; 3]) -> Result<()> {
        let id = self.component_id(name)?;
        let set = |axis: usize| change_component(id, ComponentChange::Rise(axis, rise[axis]));
        self.workspace.apply(Operation::all([0, 1, 2].map(set)))
    }

    /// Hands a component to `edit` as a canvas of its own, to be painted, constrained or learnt anew. Other components
    /// with the same source share its sample settings and its weights.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let mut canvas = Canvas::bundled("castle")?;
    /// canvas.start_assembly()?;
    /// canvas.edit_component("castle", |castle| castle.set_border(&["lake"]))?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.tile_at(Pos::flat(0, 9)), Some("lake 0"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn edit_component(&mut self, name: &str, edit: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let id = self.component_id(name)?;
        let mut own = Self { limits: self.limits, ..Self::of(entered_canvas(self.document(), id)?)? };
        edit(&mut own)?;
        self.workspace.apply(ops::component::set_canvas(id, own.document().clone()))
    }
}
