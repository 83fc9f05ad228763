//! One linear program: is a target a non-negative combination of given columns?
//!
//! The method is the primal simplex with one artificial column and a fraction-free inverse. It
//! prices only the columns that it has recruited so far, and keeps its basis from one target to
//! the next. Neither answer rests on the pivots: each is multiplied out before it is returned.

use crate::exact::{Checked, Exact, Failure};

pub(crate) enum Answer<T> {
    /// The target is a positive combination of these columns.
    Inside(Vec<usize>),
    /// This vector is positive on the target and on no column.
    Outside(Vec<T>),
}

/// What a place in the basis holds. The order is that of Bland's rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Artificial,
    Column(usize),
    /// A unit vector that pads the basis. Its row of the inverse is zero on all recruits.
    Padding,
}

pub(crate) struct Solver<'a, T> {
    columns: &'a [Vec<T>],
    recruits: Vec<usize>,
    slots: Vec<Slot>,
    /// The inverse of the basis, times `determinant`.
    inverse: Vec<Vec<T>>,
    /// The target in the basis, times `determinant`.
    values: Vec<T>,
    /// Always positive.
    determinant: T,
}

impl<'a, T: Exact> Solver<'a, T> {
    pub(crate) fn new(columns: &'a [Vec<T>], rows: usize) -> Self {
        let unit = |i| (0..rows).map(|j| if i == j { T::one() } else { T::zero() }).collect();
        Self {
            columns,
            recruits: Vec::new(),
            slots: vec![Slot::Padding; rows],
            inverse: (0..rows).map(unit).collect(),
            values: Vec::new(),
            determinant: T::one(),
        }
    }

    /// Solves for one target, recruiting whichever column prices best.
    pub(crate) fn solve_once(columns: &'a [Vec<T>], target: &[T]) -> Checked<Answer<T>> {
        Self::new(columns, target.len()).solve(target, |y| largest(y, columns, 0..columns.len()))
    }

    pub(crate) fn recruits(&self) -> &[usize] {
        &self.recruits
    }

    /// `recruit(y)` names a column on which `y` is positive, if there is one. After
    /// [`Answer::Outside`] the solver is spent.
    pub(crate) fn solve(
        &mut self,
        target: &[T],
        recruit: impl Fn(&[T]) -> Checked<Option<usize>>,
    ) -> Checked<Answer<T>> {
        self.values = self.in_basis(target)?;
        while let Some(row) = self.padding_used_by(&self.values) {
            let sign = self.values[row].signum();
            let y: Vec<T> = self.inverse[row].iter().map(|x| x.clone() * sign.clone()).collect();
            match recruit(&y)? {
                Some(column) => self.admit(column)?,
                None => return self.confirm_outside(y, target),
            }
        }
        self.add_artificial()?;
        let mut stalls = 0;
        while let Some(row) = self.slots.iter().position(|&slot| slot == Slot::Artificial) {
            let y = &self.inverse[row];
            if let Some(column) = self.entering(y, stalls)? {
                let image = self.in_basis(&self.columns[column])?;
                let leaving = self.leaving(&image).ok_or(Failure::Unconfirmed)?;
                stalls = if self.values[leaving].is_zero() { stalls + 1 } else { 0 };
                self.pivot(leaving, &image, Slot::Column(column))?;
            } else if let Some(column) = recruit(y)? {
                self.admit(column)?;
            } else {
                return self.confirm_outside(y.clone(), target);
            }
        }
        self.confirm_inside(target)
    }

