//! How property tests run.

use proptest::test_runner::{Config, RngSeed};

/// A fixed seed and `cases` cases. `PROPTEST_CASES` asks for a longer run.
pub fn proptest_config(cases: u32) -> Config {
    let asked = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok());
    Config {
        cases: asked.unwrap_or(cases),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 400,
        ..Config::default()
    }
}
