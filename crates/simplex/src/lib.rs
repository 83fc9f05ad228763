//! An exact simplex method with shadow pivot rules.
