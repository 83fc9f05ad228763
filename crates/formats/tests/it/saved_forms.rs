//! The same file, as editors and spreadsheets save it.

use shadows_formats::{Presence, ReadOptions, read_bytes};

use crate::constructs::{CDD, LISTS, LP, MPS, NORMALIZ, POLYMAKE, PORTA, TRIANGLE};
use crate::{all_give, entry, vertices};

fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let (marked, titled) = (format!("\u{feff}{text}"), format!("Données du modèle\n{text}"));
    let mut forms = vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(&titled).0.into_owned(),
        marked.into(),
        text.to_uppercase().into(),
        text.to_lowercase().into(),
    ];
    let changes =
        [("\n", "\r\n"), ("\n", "\r"), ("\n", " \n\n"), (" ", "\t"), (" ", "\u{a0}"), ("-", "−")];
    forms.extend(changes.map(|(old, new)| text.replace(old, new).into_bytes()));
    forms
}

#[test]
fn every_format_in_every_form() {
    for (name, text) in [
        ("t.ine", CDD[2]),
        ("t.ext", CDD[0]),
        ("t.in", NORMALIZ[0]),
        ("t.in", NORMALIZ[3]),
        ("t.ieq", PORTA[1]),
        ("t.poly", POLYMAKE[1]),
        ("t.lp", LP[0]),
        ("t.mps", MPS[0]),
        ("t.txt", LISTS[1]),
        ("t.csv", "x, y\n-0, 0\n2, 0\n0, 1.5\n"),
    ] {
        for form in saved_forms(text) {
            let found = vertices(&entry(name, form.clone()).description().unwrap());
            assert_eq!(found, TRIANGLE, "{}", form.escape_ascii());
        }
    }
}

#[test]
fn tables_from_spreadsheets_and_notebooks() {
    let tables = [
        "0;0\n2;0\n0;1,5\n",
        "sep=;\nx;y;\n0;0;\n;;\n2;0;\n0;1,5;\n",
        "0\t0\n2\t0\n0\t1,5\n",
        "\"0\",\"0\"\n\"2\",\"0\"\n\"0\",\"1,5\"\n",
        "My triangle, 2024 edition,\n,,\n,x,y\n,0,0\n,2,0\n,0,1.5\n",
        "x(m),y(m)\n0,0,\n2,0,\n0,1.5,\n",
        ",x,y\n0,0,0\n1,2,0\n2,0,1.5\n",
        ",0,1\n7,0,0\n3,2,0\n5,0,1.5\n",
        "0,1\n0.0,0.0\n2.0,0.0\n0.0,1.5\n",
        "Unnamed: 0,x,y\n0,0,0\n1,2,0\n2,0,1.5\n",
        "\"\",\"V1\",\"V2\"\n\"1\",0,0\n\"2\",2,0\n\"3\",0,1.5\n",
        "\"V1\" \"V2\"\n\"1\" 0 0\n\"2\" 2 0\n\"3\" 0 1.5\n",
        "     [,1] [,2]\n[1,]    0  0.0\n[2,]    2  0.0\n[3,]    0  1.5\n",
        "   0    1\n0  0  0.0\n1  2  0.0\n2  0  1.5\n",
        "x,y,note\n0,0,origin\n2,0\n0,1.5,top\n",
        "name,x,y\nA,0,0\nB,2,0\nC,0,1.5\n",
        "# x y\n0.0e+00 0.0e+00\n2.0e+00 0.0e+00\n0.0e+00 1.5e+00\n",
        "| x | y |\n|---|---|\n| 0 | 0 |\n| 2 | 0 |\n| 0 | 3/2 |\n",
    ];
    all_give(TRIANGLE, "t.csv", &tables);
}

#[test]
fn coordinates_that_look_like_labels_stay() {
    all_give("0 1 2; 1 2 0; 2 0 1", "t.csv", &["0,1,2\n1,2,0\n2,0,1\n"]);
    all_give("1 1; 2 4; 3 9", "t.csv", &["t,y\n1,1\n2,4\n3,9\n", "Parabola\n1 1\n2 4\n3 9\n"]);
}

#[test]
fn options_settle_what_the_file_does_not() {
    let mut options = ReadOptions::default();
    options.header = Some(Presence::Present);
    options.index_column = Some(Presence::Present);
    options.decimal = "comma".parse().ok();
    let entry = read_bytes("t", "0;1;2\n5;0;0\n6;2;0\n7;0;1,500\n", &options).next().unwrap();
    assert_eq!(vertices(&entry.unwrap().description().unwrap()), TRIANGLE);
}
