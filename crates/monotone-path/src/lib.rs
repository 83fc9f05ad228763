//! Exact worst cases of monotone paths and shadow pivot rules.
