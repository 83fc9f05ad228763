//! Judges the paper's claims on the polytopes of dimension 3 in `[0,2]^n`, with no folder.
//!
//! ```sh
//! cargo run --example sweep
//! ```

use shadows_harness::{Command, Event, Experiment, Study, sweep};

fn main() -> shadows_harness::Result<()> {
    let experiment = Experiment::new(Command::Sweep, 3, 2, Study::default());
    let summary = sweep(&experiment, None, &|event: Event| match event {
        Event::Checked(profile) => eprintln!("{} has {} vertices", profile.id, profile.vertices),
        Event::Failed(error) => eprintln!("{error}"),
        _ => {}
    })?;
    for (claim, tally) in &summary.claims {
        println!("{}: {} on {} polytopes", claim.statement(), tally.verdict(), tally.applied());
    }
    Ok(())
}
