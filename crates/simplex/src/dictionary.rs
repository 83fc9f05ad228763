//! A basis, as each basic variable written in the non-basic ones.

use shadows_geometry::memory::Meter;
use shadows_geometry::{OverMemory, Rational};

use crate::Error;
use crate::costs::Costs;
use crate::form::{Form, Var};
use crate::number::{Quotient, Z};

/// The place of a variable's row, and its reduced cost.
const VARIABLE_BYTES: u64 = 128;

/// The entering and the leaving variable of a pivot.
type Exchange = (Var, Var);

/// What values a variable may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    /// The slack of an inequality.
    NonNegative,
    /// The slack of an equation, or of an inequality that is held tight to stay in a face.
    Zero,
    /// A coordinate with no bound.
    Free,
}

/// The non-basic variables are zero. They name the tight constraints that fix the current point,
/// and raising one of them moves along a line on which the others stay tight.
pub(crate) struct Dictionary<'a> {
    /// The form of each basic variable.
    pub rows: Vec<Option<Form>>,
    pub domains: Vec<Domain>,
    /// The slacks that the lexicographic ratio test relaxes.
    pub relaxed: Vec<bool>,
    /// Holds the rows, and whatever else of the method outlives them.
    pub meter: Meter,
    /// Asked before each pivot.
    pub cancelled: &'a dyn Fn() -> bool,
}

impl<'d> Dictionary<'d> {
    /// Takes the rows as long as `meter` has room for them.
    pub fn new(
        rows: impl Iterator<Item = Option<Form>>,
        domains: Vec<Domain>,
        mut meter: Meter,
        cancelled: &'d dyn Fn() -> bool,
    ) -> Result<Self, OverMemory> {
        meter.hold(domains.len() as u64 * VARIABLE_BYTES)?;
        let hold =
            |row: Option<Form>| meter.hold(row.as_ref().map_or(0, Form::bytes)).map(|()| row);
        let rows = rows.map(hold).collect::<Result<_, _>>()?;
        Ok(Self { relaxed: vec![false; domains.len()], rows, domains, meter, cancelled })
    }

    /// A copy, whose meter holds both.
    pub fn fork(&self) -> Result<Self, OverMemory> {
        let copy =
            Self::new(self.rows.iter().cloned(), self.domains.clone(), self.meter, self.cancelled)?;
        Ok(Self { relaxed: self.relaxed.clone(), ..copy })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, basic: Var) -> &Form {
        self.rows[basic].as_ref().expect("a basic variable")
    }

    /// The basic slacks of inequalities.
    pub fn slack_rows(&self) -> impl Iterator<Item = (Var, &Form)> {
        let rows = self.rows.iter().zip(&self.domains).enumerate();
        rows.filter(|(_, (_, domain))| **domain == Domain::NonNegative)
            .filter_map(|(var, (row, _))| Some((var, row.as_ref()?)))
    }

    /// Whether `var` is non-basic and may rise.
    pub fn may_enter(&self, var: Var) -> bool {
        self.domains[var] == Domain::NonNegative && self.rows[var].is_none()
    }

