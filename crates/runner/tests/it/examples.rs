//! Every example of `--help` and of the manual, run as it is written in a copy of the checkout's data.
//!
//! | in a page | what happens |
//! |---|---|
//! | an `sh` block | Each line that calls `shadows` runs. |
//! | a `console` block | Each `$` line runs, and must print the lines below it. A line `…` stands for any lines. |
//! | a `text` block after an `sh` block | The last line that ran must print it. |
//! | a `toml` block | It is swept as an experiment. |
//! | a `json` block with `points` | It is verified. |
//!
//! The examples of a page run in order, in a folder of their own. Each must exit with 0, unless [`SPECIAL`] names it.
//! The `pycon` blocks are doctests of the Python package.

#![cfg(unix)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, iter, mem, thread};

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::Value;

use crate::support::{Scratch, repository};

#[derive(Clone, Copy)]
enum Special {
    Exits(i32),
    /// It takes minutes, so it is stopped after [`GLANCE`], by which time it must not have failed.
    Long,
}

const SPECIAL: &[(&str, Special)] = &[
    (
        "shadows check testdata/reference/todd.ine --claim 'monotone-diameter <= facets - d' --out results/todd",
        Special::Exits(1),
    ),
    ("shadows hunt --d 2 --k 8 --claim 'monotone-diameter <= diameter + 2'", Special::Exits(1)),
    ("shadows census --d 5 --k 1 --shard 2/8 --out results/part-2", Special::Long),
    ("shadows regress", Special::Long),
    ("shadows regress --update", Special::Long),
];

/// Time enough to refuse a flag or to miss a file.
const GLANCE: Duration = Duration::from_millis(500);

/// The other programs that an `sh` block may call. They need a compiler, a registry, a peer or a cluster, and do not run.
const OTHER_PROGRAMS: &[&str] = &["cargo ", "npx ", "pip ", "python3 ", "scripts/"];

/// What the examples may read.
const DATA: &[&str] = &[
    "docs",
    "experiments",
    "testdata/inputs",
    "testdata/reference",
    "results/baseline",
    "results/counterexamples",
    "results/records",
];

struct Example {
    line: String,
    /// What the page shows of its output.
    shown: Option<Vec<String>>,
}

impl Example {
    fn new(line: &str) -> Self {
        let line = line.split(" #").next().unwrap().trim();
        Self { line: line.replace("cargo run -p runner --", "shadows"), shown: None }
    }
}

/// A user's shell, with a copy of the checkout's data.
struct Shell {
    scratch: Scratch,
    outside: Scratch,
    /// The output of each line so far. One that comes again does not run again.
    printed: BTreeMap<String, String>,
}

impl Shell {
    fn new() -> Self {
        let (scratch, outside) = (Scratch::new(), Scratch::new());
        for folder in DATA {
            for (path, bytes) in scratch.files(&repository(folder)) {
                scratch.write(&format!("{folder}/{}", path.display()), bytes);
            }
        }
        Self { scratch, outside, printed: BTreeMap::new() }
    }

    /// What `line` prints on both streams, if it ends as it should.
    fn run(&self, line: &str) -> Result<String, String> {
        if !line.split(" | ").any(|stage| stage.starts_with("shadows ")) {
            return Err("it calls neither `shadows` nor one of OTHER_PROGRAMS".into());
        }
        let special = SPECIAL.iter().find(|(it, _)| *it == line).map(|(_, special)| *special);
        let long = matches!(special, Some(Special::Long));
        let script = match special {
            // With `exec`, the child that is stopped is the program itself.
            Some(Special::Long) => format!("exec {line}"),
            _ => line.into(),
        };
        let binaries = Path::new(env!("CARGO_BIN_EXE_shadows")).parent().unwrap().to_owned();
        let path = env::var_os("PATH").unwrap_or_default();
        let log = File::create(self.outside.path("log")).unwrap();
        let mut child = Command::new("bash")
            .args(["-o", "pipefail", "-c", &script])
            .current_dir(self.scratch.path(""))
            .env(
                "PATH",
                env::join_paths(iter::once(binaries).chain(env::split_paths(&path))).unwrap(),
            )
            .env("COLUMNS", "80")
            .stdin(Stdio::null())
            .stdout(log.try_clone().unwrap())
            .stderr(log)
            .spawn()
            .unwrap();
        if long {
            thread::sleep(GLANCE);
            child.kill().unwrap();
        }
        let (status, printed) = (child.wait().unwrap(), self.outside.read("log"));
        let expected = match special {
            Some(Special::Exits(status)) => status,
            _ => 0,
        };
        match status.code() {
            Some(code) if code == expected => Ok(printed),
            None if long && !printed.contains("error:") => Ok(printed),
            _ => Err(format!("it ended with {status}, not {expected}:\n{printed}")),
        }
    }

