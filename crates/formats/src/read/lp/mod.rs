//! The CPLEX LP format, with the habits of Gurobi, HiGHS, GLPK, SCIP, PuLP and Pyomo.

mod lexer;

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};
use shadows_geometry::{Interval, Rational, Row};

use super::Draft;
use super::context::{add_to, expected};
use super::cursor::{Cursor, before, is_one_of, next_line};
use super::program::{Builder, Extended, is_infinity};
use super::symbolic::Comparison;
use crate::error::{Fault, Parsed, malformed, unsupported};
use crate::read::room;
use lexer::{Kind, Lexer, Section, Token};

/// Whether `line` opens with `Minimize`, `Subject To` or the like.
pub(super) fn opens_program(line: &str) -> bool {
    matches!(Lexer::new(line).section(), Some((Section::Objective(_) | Section::Rows, _)))
}

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let start = after_title(text)?;
    let mut reader =
        Reader { lexer: Lexer::new(start), program: Builder::new(), binaries: Vec::new() };
    let title = before(text, start).lines().filter(|line| !line.trim_start().starts_with('\\'));
    title.for_each(|line| reader.program.context.skip(line));
    loop {
        let at = reader.lexer.next.text;
        let Some((section, rest)) = reader.lexer.section() else {
            return Err(reader.unexpected("`+`, `-` or a section such as `Subject To`"));
        };
        reader.lexer = rest;
        match section {
            Section::Objective(sense) if reader.program.variables.is_empty() => {
                reader.program.objective.sense = sense;
                reader.objective()?;
            }
            Section::Objective(_) => {
                return Err(malformed(at, "the objective comes first, and once"));
            }
            Section::Rows => reader.repeat(Reader::row)?,
            Section::Bounds => reader.repeat(Reader::bound)?,
            Section::Integers | Section::Binaries => reader.integers(section)?,
            Section::Unsupported(_) if reader.lexer.section().is_some() => {}
            Section::Unsupported(name) => return Err(unsupported(at, format!("a {name} section"))),
            Section::End => return reader.finish(start, at),
        }
    }
}

/// Skips lines of prose before the objective.
fn after_title(text: &str) -> Parsed<'_, &str> {
    let is_data = |line: &str| {
        opens_program(line) || !line.starts_with('\\') && line.contains(['<', '>', '='])
    };
    let start = next_line(text, is_data).unwrap_or(text);
    let first = Cursor::new(start).line();
    let code = first.split('\\').next().unwrap_or(first).trim_end();
    if let Some(model) = next_line(text, |line| line.starts_with("var ") && line.contains(';')) {
        Err(unsupported(model, "an AMPL or MathProg model; `glpsol --wlp` writes it as LP"))
    } else if code.ends_with(';') || text.trim_start().starts_with("/*") {
        Err(unsupported(start, "lp_solve's LP format; `lp_solve -wfmps` writes it as MPS"))
    } else if opens_program(first) {
        Ok(start)
    } else {
        Err(malformed(start, "an LP file opens with `Minimize` or `Maximize`"))
    }
}

#[derive(Default)]
struct Form {
    terms: BTreeMap<usize, Rational>,
    constant: Rational,
}

struct Reader<'a> {
    lexer: Lexer<'a>,
    program: Builder<'a>,
    /// Their bounds are settled last, since `Bounds` may come after `Binary`.
    binaries: Vec<(&'a str, usize)>,
}

