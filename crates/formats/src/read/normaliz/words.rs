//! Normaliz's vocabulary.

use crate::read::cursor::is_one_of;
use crate::read::symbolic::Comparison;

/// An input type that is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Polytope,
    Vertices,
    /// Rows `p q`, for the point `p/q` or, with `q = 0`, a ray.
    Polyhedron,
    Cone,
    /// A cone whose generators also span its lattice.
    ConeAndLattice,
    Subspace,
    Grading,
    Dehomogenization,
    /// Rows `a c`, for `a·x + c` against 0.
    Affine(Comparison),
    /// Rows `a`, for `a·x` against 0.
    Linear(Comparison),
    /// One row, in which 1 or -1 compares that coordinate, or its negative, with 0.
    Signs(Comparison),
}

impl Kind {
    pub fn named(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "polytope" => Self::Polytope,
            "vertices" => Self::Vertices,
            "polyhedron" => Self::Polyhedron,
            "cone" | "integral_closure" => Self::Cone,
            "cone_and_lattice" | "normalization" => Self::ConeAndLattice,
            "subspace" => Self::Subspace,
            "grading" => Self::Grading,
            "dehomogenization" => Self::Dehomogenization,
            "inhom_inequalities" => Self::Affine(Comparison::AtLeast),
            "inhom_equations" => Self::Affine(Comparison::Equal),
            "inequalities" => Self::Linear(Comparison::AtLeast),
            "strict_inequalities" => Self::Linear(Comparison::Greater),
            "equations" => Self::Linear(Comparison::Equal),
            "signs" => Self::Signs(Comparison::AtLeast),
            "strict_signs" => Self::Signs(Comparison::Greater),
            _ => return None,
        })
    }

    /// How many more columns it has than `amb_space` says.
    pub fn extra_columns(self) -> isize {
        match self {
            Self::Polytope => -1,
            Self::Vertices | Self::Polyhedron | Self::Affine(_) => 1,
            _ => 0,
        }
    }

    /// Whether it makes the input a polyhedron in all the coordinates, even with no rows.
    pub fn is_inhomogeneous(self) -> bool {
        match self {
            Self::Vertices | Self::Polyhedron | Self::Affine(_) => true,
            Self::Linear(comparison) | Self::Signs(comparison) => comparison.is_strict(),
            _ => false,
        }
    }
}

/// The types that are not read, and why.
#[rustfmt::skip]
const REFUSED: &[(&[&str], &str)] = &[
    (
        &["congruences", "inhom_congruences", "lattice", "rational_lattice", "saturation", "offset",
          "rational_offset", "generated_lattice"],
        "it changes the lattice, and only the integer lattice is supported",
    ),
    (&["excluded_faces", "inhom_excluded_faces", "open_facets"], "a polytope is closed"),
    (&["number_field"], "only rational numbers are supported"),
    (
        &["monoid", "rees_algebra", "lattice_ideal", "toric_ideal", "normal_toric_ideal"],
        "it states a monoid or an ideal, not a polytope",
    ),
    (
        &["extreme_rays", "support_hyperplanes", "maximal_subspace", "hilbert_basis_rec_cone"],
        "precomputed data is not read; write `cone` or `inequalities`",
    ),
    (&["polynomial_equations", "polynomial_inequalities"], "only linear constraints are supported"),
    (&["projection_coordinates"], "projections are not computed"),
];

/// Types that are not read, but say nothing when they have no rows.
pub(super) const EMPTY_TYPES: &[&str] =
    &["congruences", "inhom_congruences", "excluded_faces", "inhom_excluded_faces"];

/// Whether `word` names an input type, read or not.
pub(in crate::read) fn is_type(word: &str) -> bool {
    Kind::named(word).is_some() || REFUSED.iter().any(|(types, _)| is_one_of(word, types))
}

pub(super) fn why_not(word: &str) -> &'static str {
    let known = REFUSED.iter().find(|(types, _)| is_one_of(word, types));
    known.map_or("it is not among the words that are read", |(_, why)| why)
}

/// Settings of a computation, each followed by one number.
#[rustfmt::skip]
pub(super) const SETTINGS: &[&str] = &[
    "block_size_hollow_tri", "decimal_digits", "expansion_degree", "face_codim_bound",
    "gb_degree_bound", "gb_min_degree", "nr_coeff_quasipol", "parallel_threads",
    "autom_codim_bound_vectors",
];

/// The goals that are still known when a file has lost its capitals.
#[rustfmt::skip]
const GOALS: &[&str] = &[
    "no_coord_transf", "convert_equations", "list_polynomials", "verbose", "write_lp_file",
    "AffineDim", "AmbientAutomorphisms", "Approximate", "Automorphisms", "BottomDecomposition",
    "ClassGroup", "CombinatorialAutomorphisms", "ConeDecomposition", "DefaultMode", "Deg1Elements",
    "Descent", "DualFVector", "DualFaceLattice", "DualMode", "EhrhartQuasiPolynomial",
    "EhrhartSeries", "EuclideanAutomorphisms", "EuclideanVolume", "ExtremeRays", "FVector",
    "FaceLattice", "HSOP", "HilbertBasis", "HilbertQuasiPolynomial", "HilbertSeries", "Incidence",
    "IntegerHull", "Integral", "IsGorenstein", "IsIntegrallyClosed", "KeepOrder", "LatticePoints",
    "LongLong", "ModuleGenerators", "Multiplicity", "NoBottomDec", "NoDescent", "NoGradingDenom",
    "NoProjection", "NumberLatticePoints", "PrimalMode", "Projection", "ProjectionFloat", "Rank",
    "RationalAutomorphisms", "SignedDec", "StanleyDec", "Sublattice", "SupportHyperplanes",
    "Triangulation", "TriangulationDetSum", "TriangulationSize", "VerticesFloat",
    "VerticesOfPolyhedron", "Volume", "WeightedEhrhartSeries",
];

/// Whether `word`, with no data after it, only asks for a computation.
pub(super) fn is_goal(word: &str) -> bool {
    let capitalised = word.starts_with(|c: char| c.is_ascii_uppercase());
    capitalised && word.bytes().all(|b| b.is_ascii_alphanumeric()) || is_one_of(word, GOALS)
}
