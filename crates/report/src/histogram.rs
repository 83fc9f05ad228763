//! The orientations, by the longest monotone distance in each.

use itertools::Itertools;
use shadows_formats::printable;

use crate::digest::{Digest, Group};
use crate::text::value;
use shadows_harness::text::counted;

/// With more distances than this, a bar stands for several.
const MOST_BARS: usize = 12;

pub struct Histogram {
    pub name: String,
    pub caption: String,
    pub exact: bool,
    pub bars: Vec<Bar>,
}

pub struct Bar {
    pub distances: String,
    pub count: String,
    /// Of the longest bar, rounded up so that a rare case shows.
    pub percent: u128,
}

impl Histogram {
    pub fn all(digest: &Digest) -> Vec<Self> {
        digest.groups.iter().filter_map(|(name, group)| Self::new(name, group)).collect()
    }

    fn new(name: &str, group: &Group) -> Option<Self> {
        let counts = &group.orientations;
        let exact = group.partly_counted == 0;
        if counts.is_empty() && exact {
            return None;
        }
        let (low, high) = counts.keys().copied().minmax().into_option().unwrap_or((1, 0));
        let width = high.saturating_sub(low) / MOST_BARS + 1;
        let bin = |first: usize| {
            let last = first.saturating_add(width - 1).min(high);
            let within = counts.range(first..=last).map(|(_, &count)| count);
            ([first, last].iter().dedup().join("–"), within.fold(0, u128::saturating_add))
        };
        let bins = (low..=high).step_by(width).map(bin).collect_vec();
        let tallest = bins.iter().map(|&(_, count)| count).max().unwrap_or(0).max(1);
        let bar = |(distances, count): (String, u128)| Bar {
            distances,
            count: value(count, exact),
            percent: count.saturating_mul(100).div_ceil(tallest),
        };
        let polytopes = counted(group.lengths.polytopes, "polytope");
        Some(Self {
            name: printable(name),
            caption: match group.partly_counted {
                0 => polytopes,
                partly => format!("{polytopes}; the budget ran out on {partly}"),
            },
            exact,
            bars: bins.into_iter().map(bar).collect(),
        })
    }
}
