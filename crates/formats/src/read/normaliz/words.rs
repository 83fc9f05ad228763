//! Normaliz's vocabulary.

use crate::read::cursor::is_one_of;
use crate::read::symbolic::Comparison;

/// An input type that is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Polytope,
    Vertices,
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
            Self::Vertices | Self::Affine(_) => 1,
            Self::Linear(_) | Self::Signs(_) => 0,
        }
    }

    /// Whether it leaves the input a cone.
    pub fn is_homogeneous(self) -> bool {
        matches!(self, Self::Linear(c) | Self::Signs(c) if !c.is_strict())
    }
}

/// Types that give a polytope only with a lattice or a grading, or that add rays.
#[rustfmt::skip]
pub(super) const OTHER_TYPES: &[&str] = &[
    "cone", "cone_and_lattice", "congruences", "dehomogenization", "grading", "integral_closure",
    "lattice", "monoid", "normalization", "offset", "polyhedron", "saturation", "subspace",
];

/// Settings of a computation, each followed by one number.
#[rustfmt::skip]
pub(super) const SETTINGS: &[&str] = &[
    "block_size_hollow_tri", "decimal_digits", "expansion_degree", "face_codim_bound",
    "gb_degree_bound", "gb_min_degree", "nr_coeff_quasipol",
];

/// The goals that are still known when a file has lost its capitals.
#[rustfmt::skip]
const GOALS: &[&str] = &[
    "no_coord_transf", "convert_equations", "list_polynomials",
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
