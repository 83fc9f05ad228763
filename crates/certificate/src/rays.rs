//! A cone of full dimension by its lines and extreme rays, and the double description step that cuts it.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::Int;

use crate::VerifyError;
use crate::meter::{Meter, bytes, dot_work, width};
use crate::vector::{Vector, along_axis, dot, eliminate, negated, sign_of_dot, sum};

#[derive(Clone)]
pub(crate) struct Cone {
    dim: usize,
    lines: Vec<Vector>,
    /// Shared, since a cut leaves most of them as they are.
    rays: Vec<Rc<Ray>>,
    /// The number of cuts that have taken something away.
    walls: usize,
    /// No entry has more words.
    width: usize,
}

#[derive(Clone)]
struct Ray {
    direction: Vector,
    /// The walls that it lies on.
    tight: FixedBitSet,
}

impl Cone {
    pub(crate) fn whole(dim: usize) -> Self {
        let lines = (0..dim).map(|j| along_axis(dim, j, 1)).collect();
        Self { dim, lines, rays: Vec::new(), walls: 0, width: 1 }
    }

    pub(crate) fn rays(&self) -> impl Iterator<Item = &Vector> {
        self.rays.iter().map(|ray| &ray.direction)
    }

    pub(crate) fn interior_point(&self) -> Vector {
        self.rays().fold(vec![Int::ZERO; self.dim], |point, ray| sum(&point, ray))
    }

    pub(crate) fn bytes(&self) -> usize {
        (self.lines.len() + self.rays.len()) * (bytes(self.dim, self.width) + 48 + self.walls / 8)
    }

    /// The work of one form on all its lines and rays.
    pub(crate) fn work(&self, form: &[Int]) -> usize {
        (1 + self.lines.len() + self.rays.len()) * dot_work(self.dim, self.width.max(width(form)))
    }

    /// Whether `form` is positive somewhere on the cone.
    pub(crate) fn allows(&self, form: &[Int]) -> bool {
        self.lines.iter().any(|line| sign_of_dot(line, form).is_ne())
            || self.rays().any(|ray| sign_of_dot(ray, form).is_gt())
    }

    /// The closure of the part where all `forms` are positive, if there is such a part.
    pub(crate) fn cut(&self, forms: &[Vector], meter: &Meter) -> Result<Option<Self>, VerifyError> {
        meter.spend([forms.iter().map(|form| 2 * self.work(form)).sum()])?;
        // Most parts are empty for this plain reason, which is seen without a new ray.
        if !forms.iter().all(|form| self.allows(form)) {
            return Ok(None);
        }
        let mut cone = self.clone();
        for form in forms {
            match cone.lines.iter().position(|line| sign_of_dot(line, form).is_ne()) {
                Some(i) => cone.halve_line(i, form, meter)?,
                None if cone.allows(form) => cone.cut_rays(form, meter)?,
                None => return Ok(None),
            }
        }
        Ok(Some(cone))
    }

    /// Half of the line becomes a ray, and all else slides along it into the new wall.
    fn halve_line(&mut self, i: usize, form: &[Int], meter: &Meter) -> Result<(), VerifyError> {
        meter.spend([NEW_RAY, self.work(form)])?;
        meter.hold([self.bytes(), 1 + width(form)])?;
        let line = self.lines.remove(i);
        let rising = if sign_of_dot(&line, form).is_gt() { line } else { negated(&line) };
        let rise = dot(&rising, form);
        let slide = |vector: &Vector| eliminate(&rise, vector, &dot(vector, form), &rising);
        self.lines = self.lines.iter().map(slide).collect();
        for ray in self.rays.iter_mut().map(Rc::make_mut) {
            ray.direction = slide(&ray.direction);
            ray.tight.grow_and_insert(self.walls);
        }
        self.rays.push(Rc::new(Ray { direction: rising, tight: (0..self.walls).collect() }));
        self.width = width(self.lines.iter().chain(self.rays()).flatten());
        self.walls += 1;
        Ok(())
    }

    fn cut_rays(&mut self, form: &[Int], meter: &Meter) -> Result<(), VerifyError> {
        meter.spend([self.work(form)])?;
        let values = self.rays().map(|ray| dot(ray, form)).collect_vec();
        let outside = values.iter().positions(Signed::is_negative).collect_vec();
        if outside.is_empty() {
            return Ok(());
        }
        let (count, words) = (values.len(), 1 + self.walls / 256);
        for i in values.iter().positions(Signed::is_positive) {
            meter.spend([outside.len().div_ceil(2), words])?;
            for &j in &outside {
                let (a, b) = (&self.rays[i], &self.rays[j]);
                if a.tight.intersection_count(&b.tight) + self.lines.len() + 2 < self.dim {
                    continue;
                }
                meter.spend([count / 2 * words + NEW_RAY * dot_work(self.dim, self.width)])?;
                // Two rays are adjacent if no third lies on all the walls that they share.
                let mut tight = &a.tight & &b.tight;
                let on_all = self.rays[..count].iter().filter(|ray| tight.is_subset(&ray.tight));
                if on_all.take(3).count() == 2 {
                    let direction = eliminate(&values[i], &b.direction, &values[j], &a.direction);
                    self.width = self.width.max(width(&direction));
                    tight.grow_and_insert(self.walls);
                    self.rays.push(Rc::new(Ray { direction, tight }));
                    meter.hold([self.bytes()])?;
                }
            }
        }
        for i in values.iter().positions(Int::is_zero) {
            Rc::make_mut(&mut self.rays[i]).tight.grow_and_insert(self.walls);
        }
        let mut values = values.iter();
        self.rays.retain(|_| !values.next().is_some_and(Signed::is_negative));
        self.walls += 1;
        Ok(())
    }
}

/// A new ray costs about so many dot products.
const NEW_RAY: usize = 16;
