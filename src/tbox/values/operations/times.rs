//! Dates, times and durations.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Failure::{TooLarge, Undefined};
use super::numbers::{Numeric, quotient, round};
use super::{Form, Outcome};
use crate::tbox::values::calendar::{Moment, Parts, days_to, unzoned};
use crate::tbox::values::duration::Duration;
use crate::tbox::values::literal::string;
use crate::tbox::values::value::{Family, Number, Value};

/// The two kinds of durations that have a size.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Months,
    Seconds,
}

impl Unit {
    fn size(self, value: &Value) -> Option<BigRational> {
        match (self, Duration::of(value)?) {
            (Self::Months, Duration { months, seconds: Number::Small(0) }) => {
                Some(Number::Small(months).ratio())
            }
            (Self::Seconds, Duration { months: 0, seconds }) => Some(seconds.ratio()),
            _ => None,
        }
    }

    /// Months are rounded, and so are seconds without an end to their digits, to nanoseconds.
    fn duration(self, size: BigRational) -> Outcome {
        let (zero, billion) = (Number::Small(0), BigInt::from(1_000_000_000));
        let (months, seconds) = match (self, Number::new(size.clone())) {
            (Self::Months, _) => (Number::new(round(size)).floor().ok_or(TooLarge)?, zero),
            (_, seconds) if seconds.family() != Family::Fraction => (0, seconds),
            _ => (0, Number::new(round(size * &billion) / billion)),
        };
        Duration { months, seconds }.value().filter(|value| value.size() < 512).ok_or(TooLarge)
    }

    fn sum(self, arguments: &[&Value]) -> Outcome {
        let size = arguments.iter().map(|value| self.size(value)).sum::<Option<_>>();
        self.duration(size.ok_or(Undefined)?)
    }

    fn difference(self, arguments: &[&Value]) -> Outcome {
        let &[one, other] = arguments else { return Err(Undefined) };
        let (one, other) = self.size(one).zip(self.size(other)).ok_or(Undefined)?;
        self.duration(one - other)
    }

    fn scale(self, arguments: &[&Value], divides: bool) -> Outcome {
        let &[duration, factor] = arguments else { return Err(Undefined) };
        let factor = Numeric::of(factor).and_then(|factor| factor.exact());
        let (size, factor) = self.size(duration).zip(factor).ok_or(Undefined)?;
        self.duration(if divides {
            quotient(size, factor).ok_or(Undefined)?
        } else {
            size * factor
        })
    }

    /// The duration of these numbers, each times its factor.
    fn compose(self, arguments: &[&Value], factors: &[i64]) -> Outcome {
        let part = |(value, &factor): (&&Value, &i64)| {
            Some(Numeric::of(value)?.exact()? * BigInt::from(factor))
        };
        let size = arguments.iter().zip(factors).map(part).sum::<Option<_>>();
        self.duration(size.filter(|_| arguments.len() <= factors.len()).ok_or(Undefined)?)
    }

    /// A moment that is moved by a duration. A day that its new month lacks becomes the last.
    fn shift(self, arguments: &[&Value], moment: Moment, sign: i64) -> Outcome {
        let &[start, duration] = arguments else { return Err(Undefined) };
        let (parts, size) = parts_of(start, moment).zip(self.size(duration)).ok_or(Undefined)?;
        let size = size * BigInt::from(sign);
        if self == Self::Seconds {
            let local = start.at.plus(60 * parts.offset.unwrap_or(0)).ratio() + size;
            let moved = Parts::at(&Number::new(local), parts.offset);
            return moved.and_then(|it| it.value(moment)).ok_or(TooLarge);
        }
        let months =
            12 * parts.year + parts.month - 1 + Number::new(size).floor().ok_or(TooLarge)?;
        let day = parts.day.min(days_to(months + 1) - days_to(months));
        Parts { year: months.div_euclid(12), month: months.rem_euclid(12) + 1, day, ..parts }
            .value(moment)
            .ok_or(TooLarge)
    }

    /// The time from the second moment to the first, or the whole months in it in the second's zone.
    fn between(self, arguments: &[&Value], moment: Moment) -> Outcome {
        let &[end, start] = arguments else { return Err(Undefined) };
        let offset = parts_of(end, moment).and(parts_of(start, moment)).ok_or(Undefined)?.offset;
        if self == Self::Seconds {
            return self.duration(end.at.ratio() - start.at.ratio());
        }
        let local = |it: &Value| Parts::at(&it.at.plus(60 * offset.unwrap_or(0)), None);
        let (end, start) = local(end).zip(local(start)).ok_or(TooLarge)?;
        let months = 12 * (end.year - start.year) + end.month - start.month;
        let rest = (end.day, end.seconds).cmp(&(start.day, start.seconds)) as i64;
        self.duration(
            Number::Small(if rest == -months.signum() { months + rest } else { months }).ratio(),
        )
    }
}

fn parts_of(value: &Value, moment: Moment) -> Option<Parts> {
    Parts::of(value).filter(|found| found.0 == moment).map(|found| found.1)
}

/// The places in year, month, day, hour, minute and second that a moment has.
fn fields(moment: Moment) -> std::ops::Range<usize> {
    match moment {
        Moment::Date => 0..3,
        Moment::Time => 3..6,
        _ => 0..6,
    }
}

