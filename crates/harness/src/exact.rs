//! Exact numbers in JSON.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::Value;
use shadows_geometry::{Int, Rational};

/// A whole number is a JSON number with all its digits, and any other a string such as `"8/19"`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exact(pub Rational);

impl Exact {
    /// Each of `entries`, as an exact number.
    pub fn list<T: Into<Self>>(entries: impl IntoIterator<Item = T>) -> Vec<Self> {
        entries.into_iter().map(Into::into).collect()
    }

    /// The values of `entries`.
    pub fn rationals(entries: &[Self]) -> Vec<Rational> {
        entries.iter().map(|x| x.0.clone()).collect()
    }
}

impl From<Rational> for Exact {
    fn from(x: Rational) -> Self {
        Self(x)
    }
}

impl From<Int> for Exact {
    fn from(x: Int) -> Self {
        Self(Rational::from_integer(x))
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !self.0.is_integer() {
            return serializer.collect_str(self);
        }
        match i64::try_from(self.0.numer()) {
            Ok(small) => serializer.serialize_i64(small),
            Err(_) => self
                .to_string()
                .parse::<serde_json::Number>()
                .map_err(ser::Error::custom)?
                .serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let parsed = match Value::deserialize(deserializer)? {
            Value::Number(number) => number.as_str().parse().ok(),
            Value::String(text) => text.parse().ok(),
            _ => None,
        };
        parsed.map(Self).ok_or_else(|| de::Error::custom("expected a whole number or a fraction"))
    }
}
