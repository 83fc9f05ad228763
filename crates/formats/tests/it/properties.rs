//! Writing then reading changes nothing, and no damage makes a reader panic.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use shadows_formats::{Format, ReadOptions, Side, read_bytes, write};
use shadows_geometry::{Description, Polytope, Rational};

use crate::constructs::{CDD, LISTS, LP, MPS, NORMALIZ, POLYMAKE, PORTA};
use crate::{entry, vertices};

pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

pub fn points() -> impl Strategy<Value = Description> {
    let number = (-9..=9, 1..=4).prop_map(|(p, q): (i32, i32)| Rational::new(p.into(), q.into()));
    (1..=4_usize)
        .prop_flat_map(move |d| vec(vec(number.clone(), d), 1..8))
        .prop_map(Description::from_points)
}

fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let tables =
        &["a,x,y\np,0,1\nq,\"2,5\",0\n", ";0;1\n0;1,5;2\n1;3;4\n", "2 3 M:4\n0 2 0\n0 0 1\n"][..];
    let files = [CDD, LISTS, LP, MPS, NORMALIZ, POLYMAKE, PORTA, tables].concat();
    let cases = crate::cases::all().into_iter().map(|(_, text)| text);
    let files: Vec<String> = files.into_iter().map(String::from).chain(cases).collect();
    let words =
        "0 1 -1 99999999999999999999 e / é − \" ' [ ] ( ) { } , ; : = $ * /* end \n \t \u{a0}";
    let word = select(words.split(' ').chain(["", " "]).collect::<Vec<_>>());
    (select(files), vec((any::<Index>(), 0..6_usize, word), 1..4)).prop_map(|(file, edits)| {
        let mut bytes = file.into_bytes();
        for (place, length, word) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), word.bytes());
        }
        bytes
    })
}

proptest! {
    #![proptest_config(config(100))]
    #[test]
    fn writing_then_reading_gives_the_same_polytope(points in points(), name in "(?s).{0,12}") {
        let rows = Polytope::new(&points).unwrap().to_constraints();
        let constraints = Description::Constraints { ambient_dim: points.ambient_dim(), rows };
        for &format in Format::ALL {
            for (side, description) in [(Side::Points, &points), (Side::Constraints, &constraints)] {
                let mut file = Vec::new();
                let written = write(format, &name, description, None, &mut file).is_ok();
                prop_assert_eq!(written, [Some(side), Some(Side::Either)].contains(&format.side()));
                if written {
                    let entry = entry("stdin", file);
                    prop_assert_eq!(vertices(&entry.description().unwrap()), vertices(&points));
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(20_000))]
    #[test]
    fn a_damaged_file_gives_an_error_or_a_region(bytes in damaged()) {
        for format in Format::ALL.iter().copied().map(Some).chain([None]) {
            let mut options = ReadOptions::default();
            options.format = format;
            for entry in read_bytes("t", bytes.clone(), &options) {
                match entry {
                    Err(error) => prop_assert!(error.to_string().matches(char::is_control).count() <= 1),
                    Ok(entry) => {
                        let description = entry.description().unwrap();
                        let dimension = description.ambient_dim();
                        assert!(match &*description {
                            Description::Points { points, rays, .. } => {
                                points.iter().chain(rays).all(|row| row.len() == dimension)
                            }
                            Description::Constraints { rows, .. } => {
                                rows.iter().all(|row| row.normal.len() == dimension)
                            }
                        });
                    }
                }
            }
        }
    }
}
