//! A cone of full dimension by its lines and extreme rays, and the double description step that cuts it.

use std::cmp::Ordering::{Equal, Greater, Less};

use itertools::Itertools;
use shadows_geometry::Int;
use smallvec::{SmallVec, smallvec};

use crate::VerifyError;
use crate::meter::{Meter, bytes, dot_work};
use crate::row::Row;
use crate::vector::{Vector, along_axis, negated, sum};

/// A new ray costs about so many dot products.
const NEW_RAY: usize = 16;

#[derive(Clone)]
pub(crate) struct Cone {
    dim: usize,
    lines: Vec<Row>,
    rays: Vec<Ray>,
    /// The number of cuts that have taken something away.
    walls: usize,
    /// No line or ray is wider.
    width: usize,
}

#[derive(Clone)]
struct Ray {
    direction: Row,
    /// A bit for each wall that it lies on. There is room for the next.
    tight: SmallVec<[u64; 2]>,
}

impl Ray {
    fn lie_on(&mut self, wall: usize) {
        self.tight[wall / 64] |= 1 << (wall % 64);
    }
}

impl Cone {
    pub(crate) fn whole(dim: usize) -> Self {
        let lines = (0..dim).map(|j| Row::new(&along_axis(dim, j, 1))).collect_vec();
        Self { dim, width: lines.first().map_or(1, Row::width), lines, rays: Vec::new(), walls: 0 }
    }

    pub(crate) fn rays(&self) -> impl ExactSizeIterator<Item = Vector> {
        self.rays.iter().map(|ray| ray.direction.to_vector())
    }

    pub(crate) fn interior_point(&self) -> Vector {
        self.rays().fold(vec![Int::ZERO; self.dim], |point, ray| sum(&point, &ray))
    }

    pub(crate) fn bytes(&self) -> usize {
        (self.lines.len() + self.rays.len()) * (96 + bytes(self.dim, self.width) + self.walls / 8)
    }

    /// The work of one form on all its lines and rays.
    pub(crate) fn work(&self, form: &Row) -> usize {
        (1 + self.lines.len() + self.rays.len()) * dot_work(self.dim, self.width.max(form.width()))
    }

    /// Whether `form` is positive somewhere on the cone.
    pub(crate) fn allows(&self, form: &Row) -> bool {
        self.lines.iter().any(|line| form.sign_on(line) != Equal)
            || self.rays.iter().any(|ray| form.sign_on(&ray.direction) == Greater)
    }

    /// The closure of the part where all `forms` are positive, if there is such a part.
    pub(crate) fn cut(&self, forms: &[Row], meter: &Meter) -> Result<Option<Self>, VerifyError> {
        meter.spend([forms.iter().map(|form| self.work(form) / 2).sum()])?;
        // Most parts are empty for this plain reason, which is seen without a new ray.
        if !forms.iter().all(|form| self.allows(form)) {
            return Ok(None);
        }
        let mut cone = self.clone();
        for form in forms {
            match cone.lines.iter().position(|line| form.sign_on(line) != Equal) {
                Some(i) => cone.halve_line(i, form, meter)?,
                None if cone.allows(form) => cone.cut_rays(form, meter)?,
                None => return Ok(None),
            }
        }
        Ok(Some(cone))
    }

    /// Half of the line becomes a ray, and all else slides along it into the new wall.
    fn halve_line(&mut self, i: usize, form: &Row, meter: &Meter) -> Result<(), VerifyError> {
        meter.spend([NEW_RAY, self.work(form)])?;
        meter.hold([self.bytes(), 1 + form.width()])?;
        let line = self.lines.remove(i);
        let rising = if form.sign_on(&line) == Greater {
            line
        } else {
            Row::new(&negated(&line.to_vector()))
        };
        self.rays.iter_mut().for_each(|ray| ray.lie_on(self.walls));
        for row in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.direction)) {
            *row = form.crossing(&rising, row);
            self.width = self.width.max(row.width());
        }
        let mut ray = Ray { direction: rising, tight: smallvec![0; 1 + self.walls / 64] };
        (0..self.walls).for_each(|wall| ray.lie_on(wall));
        self.rays.push(ray);
        self.count_wall();
        Ok(())
    }

    fn cut_rays(&mut self, form: &Row, meter: &Meter) -> Result<(), VerifyError> {
        meter.spend([self.work(form)])?;
        let signs: SmallVec<[_; 64]> =
            self.rays.iter().map(|ray| form.sign_on(&ray.direction)).collect();
        let with = |sign| signs.iter().positions(move |&it| it == sign);
        let outside: SmallVec<[_; 32]> = with(Less).collect();
        if outside.is_empty() {
            return Ok(());
        }
        let (count, words) = (signs.len(), 1 + self.walls / 256);
        for i in with(Greater) {
            meter.spend([outside.len().div_ceil(2), words])?;
            for &j in &outside {
                let (a, b) = (&self.rays[i], &self.rays[j]);
                let shared = a.tight.iter().zip(&b.tight).map(|(x, y)| x & y);
                if shared.clone().map(u64::count_ones).sum::<u32>() as usize + self.lines.len() + 2
                    < self.dim
                {
                    continue;
                }
                meter.spend([count / 2 * words + NEW_RAY * dot_work(self.dim, self.width)])?;
                // Two rays are adjacent if no third lies on all the walls that they share.
                let tight: SmallVec<_> = shared.collect();
                let is_on_all = |ray: &&Ray| tight.iter().zip(&ray.tight).all(|(x, y)| x & !y == 0);
                if self.rays[..count].iter().filter(is_on_all).nth(2).is_none() {
                    let mut ray =
                        Ray { direction: form.crossing(&a.direction, &b.direction), tight };
                    ray.lie_on(self.walls);
                    self.width = self.width.max(ray.direction.width());
                    self.rays.push(ray);
                    meter.hold([self.bytes()])?;
                }
            }
        }
        with(Equal).for_each(|i| self.rays[i].lie_on(self.walls));
        outside.iter().rev().for_each(|&j| drop(self.rays.swap_remove(j)));
        self.count_wall();
        Ok(())
    }

    fn count_wall(&mut self) {
        self.walls += 1;
        if self.walls.is_multiple_of(64) {
            self.rays.iter_mut().for_each(|ray| ray.tight.push(0));
        }
    }
}
