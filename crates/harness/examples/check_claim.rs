//! Judges a claim on each polytope of a file.
//!
//! ```sh
//! cargo run --example check_claim -- testdata/reference/todd.ine 'monotone-diameter <= facets - d'
//! ```

use shadows_formats::{ReadOptions, open};
use shadows_harness::{Study, check, input};

const TODD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/reference/todd.ine");

fn main() -> shadows_harness::Result<()> {
    let mut args = std::env::args().skip(1);
    let file = args.next().unwrap_or(TODD.into());
    let claim = args.next().unwrap_or("monotone-diameter <= facets - d".into());

    let study = Study::of_claims([claim.parse()?]);
    for entry in open(&file, &ReadOptions::default()) {
        let entry = entry?;
        entry.notices.iter().for_each(|notice| eprintln!("{file}, {notice}"));
        let polytope = input::polytope(&file, &entry, study.budget)?;
        let judgement = &check(&entry.name, &polytope, &study, &())?.claims[0];
        let score = judgement.score().unwrap_or_default();
        println!("{}: {claim}: {} {score}", entry.name, judgement.verdict);
    }
    Ok(())
}
