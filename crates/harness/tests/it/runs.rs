//! Checks, sweeps and hunts without the command line.

use std::fs;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use shadows_formats::ReadOptions;
use shadows_harness::{
    Budget, Claim, Command, ErrorKind, Event, Experiment, HuntOptions, Measure, Results, Shard,
    Sink, Study, Verdict, census, check, check_files, hunt, input, is_finished_shard, sweep,
};
use tempfile::tempdir;

fn reference(name: &str) -> String {
    format!("{}/../../testdata/reference/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Cancels at the first event that fits.
struct CancelAt(fn(Event) -> bool, AtomicBool);

impl CancelAt {
    fn new(fits: fn(Event) -> bool) -> Self {
        Self(fits, false.into())
    }
}

impl Sink for CancelAt {
    fn event(&self, event: Event) {
        self.1.fetch_or(self.0(event), Relaxed);
    }

    fn cancelled(&self) -> bool {
        self.1.load(Relaxed)
    }
}

#[test]
fn a_polytope_in_memory_gets_its_verdicts_and_a_certificate() {
    let todd =
        input::only_entry(reference("todd.ine").as_ref(), &ReadOptions::default(), &()).unwrap();
    let todd = input::polytope("todd", &todd, Budget::default()).unwrap();
    let claims = ["monotone-diameter <= facets - d".parse(), Claim::of_paper("shadow")];
    let profile = check("todd", &todd, &Study::of_claims(claims.map(Result::unwrap)), &()).unwrap();
    assert_eq!(profile.claims[0].score().unwrap(), "5 of 4");
    assert_eq!([0, 1].map(|i| profile.claims[i].verdict), [Verdict::Violated, Verdict::Holds]);
    assert!(profile.claims[1].pivots.is_some(), "the simplex method has checked the witness");
    let certificate = profile.certificate(Measure::MonotoneDiameter).unwrap();
    assert_eq!(certificate.verify().unwrap().length, 5);
}

#[test]
fn each_error_says_its_kind() {
    let dir = tempdir().unwrap();
    let cubes = |d: u64| Experiment::new(Command::Sweep, d, 1, Study::of_measures([]));
    let run = |experiment, dir| sweep(&experiment, Some(dir), &()).map(drop);
    run(cubes(2), dir.path()).unwrap();
    let (below_a_file, no_results) = (dir.path().join("claims.csv/x"), dir.path().join("none"));
    let errors = [
        ("diameter <=".parse::<Claim>().map(drop), ErrorKind::Claim),
        (Experiment::read(&no_results).map(drop), ErrorKind::Input),
        (census(&cubes(2), None, &()).map(drop), ErrorKind::Request),
        (run(cubes(3), dir.path()), ErrorKind::Occupied),
        (run(cubes(2), &below_a_file), ErrorKind::Io),
        (Results::open(&no_results).map(drop), ErrorKind::Damaged),
    ];
    errors.into_iter().for_each(|(result, kind)| assert_eq!(result.unwrap_err().kind(), kind));
}

#[test]
fn a_cancelled_sweep_resumes_and_its_folder_reads_back() {
    let dir = tempdir().unwrap();
    let experiment = Experiment::new(Command::Sweep, 3, 2, Study::default());
    let ids = Mutex::new(Vec::new());
    let note = |event: Event| {
        if let Event::Checked(profile) = event {
            ids.lock().unwrap().push(profile.id.clone());
        }
    };
    let in_memory = sweep(&experiment, None, &note).unwrap();

    let stop = CancelAt::new(|event| matches!(event, Event::Advanced(5)));
    assert_eq!(
        sweep(&experiment, Some(dir.path()), &stop).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(
        fs::read_to_string(dir.path().join("journal.jsonl")).unwrap().lines().count(),
        1 + 5
    );
    sweep(&experiment, Some(dir.path()), &()).unwrap();

    let results = Results::open(dir.path()).unwrap();
    let stored: Vec<_> = results.profiles().unwrap().map(|profile| profile.unwrap().id).collect();
    assert_eq!(stored, ids.into_inner().unwrap());
    assert_eq!(format!("{:?}", results.summary), format!("{in_memory:?}"));
}

#[test]
fn a_search_that_would_not_end_is_cancelled_and_leaves_no_finding() {
    let mut experiment = Experiment::default();
    experiment.study = Study::of_measures([Measure::Orientations]);
    experiment.study.budget = Budget::UNLIMITED;
    for shard in [None, Shard::new(1, 2)] {
        let (dir, files) = (tempdir().unwrap(), [reference("random-6-3-large.ext").into()]);
        experiment.shard = shard;
        let stop = CancelAt::new(|event| matches!(event, Event::Searching { .. }));
        let ran =
            check_files(&experiment, &files, &ReadOptions::default(), Some(dir.path()), &stop);
        assert_eq!(ran.unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(
            fs::read_to_string(dir.path().join("journal.jsonl")).unwrap().lines().count(),
            1
        );
        assert!(!is_finished_shard(dir.path()));
    }
}

#[test]
fn a_census_and_a_hunt_can_be_cancelled() {
    let of = |command, d: u64, k: u64| {
        Experiment::new(command, d, k, Study::of_measures([Measure::Diameter]))
    };
    let stop = || CancelAt::new(|event| matches!(event, Event::Advanced(_)));
    let mut options = HuntOptions::default();
    options.budget = Some(Budget(u64::MAX - 1));
    let hunted = hunt(&of(Command::Hunt, 2, 3), &options, None, &stop()).map(drop);
    for ran in [hunted, census(&of(Command::Census, 5, 1), None, &stop()).map(drop)] {
        assert_eq!(ran.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn a_hunt_needs_no_folder() {
    let study = Study::of_claims(["monotone-diameter <= diameter".parse().unwrap()]);
    let experiment = Experiment::new(Command::Hunt, 2, 6, study);
    let best = hunt(&experiment, &HuntOptions::default(), None, &()).unwrap().best;
    assert_eq!(best.verdict, Some(Verdict::Violated));
    assert!(best.bound.unwrap() < best.certificate.verify().unwrap().length.into());
}

#[test]
fn an_experiment_reads_back_as_it_was_written() {
    let dir = tempdir().unwrap();
    for command in [Command::Sweep, Command::Census, Command::Hunt] {
        let study = Study::of_claims([Claim::of_paper("dk-monotone").unwrap()]);
        let mut experiment = Experiment::new(command, 2, 3, study);
        (experiment.seed, experiment.title) = (u64::MAX, "'\"\\\n".into());
        let path = dir.path().join("experiment.toml");
        fs::write(&path, experiment.to_toml()).unwrap();
        let read = Experiment::read(&path).unwrap();
        assert_eq!(read.to_toml(), experiment.to_toml());
        assert_eq!(read.study.claims[0].origin, experiment.study.claims[0].origin);
    }
}
