//! One level of a name, such as `lfsr:d=3,m=16`.

use num_bigint::BigUint;

use crate::error::excerpt;
use crate::{Error, parse_integer};

/// The `key=value` pairs of a name. Each must be taken exactly once.
///
/// ```
/// let mut given = spaces::Parameters::parse("lfsr:d=3,m=2^4")?;
/// assert_eq!(given.family(), "lfsr");
/// assert_eq!(given.integer::<u32>("m")?, 16);
/// assert!(given.keys().eq(["d"]));
/// # Ok::<(), spaces::Error>(())
/// ```
#[derive(Debug)]
pub struct Parameters<'a> {
    level: &'a str,
    family: &'a str,
    pairs: Vec<(&'a str, &'a str)>,
}

impl<'a> Parameters<'a> {
    /// Those of a name, or of the outermost space if it is a nesting.
    ///
    /// # Errors
    ///
    /// If something after the colon is no `key=value`.
    pub fn parse(name: &'a str) -> Result<Self, Error> {
        let level = name.split_once('/').map_or(name, |(outermost, _)| outermost);
        let Some((family, list)) = level.split_once(':') else {
            return Ok(Self { level, family: level.trim(), pairs: vec![] });
        };
        let mut given = Self { level, family: family.trim(), pairs: vec![] };
        for pair in list.split(',') {
            let Some((key, value)) = pair.split_once('=') else {
                return Err(given.error("write key=value, as in lfsr:m=16"));
            };
            given.pairs.push((key.trim(), value.trim()));
        }
        Ok(given)
    }

    /// The word before the colon.
    #[doc(hidden)]
    pub fn family(&self) -> &'a str {
        self.family
    }

    /// The keys that have not been taken.
    #[doc(hidden)]
    pub fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.pairs.iter().map(|&(key, _)| key)
    }

    /// Takes the value of a key.
    ///
    /// # Errors
    ///
    /// If it is missing.
    pub fn text(&mut self, key: &str) -> Result<&'a str, Error> {
        let Some(place) = self.keys().position(|given| given == key) else {
            return Err(self.error(format!("give {key}=…, in the form name:key=value,key=value")));
        };
        let (_, value) = self.pairs.remove(place);
        Ok(value)
    }

    /// Takes the value of a key, as an integer.
    ///
    /// # Errors
    ///
    /// If it is missing, or [`parse_integer`] refuses it.
    pub fn integer<T: TryFrom<BigUint>>(&mut self, key: &str) -> Result<T, Error> {
        parse_integer(self.text(key)?)
    }

    /// Checks that every key has been taken.
    pub(super) fn finish(self) -> Result<(), Error> {
        let Some(key) = self.keys().next() else { return Ok(()) };
        Err(self.error(format!("leave out {:?}, which is unknown or repeated", excerpt(key))))
    }

    pub(super) fn error(&self, reason: impl ToString) -> Error {
        Error::Name { name: excerpt(self.level), reason: reason.to_string() }
    }
}