/// The time zone comes last, as a string such as `+01:00`, which may be empty or left out.
fn compose(arguments: &[&Value], moment: Moment) -> Option<Value> {
    let (numbers, zone) = arguments.split_at_checked(fields(moment).len())?;
    let offset = match zone {
        [] => None,
        [zone] => unzoned(zone.text()?.0).filter(|read| read.0.is_empty())?.1,
        _ => return None,
    };
    let mut all = [1, 1, 1, 0, 0, 0].map(Number::Small);
    for (place, value) in fields(moment).zip(numbers) {
        all[place] = Number::new(Numeric::of(value)?.exact()?);
    }
    use Number::Small;
    let [
        Small(year),
        Small(month),
        Small(day),
        Small(hour @ 0..=24),
        Small(minute @ 0..60),
        second,
    ] = all
    else {
        return None;
    };
    ((Small(0)..Small(60)).contains(&second) && second.family() != Family::Fraction)
        .then_some(())?;
    Parts { year, month, day, seconds: second.plus(3600 * hour + 60 * minute), offset }
        .value(moment)
}

fn decompose(value: &Value, moment: Moment) -> Option<Vec<Value>> {
    let parts = parts_of(value, moment)?;
    let (hour, minute, second) = parts.clock();
    let whole = [parts.year, parts.month, parts.day, hour, minute].map(Number::Small);
    let all: Vec<Value> = whole.into_iter().chain([second]).map(Value::real).collect();
    Some([&all[fields(moment)], &[string(&parts.zone())]].concat())
}

fn years_and_months(value: &Value) -> Option<Vec<Value>> {
    let months = Number::new(Unit::Months.size(value)?).floor()?;
    Some([months / 12, months % 12].map(|part| Value::real(Number::Small(part))).into())
}

fn days_and_time(value: &Value) -> Option<Vec<Value>> {
    Some(Duration::of(value).filter(|it| it.months == 0)?.clock().map(Value::real).into())
}

pub(super) fn named(name: &str) -> Option<Form> {
    use Moment::{Date, DateTime, Time};
    use Unit::{Months, Seconds};
    Some(Form::Growing(match name {
        "yearMonthDuration" => {
            return Some(Form::Parts(|all| Months.compose(all, &[12, 1]), years_and_months));
        }
        "dayTimeDuration" => {
            return Some(Form::Parts(
                |all| Seconds.compose(all, &[86_400, 3600, 60, 1]),
                days_and_time,
            ));
        }
        "dateTime" => {
            return Some(Form::Parts(
                |all| compose(all, DateTime).ok_or(Undefined),
                |it| decompose(it, DateTime),
            ));
        }
        "date" => {
            return Some(Form::Parts(
                |all| compose(all, Date).ok_or(Undefined),
                |it| decompose(it, Date),
            ));
        }
        "time" => {
            return Some(Form::Parts(
                |all| compose(all, Time).ok_or(Undefined),
                |it| decompose(it, Time),
            ));
        }
        "addYearMonthDurations" => |all| Months.sum(all),
        "addDayTimeDurations" => |all| Seconds.sum(all),
        "subtractYearMonthDurations" => |all| Months.difference(all),
        "subtractDayTimeDurations" => |all| Seconds.difference(all),
        // The submission spells two of these in the plural, and implementations differ.
        "multiplyYearMonthDuration" | "multiplyYearMonthDurations" => {
            |all| Months.scale(all, false)
        }
        "multiplyDayTimeDuration" | "multiplyDayTimeDurations" => |all| Seconds.scale(all, false),
        "divideYearMonthDuration" | "divideYearMonthDurations" => |all| Months.scale(all, true),
        "divideDayTimeDuration" | "divideDayTimeDurations" => |all| Seconds.scale(all, true),
        "subtractDates" => |all| Seconds.between(all, Date),
        "subtractTimes" => |all| Seconds.between(all, Time),
        "subtractDateTimesYieldingDayTimeDuration" => |all| Seconds.between(all, DateTime),
        "subtractDateTimesYieldingYearMonthDuration" => |all| Months.between(all, DateTime),
        "addYearMonthDurationToDateTime" => |all| Months.shift(all, DateTime, 1),
        "addYearMonthDurationToDate" => |all| Months.shift(all, Date, 1),
        "addDayTimeDurationToDateTime" => |all| Seconds.shift(all, DateTime, 1),
        "addDayTimeDurationToDate" => |all| Seconds.shift(all, Date, 1),
        "addDayTimeDurationToTime" => |all| Seconds.shift(all, Time, 1),
        "subtractYearMonthDurationFromDateTime" => |all| Months.shift(all, DateTime, -1),
        "subtractYearMonthDurationFromDate" => |all| Months.shift(all, Date, -1),
        "subtractDayTimeDurationFromDateTime" => |all| Seconds.shift(all, DateTime, -1),
        "subtractDayTimeDurationFromDate" => |all| Seconds.shift(all, Date, -1),
        "subtractDayTimeDurationFromTime" => |all| Seconds.shift(all, Time, -1),
        _ => return None,
    }))
}