    /// The variables that may enter and raise `c`, with their rates.
    pub fn improving<'a>(&'a self, c: &'a Costs) -> impl Iterator<Item = (Var, &'a Quotient)> {
        c.terms().filter(|(var, rate)| rate.is_positive() && self.may_enter(*var))
    }

    pub fn is_zero(&self, var: Var) -> bool {
        self.rows[var].as_ref().is_none_or(|row| row.constant.is_zero())
    }

    /// How fast `var` changes as the non-basic variable `column` rises.
    pub fn rate(&self, var: Var, column: Var) -> Rational {
        let rate = match &self.rows[var] {
            Some(row) => row.rate(column).map(|rate| rate.over(&row.denominator)),
            None => (var == column).then(|| Z::ONE.over(&Z::ONE)),
        };
        rate.unwrap_or_default()
    }

    /// One pivot can fill a sparse dictionary, so each row is counted as it grows. An error leaves no basis.
    pub fn pivot(&mut self, entering: Var, leaving: Var) -> Result<(), Error> {
        if (self.cancelled)() {
            return Err(Error::Cancelled);
        }
        let row = self.rows[leaving].take().expect("a basic variable");
        self.meter.release(row.bytes());
        let value = row.solve_for(entering, leaving);
        self.meter.hold(value.bytes())?;
        for row in self.rows.iter_mut().flatten().filter(|row| row.rate(entering).is_some()) {
            self.meter.release(row.bytes());
            row.substitute(entering, &value);
            self.meter.hold(row.bytes())?;
        }
        self.rows[entering] = Some(value);
        Ok(())
    }

    /// Makes the non-basic variables of `domain` zero for good.
    pub fn drop_columns(&mut self, domain: Domain) -> Result<(), OverMemory> {
        for (row, own) in self.rows.iter_mut().zip(&self.domains) {
            self.meter.release(row.as_ref().map_or(0, Form::bytes));
            match row {
                Some(row) => row.retain(|var| self.domains[var] != domain),
                None if *own == domain => *row = Some(Form::new(Vec::new(), Z::ZERO, Z::ONE)),
                None => {}
            }
            self.meter.hold(row.as_ref().map_or(0, Form::bytes))?;
        }
        Ok(())
    }

    /// `Σ weight · variable`, in the non-basic variables.
    pub fn express(&self, sum: &[(Var, Z)]) -> Form {
        let rows = sum.iter().filter_map(|(var, _)| self.rows[*var].as_ref());
        let denominator = rows.fold(Z::ONE, |lcm, row| lcm.lcm(&row.denominator));
        let mut rates = vec![Z::ZERO; self.len()];
        let mut constant = Z::ZERO;
        let add = |total: &mut Z, a: &Z, b: &Z| *total = &*total + &(a * b);
        for (var, weight) in sum {
            let Some(row) = &self.rows[*var] else {
                add(&mut rates[*var], weight, &denominator);
                continue;
            };
            let weight = weight * &(&denominator / &row.denominator);
            add(&mut constant, &weight, &row.constant);
            row.terms.iter().for_each(|(j, rate)| add(&mut rates[*j], &weight, rate));
        }
        let terms = rates.into_iter().enumerate().filter(|(_, rate)| !rate.is_zero());
        Form::new(terms.collect(), constant, denominator)
    }

    /// The reduced costs of `Σ weight · variable`.
    pub fn costs(&self, sum: &[(Var, Z)]) -> Costs {
        Costs::new(self.express(sum), self.len())
    }

    /// The reduced costs of the plain sum of `vars`.
    pub fn sum(&self, vars: &[Var]) -> Costs {
        self.costs(&vars.iter().map(|&var| (var, Z::ONE)).collect::<Vec<_>>())
    }

    /// Confines the walk to the face that maximises `objective`, for which the basis must be
    /// optimal. Returns the slacks that are now held at zero.
    pub fn hold_optimal_face(&mut self, objective: &Costs) -> Vec<Var> {
        let vars = objective.terms().map(|term| term.0);
        let held: Vec<Var> = vars.filter(|&var| self.may_enter(var)).collect();
        held.iter().for_each(|&var| self.domains[var] = Domain::Zero);
        held
    }

    pub fn release(&mut self, held: &[Var]) {
        held.iter().for_each(|&var| self.domains[var] = Domain::NonNegative);
    }

    /// Makes the greedy independent subset of `slacks` non-basic, and returns it with the pivots made.
    ///
    /// Each pivot gives up the latest slack in the list, which the subset cannot contain, so no
    /// pivot is wasted.
    pub fn pivot_to_greedy_basis(
        &mut self,
        slacks: &[Var],
    ) -> Result<(Vec<Var>, Vec<Exchange>), Error> {
        let mut place = vec![usize::MAX; self.len()];
        slacks.iter().enumerate().for_each(|(i, &var)| place[var] = i);
        let (mut chosen, mut pivots) = (Vec::new(), Vec::new());
        for &slack in slacks {
            if let Some(row) = &self.rows[slack] {
                let latest = row.terms.iter().map(|term| term.0).max_by_key(|&var| place[var]);
                let Some(entering) = latest.filter(|&var| place[var] > place[slack]) else {
                    continue;
                };
                self.pivot(entering, slack)?;
                pivots.push((entering, slack));
            }
            chosen.push(slack);
        }
        Ok((chosen, pivots))
    }
}
