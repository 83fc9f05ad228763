//! `convert`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use shadows_harness::convert::{self, Target};
use shadows_harness::disk::{self, AtomicFile};
use shadows_harness::{Budget, input};

use crate::args::{Common, ReadArgs};
use crate::output::{self, shown};
use crate::status::Status;
use crate::terminal::Terminal;

const AFTER_HELP: &str = "\
Examples:
  shadows convert testdata/reference/todd.ine --to ext
  shadows convert testdata/reference/24-cell.ext --to json
  shadows convert testdata/reference/cube-4.ext --out results/cube.lp

json has `vertices`, `edges` as pairs of their indices from 0, and `facets` and `equations` as rows \
`b, a`, which mean b + a·x >= 0 and b + a·x = 0. ext and csv have the vertices, and ine and lp the \
facets and equations. cdd, normaliz and polymake have whichever of the two FILE is stated by.

Several polytopes follow each other in json, ext, ine and cdd. In the other formats each gets its own \
file: --out x.lp writes x-1.lp, x-2.lp and so on.";

/// Write the vertices, facets or edges of a polytope, in another format
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Convert {
    /// A polytope or LP file; - is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// json, ext, ine, cdd, normaliz, polymake, lp or csv [default: by the suffix of --out]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Target>,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// More work for one hull than the default allows, or `unlimited`
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value_t)]
    budget: Budget,
    #[command(flatten)]
    read: ReadArgs,
}

impl Convert {
    pub fn run(self, common: &Common) -> Result<Status> {
        let (target, terminal) = (self.target(common)?, Terminal::new(common));
        let out = self.out.as_deref().filter(|out| *out != Path::new("-"));
        let files = convert::file(&self.file, &self.read.options(), target, self.budget, &terminal);
        let mut files = files.zip(1..).peekable();
        let (mut status, mut joint) = (Status::Fine, None);
        while let Some((bytes, number)) = files.next() {
            let is_apart = !target.holds_several() && (number > 1 || files.peek().is_some());
            match (bytes, out) {
                (Err(error), _) => {
                    output::error(error);
                    status = Status::BadInput;
                }
                (Ok(_), None) if is_apart => bail!(
                    "{} holds several polytopes, and this format takes one; with --out, each gets its own file",
                    input::shown(&self.file)
                ),
                (Ok(bytes), None) => output::write(&bytes)?,
                (Ok(bytes), Some(out)) if is_apart => {
                    let path = numbered(out, number);
                    disk::write(self.unless_input(&path)?, bytes)?;
                    if !common.quiet {
                        output::notice(format_args!("polytope {number} is in {}", shown(&path)));
                    }
                }
                (Ok(bytes), Some(out)) => {
                    let file = match &mut joint {
                        Some(file) => file,
                        None => joint.insert(AtomicFile::create(self.unless_input(out)?)?),
                    };
                    file.write_all(&bytes)
                        .with_context(|| format!("cannot write {}", shown(out)))?;
                }
            }
        }
        joint.map_or(Ok(()), AtomicFile::commit)?;
        Ok(status)
    }

    fn target(&self, common: &Common) -> Result<Target> {
        let suffix = self.out.as_deref().and_then(Path::extension).map(|it| it.to_string_lossy());
        match (self.to, common.json, suffix) {
            (Some(Target::File(format)), true, _) => bail!("--json contradicts --to {format}"),
            (Some(target), ..) => Ok(target),
            (None, true, _) => Ok(Target::Json),
            (None, false, Some(suffix)) => suffix
                .parse()
                .with_context(|| format!("give --to, since .{suffix} names no format to write")),
            (None, false, None) => bail!("say what to write, as in --to json or --to ine"),
        }
    }

    /// The input may hold more than is written, such as names, comments and inner points.
    fn unless_input<'a>(&self, out: &'a Path) -> Result<&'a Path> {
        let is_input = out.is_file() && out.canonicalize().ok() == self.file.canonicalize().ok();
        ensure!(!is_input, "{} is the input; choose another file with --out", shown(out));
        Ok(out)
    }
}

/// `x-2.lp` for `x.lp`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.extension().into_iter().for_each(|suffix| name.extend([".".as_ref(), suffix]));
    path.with_file_name(name)
}