    fn check(&mut self, Example { line, shown }: &Example) -> Result<(), String> {
        if !self.printed.contains_key(line) {
            self.printed.insert(line.clone(), self.run(line)?);
        }
        let printed = &self.printed[line];
        match shown {
            Some(shown) if !shows(shown, &printed.lines().collect_vec()) => {
                Err(format!("the page shows other output than this:\n{printed}"))
            }
            _ => Ok(()),
        }
    }

    fn faults(&mut self, source: &str, examples: &[Example]) -> Vec<String> {
        let fault =
            |it: &Example| Some(format!("{source}: {}\n{}", it.line, self.check(it).err()?));
        examples.iter().filter_map(fault).collect()
    }
}

fn shows(shown: &[String], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((gap, rest)) if gap.trim() == "…" => {
            (0..=printed.len()).any(|skipped| shows(rest, &printed[skipped..]))
        }
        Some((line, rest)) => {
            printed.first().is_some_and(|it| it.trim_end() == line) && shows(rest, &printed[1..])
        }
    }
}

/// A Markdown file, by its path from the root of the project.
struct Page {
    name: String,
    text: String,
}

impl Page {
    fn open(name: &str) -> Self {
        Self { name: name.into(), text: fs::read_to_string(repository(name)).unwrap() }
    }

    /// The language and the text of each fenced block.
    fn blocks(&self) -> impl Iterator<Item = (&str, &str)> {
        self.text.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
    }

    fn prose(&self) -> String {
        self.text.split("\n```").step_by(2).collect()
    }

    /// Its examples, and the files that they stand for.
    fn examples(&self) -> (Vec<Example>, Vec<(String, &str)>) {
        let (mut examples, mut files) = (Vec::<Example>::new(), Vec::new());
        let mut before = "";
        for (i, (language, text)) in self.blocks().enumerate() {
            let follows_commands = mem::replace(&mut before, language) == "sh";
            let command = match language {
                "text" if follows_commands => {
                    examples.last_mut().unwrap().shown =
                        Some(text.lines().map(String::from).collect());
                    continue;
                }
                "sh" => {
                    let ours =
                        |it: &Example| !OTHER_PROGRAMS.iter().any(|p| it.line.starts_with(p));
                    examples.extend(text.lines().map(Example::new).filter(ours));
                    continue;
                }
                "console" => {
                    examples.extend(format!("\n{text}").split("\n$ ").skip(1).map(|part| {
                        let mut lines = part.lines();
                        let example = Example::new(lines.next().unwrap());
                        Example { shown: Some(lines.map(String::from).collect()), ..example }
                    }));
                    continue;
                }
                "toml" => "sweep",
                "json" if text.contains("\"points\"") => "verify",
                _ => continue,
            };
            let file = format!("block-{i}.{language}");
            examples.push(Example::new(&format!("shadows {command} {file}")));
            files.push((file, text));
        }
        (examples, files)
    }

    fn faults(&self, shell: &mut Shell) -> Vec<String> {
        let (examples, files) = self.examples();
        for (file, text) in files {
            shell.scratch.write(&file, text);
        }
        shell.faults(&self.name, &examples)
    }

    /// The anchors that GitHub gives its headings.
    fn anchors(&self) -> BTreeSet<String> {
        let kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
        let anchor = |line: &str| {
            let title = line.trim_start_matches('#').trim().to_lowercase();
            title.chars().filter(kept).collect::<String>().replace(' ', "-")
        };
        self.prose().lines().filter(|line| line.starts_with('#')).map(anchor).collect()
    }
}

/// The files of a folder with this suffix, by their paths from the root of the project.
fn listed(folder: &str, suffix: &str) -> Vec<String> {
    let entries = fs::read_dir(repository(folder)).unwrap();
    let names = entries.map(|entry| format!("{folder}/{}", entry.unwrap().file_name().display()));
    names.filter(|name| name.ends_with(suffix)).sorted().collect()
}

fn docs() -> Vec<Page> {
    listed("docs", ".md").iter().map(|name| Page::open(name)).collect()
}

