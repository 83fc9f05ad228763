use std::fs;

use serde_json::{Value, json};

use crate::support::{Scratch, reference, repository};

const D6: &str = "staircase --steps 247 --base 14 --x-digits 2 --y-digits 3 --slack 40";
const D39: &str = "binary-staircase --bits 7 --tolerance 5";

/// Four steps round an octagon that lies flat in space.
fn octagon() -> Value {
    let points = [[1, 0], [2, 0], [3, 1], [3, 2], [2, 3], [1, 3], [0, 2], [0, 1]];
    let points = points.map(|[x, y]| [x, y, 0]);
    json!({
        "schema": 1, "name": "octagon", "measure": "monotone-diameter", "length": 4,
        "objective": [1, 3, 0], "path": points[..5], "points": points,
    })
}

fn changed(changes: &[(&str, Value)]) -> String {
    let mut certificate = octagon();
    for (pointer, value) in changes {
        *certificate.pointer_mut(pointer).unwrap() = value.clone();
    }
    certificate.to_string()
}

#[test]
fn the_stored_counterexamples_refute_dk() {
    let ran = Scratch::new().run(&["verify", &repository("results/counterexamples")]).exits(0);
    for words in [
        "d6-k41.json: accepted: monotone-diameter >= 247 with d = 6, k = 41\n  dk-monotone is refuted: 247 > dk = 246\n",
        "d39-k3.json: accepted: monotone-diameter >= 127 with d = 39, k = 3\n  dk-monotone is refuted: 127 > dk = 117\n",
    ] {
        assert!(ran.stdout.contains(words), "{}", ran.stdout);
    }
}

#[test]
fn generate_writes_the_stored_counterexamples() {
    for (family, file) in [(D6, "d6-k41.json"), (D39, "d39-k3.json")] {
        let ran = Scratch::new().line(&format!("generate {family} --certificate -")).exits(0);
        let stored = repository(&format!("results/counterexamples/{file}"));
        assert_eq!(ran.stdout, fs::read_to_string(stored).unwrap());
    }
}

#[test]
fn too_little_tolerance_is_rejected() {
    let scratch = Scratch::new();
    scratch.line("generate binary-staircase --bits 7 --tolerance 4 --certificate c.json").exits(0);
    let found = scratch.line("verify c.json --json").exits(1).json().remove(0);
    assert_eq!((&found["verdict"], &found["step"]), (&json!("rejected"), &json!(95)));
}

#[test]
fn generate_writes_a_certificate_beside_a_staircase_only() {
    let scratch = Scratch::new();
    scratch.line(&format!("generate {D6} --certificate c.json --out p.ext")).exits(0);
    assert!(scratch.read("c.json").contains("summands") && scratch.read("p.ext").contains("begin"));
    scratch.line(&format!("generate {D6} --certificate x --out x")).refuses("different files");
    scratch.line("generate cube --d 3 --certificate cube.json").refuses("only a staircase");
}

#[test]
fn the_witnesses_of_check_are_accepted() {
    let scratch = Scratch::new();
    let mut args = vec!["check".to_owned(), "--out".into(), "run".into(), reference("todd.ine")];
    for entry in fs::read_dir(reference("")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        args.extend(name.starts_with("convention-").then(|| reference(&name)));
    }
    scratch.run(&args.iter().map(String::as_str).collect::<Vec<_>>()).exits(0);
    let found = scratch.line("verify run --json").exits(0).json();
    assert_eq!(found.len(), scratch.files("run/witnesses").len());
    let todd = found.iter().find(|c| c["name"] == "todd" && c["measure"] == "monotone-diameter");
    let todd = todd.unwrap();
    assert_eq!((&todd["length"], &todd["k"]), (&json!(5), &json!(14_619_878_700_u64)));
    assert_eq!(todd["refutes"], json!([]));
}

#[test]
fn each_tampering_is_named() {
    let mut with_apex = octagon()["points"].as_array().unwrap().clone();
    with_apex.push(json!([1, 1, 1]));
    let detour = json!([[2, 0, 0], [1, 0, 0], [0, 1, 0], [0, 2, 0], [1, 3, 0], [2, 3, 0]]);
    for (changes, fault) in [
        (vec![("/length", json!(5))], "the stated length is 5, but the path has length 4"),
        (
            vec![("/path/2", json!([3, 2, 0]))],
            "step 2 is not an edge\n  step 2 leads from (2, 0, 0) to (3, 2, 0)",
        ),
        (vec![("/path", detour), ("/length", json!(5))], "step 1 does not improve"),
        (vec![("/points/7", json!([1, 0, 0]))], "the path is not shortest: one of length 3"),
        (vec![("/points", json!(with_apex))], "the path is not shortest: one of length 2"),
    ] {
        let scratch = Scratch::new();
        scratch.write("c.json", changed(&changes));
        let ran = scratch.line("verify c.json").exits(1);
        assert!(ran.stdout.starts_with(&format!("c.json: rejected: {fault}")), "{}", ran.stdout);
    }
}

#[test]
fn bad_input_is_not_a_rejection() {
    let scratch = Scratch::new();
    scratch.write("cut.json", "{\n\"schema\": 1,\n");
    scratch.write("later.json", changed(&[("/schema", json!(3))]));
    scratch.write("ragged.json", changed(&[("/points/3", json!([1]))]));
    scratch.write("empty/notes.txt", "");
    scratch.line("verify cut.json").refuses("at line 3");
    scratch.line("verify later.json").refuses("later.json: the certificate has schema 3");
    scratch.line("verify ragged.json").refuses("point 4 of `points`");
    scratch.line("verify missing.json").refuses("missing.json: cannot read");
    scratch.line("verify empty").refuses("empty holds no .json file");
}

#[test]
fn a_folder_is_checked_in_order_and_to_its_end() {
    let scratch = Scratch::new();
    scratch.write("all/a.json", "not JSON");
    scratch.write("all/b/c.json", changed(&[("/length", json!(3))]));
    scratch.write("all/d.json", format!("\u{feff}{}\r\n", octagon()));
    scratch.write("all/.hidden.json", "");
    let ran = scratch.line("verify all --threads 3").exits(1);
    let lines: Vec<&str> = ran.stdout.lines().collect();
    assert!(lines[0].contains("c.json: rejected") && lines[1].contains("d.json: accepted"));
    assert_eq!(lines[2..], ["3 files: 1 accepted, 1 rejected, 1 not checked"]);
    assert!(ran.stderr.contains("a.json: not a certificate"));
}
