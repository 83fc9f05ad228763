//! The `shadows` command.

fn main() {}
