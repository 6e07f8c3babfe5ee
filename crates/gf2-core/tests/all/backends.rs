use gf2_core::{Backend, Error, clmul};

use crate::on_every_backend;
use crate::oracle::{Random, Slow};

/// Runs under an emulated CPU say in `EXPECTED_BACKEND` what that CPU should get.
#[test]
fn the_fastest_backend_is_chosen() {
    let _guard = crate::ACTIVE.lock();
    assert_eq!(Backend::active(), Backend::detect());
    assert_eq!(Backend::detect().name(), by_the_standard_library());
    if let Ok(expected) = std::env::var("EXPECTED_BACKEND") {
        assert_eq!(Backend::detect().name(), expected);
    }
}

fn by_the_standard_library() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("pclmulqdq") {
        let wide = is_x86_feature_detected!("vpclmulqdq") && is_x86_feature_detected!("avx2");
        return match (wide, is_x86_feature_detected!("avx512vl")) {
            (true, true) => "vpclmulqdq-512",
            (true, false) => "vpclmulqdq-256",
            (false, _) => "pclmulqdq",
        };
    }
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("pmull") {
        return "pmull";
    }
    "portable"
}

#[test]
fn only_available_backends_parse() {
    for backend in Backend::available() {
        assert_eq!(backend.to_string().parse(), Ok(backend));
    }
    let foreign = if cfg!(target_arch = "aarch64") { "pclmulqdq" } else { "pmull" };
    assert_eq!(foreign.parse::<Backend>(), Err(Error::Backend));
    assert!(Error::Backend.to_string().contains("portable"));
}

#[test]
fn carry_less_products() {
    on_every_backend(|backend| {
        assert_eq!(Backend::active(), backend);
        assert_eq!(clmul(u64::MAX, u64::MAX), 0x5555_5555_5555_5555_5555_5555_5555_5555);
        let mut random = Random::new(1);
        for _ in 0..500 {
            // Dense words give the longest carries in the portable product.
            let (a, b) = (random.word() | random.word(), random.word() | random.word());
            assert_eq!(clmul(a, b), Slow::of(&a).mul(&Slow::of(&b)).to(), "{backend}");
        }
    });
}
