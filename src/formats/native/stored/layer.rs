//! A layer as it is stored.

use crate::formats::io::Parsed;
use crate::grid::{Cell, Extent, Layer};

/// Runs of filled cells: the first one's index, then the values.
pub type Runs<T> = Vec<(u32, Vec<T>)>;

pub fn to_runs<T: Copy + PartialEq, V>(layer: &Layer<T>, stored: impl Fn(T) -> V) -> Runs<V> {
    let mut runs: Runs<V> = Vec::new();
    for (cell, value) in layer.iter() {
        match runs.last_mut() {
            Some((first, values)) if *first as usize + values.len() == cell.index() => values.push(stored(value)),
            _ => runs.push((cell.0, vec![stored(value)])),
        }
    }
    runs
}

pub fn from_runs<T: Copy + PartialEq, V>(
    runs: Runs<V>,
    size: Extent,
    restored: impl Fn(V) -> Parsed<T>,
) -> Parsed<Layer<T>> {
    if runs.iter().any(|(first, values)| *first as usize + values.len() > size.volume()) {
        return Err("a cell lies outside the canvas".into());
    }
    let cells = runs.into_iter().flat_map(|(first, values)| values.into_iter().zip(first..));
    cells.map(|(value, index)| Ok((Cell(index), restored(value)?))).collect()
}
