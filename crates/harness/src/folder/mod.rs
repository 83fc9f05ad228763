//! The folder of a run in progress: claimed at the start, journalled as it goes, and closed at the end.

mod claim;
mod journal;
mod lines;
pub(crate) mod names;
mod open;
mod parts;
mod sealed;
mod shards;

pub(crate) use self::lines::Header;
pub(crate) use self::open::Folder;
pub(crate) use self::sealed::Sealed;
pub use self::shards::is_finished_shard;
pub(crate) use self::shards::open_shards;