    fn in_basis(&self, vector: &[T]) -> Checked<Vec<T>> {
        let mut image = vec![T::zero(); vector.len()];
        for (j, x) in vector.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            for (sum, row) in image.iter_mut().zip(&self.inverse) {
                *sum = sum.clone().plus_product(&row[j], x)?;
            }
        }
        Ok(image)
    }

    fn padding_used_by(&self, image: &[T]) -> Option<usize> {
        (0..image.len()).find(|&i| self.slots[i] == Slot::Padding && !image[i].is_zero())
    }

    /// A recruit outside the span of the others enters the basis at once.
    fn admit(&mut self, column: usize) -> Checked<()> {
        self.recruits.push(column);
        let image = self.in_basis(&self.columns[column])?;
        match self.padding_used_by(&image) {
            Some(row) => self.pivot(row, &image, Slot::Column(column)),
            None => Ok(()),
        }
    }

    /// Makes all values non-negative, with minus the sum of the columns whose value is negative.
    fn add_artificial(&mut self) -> Checked<()> {
        let negative = (0..self.values.len()).filter(|&i| self.values[i].is_negative());
        let Some(row) = negative.min_by_key(|&i| &self.values[i]) else { return Ok(()) };
        let entry = |x: &T| if x.is_negative() { -self.determinant.clone() } else { T::zero() };
        let image: Vec<T> = self.values.iter().map(entry).collect();
        self.pivot(row, &image, Slot::Artificial)
    }

    /// Dantzig's rule, and after a long stall Bland's, which cannot cycle.
    fn entering(&self, y: &[T], stalls: usize) -> Checked<Option<usize>> {
        if stalls <= 2 * y.len() {
            return largest(y, self.columns, self.recruits.iter().copied());
        }
        let mut least = None;
        for &j in &self.recruits {
            if least.is_none_or(|i| j < i) && T::dot(y, &self.columns[j])?.is_positive() {
                least = Some(j);
            }
        }
        Ok(least)
    }

    fn leaving(&self, image: &[T]) -> Option<usize> {
        (0..image.len()).filter(|&i| image[i].is_positive()).min_by(|&i, &j| {
            T::compare_ratios(&self.values[i], &image[i], &self.values[j], &image[j])
                .then(self.slots[i].cmp(&self.slots[j]))
        })
    }

    fn pivot(&mut self, row: usize, image: &[T], entering: Slot) -> Checked<()> {
        let pivot = image[row].abs();
        let mut pivot_row = std::mem::take(&mut self.inverse[row]);
        if image[row].is_negative() {
            pivot_row.iter_mut().chain([&mut self.values[row]]).for_each(|x| *x = -x.clone());
        }
        let pivot_value = self.values[row].clone();
        for (i, factor) in image.iter().enumerate() {
            if i == row || (factor.is_zero() && pivot == self.determinant) {
                continue;
            }
            let entries = self.inverse[i].iter_mut().zip(&pivot_row);
            for (x, p) in entries.chain([(&mut self.values[i], &pivot_value)]) {
                *x = T::minor(&pivot, x, factor, p, &self.determinant)?;
            }
        }
        self.inverse[row] = pivot_row;
        self.slots[row] = entering;
        self.determinant = pivot;
        Ok(())
    }

    /// Checks that the values are positive multipliers that give `determinant · target`.
    fn confirm_inside(&self, target: &[T]) -> Checked<Answer<T>> {
        let scaled = target.iter().map(|x| T::zero().plus_product(x, &-self.determinant.clone()));
        let mut residual: Vec<T> = scaled.collect::<Checked<_>>()?;
        let mut support = Vec::new();
        for (slot, value) in self.slots.iter().zip(&self.values) {
            if let (&Slot::Column(j), true) = (slot, value.is_positive()) {
                for (sum, x) in residual.iter_mut().zip(&self.columns[j]) {
                    *sum = sum.clone().plus_product(value, x)?;
                }
                support.push(j);
            }
        }
        let confirmed = self.determinant.is_positive() && residual.iter().all(T::is_zero);
        confirmed.then_some(Answer::Inside(support)).ok_or(Failure::Unconfirmed)
    }

    fn confirm_outside(&self, y: Vec<T>, target: &[T]) -> Checked<Answer<T>> {
        let confirmed = T::dot(&y, target)?.is_positive()
            && largest(&y, self.columns, 0..self.columns.len())?.is_none();
        confirmed.then_some(Answer::Outside(y)).ok_or(Failure::Unconfirmed)
    }
}

/// The column on which `y` is largest, if it is positive there.
fn largest<T: Exact>(
    y: &[T],
    columns: &[Vec<T>],
    among: impl Iterator<Item = usize>,
) -> Checked<Option<usize>> {
    let mut best = (T::zero(), None);
    for j in among {
        let price = T::dot(y, &columns[j])?;
        if price > best.0 {
            best = (price, Some(j));
        }
    }
    Ok(best.1)
}
