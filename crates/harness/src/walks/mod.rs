//! Paths for one objective, and rules that the user gives by numbers.

mod count;
mod itinerary;
mod own;
mod request;

pub use self::count::{PathCounts, arcs, count_paths};
pub use self::itinerary::{Itinerary, Leg, LegKind};
pub use self::own::OwnRule;
pub use self::request::{Steering, WalkRequest, improving_direction, sigma, stated_objective};
