//! The program as `a·y ≤ b` and `a·y = b` in integers, where `y` is a multiple of `x`.

use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};
use num_traits::{One, Signed, Zero};
use shadows_geometry::memory::Meter;
use shadows_geometry::{Int, Interval, LinearProgram, Rational, Sense};
use shadows_geometry::{OverMemory, primitive};

use crate::dictionary::{Dictionary, Domain};
use crate::form::{Form, Var, terms_bytes};
use crate::number::{Quotient, Z};
use crate::{End, Multiplier, Side, Source};

/// What a constraint takes beside its terms: its side, its right-hand side and two scales.
const CONSTRAINT_BYTES: u64 = 200;

/// A primitive integer vector, and the positive factor that gives back the user's vector.
pub(crate) struct Normal {
    /// Non-zero entries, in ascending order of coordinate.
    pub terms: Vec<(usize, Z)>,
    pub scale: Rational,
}

impl Normal {
    fn new(
        terms: impl Iterator<Item = (usize, Rational)>,
        meter: &mut Meter,
    ) -> Result<Self, OverMemory> {
        let terms = terms.filter(|(_, a)| !a.is_zero()).sorted_by_key(|term| term.0);
        let (support, given): (Vec<usize>, Vec<Rational>) = terms.unzip();
        meter.denominator(&given)?;
        let entries = primitive(&given);
        let scale = given.first().map_or_else(Rational::one, |a| a / &entries[0]);
        let terms = support.into_iter().zip(entries.into_iter().map(Z::from)).collect_vec();
        meter.hold(CONSTRAINT_BYTES + terms_bytes(&terms))?;
        Ok(Self { terms, scale })
    }

    pub fn lexicographic_cmp(&self, other: &Self) -> Ordering {
        let pairs = self.terms.iter().merge_join_by(&other.terms, |a, b| a.0.cmp(&b.0));
        let mut orders = pairs.map(|pair| match pair {
            EitherOrBoth::Both(a, b) => a.1.int().cmp(&b.1.int()),
            EitherOrBoth::Left(a) => a.1.int().as_ref().cmp(&Int::ZERO),
            EitherOrBoth::Right(b) => Int::ZERO.cmp(&b.1.int()),
        });
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// `normal · x + slack = rhs`, with the slack in `domain`.
pub(crate) struct Constraint {
    pub side: Side,
    pub normal: Normal,
    pub rhs: Rational,
    pub domain: Domain,
}

impl Constraint {
    pub fn slack_at(&self, point: &[Rational]) -> Rational {
        let terms = self.normal.terms.iter();
        terms.fold(self.rhs.clone(), |slack, (j, a)| slack - &point[*j] * &*a.int())
    }
}

/// `y_j = offset + sign · var`. The slack of a bound stands in for its coordinate, which then
/// needs no row of its own.
pub(crate) struct Coordinate {
    pub var: Var,
    pub sign: Z,
    offset: Z,
}

/// Constraint `i` has slack `i`, bounds before rows. Coordinates with no bound follow.
pub(crate) struct System {
    pub constraints: Vec<Constraint>,
    pub coordinates: Vec<Coordinate>,
    /// The vector to maximise.
    pub objective: Normal,
    /// `y = unit · x`, which clears the denominators of the right-hand sides.
    unit: Z,
    /// Each slack's scale as the user wrote its row.
    scales: Vec<Quotient>,
    /// Holds the fields above.
    meter: Meter,
}

impl System {
    pub fn new(program: &LinearProgram, mut meter: Meter) -> Result<Self, OverMemory> {
        let mut constraints = Vec::new();
        for (j, variable) in program.variables.iter().enumerate() {
            let terms = [(j, Rational::one())];
            constraints.extend(sides(Source::Variable(j), &terms, &variable.range, &mut meter)?);
        }
        for (i, row) in program.rows.iter().enumerate() {
            constraints.extend(sides(Source::Row(i), &row.terms, &row.range, &mut meter)?);
        }
        let costs = program.objective.coefficients.iter().map(|c| match program.objective.sense {
            Sense::Maximize => c.clone(),
            Sense::Minimize => -c,
        });
        let scale = |c: &Constraint| {
            let (numer, denom) = c.normal.scale.clone().into_raw();
            Quotient(numer.into(), denom.into())
        };
        let mut system = Self {
            coordinates: Vec::new(),
            objective: Normal::new(costs.enumerate(), &mut meter)?,
            unit: meter.denominator(constraints.iter().map(|c| &c.rhs))?.into(),
            scales: constraints.iter().map(scale).collect(),
            constraints,
            meter,
        };
        system.coordinates = system.choose_coordinates(program.variables.len());
        Ok(system)
    }

    fn rhs(&self, slack: Var) -> Z {
        (&self.constraints[slack].rhs * &*self.unit.int()).to_integer().into()
    }

    /// Prefers lower bounds, so that a program in standard form starts at the origin.
    fn choose_coordinates(&self, n: usize) -> Vec<Coordinate> {
        let free =
            |j| Coordinate { var: self.constraints.len() + j, sign: Z::ONE, offset: Z::ZERO };
        let mut coordinates = (0..n).map(free).collect_vec();
        for (var, constraint) in self.constraints.iter().enumerate() {
            let [(j, a)] = &constraint.normal.terms[..] else { continue };
            let current = &mut coordinates[*j];
            let improves = current.sign.is_negative() && a.is_negative();
            if current.var >= self.constraints.len() || improves {
                *current = Coordinate { var, sign: -a, offset: a * &self.rhs(var) };
            }
        }
        coordinates
    }

    /// The basis in which every coordinate is at its bound, or zero if it has none.
    pub fn first_dictionary<'a>(
        &self,
        cancelled: &'a dyn Fn() -> bool,
    ) -> Result<Dictionary<'a>, OverMemory> {
        let row = |var: Var, constraint: &Constraint| {
            let normal = &constraint.normal.terms;
            let offsets = normal.iter().map(|(j, a)| -&(a * &self.coordinates[*j].offset));
            let constant = offsets.fold(self.rhs(var), |sum, term| &sum + &term);
            let terms = self.in_variables(normal).into_iter().map(|(var, a)| (var, -&a));
            Form::new(terms.sorted_by_key(|term| term.0).collect(), constant, Z::ONE)
        };
        let mut domains = self.constraints.iter().map(|c| c.domain).collect_vec();
        domains.resize(self.constraints.len() + self.coordinates.len(), Domain::Free);
        let mut is_basic = vec![true; domains.len()];
        self.coordinates.iter().for_each(|coordinate| is_basic[coordinate.var] = false);
        let rows = (0..domains.len())
            .map(|var| self.constraints.get(var).filter(|_| is_basic[var]).map(|it| row(var, it)));
        Dictionary::new(rows, domains, self.meter, cancelled)
    }

