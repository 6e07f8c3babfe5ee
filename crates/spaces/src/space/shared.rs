//! All that spaces of bits and of symbols have in common, written once for both.

/// Defines the methods of a space that has the fields `construction`, `seeds` and `length` and the
/// method `build_point`, and those of its point, which has the fields `length` and `seed`.
///
/// The two kinds are distinct public types with distinct public traits under them, so a macro
/// shares what a type parameter otherwise would. `$example` names a space for the examples.
macro_rules! shared_methods {
    ($space:ident, $point:ident, $path:literal, $example:literal) => {
        impl $space {
            /// The number n of positions in a point.
            pub fn length(&self) -> u64 {
                self.length
            }

            /// The number of seeds, and so of points, counted with their repeats.
            pub fn size(&self) -> &num_bigint::BigUint {
                &self.seeds.size
            }

            /// ⌈log₂ size⌉.
            pub fn seed_bits(&self) -> u64 {
                self.seeds.bits()
            }

            /// The fields of a seed.
            pub fn seed_fields(&self) -> &[$crate::SeedField] {
                &self.seeds.fields
            }

            /// A bound on the bias of **every** test. A space that only promises something for small
            /// tests gives 1, which promises nothing.
            pub fn bias_bound(&self) -> $crate::Rational {
                self.bias_bound_up_to(self.length)
            }

            /// A bound on the bias of every test of at most k positions. If it is 0, any k positions
            /// are independent and uniform.
            ///
            /// ```
            #[doc = concat!("let space = ", $path, "::parse(\"", $example, "\", 9)?;")]
            /// assert!(space.bias_bound_up_to(2) < space.bias_bound());
            /// # Ok::<(), spaces::Error>(())
            /// ```
            pub fn bias_bound_up_to(&self, k: u64) -> $crate::Rational {
                match k.min(self.length) {
                    0 => $crate::Rational::zero(),
                    k => self.construction.bias_bound(k).min($crate::Rational::one()),
                }
            }

            /// The size of the largest tests that the space is meant for: its k if it is k-wise, and
            /// otherwise n.
            pub fn test_size(&self) -> u64 {
                self.construction.test_size().min(self.length)
            }

            /// About how many nanoseconds a position takes in a long stream, if the construction says.
            /// It is a model, for comparing spaces: nothing is timed.
            pub fn cost(&self) -> Option<f64> {
                self.construction.cost()
            }

            /// What stands behind the bounds.
            pub fn evidence(&self) -> $crate::Evidence {
                self.construction.evidence()
            }

            /// The point of an exactly uniform seed.
            ///
            /// ```
            /// # use rand_core::SeedableRng;
            /// # let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
            #[doc = concat!("let space = ", $path, "::parse(\"", $example, "\", 9)?;")]
            /// let point = space.sample(&mut rng);
            /// // The seed gives the same point again.
            /// assert_eq!(space.point(point.seed())?.seed(), point.seed());
            /// # Ok::<(), spaces::Error>(())
            /// ```
            pub fn sample(&self, rng: &mut (impl rand_core::Rng + ?Sized)) -> $point {
                self.point_unchecked(self.seeds.sample(rng))
            }

            /// The point that a key names, such as a run's label. Any text will do, and near keys give
            /// unrelated points. A key gives the same point in every release.
            ///
            /// The seed is [sampled](Self::sample) from the output of SHAKE256 on the key, read as
            /// little-endian words. The bounds are over uniform seeds, so for a key they rest on that hash.
            /// Two spaces that must be independent need different keys.
            ///
            /// ```
            #[doc = concat!("let space = ", $path, "::parse(\"", $example, "\", 9)?;")]
            /// assert_ne!(space.point_from_key("run 7").seed(), space.point_from_key("run 8").seed());
            /// # Ok::<(), spaces::Error>(())
            /// ```
            pub fn point_from_key(&self, key: impl AsRef<[u8]>) -> $point {
                self.sample(&mut $crate::KeyRng::new(key))
            }

            /// The point of a seed.
            ///
            /// # Errors
            ///
            /// If the seed has the wrong number of fields, or one is out of range.
            pub fn point(&self, seed: &$crate::Seed) -> Result<$point, $crate::Error> {
                self.seeds.check(seed)?;
                Ok(self.point_unchecked(seed.clone()))
            }

            /// The point at a place in ascending order of the seeds, however many there are. Places
            /// wrap around at the size.
            ///
            /// ```
            #[doc = concat!("let space = ", $path, "::parse(\"", $example, "\", 9)?;")]
            /// assert_eq!(space.point_at(&(space.size() + 5u8))?.seed().to_string(), "0x5");
            /// # Ok::<(), spaces::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If the seed has a feedback rule with more than 2^24 candidates.
            pub fn point_at(&self, place: &num_bigint::BigUint) -> Result<$point, $crate::Error> {
                self.seeds.check_listed()?;
                Ok(self.point_unchecked(self.seeds.nth(place.clone())))
            }

            /// All the points, in ascending order of their seeds.
            ///
            /// ```
            #[doc = concat!("let space = ", $path, "::parse(\"", $example, "\", 9)?;")]
            /// assert_eq!(space.points()?.iter().count(), 1009);
            /// # Ok::<(), spaces::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If there are 2^64 or more, or the seed has a feedback rule with more than 2^24
            /// candidates.
            pub fn points(&self) -> Result<$crate::Points<Self>, $crate::Error> {
                Ok($crate::Points { indices: 0..self.seeds.numbered()?, space: self.clone() })
            }
        }

        impl Numbered for $space {
            type Point = $point;

            fn nth_seed(&self, index: u64) -> $crate::Seed {
                self.seeds.nth(index)
            }

            fn point_unchecked(&self, seed: $crate::Seed) -> $point {
                self.build_point(seed)
            }
        }

        impl std::fmt::Display for $space {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.construction.to_string())
            }
        }

        impl std::fmt::Debug for $space {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({self}, n = {})", stringify!($space), self.length)
            }
        }

        impl $point {
            /// The number n of positions.
            pub fn length(&self) -> u64 {
                self.length
            }

            /// The seed that gives this point.
            pub fn seed(&self) -> &$crate::Seed {
                &self.seed
            }
        }

        impl std::fmt::Debug for $point {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}(seed = {}, n = {})", stringify!($point), self.seed, self.length)
            }
        }
    };
}

pub(crate) use shared_methods;

/// A space of bits or of symbols. Other crates cannot name this trait.
pub trait Numbered: Clone + Send + Sync + 'static {
    /// Its points.
    type Point: Send;

    #[doc(hidden)]
    fn nth_seed(&self, index: u64) -> crate::Seed;
    #[doc(hidden)]
    fn point_unchecked(&self, seed: crate::Seed) -> Self::Point;
}
