//! Reducing the number of colours in a picture.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{colour::Colour, picture::Picture};

/// Colours, each with its number of pixels.
pub type Histogram = Vec<(Colour, usize)>;

/// The commonest colour comes first.
pub fn histogram(picture: &Picture) -> Histogram {
    let mut counts = FxHashMap::default();
    picture.pixels().iter().for_each(|&colour| *counts.entry(colour).or_insert(0) += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(colour, count)| (Reverse(count), colour));
    counts
}

/// Colours that differ by no more than this in every channel look the same.
pub const ALIKE: u8 = 5;

/// Clusters of colours that look the same, or `None` if there are more than `most` of them.
pub fn alike_clusters(histogram: &[(Colour, usize)], most: usize) -> Option<Vec<Histogram>> {
    let mut clusters: Vec<Histogram> = Vec::new();
    for &(colour, count) in histogram {
        match clusters.iter().position(|cluster| cluster[0].0.distance(colour) <= ALIKE) {
            Some(at) => clusters[at].push((colour, count)),
            None if clusters.len() == most => return None,
            None => clusters.push(vec![(colour, count)]),
        }
    }
    Some(clusters)
}

/// Splits the cluster with the widest spread until there are `wanted` clusters.
pub fn median_cut(histogram: Histogram, wanted: usize) -> Vec<Histogram> {
    let mut clusters = vec![histogram];
    while clusters.len() < wanted {
        let spreads = clusters.iter().enumerate().flat_map(|(at, cluster)| {
            let mean = mean(cluster);
            (0..4).map(move |channel| {
                let error = |(own, count): &(Colour, usize)| {
                    usize::from(own.0[channel].abs_diff(mean.0[channel])).pow(2) * count
                };
                (cluster.iter().map(error).sum::<usize>(), at, channel, mean.0[channel])
            })
        });
        let Some((_, at, channel, middle)) = spreads.max() else { break };
        let (low, high): (Vec<_>, Vec<_>) = clusters[at].iter().partition(|(colour, _)| colour.0[channel] <= middle);
        if low.is_empty() || high.is_empty() {
            break;
        }
        clusters[at] = low;
        clusters.push(high);
    }
    clusters
}

/// The picture with one colour for each cluster: the colour of most of the cluster's pixels, or else their mean.
pub fn merge(picture: &Picture, clusters: &[Histogram]) -> Picture {
    let mut merged = FxHashMap::default();
    for cluster in clusters {
        let pixels: usize = cluster.iter().map(|(_, count)| count).sum();
        let dominant = cluster.iter().find(|(_, count)| count * 2 > pixels);
        let result = dominant.map_or_else(|| mean(cluster), |&(colour, _)| colour);
        merged.extend(cluster.iter().map(|&(colour, _)| (colour, result)));
    }
    picture.recoloured(|colour| merged.get(&colour).copied().unwrap_or(colour))
}

fn mean(cluster: &[(Colour, usize)]) -> Colour {
    Colour::mean(cluster.iter().map(|&(colour, count)| (colour, count as f64)))
}

impl Picture {
    /// The picture's colours, the commonest first.
    pub fn colours(&self) -> Vec<Colour> {
        histogram(self).into_iter().map(|(colour, _)| colour).collect()
    }

    /// The picture reduced to at most this many colours besides clear.
    pub fn limited_to(&self, colours: usize) -> Self {
        let mut histogram = histogram(self);
        histogram.retain(|&(colour, _)| colour != Colour::CLEAR);
        if histogram.len() <= colours { self.clone() } else { merge(self, &median_cut(histogram, colours)) }
    }
}