/// The examples of `shadows --help`, and then those of each command that it lists.
fn help() -> Vec<(String, Vec<Example>)> {
    let scratch = Scratch::new();
    let text = |line: &str| {
        let words = line.split(' ').collect_vec();
        // So wide that no example is wrapped.
        let output = scratch.command(&words).env("COLUMNS", "1000").output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let overview = text("--help");
    let list = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = list.take_while(|line| !line.is_empty()).filter_map(|line| {
        line.strip_prefix("  ")?.split(' ').next().filter(|name| !["", "help"].contains(name))
    });
    let lines = iter::once("--help".into()).chain(names.map(|name| format!("{name} --help")));
    let examples = |line: String| {
        let text = text(&line);
        let lines = text.lines().map(|line| line.trim().trim_start_matches("Example: "));
        let examples =
            lines.filter(|line| line.starts_with("shadows ")).map(Example::new).collect_vec();
        assert!(!examples.is_empty(), "`shadows {line}` has no example");
        (format!("shadows {line}"), examples)
    };
    lines.map(examples).collect()
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

/// The pages of help that run the main sweep.
const AFTER_THE_MAIN_SWEEP: &[&str] = &["shadows --help", "shadows sweep --help"];

/// They share a folder, so that the main sweep runs once.
#[test]
fn the_examples_of_the_readme_and_of_the_main_sweep_run() {
    let mut shell = Shell::new();
    let mut faults = Page::open("README.md").faults(&mut shell);
    let help: BTreeMap<_, _> = help().into_iter().collect();
    for &source in AFTER_THE_MAIN_SWEEP {
        faults.extend(shell.faults(source, &help[source]));
    }
    assert_none(&faults);
}

#[test]
fn the_examples_of_each_other_command_run_in_a_fresh_checkout() {
    let mut help = help();
    help.retain(|(source, _)| !AFTER_THE_MAIN_SWEEP.contains(&source.as_str()));
    assert!(help.iter().any(|(source, _)| source == "shadows generate --help"));
    let faults =
        help.par_iter().flat_map(|(source, examples)| Shell::new().faults(source, examples));
    assert_none(&faults.collect::<Vec<_>>());
}

#[test]
fn the_examples_of_the_docs_run() {
    let faults: Vec<_> =
        docs().par_iter().flat_map(|page| page.faults(&mut Shell::new())).collect();
    assert_none(&faults);
}

#[test]
fn each_special_case_is_still_an_example() {
    let pages = docs().into_iter().chain([Page::open("README.md")]);
    let examples = pages.flat_map(|page| page.examples().0);
    let examples = examples.chain(help().into_iter().flat_map(|(_, examples)| examples));
    let lines: BTreeSet<String> = examples.map(|it| it.line).collect();
    let stale = SPECIAL.iter().filter(|(line, _)| !lines.contains(*line));
    assert_none(&stale.map(|(line, _)| line.to_string()).collect_vec());
}

#[test]
fn a_broken_example_is_a_fault() {
    let mut shell = Shell::new();
    for (block, is_sound) in [
        ("console\n$ shadows generate simplex --d 1 --format csv\nx1\n…", true),
        ("console\n$ shadows generate simplex --d 1 --format csv\nx1", false),
        ("console\n$ shadows generate simplex --d 1 --format csv\n…\nx2\n…", false),
        ("sh\nshadows generate simplex --d 1 --format csv\n```\n```text\nx1\n…", true),
        ("sh\nshadows generate simplex --d 1 --format csv\n```\n```text\nx2\n…", false),
        ("sh\nshadows check absent.ext", false),
        ("sh\nshadows generate cube --depth 3 | cat", false),
        ("sh\nshadow sweep", false),
        ("toml\ndimension = 3", false),
        ("json\n{\"points\": []}", false),
    ] {
        let page = Page { name: "page.md".into(), text: format!("# Page\n```{block}\n```\n") };
        assert_eq!(page.faults(&mut shell).is_empty(), is_sound, "{block}");
    }
}

/// `scripts/draw_rules.py` keeps the command and the walk in each picture's description.
#[test]
fn the_pictures_of_the_rules_show_their_walks() {
    let (shell, page) = (Shell::new(), Page::open("docs/rules.md"));
    let pictures = listed("docs/rules", ".svg");
    assert_eq!(pictures.len(), page.text.matches(".svg)").count());
    for name in pictures {
        let svg = fs::read_to_string(repository(&name)).unwrap();
        let description = svg.split_once("<desc>").unwrap().1.split_once("</desc>").unwrap().0;
        let (line, drawn) = description.split_once('\n').unwrap();
        let walk: Value =
            serde_json::from_str(&shell.run(&format!("{line} --json")).unwrap()).unwrap();
        assert_eq!(walk["path"].to_string(), drawn, "{name}");
        let caption = drawn.replace(',', "").replace("][", ", ").replace(['[', ']'], "");
        assert!(page.text.contains(&format!("![{caption}]({})", &name["docs/".len()..])), "{name}");
    }
}

#[test]
fn links_lead_to_files_and_headings() {
    let readmes = ["", "results/", "fuzz/", "testdata/cases/", "testdata/foreign/"];
    let readmes = readmes.map(|folder| Page::open(&format!("{folder}README.md")));
    let mut faults = Vec::new();
    for page in docs().into_iter().chain(readmes) {
        let prose = page.prose();
        let links = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut target = PathBuf::from(&page.name);
            if !file.is_empty() {
                target.set_file_name(file);
            }
            let target = target.to_str().unwrap();
            let exists = Path::new(&repository(target)).exists();
            if !(exists && (anchor.is_empty() || Page::open(target).anchors().contains(anchor))) {
                faults.push(format!("{}: {link}", page.name));
            }
        }
    }
    assert_none(&faults);
}
