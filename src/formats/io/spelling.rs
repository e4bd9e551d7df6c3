//! What was probably meant by a name that a format does not have.

/// The known name that is most like `typed`, if it is alike by at least `least`, from 0 to 1.
pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>, least: f64) -> Option<&'a str> {
    let likeness = |name: &str| strsim::normalized_damerau_levenshtein(&typed.to_lowercase(), &name.to_lowercase());
    let alike = known.into_iter().map(|name| (likeness(name), name)).filter(|&(likeness, _)| likeness >= least);
    alike.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, name)| name)
}

/// Ends a complaint about `typed`: with the likeliest of the `known` names, or else with all of them.
pub fn hint(typed: &str, known: &[impl AsRef<str>]) -> String {
    let known = Vec::from_iter(known.iter().map(AsRef::as_ref));
    match nearest(typed, known.iter().copied(), 0.6) {
        Some(nearest) => format!(". Perhaps “{nearest}” was meant"),
        None if known.is_empty() => String::new(),
        None => format!(". Known here: {}", known.join(", ")),
    }
}
