//! Explorations and checkpoints: which are accepted, and which are refused or done again.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use itertools::{Itertools, iproduct};
use serde::Deserialize;
use serde_json::{Value, from_value, json, to_value};
use shadows_geometry::{DEFAULT_BUDGET, Int, Polytope};
use shadows_monotone_path::MeasureError::{Cancelled, ForeignShards, Inconsistent};
use shadows_monotone_path::{
    Checkpoint, Exploration, Measure, Observer, Outcome, Shard, Sigma, conclude, explore,
    worst_case,
};

use crate::{cube, hull, reference};

/// The shards of one search as the first release wrote them, and what it concluded.
#[derive(Deserialize)]
struct Stored {
    polytope: String,
    measure: Measure,
    budget: u64,
    outcome: Value,
    shards: Vec<Exploration>,
}

fn first_release() -> Vec<Stored> {
    let lines = include_str!("../fixtures/first-release-shards.jsonl").lines();
    lines.map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn summary(Outcome { value, exact, witness, histogram, .. }: Outcome) -> Value {
    let witness = witness.as_ref();
    let objective = witness.map(|w| w.objective.to_ints().iter().map(Int::to_string).collect_vec());
    json!({
        "value": value,
        "exact": exact,
        "histogram": histogram.into_iter().collect_vec(),
        "path": witness.map(|w| &w.path),
        "objective": objective,
        "sigma": witness.and_then(|w| w.sigma.as_ref()).map(Sigma::entries),
    })
}

fn shards(polytope: &Polytope, measure: Measure, budget: u64, count: usize) -> Vec<Exploration> {
    let shard = |index| explore(polytope, measure, budget, Shard::new(index, count).unwrap(), &());
    (1..=count).map(shard).collect()
}

fn edited(exploration: &Exploration, pointer: &str, value: Value) -> Exploration {
    let mut stored = to_value(exploration).unwrap();
    *stored.pointer_mut(pointer).unwrap() = value;
    from_value(stored).unwrap()
}

fn parts(exploration: &Exploration) -> Vec<Checkpoint> {
    from_value(to_value(exploration).unwrap()["parts"].take()).unwrap()
}

#[test]
fn shards_of_the_first_release_conclude_as_they_did() {
    for Stored { polytope, measure, budget, outcome, shards } in first_release() {
        let concluded = conclude(&reference(&polytope), measure, budget, shards).unwrap();
        assert_eq!(summary(concluded), outcome, "{measure} of {polytope}");
    }
}

#[test]
fn shards_of_the_first_release_give_no_wrong_value_for_another_subject() {
    let others = ["random-4-2.ext", "cube-4.ext", "cuboctahedron.ext"].map(reference);
    let stored = first_release().into_iter().filter(|old| old.polytope == "random-4-2.ext");
    for (old, polytope, &measure) in iproduct!(&stored.collect_vec(), &others, Measure::ALL) {
        let concluded = conclude(polytope, measure, old.budget, old.shards.clone());
        if old.measure.rule().is_none() && old.measure != measure {
            assert_eq!(concluded, Err(ForeignShards), "{} as {measure}", old.measure);
        } else if let Ok(outcome) = concluded {
            let truth = worst_case(polytope, measure, old.budget).unwrap();
            assert_eq!((outcome.value, outcome.histogram), (truth.value, truth.histogram));
        }
    }
    for old in first_release().into_iter().filter(|old| old.outcome["exact"] == false) {
        let polytope = reference(&old.polytope);
        let budget = if old.budget < 1000 { DEFAULT_BUDGET } else { 1000 };
        assert_eq!(conclude(&polytope, old.measure, budget, old.shards), Err(ForeignShards));
    }
}

#[test]
fn an_exploration_of_another_subject_is_refused() {
    let (polytope, budget) = (hull(&cube(3)), DEFAULT_BUDGET);
    // It has the same graph, normals and values.
    let doubled = hull(&cube(3).iter().map(|x| x.iter().map(|x| 2 * x).collect()).collect_vec());
    for &explored in Measure::ALL {
        let found = || shards(&polytope, explored, budget, 2);
        for &measure in Measure::ALL {
            let expected =
                worst_case(&polytope, measure, budget).ok().filter(|_| measure == explored);
            assert_eq!(
                conclude(&polytope, measure, budget, found()),
                expected.ok_or(ForeignShards)
            );
        }
        assert_eq!(conclude(&doubled, explored, budget, found()), Err(ForeignShards));
        assert_eq!(conclude(&polytope, explored, budget - 1, found()), Err(ForeignShards));
        for nothing in [vec![], vec![Exploration::default()]] {
            let value = conclude(&polytope, explored, budget, nothing).map(|outcome| outcome.value);
            assert_eq!(
                value,
                if explored == Measure::Diameter { Ok(3) } else { Err(ForeignShards) }
            );
        }
    }
}

#[test]
fn a_set_of_shards_must_be_whole_and_of_one_release() {
    for old in first_release().into_iter().filter(|old| old.polytope == "random-4-2.ext") {
        let polytope = reference(&old.polytope);
        let [two, three] = [2, 3].map(|count| shards(&polytope, old.measure, old.budget, count));
        for set in [
            vec![&two[0]],
            vec![&two[0], &two[0]],
            vec![&two[0], &three[1]],
            vec![&two[0], &old.shards[1]],
            vec![&old.shards[0], &two[1]],
        ] {
            let set = set.into_iter().cloned().collect();
            assert_eq!(conclude(&polytope, old.measure, old.budget, set), Err(ForeignShards));
        }
    }
    let mut long = first_release().pop().unwrap();
    long.shards.pop();
    let concluded = conclude(&reference(&long.polytope), long.measure, long.budget, long.shards);
    assert_eq!(concluded, Err(ForeignShards));
}

#[test]
fn a_lead_that_the_replay_contradicts_is_inconsistent() {
    let polytope = reference("random-4-2.ext");
    for &measure in Measure::ALL.iter().filter(|measure| measure.rule().is_some()) {
        let found = explore(&polytope, measure, DEFAULT_BUDGET, Shard::WHOLE, &());
        let lead = to_value(&found).unwrap()["head"]["tally"]["lead"].take();
        let length = lead["length"].as_u64().unwrap();
        for (pointer, value) in [
            ("/length", json!(length + 1)),
            ("/length", json!(u64::from(length == 0))),
            ("/opening/path", json!([16])),
            ("/opening/path", json!([])),
            ("/opening/sigma", json!([0])),
            ("/opening/sigma", json!([5])),
            ("/objective", json!(["1", "x", "3", "4"])),
            ("", Value::Null),
        ] {
            let wrong = edited(&found, &format!("/head/tally/lead{pointer}"), value);
            let concluded = conclude(&polytope, measure, DEFAULT_BUDGET, vec![wrong]);
            let Err(Inconsistent(message)) = concluded else {
                panic!("{measure} with another {pointer}: {concluded:?}")
            };
            let start = format!("from vertex {}", lead["opening"]["path"][0]);
            assert!(pointer != "/length" || message.contains(&start), "{message}");
        }
    }
}

/// Offers some checkpoints, keeps the new ones, and cancels after some work.
struct Journal {
    earlier: BTreeMap<usize, Checkpoint>,
    finished: Mutex<Vec<Checkpoint>>,
    work: AtomicU64,
    patience: u64,
}

impl Journal {
    fn new(earlier: impl IntoIterator<Item = (usize, Checkpoint)>, patience: u64) -> Self {
        let (finished, work) = Default::default();
        Self { earlier: earlier.into_iter().collect(), finished, work, patience }
    }

    fn finished_parts(&self) -> Vec<usize> {
        self.finished.lock().unwrap().iter().map(Checkpoint::part).sorted().collect()
    }
}

impl Observer for Journal {
    fn worked(&self, work: u64) {
        self.work.fetch_add(work, Relaxed);
    }

    fn earlier(&self, part: usize) -> Option<Checkpoint> {
        self.earlier.get(&part).cloned()
    }

    fn finished(&self, done: &Checkpoint, _: usize) {
        self.finished.lock().unwrap().push(done.clone());
    }

    fn cancelled(&self) -> bool {
        self.work.load(Relaxed) >= self.patience
    }
}

#[test]
fn only_checkpoints_of_the_same_search_are_used() {
    let (polytope, measure) = (reference("random-5-3-v84.ext"), Measure::Orientations);
    let budget = 70_000_000;
    let run =
        |budget, journal: &Journal| explore(&polytope, measure, budget, Shard::WHOLE, journal);
    let found = run(budget, &Journal::new([], u64::MAX));
    let (own, other_budget) = (parts(&found), parts(&run(budget + 1, &Journal::new([], u64::MAX))));
    let old = parts(&first_release().pop().unwrap().shards[0]);
    let offered = [(0, &old[0]), (1, &other_budget[1]), (2, &own[3]), (3, &own[3]), (5, &own[5])];

    let journal = Journal::new(offered.map(|(part, done)| (part, done.clone())), u64::MAX);
    let resumed = run(budget, &journal);
    assert_eq!(journal.finished_parts()[..5], [0, 1, 2, 4, 6]);
    let outcome = |exploration| conclude(&polytope, measure, budget, vec![exploration]);
    assert_eq!(outcome(resumed), Ok(worst_case(&polytope, measure, budget).unwrap()));
    let mixed = edited(&found, "/parts/1", to_value(&other_budget[1]).unwrap());
    assert_eq!(outcome(mixed), Err(ForeignShards));
}

#[test]
fn a_cancelled_search_stops_and_has_no_value() {
    let polytope = reference("random-4-2.ext");
    for &measure in Measure::ALL {
        let journal = Journal::new([], 0);
        let found = explore(&polytope, measure, u64::MAX, Shard::WHOLE, &journal);
        assert_eq!(journal.work.into_inner(), 0);
        assert_eq!(conclude(&polytope, measure, u64::MAX, vec![found]), Err(Cancelled));
    }
    // In the head, and among parts that are far from done.
    let (polytope, measure) = (reference("random-6-3-large.ext"), Measure::Orientations);
    for patience in [5_000_000, 65_000_000] {
        let journal = Journal::new([], patience);
        let found = explore(&polytope, measure, u64::MAX, Shard::WHOLE, &journal);
        assert_eq!(to_value(&found).unwrap()["part_count"].is_null(), patience < 60_000_000);
        assert_eq!(journal.finished_parts(), [0; 0]);
        assert!(journal.work.into_inner() < patience + 5_000_000);
        let stored = from_value(to_value(found).unwrap()).unwrap();
        assert_eq!(conclude(&polytope, measure, u64::MAX, vec![stored]), Err(Cancelled));
    }
}

#[test]
fn the_search_for_symmetries_counts_against_the_budget() {
    let (polytope, measure) = (hull(&cube(9)), Measure::Orientations);
    let run = |budget| {
        let found = explore(&polytope, measure, budget, Shard::WHOLE, &());
        let work = to_value(&found).unwrap()["head"]["work"].as_u64().unwrap();
        let outcome = conclude(&polytope, measure, budget, vec![found]).unwrap();
        (outcome.value, outcome.exact, work)
    };
    // With the symmetries, the first sink would stand for all 512.
    assert!(matches!(run(1), (1, false, ..10_000)));
    // Without them, all sinks together cost less than this.
    assert!(matches!(run(DEFAULT_BUDGET), (512, true, 2_000_000..)));
}

/// Stored shards name their polytope by this digest, so it may never change.
#[test]
fn the_digest_of_a_polytope_is_the_start_of_the_sha_256_of_its_vertices() {
    let found = explore(&hull(&[vec![3, -1], vec![0, 2]]), Measure::Level, 7, Shard::WHOLE, &());
    // In Python: sha256(struct.pack('<2s3q2s3q', b'1;', 1, 0, 2, b'1;', 1, 3, -1))
    let subject =
        json!({"polytope": "dda8861d1d78e29b704fd09164df16be", "measure": "level", "budget": 7});
    assert_eq!(to_value(found).unwrap()["origin"][0], subject);
}
