//! One member of a family, and its id.

use std::fmt::{self, Display};
use std::str::FromStr;

use itertools::Itertools;
use shadows_geometry::memory::Meter;
use shadows_geometry::{Description, Objective, Stage};

use crate::error::Result;
use crate::size::{Size, too_large};
use crate::{Fallback, Family, GenerateError, Kind, Parameter, Staircase, families};

/// Leaves room for a suffix in a file name of 255 bytes, and bounds the nesting of products.
const MAX_ID_LENGTH: usize = 200;

/// Stands between the ids of two factors.
const FACTOR_SEPARATOR: &str = "-by";

/// A family with a valid value for each of its parameters.
#[derive(Clone)]
pub struct Recipe {
    family: &'static Family,
    values: Vec<Value>,
}

#[derive(Clone, PartialEq, Eq)]
enum Value {
    Integer(u64),
    Word(&'static str),
    Factor(Recipe),
}

impl Recipe {
    /// The member of `family` with these values. A parameter left out takes its [`Fallback`].
    ///
    /// # Errors
    /// The family is unknown, a value is wrong, or the member is too large to list.
    pub fn new<V: Display>(family: &str, values: &[(&str, V)]) -> Result<Self> {
        let family = Family::named(family)?;
        check_names(family, values.iter().map(|(name, _)| *name))?;
        let mut recipe = Self { family, values: Vec::new() };
        for parameter in family.parameters {
            let given = values.iter().find(|(name, _)| *name == parameter.name);
            let text = match (given, parameter.fallback, parameter.derive) {
                (Some((_, value)), ..) => value.to_string(),
                (None, Fallback::Value(value), _) => value.to_owned(),
                (None, _, Some(derive)) => derive(&recipe).to_string(),
                (None, ..) => return Err(recipe.invalid(parameter.name, "is required")),
            };
            recipe.values.push(recipe.read(parameter, &text)?);
        }
        if recipe.id().len() > MAX_ID_LENGTH {
            return Err(too_large(
                &recipe,
                format!("an id has at most {MAX_ID_LENGTH} characters"),
            ));
        }
        recipe.size()?.within_limit(&recipe)?;
        Ok(recipe)
    }

    /// The family's name and every value, such as `random-hull-d5-k3-points14-seed0`.
    /// It is a safe file name, and `parse` turns it back into this recipe.
    pub fn id(&self) -> String {
        self.to_string()
    }

    /// The family of which this is a member.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// The polytope: by inequalities for relaxations, deformed cubes, and alcoved and transportation polytopes, else by points.
    ///
    /// # Errors
    /// A staircase, or a product that needs a hull, can be too large to expand.
    pub fn description(&self) -> Result<Description> {
        (self.family.build)(self)
    }

    /// The [`description`](Self::description), if it fits so many bytes of `memory`.
    ///
    /// # Errors
    /// As there, and [`GenerateError::TooLarge`] past the limit.
    pub fn description_within(&self, memory: u64) -> Result<Description> {
        let check = |size: Size| {
            let room = Meter::of(Stage::Generating, memory).check_room(size.bytes());
            room.map_err(|over| too_large(self, over.to_string()))
        };
        check(self.size()?)?;
        // The size of a staircase or a product is known only once it is built.
        let description = self.description()?;
        check(Size::of(&description)).map(|()| description)
    }

    /// The own objective of a staircase or a deformed cube, or seeded weights from 1 to 100 for a relaxation.
    pub fn objective(&self) -> Option<Objective> {
        families::objective(self)
    }

    /// The summands and the long path, if this is a staircase.
    pub fn staircase(&self) -> Option<Staircase> {
        families::staircase(self)
    }

    fn read(&self, parameter: &Parameter, text: &str) -> Result<Value> {
        let expected = |what| self.invalid(parameter.name, format!("must be {what}, not `{text}`"));
        match parameter.kind {
            Kind::Integer { min, max } => (text.parse().ok())
                .filter(|value| (min..=max).contains(value))
                .map(Value::Integer)
                .ok_or_else(|| expected(format!("a whole number from {min} to {max}"))),
            Kind::Choice(words) => (words.iter().find(|word| **word == text))
                .map(|word| Value::Word(word))
                .ok_or_else(|| expected(format!("one of {}", words.join(", ")))),
            Kind::Id => text.parse().map(Value::Factor),
        }
    }

    pub(crate) fn size(&self) -> Result<Size> {
        (self.family.check)(self)
    }

    pub(crate) fn invalid(&self, parameter: &str, cause: impl Into<String>) -> GenerateError {
        GenerateError::parameter(self.family.name, parameter, cause)
    }

    /// An error unless `parameter` lies in `min..=max`, a range that depends on the others.
    pub(crate) fn require(&self, parameter: &str, min: u64, max: u64, why: &str) -> Result<()> {
        let value = self.integer(parameter);
        let bound = match value {
            _ if value < min => format!("at least {min}"),
            _ if value > max => format!("at most {max}"),
            _ => return Ok(()),
        };
        Err(self.invalid(parameter, format!("must be {bound} ({why}), not {value}")))
    }

