//! One triangle, in every way that each format can state it.

use shadows_formats::Format;
use shadows_geometry::Sense;

use crate::{all_give, entry, read};

pub const TRIANGLE: &str = "0 0; 0 3/2; 2 0";

pub const CDD: &[&str] = &[
    "V-representation\nbegin\n3 3 rational\n1 0 0\n1 2 0\n1 0 3/2\nend\n",
    "Begin with a triangle\n*linearity 1 1\nbegin\n3 3 real\n0 1. 0 0 0\n1 1.5 -.75 -1\nend\nproject 1 1",
    "nonnegative\nbegin\n1 3 integer\n6 -3 -4\nend\nmaximize\n0 1 1\n",
    "begin\n3 3 integer\n1 0 0\n1 2 0\n2 0 3\nend\nhull\nbegin\n 3 3\n 1 2 : 2 3\nend\n",
    "V-representation\nbegin\n***** 3 rational\n1 9 9\n1 5\n*lrs:lrslib v.7.1\nV-representation\n\
     begin\n***** 3 rational\nV#1 R#0 B#1\n1 0 0\n1 2 0\n1 0 3/2\nend\n*Totals: vertices=3\n",
];

pub const NORMALIZ: &[&str] = &[
    "amb_space 3\npolytope 3\n0 0\n2 0\n0 3/2\nVolume\n",
    "/* a */ amb_space auto vertices [[0,0,1] [2 0 1],[0,3,2]] nr_coeff_quasipol 2",
    "amb_space 2 vertices transpose 3 0 2 0 0 0 3 1 1 2 Equations",
    "amb_space 2\ninhom_inequalities 1 sparse 1:-3 2:-4 3:6;\nnonnegative\n",
    "amb_space 2 inhom_inequalities 1 -3 -4 6 signs 1 1",
    "amb_space 2 inhom_inequalities 1 -3 -4 6 inequalities unit_matrix",
    "amb_space 2\nconstraints 3\n3 4 < 7\n1 0 >= 0\n0 1 > -1\n",
    "amb_space 2\nconstraints 3 symbolic\nx[1] >= 0; x[2]>=0;\n4x[2] <= 6 - 3*x[1];\n",
    "3\n2\n0 0\n2 0\n0 1.5\npolytope\n",
];

pub const PORTA: &[&str] = &[
    "DIM = 2\nCOMMENT\nvalid at the end\nCONV_SECTION\n( 1) 0 0\n( 2) 2 0\n( 3) 0 3/ 2\nEND\n",
    "DIM=2\nUPPER_BOUNDS\n1 1\nINEQUALITIES_SECTION\n( 1) - x1 =< 0\nx2 => 0\n3/4x1+ x2<=3/ 2\nEND\n7 7",
];

pub const POLYMAKE: &[&str] = &[
    r#"{"_type":"polytope::Polytope<Rational>","POINTS":[["1","0","0"],["1","2","0"],["2","0","3"]]}"#,
    r#"{"FACETS":[{"1":1},{"2":1},{"0":6,"1":-3,"2":-4},{"cols":3}],"AFFINE_HULL":[{"cols":3}],
        "DUAL":{"VERTICES":[[1,5,5]]},"_type":"polytope::Polytope<Float>"}"#,
];

pub const LP: &[&str] = &[
    "Maximize\n obj: x + y\nSubject To\n c: 3 x + 4 y <= 6\nEnd\n",
    "min 2 + x st 3x + 4y < 6 end",
    "\\ note\nmax\n obj: gen\nst\n -inf <= 2 gen + gen\n + .4e1 y[1,-2] + 1 =< 7\nbounds\n gen <= 1e30\nbin\ngen\n gen\nsemi\nend",
    "Minimize\n obj:\nSubject To\n 3/4 x + y <= 1.5\n y >= 0\nBounds\n y free\n 0 <= x <= +Inf\nEnd",
];

pub const MPS: &[&str] = &[
    "NAME t\nOBJSENSE MAX\nROWS\n N c\n L r\nCOLUMNS\n x c 1 r 3\n y r 4\nRHS\n r 6\nENDATA\n",
    "NAME\nROWS\n E  my row\nCOLUMNS\n    my x      my row    3\n    my y      my row    4\n\
     RHS\n              my row    6\nRANGES\n    R         my row    -9\nENDATA\n",
];

pub const LISTS: &[&str] = &[
    "[(0, 0), (2, 0), (0, 3/2)]",
    "[[0.  0. ]\n [2.  0. ]\n [0.  1.5]]",
    "# points\npts = np.array([[0, 0],\n [2, 0], [0, 1.5]], dtype=float)",
    "[(np.int64(0), 0), (2, 0), (0, Fraction(3, 2))]",
    "(0, 0)\n(2, 0)\n(0, 3/2)\n",
    "(A vertex at (0, 0),\n A vertex at (2, 0),\n A vertex at (0, 3/2))",
    "Polyhedron(vertices=[[0, 0], [2, 0], [0, 3/2]], base_ring=QQ)",
    "[0 0; 2 0; 0 3//2]",
    "{{0, 0}, {2, 0}, {0, 3/2}}",
    r#"{"name": "t", "points": [[0, 0], [2, 0], [0, "3/2"]]}"#,
    r#"[{"x": 0, "y": 0}, {"x": 2, "y": 0}, {"x": 0, "y": 1.5}]"#,
];

