//! The mean colour and the entropy of the states still possible in a cell.

use std::sync::Arc;

use crate::model::{Colour, Model, Offset};
use crate::solver::{Entropy, State, States, Sums};

/// Red, green and blue times the opacity, the opacity, and the entropy's two terms. All are weighted.
type Terms = [f32; 6];

pub(super) struct Blend {
    pub colour: Colour,
    /// The cell's entropy, as a share of the entropy of a cell where every state is possible.
    pub openness: f32,
}

pub(super) struct Blender {
    model: Arc<Model>,
    entropy: Entropy,
    highest_entropy: f32,
    /// Sums for offset 0, which nearly all cells have. Cells at the far edges are summed state by state.
    sums: Sums<6>,
}

impl Blender {
    pub fn new(model: Arc<Model>, weights: &[f64]) -> Self {
        let entropy = Entropy::new(weights);
        let sums = Sums::new(model.state_count(), |state| terms(&model, &entropy, state, Offset(0)));
        Self { highest_entropy: entropy.of(model.rules.all_states().view()).max(1e-6), model, entropy, sums }
    }

    pub fn blend(&self, states: States<'_>, offset: Offset) -> Blend {
        let [red, green, blue, opacity, weight, weighted_logs] = match offset {
            Offset(0) => self.sums.over(states),
            _ => Sums::one_by_one(states, |state| terms(&self.model, &self.entropy, state, offset)),
        };
        let mean = [red / opacity, green / opacity, blue / opacity, opacity / weight];
        Blend {
            colour: Colour::of_pixel(mean.map(|channel| (channel + 0.5) as u8)),
            openness: (Entropy::of_summed([weight, weighted_logs]) / self.highest_entropy).min(1.0),
        }
    }
}

fn terms(model: &Model, entropy: &Entropy, state: State, offset: Offset) -> Terms {
    let [weight, weighted_log] = entropy.terms(state);
    let [red, green, blue, alpha] = model.tiles[model.pattern(state)[offset.0]].colour.0.map(f32::from);
    let opacity = weight * alpha;
    [red * opacity, green * opacity, blue * opacity, opacity, weight, weighted_log]
}
