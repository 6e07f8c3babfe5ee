//! The bias of a space of symbols.
//!
//! For each test α, the points are counted exactly by ⟨α, r⟩ mod d. The bias |E ω^⟨α, r⟩| is found
//! exactly if it is rational, and is otherwise enclosed by two fractions. [`SymbolVerifier`] also
//! checks linear points from their generator matrix, and says whether a goal holds.
//!
//! ```
//! let space = spaces::symbols::lfsr::new(7, 3, 3)?;
//! let bias = verify::symbols::SymbolTable::of(&space)?.bias(7)?;
//! assert_eq!(bias.lower, space.bias_bound());
//! assert_eq!(bias.upper, bias.lower);
//! # Ok::<(), verify::Error>(())
//! ```

mod bias;
mod characters;
mod findings;
mod linear;
mod magnitude;
mod source;
mod table;
mod verifier;

pub use bias::SymbolBias;
pub use findings::SymbolFindings;
pub use source::SymbolSource;
pub use table::SymbolTable;
pub use verifier::SymbolVerifier;
