//! From a polytope to its profile: measure it, cross-check the measures, and judge the claims.

mod cross_check;
mod examiner;
mod knowledge;
mod pivots;
mod request;
mod watch;

pub use self::examiner::check;
pub(crate) use self::examiner::{Examiner, Explorations};
pub use self::request::Study;
pub(crate) use self::watch::{PartStore, Watcher};