    fn value(&self, name: &str) -> Option<&Value> {
        self.values.get(self.family.parameters.iter().position(|p| p.name == name)?)
    }

    pub(crate) fn integer(&self, name: &str) -> u64 {
        match self.value(name) {
            Some(Value::Integer(value)) => *value,
            _ => unreachable!("{} declares no integer `{name}`", self.family.name),
        }
    }

    /// A number of things. Its declared range keeps the conversion exact.
    pub(crate) fn count(&self, name: &str) -> usize {
        self.integer(name) as usize
    }

    /// A length along an axis. Its declared range keeps the conversion exact.
    pub(crate) fn length(&self, name: &str) -> i64 {
        self.integer(name) as i64
    }

    pub(crate) fn word(&self, name: &str) -> &'static str {
        match self.value(name) {
            Some(Value::Word(word)) => word,
            _ => unreachable!("{} declares no choice `{name}`", self.family.name),
        }
    }

    pub(crate) fn factor(&self, name: &str) -> &Self {
        match self.value(name) {
            Some(Value::Factor(recipe)) => recipe,
            _ => unreachable!("{} declares no factor `{name}`", self.family.name),
        }
    }
}

fn check_names<'a>(family: &Family, names: impl Iterator<Item = &'a str> + Clone) -> Result<()> {
    let known = || family.parameters.iter().map(|parameter| parameter.name);
    if let Some(name) = names.clone().find(|name| !known().contains(name)) {
        let cause = format!("is unknown; the parameters are --{}", known().join(", --"));
        return Err(GenerateError::parameter(family.name, name, cause));
    }
    match names.duplicates().next() {
        Some(name) => Err(GenerateError::parameter(family.name, name, "is given twice")),
        None => Ok(()),
    }
}

impl PartialEq for Recipe {
    fn eq(&self, other: &Self) -> bool {
        self.family.name == other.family.name && self.values == other.values
    }
}

impl Eq for Recipe {}

impl Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.family.name)?;
        for (i, (parameter, value)) in self.family.parameters.iter().zip(&self.values).enumerate() {
            match value {
                Value::Integer(value) => write!(f, "-{}{value}", parameter.name)?,
                Value::Word(word) => write!(f, "-{word}")?,
                Value::Factor(factor) if i == 0 => write!(f, "-{factor}")?,
                Value::Factor(factor) => write!(f, "{FACTOR_SEPARATOR}-{factor}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Recipe({self})")
    }
}

/// Reads an id. Parameters that have a fallback may be left out, as in `cube-d3`.
impl FromStr for Recipe {
    type Err = GenerateError;

    fn from_str(id: &str) -> Result<Self> {
        let mut reader = IdReader { id, rest: id };
        if id.len() > MAX_ID_LENGTH {
            return Err(reader.error(format!("it has more than {MAX_ID_LENGTH} characters")));
        }
        let recipe = reader.recipe()?;
        if reader.rest.is_empty() { Ok(recipe) } else { Err(reader.unexpected()) }
    }
}

struct IdReader<'a> {
    id: &'a str,
    rest: &'a str,
}

impl IdReader<'_> {
    fn recipe(&mut self) -> Result<Recipe> {
        let family = self.family()?;
        let mut values = Vec::new();
        for parameter in family.parameters {
            let value = match parameter.kind {
                Kind::Integer { .. } => self.integer(parameter.name),
                Kind::Choice(words) => {
                    words.iter().find(|word| self.take(&format!("-{word}"))).map(|&w| w.to_owned())
                }
                Kind::Id => {
                    let separator = if values.is_empty() { "" } else { FACTOR_SEPARATOR };
                    self.take(&format!("{separator}-"))
                        .then(|| self.recipe())
                        .transpose()?
                        .map(|r| r.id())
                }
            };
            values.extend(value.map(|value| (parameter.name, value)));
        }
        if !self.rest.is_empty() && !self.rest.starts_with(FACTOR_SEPARATOR) {
            return Err(self.unexpected());
        }
        Recipe::new(family.name, &values)
    }

    fn family(&mut self) -> Result<&'static Family> {
        let is_word = |token: &&str| !token.contains(|c: char| c.is_ascii_digit());
        match Family::all().find(|family| self.take(family.name)) {
            Some(family) => Ok(family),
            None => Family::named(&self.rest.split('-').take_while(is_word).join("-")),
        }
    }

    fn integer(&mut self, name: &str) -> Option<String> {
        let text = self.rest.strip_prefix('-')?.strip_prefix(name)?;
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        if digits.is_empty() {
            return None;
        }
        self.rest = rest;
        Some(digits.to_owned())
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self) -> GenerateError {
        self.error(format!("`{}` is unknown or out of order", self.rest))
    }

    fn error(&self, cause: String) -> GenerateError {
        GenerateError::Id { id: self.id.to_owned(), cause }
    }
}
