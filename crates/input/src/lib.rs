//! The file readers of smallbias. Bytes become text, text becomes a table, and thin readers on top
//! give points, a graph, sets or a model.
//!
//! **Only [`Account`] is stable.** The rest serves smallbias's own crates, and may change in any
//! release. To read a file, use `verify` or `derand`.
//!
//! A format is recognised only on evidence: a banner, counts that match, or a header's words. What
//! can be read in two ways is refused, and the [`Account`] says what was passed over or mapped.
//!
//! ```
//! let (points, account) = input::points::bits(b"[[0, 1, 1],\n [1, 0, 1]]", &Default::default())?;
//! assert_eq!(points.values, [0b110, 0b101]);
//! assert_eq!(account.to_string(), "table in brackets");
//! # Ok::<(), input::Error>(())
//! ```

#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod points;
#[doc(hidden)]
pub mod sets;
#[doc(hidden)]
pub mod text;

mod account;
mod bytes;
mod error;
mod foreign;
mod ids;
mod table;

pub use account::Account;
#[doc(hidden)]
pub use error::Error;
#[doc(hidden)]
pub use ids::{Ids, MAX_IDS};
#[doc(hidden)]
pub use table::Skip;
