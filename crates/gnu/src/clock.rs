//! The time that goes into headers.

use jiff::tz::TimeZone;
use jiff::{Timestamp, Zoned};

/// The local time, or `SOURCE_DATE_EPOCH` in UTC, for builds that must be reproducible.
fn now() -> Zoned {
    let seconds = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.trim().parse().ok());
    match seconds.and_then(|seconds| Timestamp::from_second(seconds).ok()) {
        Some(fixed) => fixed.to_zoned(TimeZone::UTC),
        None => Zoned::now(),
    }
}

/// [`now`] as a PO header spells it: `2024-01-31 09:05+0100`.
pub fn header_date() -> String {
    now().strftime("%Y-%m-%d %H:%M%z").to_string()
}
