//! A memory limit can refuse a file, and can do nothing else to it.

use itertools::Itertools;
use shadows_formats::{ErrorKind, ReadError, ReadOptions, read_bytes};

use crate::cases;

fn within(name: &str, text: &str, memory: Option<u64>) -> Vec<Result<String, ReadError>> {
    let mut options = ReadOptions::default();
    options.memory = memory;
    let entries = read_bytes(name, text, &options);
    let read = |entry: shadows_formats::Entry| {
        Ok(format!("{:?}", (entry.format, entry.description()?, &entry.notices)))
    };
    entries.map(|entry| entry.and_then(read)).collect()
}

fn is_refusal(item: &Result<String, ReadError>) -> bool {
    item.as_ref().is_err_and(|error| {
        error.kind() == ErrorKind::TooLarge && error.to_string().contains("--memory raises it")
    })
}

#[test]
fn no_limit_changes_how_a_case_is_read() {
    let (mut refused, mut read) = (0, 0);
    for (heading, text) in cases::all() {
        let name = heading.split(' ').next().unwrap();
        let plain = within(name, &text, None);
        for memory in (0..4000).step_by(173).chain([100_000]) {
            let found = within(name, &text, Some(memory));
            if found.iter().any(is_refusal) {
                refused += 1;
            } else {
                assert_eq!(found, plain, "{heading} within {memory}");
                read += 1;
            }
        }
    }
    assert!(refused > 1000 && read > 1000, "{refused} refused and {read} read");
}

#[test]
fn short_files_that_stand_for_much_are_refused_at_a_line() {
    let sparse = r#"{"CONE_AMBIENT_DIM": 9000, "INEQUALITIES": [{"0": 1}]}"#;
    let files = [
        ("exponents.csv", "1e1000,2e1000\n".repeat(1500)),
        (
            "divided.ext",
            format!("V-representation\nbegin\n1 3001 real\n1e1000{}\nend", " 1".repeat(3000)),
        ),
        ("range.in", "amb_space 3000\npolytope 1 sparse 1..2999:1e1000;".into()),
        ("several.json", format!("[{}]", [sparse; 3].iter().join(","))),
    ];
    for (name, text) in files {
        assert!(within(name, &text, Some(10_000_000)).iter().all(Result::is_ok), "{name}");
        let found = within(name, &text, Some(1_000_000));
        assert!(found.len() == 1 && is_refusal(&found[0]), "{name}");
        assert!(found[0].as_ref().unwrap_err().line().is_some(), "{name}");
    }
}
