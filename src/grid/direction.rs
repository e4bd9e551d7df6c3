use super::Pos;

/// One of a cell's six sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    West,
    East,
    North,
    South,
    Down,
    Up,
}

impl Direction {
    /// The four horizontal directions come first, so that a flat grid uses a prefix.
    pub const ALL: [Self; 6] = [Self::West, Self::East, Self::North, Self::South, Self::Down, Self::Up];
    pub const FLAT: [Self; 4] = [Self::West, Self::East, Self::North, Self::South];

    /// The sides that a cell has in a solid grid, or in a flat one.
    pub fn of_cell(is_solid: bool) -> &'static [Self] {
        if is_solid { &Self::ALL } else { &Self::FLAT }
    }

    pub fn index(self) -> usize {
        self as usize
    }

    /// 0 for x, 1 for y, 2 for z.
    pub fn axis(self) -> usize {
        self.index() / 2
    }

    pub fn is_forward(self) -> bool {
        self.index() % 2 == 1
    }

    pub fn opposite(self) -> Self {
        Self::ALL[self.index() ^ 1]
    }

    pub fn step(self) -> Pos {
        let mut step = [0; 3];
        step[self.axis()] = if self.is_forward() { 1 } else { -1 };
        Pos::from(step)
    }

    pub fn of_step(step: Pos) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.step() == step)
    }

    /// The side as an artist looking at a picture, or at a model from its front, would name it.
    pub fn side_name(self, is_solid: bool) -> &'static str {
        let [north, south] = if is_solid { ["back", "front"] } else { ["top", "bottom"] };
        ["left", "right", north, south, "bottom", "top"][self.index()]
    }

    /// Completes "A is … B" when A lies in this direction from B.
    pub fn relation(self, is_solid: bool) -> &'static str {
        let [north, south] = if is_solid { ["behind", "in front of"] } else { ["above", "below"] };
        ["left of", "right of", north, south, "under", "on top of"][self.index()]
    }
}
