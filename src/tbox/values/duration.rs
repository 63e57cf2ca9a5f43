//! Durations. Each is a number of months and a number of seconds, with one sign.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::calendar::{DAY, days_to};
use super::literal::{decimal, is_digits};
use super::set::{Cut, Line, Set};
use super::value::{Family, Number, Value};

/// XML Schema orders two durations if they have that order after the start of each of these months.
const STARTS: [i64; 4] = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];
/// A facet takes an interval for each month up to its bound.
const MOST_MONTHS: i64 = 12_000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Duration {
    pub months: i64,
    pub seconds: Number,
}

/// Closes the gap that the duration of no months leaves, which is among the seconds.
fn rank(months: i64) -> i64 {
    months + i64::from(months < 0)
}

/// The place of a duration that has both parts: the seconds are squeezed between two whole numbers.
fn mixed(months: i64, seconds: &Number) -> Number {
    let (seconds, sign) = (seconds.ratio(), BigInt::from(months.signum()));
    let squeezed = &seconds / (&seconds * &sign + BigInt::from(1));
    Number::new(squeezed + BigInt::from(months - months.signum()))
}

/// The sum of the numbers in `text`, each times its unit. Only seconds can have a fraction.
fn sum(mut text: &str, units: &[(char, i64)]) -> Option<BigRational> {
    let mut total = Number::Small(0).ratio();
    for &(mark, unit) in units {
        let Some((number, rest)) = text.split_once(mark) else { continue };
        let digits = if mark == 'S' { number.replacen('.', "", 1) } else { number.into() };
        total += decimal(number).filter(|_| is_digits(&digits))?.ratio() * BigInt::from(unit);
        text = rest;
    }
    text.is_empty().then_some(total)
}

impl Duration {
    pub const FAMILIES: [Family; 3] = [Family::Seconds, Family::Months, Family::Mixed];

    pub fn parse(form: &str) -> Option<Self> {
        let sign = BigInt::from(if form.starts_with('-') { -1 } else { 1 });
        let body = form.strip_prefix('-').unwrap_or(form).strip_prefix('P')?;
        let (date, time) = body.split_once('T').unwrap_or((body, ""));
        let (months, days) = date.split_at(date.rfind(['Y', 'M']).map_or(0, |place| place + 1));
        let months = Number::new(sum(months, &[('Y', 12), ('M', 1)])? * &sign).floor()?;
        let seconds = sum(days, &[('D', DAY)])? + sum(time, &[('H', 3600), ('M', 60), ('S', 1)])?;
        let is_whole = !body.is_empty() && !body.ends_with('T');
        is_whole.then(|| Self { months, seconds: Number::new(seconds * sign) })
    }

    pub fn of(value: &Value) -> Option<Self> {
        let (months, seconds) = match value.family {
            Family::Seconds => (0, value.at.clone()),
            Family::Months => {
                value.at.floor().map(|it| (it - i64::from(it <= 0), Number::Small(0)))?
            }
            Family::Mixed => {
                let (at, sign) =
                    (value.at.ratio(), if value.at > Number::Small(0) { 1 } else { -1 });
                let seconds = at.fract() / (-at.fract() * BigInt::from(sign) + BigInt::from(1));
                (Number::new(at.trunc()).floor()? + sign, Number::new(seconds))
            }
            _ => return None,
        };
        Some(Self { months, seconds })
    }

    pub fn value(&self) -> Option<Value> {
        i32::try_from(self.months).ok().filter(|_| self.seconds.family() != Family::Fraction)?;
        Some(match (self.months, self.seconds.cmp(&Number::Small(0))) {
            (0, _) => Value::new(Family::Seconds, self.seconds.clone(), ""),
            (months, Ordering::Equal) => {
                Value::new(Family::Months, Number::Small(rank(months)), "")
            }
            (months, sign) if sign != months.cmp(&0) => return None,
            (months, _) => Value::new(Family::Mixed, mixed(months, &self.seconds), ""),
        })
    }

    /// Its days, hours, minutes and seconds, each with its sign.
    pub fn clock(&self) -> [Number; 4] {
        let mut rest = self.seconds.ratio();
        let [days, hours, minutes] = [DAY, 3600, 60].map(|unit| {
            let count = (&rest / BigInt::from(unit)).trunc();
            rest -= &count * BigInt::from(unit);
            Number::new(count)
        });
        [days, hours, minutes, Number::new(rest)]
    }

    pub fn spelling(&self) -> String {
        let part = |number: &Number, mark: char| match number {
            Number::Small(0) => String::new(),
            _ => format!("{}{mark}", number.to_string().trim_start_matches('-')),
        };
        let [days, hours, minutes, seconds] = self.clock();
        let [years, months] = [self.months / 12, self.months % 12].map(Number::Small);
        let date = part(&years, 'Y') + &part(&months, 'M') + &part(&days, 'D');
        let time = part(&hours, 'H') + &part(&minutes, 'M') + &part(&seconds, 'S');
        let sign = if self.months < 0 || self.seconds < Number::Small(0) { "-" } else { "" };
        match (&*date, &*time) {
            ("", "") => "PT0S".into(),
            (_, "") => format!("{sign}P{date}"),
            _ => format!("{sign}P{date}T{time}"),
        }
    }

    /// The seconds beyond which a duration of so many months is above this one, or else below.
    fn threshold(&self, months: i64, above: bool) -> Number {
        let gaps = STARTS.map(|start| days_to(start + self.months) - days_to(start + months));
        let gap = if above { gaps.into_iter().max() } else { gaps.into_iter().min() };
        self.seconds.plus(gap.unwrap_or(0) * DAY)
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match () {
            () if self == other => Some(Ordering::Equal),
            () if self.seconds > other.threshold(self.months, true) => Some(Ordering::Greater),
            () => (self.seconds < other.threshold(self.months, false)).then_some(Ordering::Less),
        }
    }

    /// The durations above this one, or below, unless it is too long.
    pub fn beyond(&self, above: bool, inclusive: bool) -> Option<Set> {
        let own = self.seconds.floor()?.checked_abs()? / (28 * DAY) + self.months.abs() + 2;
        let most = Some(own).filter(|&most| most <= MOST_MONTHS)?;
        let ray = |cut: Cut| if above { (Some(cut), None) } else { (None, Some(cut)) };
        let cut = |at: Number, months: i64| (at, above != (inclusive && months == self.months));
        let zero = Number::Small(0);
        let (mut whole, mut both) = (Vec::new(), Vec::new());
        for months in (-most..=most).filter(|&months| months != 0) {
            let threshold = self.threshold(months, above);
            let is_inside = match zero.cmp(&threshold) {
                Ordering::Equal => inclusive && months == self.months,
                order => (order == Ordering::Greater) == above,
            };
            let step = |at: i64| (Number::Small(at), false);
            whole.push((step(rank(months)), is_inside));
            // The places of this month's durations lie between two whole numbers.
            let is_split = threshold.cmp(&zero) == months.cmp(&0);
            let is_first_inside = if is_split { !above } else { above == (months > 0) };
            both.push((step(months - i64::from(months > 0)), is_first_inside));
            both.extend(is_split.then(|| (cut(mixed(months, &threshold), months), above)));
        }
        let (from, to) = ray(cut(self.threshold(0, above), 0));
        let lines =
            [Line::between(from, to), Line::stepping(!above, whole), Line::stepping(!above, both)];
        let sets =
            Self::FAMILIES.into_iter().zip(&lines).map(|(family, line)| Set::on([family], line));
        sets.reduce(|all, set| all.combine(&set, |a, b| a || b))
    }
}
