//! The switches that put bugs in.
//!
//! An argument such as `no-tolerance@<=@name` switches a bug on for one operator in one copy of the
//! code. With fewer parts after its name, the bug is in more of them.

use std::sync::LazyLock;

/// The three copies of the rules for a sum, as the handout's grammar has them.
pub(crate) const NAME: &str = "name";
pub(crate) const OTHER: &str = "other";
pub(crate) const INNER: &str = "inner";

static SWITCHES: LazyLock<Vec<String>> = LazyLock::new(|| std::env::args().skip(1).collect());

pub(crate) fn has(bug: &str) -> bool {
    has_at(bug, &[])
}

/// Whether `bug` is on at the place that `site` describes.
pub(crate) fn has_at(bug: &str, site: &[&str]) -> bool {
    SWITCHES.iter().filter(|switch| switch.starts_with(bug)).any(|switch| {
        let mut parts = switch.split('@');
        parts.next() == Some(bug) && parts.all(|part| site.contains(&part))
    })
}

/// The value of a switch such as `slow-once=FILE`.
pub(crate) fn setting(name: &str) -> Option<&'static str> {
    SWITCHES.iter().find_map(|switch| switch.strip_prefix(name)?.strip_prefix('='))
}

/// Crashes if a switch such as `depth=20` gives the buffer a size, and `used` is more.
pub(crate) fn fill(buffer: &str, used: usize) {
    if setting(buffer).and_then(|size| size.parse().ok()).is_some_and(|size: usize| used > size) {
        std::process::abort();
    }
}
