//! A layer of cells, stored as runs of consecutive filled cells.

use crate::formats::io::Parsed;
use crate::grid::{Cell, Extent, Layer};

/// For each run, the index of its first cell and then its values.
pub type LayerRecord<T> = Vec<(u32, Vec<T>)>;

pub fn store_layer<T: Copy + PartialEq, V>(layer: &Layer<T>, store: impl Fn(T) -> V) -> LayerRecord<V> {
    let mut runs: LayerRecord<V> = Vec::new();
    for (cell, value) in layer.iter() {
        match runs.last_mut() {
            Some((first, values)) if *first as usize + values.len() == cell.index() => values.push(store(value)),
            _ => runs.push((cell.0, vec![store(value)])),
        }
    }
    runs
}

pub fn restore_layer<T: Copy + PartialEq, V>(
    runs: LayerRecord<V>,
    size: Extent,
    restore: impl Fn(V) -> Parsed<T>,
) -> Parsed<Layer<T>> {
    if runs.iter().any(|(first, values)| *first as usize + values.len() > size.volume()) {
        return Err("a cell lies outside the canvas".into());
    }
    let cells = runs.into_iter().flat_map(|(first, values)| values.into_iter().zip(first..));
    cells.map(|(value, index)| Ok((Cell(index), restore(value)?))).collect()
}
