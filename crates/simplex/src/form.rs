//! One sparse row of a dictionary.

use std::mem;

use itertools::{EitherOrBoth, Itertools};
use shadows_geometry::memory::list_bytes;

use crate::number::Z;

/// The index of a slack, or of a coordinate that has no bound.
pub(crate) type Var = usize;

/// The affine function `(constant + Σ rate · variable) / denominator`.
///
/// The denominator is positive and shares no factor with all of the other numbers. A scale for
/// each row keeps the numbers far below the basis determinant, and lets a pivot skip every row
/// that lacks the entering variable.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    /// Non-zero rates, in ascending order of variable.
    pub terms: Vec<(Var, Z)>,
    pub constant: Z,
    pub denominator: Z,
}

impl Form {
    pub fn new(terms: Vec<(Var, Z)>, constant: Z, denominator: Z) -> Self {
        let mut form = Self { terms, constant, denominator: Z::ONE };
        form.denominator = &denominator / &form.cancel(denominator.clone());
        form
    }

    /// Its memory.
    pub fn bytes(&self) -> u64 {
        terms_bytes(&self.terms) + self.constant.heap_bytes() + self.denominator.heap_bytes()
    }

    fn position(&self, var: Var) -> Result<usize, usize> {
        self.terms.binary_search_by_key(&var, |term| term.0)
    }

    /// The numerator of the rate of `var`, unless it is zero.
    pub fn rate(&self, var: Var) -> Option<&Z> {
        self.position(var).ok().map(|at| &self.terms[at].1)
    }

    /// Turns `basic = self` into the form of `entering`, which must occur in it.
    pub fn solve_for(mut self, entering: Var, basic: Var) -> Self {
        let (_, pivot) = self.terms.remove(self.position(entering).expect("a non-zero pivot"));
        let at = self.position(basic).expect_err("a basic variable occurs in no row");
        self.terms.insert(at, (basic, -&self.denominator));
        if pivot.is_positive() {
            self.numerators().for_each(|x| *x = -&*x);
        }
        self.denominator = pivot.abs();
        self
    }

    /// Replaces `var` by `value`, without fractions.
    pub fn substitute(&mut self, var: Var, value: &Self) {
        let Ok(at) = self.position(var) else { return };
        let (_, rate) = self.terms.remove(at);
        let common = rate.gcd(&value.denominator);
        let (p, q) = (&value.denominator / &common, &rate / &common);

        let mut terms = Vec::with_capacity(self.terms.len() + value.terms.len());
        let old = mem::take(&mut self.terms).into_iter();
        for pair in old.merge_join_by(&value.terms, |a, b| a.0.cmp(&b.0)) {
            let term = match pair {
                EitherOrBoth::Left(term) if p.is_one() => term,
                EitherOrBoth::Left((j, a)) => (j, &p * &a),
                EitherOrBoth::Right((j, b)) => (*j, &q * b),
                EitherOrBoth::Both((j, a), (_, b)) => (j, Z::sum_of_products(&p, &a, &q, b)),
            };
            if !term.1.is_zero() {
                terms.push(term);
            }
        }
        // Where the two rows overlap, half of the room stays empty. A short row is not worth the call.
        terms.shrink_to(64);
        self.terms = terms;
        self.constant = Z::sum_of_products(&p, &self.constant, &q, &value.constant);

        // `value` is reduced and `p` is prime to `q`, so only the old denominator can cancel.
        let cancelled = self.cancel(self.denominator.clone());
        self.denominator = &(&self.denominator / &cancelled) * &p;
    }

    /// Sets the variables that fail `keep` to zero.
    pub fn retain(&mut self, keep: impl Fn(Var) -> bool) {
        self.terms.retain(|term| keep(term.0));
        let cancelled = self.cancel(self.denominator.clone());
        self.denominator = &self.denominator / &cancelled;
    }

    fn numerators(&mut self) -> impl Iterator<Item = &mut Z> {
        std::iter::once(&mut self.constant).chain(self.terms.iter_mut().map(|term| &mut term.1))
    }

    /// Divides the numerators by the largest factor of `divisor` that they share, and returns it.
    ///
    /// It divides each numerator by the factor found so far. A remainder shrinks the factor, and the
    /// earlier quotients are multiplied up again. That is rare, so an entry costs about one division.
    fn cancel(&mut self, mut divisor: Z) -> Z {
        for i in 0..=self.terms.len() {
            if divisor.is_one() {
                break;
            }
            let entry = if i == 0 { &mut self.constant } else { &mut self.terms[i - 1].1 };
            let (quotient, remainder) = entry.div_rem(&divisor);
            if remainder.is_zero() {
                *entry = quotient;
                continue;
            }
            let smaller = divisor.gcd(&remainder);
            *entry = &*entry / &smaller;
            let excess = &divisor / &smaller;
            self.numerators().take(i).for_each(|x| *x = &*x * &excess);
            divisor = smaller;
        }
        divisor
    }
}

/// The memory of a sparse vector.
pub(crate) fn terms_bytes(terms: &[(usize, Z)]) -> u64 {
    list_bytes(terms.len(), 32) + terms.iter().map(|term| term.1.heap_bytes()).sum::<u64>()
}
