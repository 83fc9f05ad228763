//! `count`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use itertools::Itertools;
use serde_json::json;
use shadows_formats::printable;
use shadows_geometry::{Int, Stage};
use shadows_harness::text::{at_least, grouped, tuple};
use shadows_harness::walks::{PathCounts, count_paths, improving_direction, stated_objective};
use shadows_harness::{Budget, Exact, SCHEMA, input};

use crate::args::{Common, Numbers, ReadArgs};
use crate::output::{self, titled};
use crate::status::Status;
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  shadows count testdata/reference/cuboctahedron.ext --objective 1,2,4
  shadows count testdata/reference/cross-4.ext --objective 1,2,3,4 --list";

/// The longest bar, in characters.
const BAR: usize = 30;

/// Count the monotone and the coherent paths of one objective, by their length
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Count {
    /// A polytope or LP file; - is standard input
    file: PathBuf,
    /// The direction in which the paths rise, such as 1,-2,3/4 [default: the file's own objective]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    objective: Option<Numbers>,
    /// Print each coherent path too
    #[arg(long)]
    list: bool,
    /// The work allowed for the coherent paths, or `unlimited`
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value_t)]
    budget: Budget,
    #[command(flatten)]
    read: ReadArgs,
}

impl Count {
    pub fn run(self, common: &Common) -> Result<Status> {
        let file = input::shown(&self.file);
        let options = input::limited(&self.read.options(), self.budget);
        let entry = input::only_entry(&self.file, &options, &Terminal::new(common))?;
        let given = self.objective.as_ref().map(|numbers| &numbers.0[..]);
        let w = improving_direction(&stated_objective(given, &file, entry.objective())?);
        let polytope = input::polytope(&file, &entry, self.budget)?;
        let PathCounts { monotone, coherent, exact, paths, .. } =
            count_paths(&polytope, &w, self.budget, &Terminal::new(common))
                .context(file.clone())?;
        let counted = coherent.values().sum::<u128>();
        // Where the budget cut the count short, the list is as long.
        let listed = paths.list_coherent().take(if self.list { counted as usize } else { 0 });
        let mut listed = listed.map(|path| path.into_iter().map(|v| polytope.point(v)));
        if common.json {
            let monotone: BTreeMap<_, _> =
                monotone.into_iter().map(|(length, n)| (length, Exact::from(n))).collect();
            let mut object = json!({
                "schema": SCHEMA,
                "name": entry.name,
                "monotone": monotone,
                "coherent": coherent,
                "exact": exact,
            });
            if self.list {
                let stops = coherent.iter().map(|(length, n)| (*length as u128 + 1) * n).sum();
                let point = polytope.points_bytes() / polytope.vertex_count() as u64;
                input::check_json(polytope.meter(Stage::Paths), stops, point).context(file)?;
                object["paths"] =
                    json!(listed.map(|path| path.map(Exact::list).collect_vec()).collect_vec());
            }
            return output::json(&object).map(|()| Status::Fine);
        }
        let (name, w) = (printable(&entry.name), tuple(w.to_ints()));
        output::line(format_args!(
            "{name}: paths along {w}\n\n{}",
            chart(&monotone, &coherent, exact)
        ))?;
        listed
            .try_for_each(|path| output::line(path.map(tuple).join(" -> ")))
            .map(|()| Status::Fine)
    }
}

fn chart(monotone: &BTreeMap<usize, Int>, coherent: &BTreeMap<usize, u128>, exact: bool) -> String {
    let most = monotone.values().max().cloned().unwrap_or(Int::ONE);
    let width = |count: Int| usize::try_from((count * BAR + &most - 1) / &most).unwrap_or(BAR);
    let rows = monotone.iter().map(|(length, all)| {
        let some = coherent.get(length).copied().unwrap_or(0);
        let bar = format!("{:.<1$}", "#".repeat(width(some.into())), width(all.clone()));
        vec![length.to_string(), grouped(all), at_least(some, exact), bar]
    });
    let total = vec![
        "all".into(),
        grouped(monotone.values().sum::<Int>()),
        at_least(coherent.values().sum(), exact),
    ];
    let titles = ["length", "monotone", "coherent", "# coherent, . the others"];
    let remark = if exact {
        ""
    } else {
        "\nThe budget ran out, so the coherent counts are lower bounds; see --budget."
    };
    titled(&titles, ">>><", rows.chain([total])).unwrap_or_default() + remark
}
