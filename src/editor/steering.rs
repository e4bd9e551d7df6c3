//! Edits of weights, exclusions and orientations.

use super::{After, Edit};
use crate::document::Document;
use crate::error::Result;
use crate::model::{Subject, TileId};

/// An edit of tiles or patterns that were picked in `from`, whose rules may have changed by the time it is made.
fn of_subjects(
    label: &str,
    from: &Document,
    subjects: Vec<Subject>,
    change: impl FnOnce(&mut Document, Vec<Subject>) -> Result<()> + Send + 'static,
) -> Edit {
    let picked_in = from.model.clone();
    Edit::new(label, move |moment, _| {
        let subjects =
            subjects.into_iter().filter_map(|subject| moment.document.model.counterpart(subject, &picked_in)).collect();
        change(&mut moment.document, subjects)
    })
}

/// `weigh` makes the new weight from the present one.
pub fn reweigh(from: &Document, subjects: Vec<Subject>, weigh: impl Fn(f64) -> f64 + Send + 'static) -> Edit {
    of_subjects("weight", from, subjects, move |document, subjects| {
        let weights: Vec<f64> =
            subjects.iter().map(|&subject| weigh(document.steering.weight(&document.model, subject))).collect();
        subjects.into_iter().zip(weights).try_for_each(|(subject, weight)| document.set_weights([subject], weight))
    })
}

pub fn reset_weights(from: &Document, subjects: Vec<Subject>) -> Edit {
    of_subjects("reset weights", from, subjects, |document, subjects| {
        document.steering_mut().weights.retain(|subject, _| !subjects.contains(subject));
        Ok(())
    })
}

pub fn remove_maps(from: &Document, tiles: Vec<TileId>) -> Edit {
    of_subjects("remove weight map", from, tiles.into_iter().map(Subject::Tile).collect(), |document, subjects| {
        document.steering_mut().maps.retain(|&tile, _| !subjects.contains(&Subject::Tile(tile)));
        Ok(())
    })
}

pub fn exclude(from: &Document, subjects: Vec<Subject>, excluded: bool) -> Edit {
    let edit =
        of_subjects(if excluded { "exclude" } else { "bring back" }, from, subjects, move |document, subjects| {
            document.set_excluded(subjects, excluded);
            Ok(())
        });
    edit.then(After::RefillIfFinished)
}

pub fn toggle_exclusion(from: &Document, subject: Subject) -> Edit {
    exclude(from, vec![subject], !from.steering.excluded.contains(&subject))
}

/// Leaves exactly these of their family's variants.
pub fn allow_only(from: &Document, allowed: Vec<Subject>) -> Edit {
    let edit = of_subjects("orientations", from, allowed, |document, allowed| {
        let family = allowed.first().map(|&first| document.model.variants(first)).unwrap_or_default();
        document.set_excluded(family, true);
        document.set_excluded(allowed, false);
        Ok(())
    });
    edit.then(After::RefillIfFinished)
}
