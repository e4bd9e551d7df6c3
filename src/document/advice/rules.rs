//! Advice that depends on the steering as well as on the rules.

use crate::document::state::Document;
use crate::document::weights::ZeroWeights;
use crate::model::advice::{self, Advice, Fix};

/// What is wrong with the compiled rules and the steering. [`advice::on_source`] covers the pictures.
pub fn advice_on_rules(document: &Document) -> Vec<Advice> {
    let (model, steering) = (&document.model, &document.steering);
    let mut advice = advice::on_model(model, &steering.excluded);
    let mut add = |message| advice.push(Advice { message, fix: None });
    if !steering.excluded.is_empty() {
        let killed = steering.killed_states(model).view().count();
        let noun = if model.is_overlapping() { "patterns" } else { "tiles" };
        if model.rules.viable(steering.allowed_states(model).view()).view().is_empty() {
            add("The exclusions leave nothing that can fill a canvas. Bring something back.".into());
        } else if killed > 0 {
            add(format!("The exclusions also rule out {killed} of the other {noun}, which need them as neighbours."));
        }
    }
    if let Err(error) = ZeroWeights::of(document) {
        add(error.to_string());
    }
    advice
}

/// [`advice::on_source`], less what the document's settings have dealt with.
pub fn advice_on_source(document: &Document) -> Vec<Advice> {
    let mut advice = advice::on_source(document.source());
    advice.retain(|advice| !(document.settings.match_sample && advice.fix == Some(Fix::Ground)));
    advice
}
