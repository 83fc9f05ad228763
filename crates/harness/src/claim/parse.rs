//! The syntax of claims: `[name:] measure <= bound [if hypothesis]`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use itertools::Itertools;
use shadows_formats::{parse_number, printable};

use shadows_monotone_path::Measure;

use super::expression::{Comparison, Expression, Hypothesis, Operation, PARAMETERS};
use super::statement::{Claim, Origin};
use crate::error::{Error, ErrorKind, Result, ensure};

/// These two bound the depth of the recursion, in parsing and in evaluating.
const MOST_CHARACTERS: usize = 1000;
const MOST_NESTING: usize = 64;

const RELATIONS: [(&str, &[Ordering]); 9] = [
    ("<=", &[Less, Equal]),
    ("≤", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("≥", &[Greater, Equal]),
    ("==", &[Equal]),
    ("!=", &[Less, Greater]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

const FUNCTIONS: [(&str, Operation); 4] = [
    ("floor", Operation::Floor),
    ("ceil", Operation::Ceil),
    ("min", Operation::Min),
    ("max", Operation::Max),
];

pub fn claim(text: &str) -> Result<Claim> {
    ensure!(
        text.chars().count() <= MOST_CHARACTERS,
        Claim,
        "a claim has at most {MOST_CHARACTERS} characters"
    );
    let text = printable(&text.replace('−', "-").split_whitespace().join(" "));
    let mut parser = Parser { text: &text, rest: &text, depth: 0 };
    let name = text.split_once(':').map(|(name, rest)| {
        parser.rest = rest.trim_start();
        name.trim()
    });

    let statement = parser.rest;
    let word = parser.take_while(|c| c.is_alphanumeric() || c == '-' || c == '_');
    let measure = word.parse().map_err(|error| parser.fault_at(statement, error))?;
    let before_relation = parser.rest;
    let Some((symbol, allowed)) = parser.relation().filter(|(symbol, _)| *symbol != "!=") else {
        return Err(
            parser.fault_at(before_relation, "expected <=, <, >=, > or == after the measure")
        );
    };
    let from_bound = parser.rest;
    let bound = parser.sum()?;
    let formula = format!("{measure} {symbol} {}", parser.since(from_bound));
    let has_hypothesis = ["if", "when", "where"].iter().any(|word| parser.keyword(word));
    let condition = parser.rest.to_owned();
    let hypothesis = has_hypothesis.then(|| parser.hypothesis()).transpose()?;
    if !parser.rest.is_empty() {
        let expected = if has_hypothesis { "`and`, `or`" } else { "`if`" };
        return Err(parser.fault(format!("expected an operator, {expected} or the end")));
    }
    let formula = if has_hypothesis { format!("{formula} if {condition}") } else { formula };
    let id = name.filter(|name| !name.is_empty()).unwrap_or(&formula).to_owned();
    Ok(Claim {
        id,
        formula,
        origin: Origin::User,
        measure,
        allowed,
        bound,
        hypothesis,
        choices: Default::default(),
        simplex_rule: None,
    })
}

/// `rest` never begins with a blank.
struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn fault(&self, cause: impl std::fmt::Display) -> Error {
        self.fault_at(self.rest, cause)
    }

    fn fault_at(&self, rest: &str, cause: impl std::fmt::Display) -> Error {
        let column = self.text.chars().count() - rest.chars().count() + 1;
        let message = format!("column {column}: {cause}\n  {}\n  {:>column$}", self.text, "^");
        Error::new(ErrorKind::Claim, message)
    }

    fn since(&self, earlier: &'a str) -> &'a str {
        earlier[..earlier.len() - self.rest.len()].trim_end()
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let before = self.rest;
        self.rest = before.trim_start_matches(wanted).trim_start();
        self.since(before)
    }

    fn symbol(&mut self, symbol: &str) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        let before = self.rest;
        let found = self.take_while(char::is_alphanumeric).eq_ignore_ascii_case(keyword);
        self.rest = if found { self.rest } else { before };
        found
    }

    /// The relation by its first spelling, with the ways of comparing that it allows.
    fn relation(&mut self) -> Option<(&'static str, &'static [Ordering])> {
        let (_, allowed) = RELATIONS.iter().find(|(symbol, _)| self.symbol(symbol))?;
        RELATIONS.into_iter().find(|(_, same)| same == allowed)
    }

    /// The longest name of a measure that stands here. Its hyphens are no minus signs.
    fn measure(&mut self) -> Option<Measure> {
        let follows = |measure: &Measure| {
            let (word, rest) = self.rest.split_at_checked(measure.name().len())?;
            let is_named = word.eq_ignore_ascii_case(measure.name())
                && !rest.starts_with(char::is_alphanumeric);
            is_named.then_some((*measure, rest))
        };
        // The diameter is a parameter too, and needs no search.
        let measures = Measure::EVERY.iter().filter(|&&measure| measure != Measure::Diameter);
        let (measure, rest) = measures.filter_map(follows).min_by_key(|(_, rest)| rest.len())?;
        self.rest = rest.trim_start();
        Some(measure)
    }

    fn hypothesis(&mut self) -> Result<Hypothesis> {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.keyword("or") {
            let mut comparisons = Vec::new();
            while comparisons.is_empty() || self.keyword("and") {
                let left = self.sum()?;
                let (_, allowed) =
                    self.relation().ok_or_else(|| self.fault("expected <=, <, >=, >, == or !="))?;
                comparisons.push(Comparison { left, allowed, right: self.sum()? });
            }
            alternatives.push(comparisons);
        }
        Ok(Hypothesis(alternatives))
    }

    fn chain(
        &mut self,
        operators: [(&str, Operation); 2],
        operand: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let mut left = operand(self)?;
        while let Some((_, operation)) =
            operators.into_iter().find(|(symbol, _)| self.symbol(symbol))
        {
            left = Expression::Apply(operation, vec![left, operand(self)?]);
        }
        Ok(left)
    }

    fn sum(&mut self) -> Result<Expression> {
        self.chain([("+", Operation::Add), ("-", Operation::Subtract)], |parser| {
            parser.chain([("*", Operation::Multiply), ("/", Operation::Divide)], Self::factor)
        })
    }

    /// `−a^b` is `−(a^b)`, and `a^b^c` is `a^(b^c)`.
    fn factor(&mut self) -> Result<Expression> {
        if self.depth == MOST_NESTING {
            return Err(
                self.fault(format!("the expression is nested more than {MOST_NESTING} deep"))
            );
        }
        self.depth += 1;
        let factor = if self.symbol("-") {
            Expression::Apply(
                Operation::Subtract,
                vec![Expression::Number(Default::default()), self.factor()?],
            )
        } else {
            let base = self.atom()?;
            if self.symbol("^") || self.symbol("**") {
                Expression::Apply(Operation::Power, vec![base, self.factor()?])
            } else {
                base
            }
        };
        self.depth -= 1;
        Ok(factor)
    }

    fn atom(&mut self) -> Result<Expression> {
        let before = self.rest;
        if self.symbol("(") {
            let inner = self.sum()?;
            return self.close().map(|()| inner);
        }
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if !digits.is_empty() {
            return parse_number(digits)
                .map(Expression::Number)
                .map_err(|error| self.fault_at(before, error));
        }
        if let Some(measure) = self.measure() {
            return Ok(Expression::Measure(measure));
        }
        let word = self.take_while(char::is_alphanumeric).to_lowercase();
        if let Some(parameter) = PARAMETERS.iter().find(|(name, ..)| *name == word) {
            return Ok(Expression::Parameter(parameter));
        }
        match FUNCTIONS.iter().find(|(name, ..)| *name == word) {
            Some(&(_, operation)) => self.arguments(operation),
            None if word.is_empty() => Err(self.fault("expected a number, a parameter or (")),
            None => {
                let known = PARAMETERS
                    .iter()
                    .map(|(name, ..)| name)
                    .chain(FUNCTIONS.iter().map(|(name, ..)| name))
                    .join(", ");
                Err(self.fault_at(
                    before,
                    format!("unknown name {word:?}; the names are {known} and the measures"),
                ))
            }
        }
    }

    fn arguments(&mut self, operation: Operation) -> Result<Expression> {
        if !self.symbol("(") {
            return Err(self.fault("expected ("));
        }
        let mut operands = vec![self.sum()?];
        while matches!(operation, Operation::Min | Operation::Max) && self.symbol(",") {
            operands.push(self.sum()?);
        }
        self.close().map(|()| Expression::Apply(operation, operands))
    }

    fn close(&mut self) -> Result<()> {
        if self.symbol(")") { Ok(()) } else { Err(self.fault("expected an operator or )")) }
    }
}
