//! Why a polytope cannot be generated.

/// A request that names no polytope, or one that is too large.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No family has this name.
    #[error("unknown family `{name}`{}\nchoose from: {}", hint(*suggestion), known.join(", "))]
    UnknownFamily {
        /// The name as given.
        name: String,
        /// A known name that resembles it.
        suggestion: Option<&'static str>,
        /// Every name that would have been accepted.
        known: Vec<&'static str>,
    },
    /// A parameter is unknown, missing, repeated, out of range or at odds with another.
    #[error("{family}: --{parameter} {cause}")]
    Parameter {
        /// The family's name, or `sweep` for the arguments of [`catalogue`](crate::catalogue()).
        family: &'static str,
        /// The parameter's name.
        parameter: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The text is not the id of a recipe.
    #[error("`{id}` is not a polytope id such as `hypersimplex-n6-r3`: {cause}")]
    Id {
        /// The text as given.
        id: String,
        /// Where reading stopped.
        cause: String,
    },
    /// The polytope exists, but listing it would take too much time or memory.
    #[error("{id} is too large: {cause}")]
    TooLarge {
        /// The recipe's id.
        id: String,
        /// The size and the limit.
        cause: String,
    },
}

impl GenerateError {
    pub(crate) fn unknown_family(name: &str, known: Vec<&'static str>) -> Self {
        let lower = name.to_lowercase();
        let score = |other: &str| {
            let bonus = if lower.len() > 3 && other.contains(&lower) { 1.0 } else { 0.0 };
            strsim::normalized_damerau_levenshtein(&lower, other) + bonus
        };
        let nearest = known.iter().copied().max_by(|a, b| score(a).total_cmp(&score(b)));
        let suggestion = nearest.filter(|other| score(other) >= 0.5);
        Self::UnknownFamily { name: name.to_owned(), suggestion, known }
    }

    pub(crate) fn parameter(family: &'static str, name: &str, cause: impl Into<String>) -> Self {
        Self::Parameter { family, parameter: name.to_owned(), cause: cause.into() }
    }
}

fn hint(suggestion: Option<&str>) -> String {
    suggestion.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}

pub(crate) type Result<T> = std::result::Result<T, GenerateError>;
