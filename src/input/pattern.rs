//! Regular expressions that stand in the source.

use regex::Regex;

/// A regular expression that is compiled when it is first used.
macro_rules! lazy_regex {
    ($pattern:expr) => {{
        static COMPILED: std::sync::LazyLock<::regex::Regex> =
            std::sync::LazyLock::new(|| $crate::input::pattern::compiled($pattern));
        &*COMPILED
    }};
}

pub(crate) use lazy_regex as regex;

pub fn compiled(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a pattern in the source is valid")
}