    /// A linear function of the coordinates as a sum of variables, up to a constant.
    pub fn in_variables(&self, vector: &[(usize, Z)]) -> Vec<(Var, Z)> {
        let term = |(j, a): &(usize, Z)| {
            let coordinate = &self.coordinates[*j];
            (coordinate.var, a * &coordinate.sign)
        };
        vector.iter().map(term).collect()
    }

    /// A rate for each unit of the slack as the user wrote it.
    pub fn rate_as_written(&self, slack: Var, rate: &Quotient) -> Quotient {
        rate.per(&self.scales[slack])
    }

    pub fn coordinate(&self, dictionary: &Dictionary, j: usize) -> Rational {
        let Coordinate { var, sign, offset } = &self.coordinates[j];
        match &dictionary.rows[*var] {
            None => offset.over(&self.unit),
            Some(row) => Z::sum_of_products(offset, &row.denominator, sign, &row.constant)
                .over(&(&row.denominator * &self.unit)),
        }
    }

    pub fn point(&self, dictionary: &Dictionary) -> Vec<Rational> {
        (0..self.coordinates.len()).map(|j| self.coordinate(dictionary, j)).collect()
    }

    /// Where the point moves as the non-basic variable `column` rises.
    pub fn direction(&self, dictionary: &Dictionary, column: Var) -> Vec<Rational> {
        let rate = |c: &Coordinate| dictionary.rate(c.var, column) * &*c.sign.int();
        let rates = self.coordinates.iter().map(rate).collect_vec();
        primitive(&rates).into_iter().map(Rational::from_integer).collect()
    }

    /// `weight` times a primitive constraint, as a multiple of the user's own.
    pub fn multiplier(&self, slack: Var, weight: &Rational) -> Multiplier {
        let Constraint { side, normal, .. } = &self.constraints[slack];
        // An equation is stored as its upper side, and only an equation has a negative weight.
        let end = if weight.is_negative() { End::Lower } else { side.end };
        Multiplier { side: Side { end, ..*side }, weight: weight.abs() / &normal.scale }
    }
}

fn sides(
    source: Source,
    terms: &[(usize, Rational)],
    range: &Interval,
    meter: &mut Meter,
) -> Result<Vec<Constraint>, OverMemory> {
    let domain = if range.lower == range.upper { Domain::Zero } else { Domain::NonNegative };
    let side = |(end, limit): (End, &Rational)| {
        let outward = |x: &Rational| if end == End::Upper { x.clone() } else { -x };
        let normal = Normal::new(terms.iter().map(|(j, a)| (*j, outward(a))), meter)?;
        let rhs = outward(limit) / &normal.scale;
        Ok(Constraint { side: Side { source, end }, normal, rhs, domain })
    };
    let lower = range.lower.iter().filter(|_| domain == Domain::NonNegative);
    let upper = range.upper.iter().map(|limit| (End::Upper, limit));
    lower.map(|limit| (End::Lower, limit)).chain(upper).map(side).collect()
}