impl<'a> Reader<'a> {
    fn unexpected(&self, what: &str) -> Fault<'a> {
        match self.lexer.next.text {
            at @ ("[" | "^" | "*") => unsupported(at, "a quadratic term"),
            at @ "->" => unsupported(at, "an indicator constraint"),
            at => expected(at, what),
        }
    }

    fn take(&mut self, kind: Kind) -> Option<Token<'a>> {
        (self.lexer.next.kind == kind).then(|| self.lexer.advance())
    }

    fn repeat(&mut self, item: fn(&mut Self) -> Parsed<'a, ()>) -> Parsed<'a, ()> {
        while self.lexer.section().is_none() || self.lexer.at_named_row() {
            item(self)?;
        }
        Ok(())
    }

    fn objective(&mut self) -> Parsed<'a, ()> {
        if is_one_of(self.lexer.next.text, &["multi"]) && self.lexer.second().text == "-" {
            return Err(unsupported(self.lexer.next.text, "multi-objectives"));
        }
        if self.lexer.section().is_none_or(|(section, _)| section != Section::Rows) {
            self.take(Kind::Label);
        }
        if self.lexer.section().is_none() || self.is_lone_variable() {
            let Form { terms, constant } = self.form()?;
            self.program.objective.constant = constant;
            terms.into_iter().for_each(|(j, c)| self.program.objective.coefficients[j] = c);
        }
        Ok(())
    }

    /// In `obj: gen` the word is a variable, since it stands on the label's line.
    fn is_lone_variable(&self) -> bool {
        let keyword = matches!(self.lexer.section(), Some((Section::Rows | Section::End, _)));
        !keyword && !self.lexer.next.opens_line()
    }

    /// `1` or `-1` for a run of signs.
    fn sign(&mut self) -> Rational {
        let mut sign = Rational::one();
        while let Some(token) = self.take(Kind::Sign) {
            sign = if token.text == "-" { -sign } else { sign };
        }
        sign
    }

    fn form(&mut self) -> Parsed<'a, Form> {
        let mut form = Form::default();
        loop {
            let mut coefficient = self.sign();
            let number = self.take(Kind::Number);
            if let Some(number) = number {
                coefficient *= self.program.context.number(number.text)?;
                if self.lexer.next.text == "*" {
                    self.lexer.advance();
                }
            }
            match (self.term_variable(number.is_some())?, number) {
                (Some(name), _) => {
                    self.program.context.charge(name, usize::from(number.is_none()))?;
                    let index = self.program.variable(name)?;
                    add_to(name, form.terms.entry(index).or_default(), coefficient)?;
                }
                (None, Some(number)) => add_to(number.text, &mut form.constant, coefficient)?,
                (None, None) => return Err(self.unexpected("a number or a variable")),
            }
            if self.lexer.next.kind != Kind::Sign {
                return Ok(form);
            }
        }
    }

    fn term_variable(&mut self, after_number: bool) -> Parsed<'a, Option<&'a str>> {
        let next = self.lexer.next;
        if after_number && next.opens_line() && self.lexer.section().is_some() {
            return Ok(None);
        }
        if after_number && next.touches_previous() && next.text.starts_with(',') {
            return Err(malformed(next.text, "a decimal comma; an LP file needs decimal points"));
        }
        if after_number && next.text.starts_with('/') {
            return Err(malformed(next.text, "a fraction is two integers, with no blanks"));
        }
        Ok(self.take(Kind::Name).map(|name| name.text))
    }

    fn relation(&mut self) -> Option<Comparison> {
        let Kind::Relation(comparison) = self.lexer.next.kind else { return None };
        self.lexer.advance();
        Some(comparison)
    }

    fn value(&mut self) -> Parsed<'a, Extended> {
        let sign = self.sign();
        if self.lexer.next.kind != Kind::Number && !is_infinity(self.lexer.next.text) {
            return Err(self.unexpected("a number"));
        }
        let value = self.program.bound(self.lexer.advance().text)?;
        Ok(if sign.is_negative() { value.negated() } else { value })
    }

    /// The `-3 <=` that may open a row or a bound, as a comparison of what follows with `-3`.
    fn left_limit(&mut self) -> Parsed<'a, Option<(Comparison, Extended)>> {
        let mut ahead = self.lexer;
        while ahead.next.kind == Kind::Sign {
            ahead.advance();
        }
        let first = ahead.advance();
        let is_value = first.kind == Kind::Number || is_infinity(first.text);
        if !is_value || !matches!(ahead.next.kind, Kind::Relation(_)) {
            return Ok(None);
        }
        let value = self.value()?;
        Ok(self.relation().map(|comparison| (comparison.mirrored(), value)))
    }

    /// Narrows `range` by `left` and by the relation and number that come next. One must be there.
    fn limits(
        &mut self,
        at: &'a str,
        left: Option<(Comparison, Extended)>,
        range: &mut Interval,
    ) -> Parsed<'a, ()> {
        let right = self.relation().map(|c| Ok((c, self.value()?))).transpose()?;
        match (&left, &right) {
            (None, None) => return Err(self.unexpected("`+`, `-` or a relation such as <=")),
            (Some((a, _)), Some((b, _)))
                if ends(*a) == ends(*b) || [*a, *b].contains(&Comparison::Equal) =>
            {
                return Err(malformed(at, "the two relations of a range must point the same way"));
            }
            _ => {}
        }
        for (comparison, value) in left.into_iter().chain(right) {
            let (lower, upper) = ends(comparison);
            if lower {
                range.lower = value.clone().into_lower(at)?;
            }
            if upper {
                range.upper = value.into_upper(at)?;
            }
        }
        Ok(())
    }

    fn row(&mut self) -> Parsed<'a, ()> {
        let at = self.lexer.next.text;
        let label = self.take(Kind::Label).map(|label| label.text.to_owned());
        let left = self.left_limit()?;
        let is_empty = matches!(self.lexer.next.kind, Kind::Relation(_));
        let Form { terms, constant } = if is_empty { Form::default() } else { self.form()? };
        let mut range = Interval::default();
        self.limits(at, left, &mut range)?;
        self.check_row_ends()?;
        range.lower.iter_mut().chain(&mut range.upper).for_each(|end| *end -= &constant);
        let name = label.unwrap_or_else(|| format!("r{}", self.program.rows.len() + 1));
        let mut terms: Vec<_> = terms.into_iter().filter(|(_, a)| !a.is_zero()).collect();
        terms.shrink_to_fit();
        room::take(at, room::NAMED)?;
        self.program.rows.push(Row { name, terms, range });
        Ok(())
    }

    /// In `x <= 2 y` or `x <= 2 + y` the rest of the line must not pass for the start of a new row.
    fn check_row_ends(&self) -> Parsed<'a, ()> {
        let next = self.lexer.next;
        if next.opens_line() || next.kind == Kind::Label || self.lexer.section().is_some() {
            return Ok(());
        }
        Err(self.unexpected("the end of the row after its right-hand side, which is one number"))
    }

    fn bound(&mut self) -> Parsed<'a, ()> {
        let left = self.left_limit()?;
        let name = self.take(Kind::Name).ok_or_else(|| self.unexpected("a variable"))?.text;
        let index = self.program.variable(name)?;
        let mut range = self.program.variables[index].range.clone();
        if left.is_none() && is_one_of(self.lexer.next.text, &["free"]) {
            self.lexer.advance();
            range = Interval::default();
        } else {
            self.limits(name, left, &mut range)?;
        }
        if self.lexer.next.touches_previous() && self.lexer.next.kind != Kind::End {
            return Err(self.unexpected("the end of the bound"));
        }
        self.program.variables[index].range = range;
        Ok(())
    }

    fn integers(&mut self, section: Section) -> Parsed<'a, ()> {
        loop {
            let next = self.lexer.next;
            let is_variable = next.is_indented() && self.program.find(next.text).is_some();
            if self.lexer.section().is_some() && !is_variable {
                return Ok(());
            }
            let name = self.take(Kind::Name).ok_or_else(|| self.unexpected("a variable"))?.text;
            let index = self.program.variable(name)?;
            self.program.relax(name);
            if section == Section::Binaries {
                self.binaries.push((name, index));
            }
        }
    }

    fn make_binary(&mut self, at: &'a str, index: usize) {
        let (zero, one) = (Rational::zero(), Rational::one());
        let range = &mut self.program.variables[index].range;
        if range.lower.as_ref() != Some(&zero) || range.upper.as_ref().is_some_and(|u| *u != one) {
            let message = "a binary variable keeps the part of its bounds that lies in [0, 1]";
            self.program.context.notice(at, message);
        }
        let lower = range.lower.take().filter(|lower| *lower > zero);
        let upper = range.upper.take().filter(|upper| *upper < one);
        *range = Interval { lower: lower.or(Some(zero)), upper: upper.or(Some(one)) };
    }

    fn finish(mut self, start: &'a str, end: &'a str) -> Parsed<'a, Draft<'a>> {
        for (at, index) in std::mem::take(&mut self.binaries) {
            self.make_binary(at, index);
        }
        if end.is_empty() {
            self.program.context.notice(end, "the file has no `End`, so it may be cut short");
        } else if self.lexer.next.kind != Kind::End {
            self.program.context.notice(self.lexer.next.text, "the text after `End` is not read");
        }
        self.program.finish(start)
    }
}

/// Whether a comparison sets the lower end, and whether it sets the upper.
fn ends(comparison: Comparison) -> (bool, bool) {
    match comparison {
        Comparison::Less | Comparison::AtMost => (false, true),
        Comparison::Equal => (true, true),
        Comparison::AtLeast | Comparison::Greater => (true, false),
    }
}
