//! The canvas as a whole: its size, its settings, its seed and its timeline.

use super::engine::{After, Context, Operation, fresh_seed};
use crate::document::{Document, OutputSettings, reframed, takes_patches};
use crate::error::{Error, Result};
use crate::grid::{Extent, Pos};
use crate::solver::Order;

/// An axis whose length is `None` keeps its length. The work moves by `shift`.
pub fn resize(lengths: [Option<u32>; 3], shift: Pos) -> Operation {
    let resize = Operation::replacing("resize", move |document| {
        let old = <[u32; 3]>::from(document.size());
        let size = Extent::from([0, 1, 2].map(|axis| lengths[axis].unwrap_or(old[axis])));
        if size == document.size() && shift == Pos::default() {
            return Ok(document.clone());
        }
        if document.assembly.is_some() {
            return Err(Error::setting("An assembly is as large as its components. Change their sizes instead"));
        }
        reframed(document, size, shift)
    });
    resize.then(After::RefillIfFinished)
}

pub(super) fn check_single_grid(document: &Document) -> Result<()> {
    let refusal =
        "An assembly as a whole cannot be seamless, and takes no constraints. Edit a component to give it some";
    if document.assembly.is_some() { Err(Error::setting(refusal)) } else { Ok(()) }
}

pub fn set_seamless(seamless: bool) -> Operation {
    let set = Operation::new("seamless", move |Context { document, .. }| {
        if seamless {
            check_single_grid(document)?;
        }
        document.set_seamless(seamless);
        document.check_size()
    });
    set.then(After::RefillIfFinished)
}

pub fn set_order(order: Order) -> Operation {
    Operation::plain("order", move |document| document.change_settings(|settings| settings.order = order))
}

/// 0 turns patches off.
pub fn set_patches(width: u32) -> Operation {
    let set = Operation::new("patches", move |context| {
        if width > 0 && !takes_patches(&context.document) {
            return Err(Error::setting("Patches need a flat tile set or map with groups, and a pattern size of 1"));
        }
        context.document.settings.patches = width.min(OutputSettings::WIDEST_PATCHES);
        if context.document.is_complete() {
            context.outdate_choices();
        }
        Ok(())
    });
    set.then(After::RefillIfFinished)
}

pub fn set_match_sample(match_sample: bool) -> Operation {
    let set = Operation::infallible("match the sample", move |context| {
        context.document.change_settings(|settings| settings.match_sample = match_sample);
        if context.document.is_complete() {
            context.outdate_choices();
        }
    });
    set.then(After::RefillIfFinished)
}

pub fn set_seed(seed: u64) -> Operation {
    let set = Operation::infallible("seed", move |context| {
        context.document.settings.seed = seed;
        context.outdate_choices();
    });
    set.then(After::RefillIfFinished)
}

/// Clears the choices and sets the seed, for the next of several outputs.
pub fn start_over(seed: u64) -> Operation {
    Operation::plain("new variation", move |document| document.reroll(seed))
}

/// Paint and the seed stay.
pub fn clear_choices() -> Operation {
    Operation::plain("clear generated cells", |document| document.reroll(document.settings.seed))
}

/// Clears the choices, and takes another seed.
pub fn new_variation() -> Operation {
    Operation::infallible("new variation", |context| context.document.reroll(fresh_seed(context.seeds)))
}

/// Takes a picture that was generated from the same paint. The markers and the objects put by hand stay.
pub fn take_variation(variation: Document) -> Operation {
    Operation::plain("take variation", move |document| {
        *document = Document { markers: document.markers.clone(), objects: document.objects.clone(), ..variation };
        document.objects_mut().remove_unpinned(None);
    })
}

/// Takes a document that was generated under other settings. The markers stay.
pub fn take_other_settings(other: Document) -> Operation {
    Operation::plain("other settings", move |old| *old = Document { markers: old.markers.clone(), ..other })
}

pub fn replace(new: Document) -> Operation {
    Operation::infallible("change of source", |context| (context.document, context.outer) = (new, None))
}

/// Replays the timeline up to a step.
pub fn scrub_to(step: usize) -> Operation {
    Operation::plain("move on the timeline", move |document| document.scrub_to(step))
}