#[test]
fn every_construct_gives_the_triangle() {
    all_give(TRIANGLE, "t.ine", CDD);
    all_give(TRIANGLE, "t.in", NORMALIZ);
    all_give(TRIANGLE, "t.poi", PORTA);
    all_give(TRIANGLE, "t.poly", POLYMAKE);
    all_give(TRIANGLE, "t.lp", LP);
    all_give(TRIANGLE, "t.mps", MPS);
    all_give(TRIANGLE, "t.json", LISTS);
}

#[test]
fn palp_points_are_on_the_longer_side() {
    let texts = ["2 3\n0 2 0\n0 0 1\n", "<b>Result:</b>\n3 2  M:4 3\n0 0\n2 0\n0 1\n#NF: 1\n"];
    all_give("0 0; 0 1; 2 0", "t.palp", &texts);
}

#[test]
fn a_bad_palp_matrix_does_not_hide_the_next() {
    let good = "2 3 M:4\n0 2 0\n0 0 1\n";
    let text = format!("{good}2 3 M:4\n0 2 0\n{good}");
    let found: Vec<_> = shadows_formats::read_bytes("dir/ks.txt", text, &Default::default())
        .map(|entry| entry.map(|entry| (entry.name, entry.line)).map_err(|error| error.line()))
        .collect();
    assert_eq!(found, [Ok(("ks-1".into(), 1)), Err(Some(4)), Ok(("ks-3".into(), 6))]);
    assert_eq!(read("t", [CDD[0], CDD[0]].concat()).unwrap().len(), 2);
}

#[test]
fn mps_cases_on_which_solvers_differ_get_notices() {
    let text = "ROWS\n N c\nCOLUMNS\n a c 1\n b c 1\n m 'MARKER' 'INTORG'\n i c 1\n j c 1\n\
                RHS\n r c 5\nBOUNDS\n UP s a -2\n UP s b 1e30\n LO s i 3\nENDATA\n";
    let entry = entry("t.mps", text);
    let program = entry.program().unwrap();
    let end = |x: &Option<_>| x.as_ref().map_or("inf".into(), ToString::to_string);
    let ranges = program.variables.iter().map(|x| [end(&x.range.lower), end(&x.range.upper)]);
    let ranges: Vec<[String; 2]> = ranges.collect();
    assert_eq!(ranges, [["inf", "-2"], ["0", "inf"], ["3", "inf"], ["0", "1"]]);
    assert_eq!(program.objective.constant.to_string(), "-5");
    let lines: Vec<_> = entry.notices.iter().map(|notice| notice.line).collect();
    assert_eq!(lines, [10, 13, 6, 12, 14, 6]);
}

#[test]
fn a_rounded_decimal_is_named() {
    let rounded = entry("t.csv", "0.500000,0\n0.333333,1\n").rounded_decimal.unwrap();
    let expected =
        "0.333333 on line 2 is read exactly, as 333333/1000000; if you mean 1/3, write that";
    assert_eq!(rounded.to_string(), expected);
}

#[test]
fn a_written_objective_keeps_its_value() {
    let original = entry("t.lp", "min -0.025 x + 12.5 y + 3\nst x + y <= 1\nend");
    for format in [Format::Lp, Format::Ine, Format::Polymake] {
        let (region, mut file) = (original.description().unwrap(), Vec::new());
        shadows_formats::write(format, "t", &region, original.objective(), &mut file).unwrap();
        assert_eq!(entry("t", file).objective(), original.objective());
    }
}

#[test]
fn oscars_program_has_its_own_objective_and_sense() {
    let text = r#"{"_ns": {}, "_type": {"name": "LinearProgram", "params": {"_type": "QQField"}},
        "data": {"feasible_region": {"FACETS": [[0, 1], [1, -1]], "LP": [{"LINEAR_OBJECTIVE": [0, 9]}]},
                 "convention": "min", "lpcoeffs": {"data": ["5", "1/2"]}}}"#;
    let objective = entry("t.mrdi", text).objective().unwrap().clone();
    assert_eq!(objective.sense, Sense::Minimize);
    assert_eq!(format!("{} {}", objective.constant, objective.coefficients[0]), "5 1/2");
}

#[test]
fn a_name_in_json_is_kept() {
    let names = |text: &str| -> Vec<String> {
        read("file.json", text).unwrap().into_iter().map(|entry| entry.name).collect()
    };
    assert_eq!(names(r#"{"points": [[0], [1]], "name": "caf\u00e9 \"1\""}"#), ["café \"1\""]);
    assert_eq!(
        names(r#"[{"name": "a", "points": [[0]]}, {"name": " ", "points": [[1]]}]"#),
        ["a", "file-2"]
    );
    assert_eq!(names(r#"[{"name": "p", "x": 0}, {"name": "q", "x": 1}]"#), ["file"]);
    let object = |id| format!(r#"{{"_id": "{id}", "FACETS": [[0, 1], [1, -1]]}}"#);
    assert_eq!(names(&format!("[{}, {}]", object("db.1"), object("db.2"))), ["db.1", "db.2"]);
    assert_eq!(names(&object("saved-as")), ["file"]);
}
