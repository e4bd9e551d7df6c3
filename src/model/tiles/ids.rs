//! The numbers by which tiles and groups are known.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TileId(pub u16);

impl TileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GroupId(pub u16);

/// What the artist can put in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Paint {
    Tile(TileId),
    /// Any tile of the group; the generator picks which.
    Group(GroupId),
}

impl Paint {
    pub fn tile(self) -> Option<TileId> {
        if let Self::Tile(tile) = self { Some(tile) } else { None }
    }

    pub(crate) fn group(self) -> Option<GroupId> {
        if let Self::Group(group) = self { Some(group) } else { None }
    }
}
