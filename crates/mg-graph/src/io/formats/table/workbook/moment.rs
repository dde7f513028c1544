//! Dates, times and durations as texts: `2026-03-02`, `2026-03-02 09:00`, `09:00` and `36:00:05.25`.
//!
//! Moments a millisecond apart have different texts, and none passes for a number. So a weight such as 1/3 that a
//! spreadsheet turned into a date is refused, rather than read as the date's serial number.

use calamine::{ExcelDateTime, ExcelDateTimeType};

const SECOND: i64 = 1_000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

/// From Excel's count of days.
pub(super) fn of_serial(moment: ExcelDateTime) -> String {
    /// The last day of 9999 in the shorter of Excel's two calendars.
    const LAST_DAY: i64 = 2_957_003;
    let milliseconds = (moment.as_f64() * DAY as f64).round() as i64;
    let from_1904 = |days| ExcelDateTime::new(days, ExcelDateTimeType::DateTime, true);
    // Calamine tells the calendar in no other way.
    let is_1904 = moment == from_1904(moment.as_f64());
    let last_day = if is_1904 { LAST_DAY } else { LAST_DAY + 1_462 };
    if moment.is_duration() || !(1..=last_day).contains(&(milliseconds / DAY)) {
        return clock(milliseconds);
    }
    let date = ExcelDateTime::new((milliseconds / DAY) as f64, ExcelDateTimeType::DateTime, is_1904);
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    dated(&format!("{year}-{month:02}-{day:02}"), milliseconds % DAY)
}

/// From a date, a time or a duration of ISO 8601. One with a time zone, or of another form, stays as it is.
pub(super) fn of_iso(text: &str) -> String {
    let spelt = match (duration(text), text.split_once('T')) {
        (Some(milliseconds), _) => Some(clock(milliseconds)),
        (None, Some(("", time))) => time_of_day(time).map(clock),
        (None, Some((date, time))) => time_of_day(time).map(|time| dated(date, time)),
        (None, None) => time_of_day(text).map(clock),
    };
    let spelt = spelt.unwrap_or_else(|| text.to_owned());
    if spelt.trim().parse::<f64>().is_ok() { format!("date {spelt}") } else { spelt }
}

fn dated(date: &str, time: i64) -> String {
    if time == 0 { date.to_owned() } else { format!("{date} {}", clock(time)) }
}

fn clock(milliseconds: i64) -> String {
    let [hours, minutes, seconds, rest] =
        [milliseconds / HOUR, milliseconds / MINUTE % 60, milliseconds / SECOND % 60, milliseconds % SECOND]
            .map(i64::abs);
    let start = format!("{}{hours:02}:{minutes:02}", if milliseconds < 0 { "-" } else { "" });
    match (seconds, rest) {
        (0, 0) => start,
        (_, 0) => format!("{start}:{seconds:02}"),
        _ => format!("{start}:{seconds:02}.{rest:03}").trim_end_matches('0').to_owned(),
    }
}

/// The milliseconds in `09:30` or `09:30:15.5`.
fn time_of_day(text: &str) -> Option<i64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    sum([(hours, HOUR), (minutes, MINUTE), (seconds, SECOND)])
}

/// The milliseconds in `PT9H30M` or `-P1DT0.5S`.
fn duration(text: &str) -> Option<i64> {
    let (sign, unsigned) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let mut rest = unsigned.strip_prefix('P')?;
    let terms = [("D", DAY), ("T", 0), ("H", HOUR), ("M", MINUTE), ("S", SECOND)].map(|(letter, unit)| {
        let (count, after) = rest.split_once(letter).unwrap_or(("", rest));
        rest = after;
        (if count.is_empty() { "0" } else { count }, unit)
    });
    // An `M` before the `T` counts months.
    (rest.is_empty() && (text.contains('T') || text.ends_with('D'))).then_some(sign * sum(terms)?)
}

fn sum<const N: usize>(terms: [(&str, i64); N]) -> Option<i64> {
    let total: f64 = terms
        .iter()
        .map(|(count, unit)| Some(count.parse::<f64>().ok()? * *unit as f64))
        .sum::<Option<_>>()?;
    (0.0..1e18).contains(&total).then_some(total.round() as i64)
}
