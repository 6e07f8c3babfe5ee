//! From a key to the coins that its seed is sampled from. This map is a stored format.

use std::convert::Infallible;

use rand_core::TryRng;
use shake::digest::{ExtendableOutput, Update, XofReader};
use shake::{Shake256, Shake256Reader};

/// The coins that a key names: the output of SHAKE256 (FIPS 202) on it, as little-endian words.
///
/// Whatever is sampled from a generator, such as a hash, can so be sampled from a key. It is then the
/// same in every release, and its guarantee rests on SHAKE256.
///
/// ```
/// let space = spaces::wide::new(100, 16)?;
/// let point = space.sample(&mut spaces::KeyRng::new("run 7"));
/// assert_eq!(point.seed(), space.point_from_key("run 7").seed());
/// # Ok::<(), spaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KeyRng(Shake256Reader);

impl KeyRng {
    /// The coins of this key, which is any text or bytes.
    pub fn new(key: impl AsRef<[u8]>) -> Self {
        Self(Shake256::default().chain(key).finalize_xof())
    }
}

impl TryRng for KeyRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        self.0.read(out);
        Ok(())
    }
}
