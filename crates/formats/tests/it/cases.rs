//! The small inputs of `testdata/cases`, whose README gives their form.

use std::fs;

use itertools::Itertools;
use shadows_formats::{ReadOptions, read_bytes};
use shadows_geometry::Polytope;

use crate::constructs::TRIANGLE;
use crate::{repository, vertices};

const SIMPLEX: &str = "0 0 0; 0 0 5; 0 3 0; 2 0 0";

/// The heading and the text of each case.
pub fn all() -> Vec<(String, String)> {
    let files = fs::read_dir(repository("testdata/cases")).unwrap().map(|x| x.unwrap().path());
    let files = files.filter(|path| path.extension().unwrap() == "txt").sorted();
    let text: String = files.map(|path| fs::read_to_string(path).unwrap()).collect();
    let cases = text.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap());
    cases.map(|(heading, text)| (heading.into(), text.into())).collect()
}

/// The vertices of each polytope and the notices, or `refused` and the cause.
fn outcome(command: &str, text: &str) -> (String, String) {
    let mut words = command.split(' ');
    let (name, mut options) = (words.next().unwrap(), ReadOptions::default());
    for (flag, value) in words.tuples() {
        match flag {
            "--format" => options.format = Some(value.parse().unwrap()),
            "--rows" => options.rows = Some(value.parse().unwrap()),
            "--header" => options.header = Some(value.parse().unwrap()),
            "--index-column" => options.index_column = Some(value.parse().unwrap()),
            _ => panic!("unknown flag {flag}"),
        }
    }
    let (mut found, mut said) = (Vec::new(), Vec::new());
    for entry in read_bytes(name, text, &options) {
        let read = entry.map_err(|error| error.to_string()).and_then(|entry| {
            said.extend(entry.notices.iter().map(ToString::to_string));
            let description = entry.description().unwrap();
            Polytope::new(&description).map_err(|error| error.to_string())?;
            Ok(vertices(&description))
        });
        found.push(read.unwrap_or_else(|error| {
            // The second line only quotes the file.
            said.push(error.lines().next().unwrap().into());
            "refused".into()
        }));
    }
    (found.join(" & "), said.join("\n"))
}

#[test]
fn every_case_gives_its_polytope_or_its_cause() {
    let (cases, mut failures) = (all(), Vec::new());
    assert!(cases.len() > 100);
    for (heading, text) in cases {
        let (command, expected) = heading.split_once(" => ").unwrap();
        let (expected, words) = expected.split_once(" | ").unwrap_or((expected, ""));
        let expected = expected.replace("triangle", TRIANGLE).replace("simplex", SIMPLEX);
        for text in [text.clone(), text.replace('\n', " \r\n")] {
            let (found, said) = outcome(command, &text);
            if found != expected || !said.contains(words) || said.is_empty() != words.is_empty() {
                failures.push(format!("=== {heading}\n{text}--- found {found}\n{said}"));
                break;
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
