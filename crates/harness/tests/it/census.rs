//! A census against the plain way: every hull of a subset of the box, checked on its own.

use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, iproduct};
use shadows_geometry::{Description, Polytope};
use shadows_harness::{
    Choices, Command, Experiment, Measure, Profile, Study, Verdict, census, check,
};

type Points = Vec<Vec<i64>>;

/// The profiles of all full-dimensional lattice polytopes in the box, by their class.
fn classes(d: usize, k: i64, study: &Study) -> Vec<Vec<Profile>> {
    let hull = |points: &Points| Polytope::new(&Description::from_lattice_points(points)).unwrap();
    let vertices = |polytope: Polytope| -> Points {
        let vertex = |v| polytope.point(v).iter().map(|x| x.numer().try_into().unwrap()).collect();
        (0..polytope.vertex_count()).map(vertex).collect()
    };
    let least_image = |points: &Points| -> Points {
        let image = |(order, flips): (Vec<usize>, u32)| {
            let entry = |p: &[i64], j: usize| if flips >> j & 1 == 1 { k - p[j] } else { p[j] };
            points.iter().map(|p| order.iter().map(|&j| entry(p, j)).collect()).sorted().collect()
        };
        iproduct!((0..d).permutations(d), 0..1 << d).map(image).min().unwrap()
    };
    let subsets = (0..d).map(|_| 0..=k).multi_cartesian_product().powerset().skip(1);
    let hulls: BTreeSet<Points> =
        subsets.map(|set| hull(&set)).filter(|hull| hull.dim() == d).map(vertices).collect();
    let profile =
        |points: Points| (least_image(&points), check("", &hull(&points), study, &()).unwrap());
    hulls.into_iter().map(profile).into_group_map().into_values().collect()
}

#[test]
fn each_class_has_the_worst_value_and_the_worst_verdict_of_its_images() {
    let mut study = Study::default();
    let own = ["two-phase <= 4", "level <= diameter", "half-integral <= 2", "diameter <= 2*t - 2"];
    study.claims = own.map(|claim| claim.parse().unwrap()).into();
    study.measures = Measure::EVERY.iter().copied().collect();
    for ((d, k), choices) in iproduct!([(2, 2), (2, 3), (3, 1)], [Choices::First, Choices::All]) {
        study.choices = choices;
        let classes = classes(d, k, &study);
        let experiment = Experiment::new(Command::Census, d as u64, k as u64, study.clone());
        let found = census(&experiment, None, &()).unwrap();
        assert_eq!(found.counts.total, classes.len() as u64);

        for &measure in Measure::EVERY.iter().filter(|measure| measure.certified().is_some()) {
            let value = |image: &Profile| Some(image.measures.get(&measure)?.value as u64);
            let worst = classes.iter().filter_map(|images| images.iter().filter_map(value).max());
            let expected: BTreeMap<_, _> =
                worst.counts().into_iter().map(|(x, n)| (x, n as u64)).collect();
            let lengths = found.counts.overall(measure);
            assert_eq!(lengths.exact, expected, "{measure} in ({d},{k})");
            assert_eq!(lengths.longest.map(|(value, _)| value), expected.keys().max().copied());
        }
        for (i, (claim, tally, _)) in found.claims().enumerate() {
            let worst =
                |images: &Vec<Profile>| images.iter().map(|it| it.claims[i].verdict).min().unwrap();
            let expected: BTreeMap<Verdict, u64> = classes
                .iter()
                .map(worst)
                .counts()
                .into_iter()
                .map(|(x, n)| (x, n as u64))
                .collect();
            assert_eq!(tally.verdicts, expected, "{claim} in ({d},{k})");
            let least_slack = classes.iter().flatten().filter_map(|it| it.claims[i].slack()).min();
            assert_eq!(tally.tightest.as_ref().map(|it| it.slack.clone()), least_slack, "{claim}");
        }
    }
}
