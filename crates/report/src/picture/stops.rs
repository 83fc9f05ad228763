//! Where the numbers of a walk's steps stand.

use itertools::{Itertools, iproduct};

use super::plane::{BOTTOM, LEFT, Pixel, RIGHT, SHORT, TOP, distance};

/// The diameter of a number's disc, with a gap.
const WIDTH: i64 = 46;
/// The grid of places that a crowded number may move to.
const PITCH: usize = 14;

/// A numbered vertex of the walk. Where vertices crowd, the disc stands aside on a thin line.
pub struct Stop {
    pub number: usize,
    pub vertex: Pixel,
    pub disc: Pixel,
}

/// The steps from one number to the next: 1 in a short walk, and else 2, 5, 10, 20, …
pub fn stride(steps: usize) -> usize {
    let strides = (0..).flat_map(|exponent| [1, 2, 5].map(|x| x * 10_usize.pow(exponent)));
    let most = if steps <= SHORT { SHORT } else { SHORT / 2 };
    strides.into_iter().find(|stride| steps / stride <= most).unwrap_or(steps)
}

pub fn stops(path: &[Pixel]) -> Vec<Stop> {
    let last = path.len() - 1;
    let numbers = (0..last).step_by(stride(last)).chain([last]).collect_vec();
    let has_room = |&number: &usize| {
        numbers.iter().all(|&other| other == number || distance(path[other], path[number]) >= WIDTH)
    };
    let (roomy, crowded): (Vec<usize>, Vec<usize>) = numbers.iter().copied().partition(has_room);
    let stop = |number: usize, disc| Stop { number, vertex: path[number], disc };
    let mut stops = roomy.into_iter().map(|number| stop(number, path[number])).collect_vec();
    let trail = trail(path);
    for number in crowded {
        let grid = iproduct!(
            (LEFT - 14..=RIGHT + 24).step_by(PITCH),
            (TOP - 16..=BOTTOM + 18).step_by(PITCH)
        );
        let places = grid.sorted_by_cached_key(|&place| distance(place, path[number]));
        let mut free = places.filter(|&it| stops.iter().all(|s| distance(s.disc, it) >= WIDTH));
        let spares_walk = |&it: &Pixel| trail.iter().all(|&on| distance(on, it) > WIDTH * 3 / 4);
        let disc = free.clone().find(spares_walk).or_else(|| free.next());
        stops.push(stop(number, disc.unwrap_or(path[number])));
    }
    stops.sort_by_key(|stop| stop.number);
    stops
}

/// Points all along the walk, of which none shares a square of the grid with another.
fn trail(path: &[Pixel]) -> Vec<Pixel> {
    let pitch = PITCH as i64;
    let along = path.iter().tuple_windows().flat_map(|(&a, &b)| {
        let parts = distance(a, b) / pitch + 1;
        (0..=parts).map(move |i| (a.0 + (b.0 - a.0) * i / parts, a.1 + (b.1 - a.1) * i / parts))
    });
    along.unique_by(|(x, y)| (x / pitch, y / pitch)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_shows_even_if_the_walk_falls_on_one_pixel() {
        let stops = stops(&[(RIGHT, TOP); SHORT + 1]);
        assert!(stops.iter().map(|stop| stop.number).eq(0..=SHORT));
        assert!(stops.iter().tuple_combinations().all(|(a, b)| distance(a.disc, b.disc) >= WIDTH));
    }

    #[test]
    fn a_long_walk_has_round_numbers_and_its_last() {
        let path = (0..=247).map(|i| (LEFT + 3 * i, BOTTOM - 2 * i)).collect_vec();
        let numbers = stops(&path).iter().map(|stop| stop.number).collect_vec();
        assert_eq!(numbers, (0..=240).step_by(20).chain([247]).collect_vec());
    }
}
