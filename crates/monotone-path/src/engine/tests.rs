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

    fn identify(&self, leaf: &u32, print: &mut Fingerprint) {
        print.add(leaf);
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
