//! Dates, times and their kin. Each is placed at the second at which it starts.

use std::ops::RangeInclusive;

use super::literal::{decimal, is_digits};
use super::value::{Family, Number, Value};

/// The greatest distance of a time zone from UTC, in minutes.
pub(super) const MAX_OFFSET: i64 = 14 * 60;
pub(super) const DAY: i64 = 86_400;
/// The leap year in which XML Schema places the values that have no year.
const SOME_YEAR: i64 = 1972;

/// A primitive datatype of the calendar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Moment {
    DateTime,
    Time,
    Date,
    YearMonth,
    Year,
    MonthDay,
    Day,
    Month,
}

/// The days from a fixed day to the start of a month, where months are counted from the year 0.
pub(super) fn days_to(months: i64) -> i64 {
    // With March first, the leap day comes last.
    let (year, month) = ((months - 2).div_euclid(12), (months - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5
}

/// The first number in `range` for which `is_past` holds, or the one after its end.
fn first_where(range: RangeInclusive<i64>, is_past: impl Fn(i64) -> bool) -> i64 {
    let (mut low, mut high) = (*range.start(), *range.end() + 1);
    while low < high {
        let middle = low + (high - low) / 2;
        if is_past(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

/// A value taken apart.
#[derive(Debug, Clone)]
pub(super) struct Parts {
    pub year: i64,
    pub month: i64,
    pub day: i64,
    /// Of the day.
    pub seconds: Number,
    /// In minutes from UTC.
    pub offset: Option<i64>,
}

impl Parts {
    pub fn of(value: &Value) -> Option<(Moment, Self)> {
        let (moment, offset) = match value.family {
            Family::Zoned(moment) => (moment, value.detail().parse().ok()),
            Family::Local(moment) => (moment, None),
            _ => return None,
        };
        Some((moment, Self::at(&value.at.plus(60 * offset.unwrap_or(0)), offset)?))
    }

    /// The date and time at this second of the zone's own clock.
    pub fn at(local: &Number, offset: Option<i64>) -> Option<Self> {
        let days =
            local.floor().filter(|seconds| seconds.unsigned_abs() < 1 << 60)?.div_euclid(DAY);
        let guess = days * 4800 / 146_097;
        let months = first_where(guess - 1..=guess + 5, |months| days_to(months) > days) - 1;
        let (year, month) = (months.div_euclid(12), months.rem_euclid(12) + 1);
        let (day, seconds) = (days - days_to(months) + 1, local.plus(-days * DAY));
        Some(Self { year, month, day, seconds, offset })
    }

    /// The value of a datatype that has these parts, or those of them that it needs.
    pub fn value(&self, moment: Moment) -> Option<Value> {
        use Moment::*;
        let year =
            if matches!(moment, MonthDay | Day | Month | Time) { SOME_YEAR } else { self.year };
        let month = if matches!(moment, Year | Day | Time) { 1 } else { self.month };
        let day = if matches!(moment, YearMonth | Year | Month | Time) { 1 } else { self.day };
        i32::try_from(year).ok().filter(|_| (1..=12).contains(&month))?;
        let months = 12 * year + month - 1;
        let days = days_to(months).checked_add(day.checked_sub(1).filter(|&past| past >= 0)?)?;
        let is_in_day = (Number::Small(0)..=Number::Small(DAY)).contains(&self.seconds);
        let local = match moment {
            _ if days >= days_to(months + 1) || !is_in_day => return None,
            DateTime => self.seconds.plus(days * DAY),
            Time if self.seconds == Number::Small(DAY) => Number::Small(0),
            Time => self.seconds.clone(),
            _ => Number::Small(days * DAY),
        };
        match self.offset {
            Some(offset) => (offset.abs() <= MAX_OFFSET).then(|| moment.zoned(&local, offset)),
            None => Some(Value::new(Family::Local(moment), local, "")),
        }
    }

    /// The hour, the minute and the second.
    pub fn clock(&self) -> (i64, i64, Number) {
        let minutes = self.seconds.floor().unwrap_or(0) / 60;
        (minutes / 60, minutes % 60, self.seconds.plus(-60 * minutes))
    }

    pub fn zone(&self) -> String {
        match self.offset {
            None => String::new(),
            Some(0) => "Z".into(),
            Some(offset) => {
                let (sign, size) = (if offset < 0 { '-' } else { '+' }, offset.abs());
                format!("{sign}{:02}:{:02}", size / 60, size % 60)
            }
        }
    }
}

fn two_digits(text: &str, most: i64) -> Option<i64> {
    text.parse().ok().filter(|&number| text.len() == 2 && is_digits(text) && number <= most)
}

/// A form without its time zone, and the offset of that.
pub(super) fn unzoned(form: &str) -> Option<(&str, Option<i64>)> {
    if let Some(rest) = form.strip_suffix('Z') {
        return Some((rest, Some(0)));
    }
    let tail = form.split_at_checked(form.len().saturating_sub(6));
    let Some((rest, zone)) = tail.filter(|it| it.1.starts_with(['+', '-']) && it.1.contains(':'))
    else {
        return Some((form, None));
    };
    let (hours, minutes) = zone[1..].split_once(':')?;
    let size = two_digits(hours, 14)? * 60 + two_digits(minutes, 59)?;
    Some((rest, Some(if zone.starts_with('-') { -size } else { size })))
}

fn seconds_of_day(time: &str) -> Option<Number> {
    let (hour, rest) = time.split_once(':')?;
    let (minute, second) = rest.split_once(':')?;
    let (whole, fraction) = second.split_once('.').unwrap_or((second, "0"));
    two_digits(whole, 59).filter(|_| is_digits(fraction))?;
    Some(decimal(second)?.plus((two_digits(hour, 24)? * 60 + two_digits(minute, 59)?) * 60))
}

impl Moment {
    pub const ALL: [(Self, &str); 8] = [
        (Self::DateTime, "dateTime"),
        (Self::Time, "time"),
        (Self::Date, "date"),
        (Self::YearMonth, "gYearMonth"),
        (Self::Year, "gYear"),
        (Self::MonthDay, "gMonthDay"),
        (Self::Day, "gDay"),
        (Self::Month, "gMonth"),
    ];

    pub fn families(self) -> [Family; 2] {
        [Family::Zoned(self), Family::Local(self)]
    }

    /// The value that starts at this second of the clock of its zone.
    pub fn zoned(self, local: &Number, offset: i64) -> Value {
        Value::new(Family::Zoned(self), local.plus(-60 * offset), &offset.to_string())
    }

    pub fn value(self, form: &str) -> Option<Value> {
        use Moment::*;
        let (form, offset) = unzoned(form)?;
        let (date, seconds) = match self {
            DateTime => form.split_once('T').and_then(|it| Some((it.0, seconds_of_day(it.1)?)))?,
            Time => ("", seconds_of_day(form)?),
            _ => (form, Number::Small(0)),
        };
        let (year, month, day) = match self {
            DateTime | Date => {
                let (rest, day) = date.rsplit_once('-')?;
                rest.rsplit_once('-').map(|(year, month)| (year, month, day))?
            }
            Time => ("0000", "01", "01"),
            YearMonth => date.rsplit_once('-').map(|(year, month)| (year, month, "01"))?,
            Year => (date, "01", "01"),
            MonthDay => date.strip_prefix("--")?.split_once('-').map(|it| ("0000", it.0, it.1))?,
            Day => ("0000", "01", date.strip_prefix("---")?),
            Month => ("0000", date.strip_prefix("--")?, "01"),
        };
        let digits = year.strip_prefix('-').unwrap_or(year);
        let is_year = digits.len() == 4 || (digits.len() > 4 && !digits.starts_with('0'));
        let year = year.parse().ok().filter(|_| is_year && is_digits(digits))?;
        let (month, day) = (two_digits(month, 12)?, two_digits(day, 31)?);
        Parts { year, month, day, seconds, offset }.value(self)
    }

    pub fn spelling(self, parts: &Parts) -> String {
        let &Parts { year, month, day, .. } = parts;
        let year = format!("{}{:04}", if year < 0 { "-" } else { "" }, year.abs());
        let (hour, minute, second) = parts.clock();
        let zero = if second < Number::Small(10) { "0" } else { "" };
        let time = format!("{hour:02}:{minute:02}:{zero}{second}");
        let text = match self {
            Self::DateTime => format!("{year}-{month:02}-{day:02}T{time}"),
            Self::Time => time,
            Self::Date => format!("{year}-{month:02}-{day:02}"),
            Self::YearMonth => format!("{year}-{month:02}"),
            Self::Year => year,
            Self::MonthDay => format!("--{month:02}-{day:02}"),
            Self::Day => format!("---{day:02}"),
            Self::Month => format!("--{month:02}"),
        };
        text + &parts.zone()
    }

    /// The numbers of its values without a zone, unless those are dense. Where they never end, the
    /// numbers reach beyond every literal.
    pub fn numbers(self) -> Option<RangeInclusive<i64>> {
        let within = |first: i64, end: i64| {
            days_to(12 * SOME_YEAR + first)..=days_to(12 * SOME_YEAR + end) - 1
        };
        Some(match self {
            Self::DateTime | Self::Time => return None,
            Self::Date => -1 << 42..=1 << 42,
            Self::YearMonth => -1 << 37..=1 << 37,
            Self::Year => -1 << 33..=1 << 33,
            Self::MonthDay => within(0, 12),
            Self::Day => within(0, 1),
            Self::Month => 12 * SOME_YEAR..=12 * SOME_YEAR + 11,
        })
    }

    fn start(self, number: i64) -> i64 {
        DAY * match self {
            Self::YearMonth | Self::Month => days_to(number),
            Self::Year => days_to(12 * number),
            _ => number,
        }
    }
}

/// The values of a family that is not dense which start in an interval of whole seconds.
pub(super) struct Dates {
    moment: Moment,
    most_offset: i64,
    seconds: [i64; 2],
    numbers: std::ops::Range<i64>,
}

impl Dates {
    pub fn new(moment: Moment, is_zoned: bool, seconds @ [from, to]: [i64; 2]) -> Option<Self> {
        let most_offset = if is_zoned { MAX_OFFSET } else { 0 };
        let first =
            first_where(moment.numbers()?, |it| moment.start(it) + 60 * most_offset >= from);
        let end = first_where(moment.numbers()?, |it| moment.start(it) - 60 * most_offset > to);
        Some(Self { moment, most_offset, seconds, numbers: first..end })
    }

    fn offsets(&self, number: i64) -> RangeInclusive<i64> {
        let [most, least] = self.seconds.map(|end| self.moment.start(number) - end);
        (least + 59).div_euclid(60).max(-self.most_offset)
            ..=most.div_euclid(60).min(self.most_offset)
    }

    pub fn count(&self) -> u128 {
        // Only the values near an end can lack a zone.
        let mut numbers = self.numbers.clone();
        let ends = [numbers.next(), numbers.next(), numbers.next_back(), numbers.next_back()];
        let near: usize = ends.into_iter().flatten().map(|it| self.offsets(it).count()).sum();
        let inner = (numbers.end - numbers.start).max(0) as u128;
        near as u128 + inner * (2 * self.most_offset as u128 + 1)
    }

    pub fn values(&self) -> Vec<Value> {
        let at = |number: i64| {
            let start = Number::Small(self.moment.start(number));
            self.offsets(number).map(move |offset| match self.most_offset {
                0 => Value::new(Family::Local(self.moment), start.clone(), ""),
                _ => self.moment.zoned(&start, offset),
            })
        };
        self.numbers.clone().flat_map(at).collect()
    }
}
