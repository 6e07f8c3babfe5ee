//! The stored forms of spaces, points and goals. Their keys and their spelling never change.
//!
//! Lengths are decimal strings, as JSON's readers often round integers above 2^53.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use spaces::{Rational, Seed, parse_integer};

use crate::{AnyPoint, AnySpace, Goal, Measure};

#[derive(Serialize, Deserialize)]
struct StoredSpace {
    space: String,
    n: String,
}

#[derive(Serialize, Deserialize)]
struct StoredPoint {
    space: String,
    n: String,
    seed: Seed,
}

#[derive(Serialize, Deserialize)]
struct StoredGoal {
    n: String,
    k: String,
    measure: Measure,
    limit: Rational,
}

/// The name and the length, if they give the space back.
fn store<E: ser::Error>(space: &AnySpace) -> Result<StoredSpace, E> {
    let name = space.to_string();
    if !AnySpace::parse(&name, space.length()).is_ok_and(|named| named.size() == space.size()) {
        return Err(E::custom(format!(
            "{name} is of no family that has a name, so it could not be read back"
        )));
    }
    Ok(StoredSpace { space: name, n: space.length().to_string() })
}

fn restore<E: de::Error>(name: &str, n: &str) -> Result<AnySpace, E> {
    AnySpace::parse(name, integer(n)?).map_err(E::custom)
}

fn integer<E: de::Error>(text: &str) -> Result<u64, E> {
    parse_integer(text).map_err(E::custom)
}

/// It has the keys `space` and `n`. A space of your own construction is refused.
impl Serialize for AnySpace {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        store(self)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for AnySpace {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredSpace { space, n } = StoredSpace::deserialize(deserializer)?;
        restore(&space, &n)
    }
}

/// It has the keys `space`, `n` and `seed`.
impl Serialize for AnyPoint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let StoredSpace { space, n } = store(self.space())?;
        StoredPoint { space, n, seed: self.seed().clone() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for AnyPoint {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredPoint { space, n, seed } = StoredPoint::deserialize(deserializer)?;
        restore::<D::Error>(&space, &n)?.point(&seed).map_err(de::Error::custom)
    }
}

/// It has the keys `n`, `k`, `measure` and `limit`.
impl Serialize for Goal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let n = self.length().to_string();
        let k = self.test_size().to_string();
        StoredGoal { n, k, measure: self.measure(), limit: self.limit().clone() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Goal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredGoal { n, k, measure, limit } = StoredGoal::deserialize(deserializer)?;
        Ok(Self::bits(integer(&n)?).k(integer(&k)?).within(measure, limit))
    }
}
