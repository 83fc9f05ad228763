//! What only a made-up search can show: a change in its nodes alone, and a fault in a part.

use std::sync::Mutex;

use shadows_geometry::{Description, Polytope};

use super::*;
use crate::{Measure, MeasureError};

/// Each of these roots is one orientation, and costs so much that the head leaves most of them.
struct Leaves(Vec<u32>);

const FAULTY: u32 = 1000;

impl Search for Leaves {
    type Node = u32;

    fn roots(&self) -> Vec<u32> {
        self.0.clone()
    }

    fn expand(
        &self,
        leaf: u32,
        found: &mut Findings,
        _: &mut Vec<u32>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        *work += 10_000_000;
        found.count(0, 1);
        if leaf == FAULTY { Err(Fault::Stuck(0)) } else { Ok(()) }
    }

    fn bytes(&self, _: &Self::Node) -> u64 {
        0
    }

    fn identify(&self, leaf: &u32, print: &mut Fingerprint) {
        print.add(leaf);
    }
}

/// A tree of a given depth in which each first child has so many children, and the others are leaves. Most of
/// its work is thus on one path, which a random descent seldom keeps. If `is_full`, every child has children.
struct Comb {
    depth: u32,
    teeth: u32,
    is_full: bool,
    leaf_work: u64,
}

impl Search for Comb {
    /// Its depth, and its number among its siblings.
    type Node = (u32, u32);

    fn roots(&self) -> Vec<Self::Node> {
        vec![(0, 0)]
    }

    fn expand(
        &self,
        (depth, number): Self::Node,
        found: &mut Findings,
        children: &mut Vec<Self::Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        if depth == self.depth {
            *work += self.leaf_work;
            found.count(0, 1);
        } else if number == 0 || self.is_full {
            children.extend((0..self.teeth).map(|number| (depth + 1, number)));
        }
        Ok(())
    }

    fn bytes(&self, _: &Self::Node) -> u64 {
        0
    }

    fn identify(&self, node: &Self::Node, print: &mut Fingerprint) {
        print.add(node);
    }
}

#[test]
fn a_tree_is_abandoned_only_if_it_does_not_fit() {
    let run = |comb: &Comb, budget| {
        let found = Job::new(None, budget, Shard::WHOLE, &()).explore_if_it_fits(comb);
        let work = found.head.work;
        (found.abandoned, join(vec![found], budget).unwrap().exact, work)
    };
    // 2^20 leaves, and twice as many nodes.
    let full = Comb { depth: 20, teeth: 2, is_full: true, leaf_work: (1 << 12) - 2 };
    assert!(matches!(run(&full, 1 << 32), (false, true, _)));
    assert!(matches!(run(&full, 1 << 29), (true, false, ..10_000_000)));
    // Now and then a descent on one of these is far too high.
    for teeth in 17..300 {
        let comb = Comb { depth: 3, teeth, is_full: false, leaf_work: 1 << 24 };
        assert!(matches!(run(&comb, u64::from(teeth) * ((1 << 24) + 4)), (false, true, _)));
    }
}

#[derive(Default)]
struct Journal(Mutex<Vec<Checkpoint>>);

impl Observer for Journal {
    fn worked(&self, _: u64) {}

    fn earlier(&self, part: usize) -> Option<Checkpoint> {
        self.0.lock().unwrap().iter().find(|done| done.part() == part).cloned()
    }

    fn finished(&self, done: &Checkpoint, _: usize) {
        self.0.lock().unwrap().push(done.clone());
    }
}

#[test]
fn searches_that_differ_in_one_dealt_node_share_nothing() {
    let point = Polytope::new(&Description::from_lattice_points(&[[0]])).unwrap();
    let subject = Subject::new(&point, Measure::Orientations.into(), u64::MAX);
    let run = |last, shard, journal: &Journal| {
        let leaves = Leaves((0..500).map(|leaf| if leaf == 400 { last } else { leaf }).collect());
        Job::new(Some(subject.clone()), u64::MAX, shard, journal).explore(&leaves)
    };
    let journal = Journal::default();
    let finished = |last| (run(last, Shard::WHOLE, &journal), journal.0.lock().unwrap().len());
    let ((one, parts), (_, again), (other, both)) = (finished(400), finished(400), finished(999));
    assert_eq!((&one.head, again, both), (&other.head, parts, 2 * parts));
    assert_eq!(join(vec![other], u64::MAX).unwrap().findings.histogram, [500]);

    let half = |last, index| run(last, Shard::new(index, 2).unwrap(), &Journal::default());
    let joined = |last| join(vec![half(400, 1), half(last, 2)], u64::MAX);
    assert_eq!(joined(400).unwrap().findings.histogram, [500]);
    assert_eq!(joined(999).err(), Some(MeasureError::ForeignShards));

    let journal = Journal::default();
    let failed = run(FAULTY, Shard::WHOLE, &journal);
    assert!(!failed.head.has_failed());
    assert_eq!(join(vec![failed], u64::MAX).unwrap().findings.fault, Some(Fault::Stuck(0)));
    assert!(
        journal.0.into_inner().unwrap().into_iter().all(|done| !done.whole.unwrap().has_failed())
    );
}
