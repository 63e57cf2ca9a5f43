//! Exact sets of data values: intervals of each family, and finitely many exceptions.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use num_bigint::BigInt;

use super::calendar::{DAY, Dates, MAX_OFFSET, Moment};
use super::span::Span;
use super::value::{Family, Number, TOKEN, Value};

/// The count that stands for infinitely many, or too many to tell.
const MANY: u128 = u128::MAX;

/// The gap just before a number (`false`) or just after it (`true`).
pub(super) type Cut = (Number, bool);

/// A union of intervals. Each of the ascending cuts leads in or out.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Line {
    starts_inside: bool,
    cuts: Vec<Cut>,
}

static NO_LINE: Line = Line { starts_inside: false, cuts: Vec::new() };

impl Line {
    /// One interval, which is unbounded where it has no cut.
    pub fn between(from: Option<Cut>, to: Option<Cut>) -> Self {
        if from.is_some() && to.is_some() && from >= to {
            return Self::default();
        }
        Self { starts_inside: from.is_none(), cuts: from.into_iter().chain(to).collect() }
    }

    /// The line that is inside or not from each of the ascending cuts on.
    pub fn stepping(starts_inside: bool, steps: Vec<(Cut, bool)>) -> Self {
        let mut inside = starts_inside;
        let changes =
            steps.into_iter().filter(|step| std::mem::replace(&mut inside, step.1) != step.1);
        Self { starts_inside, cuts: changes.map(|step| step.0).collect() }
    }

    fn is_inside_after(&self, number: &Number, after: bool) -> bool {
        let passed = self.cuts.partition_point(|cut| (&cut.0, cut.1) <= (number, after));
        self.starts_inside ^ (passed % 2 == 1)
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let starts_inside = keep(self.starts_inside, other.starts_inside);
        let mut cuts: Vec<_> = self.cuts.iter().chain(&other.cuts).cloned().collect();
        cuts.sort();
        let mut inside = starts_inside;
        cuts.retain(|(at, after)| {
            let next = keep(self.is_inside_after(at, *after), other.is_inside_after(at, *after));
            std::mem::replace(&mut inside, next) != next
        });
        Self { starts_inside, cuts }
    }

    fn intervals(&self) -> impl Iterator<Item = (Option<&Cut>, Option<&Cut>)> {
        let starts = (usize::from(!self.starts_inside)..=self.cuts.len()).step_by(2);
        starts.map(|index| (self.cuts[..index].last(), self.cuts.get(index)))
    }
}

/// The places of a family that lie in an interval.
enum Places {
    /// So many whole numbers, from this one on.
    Run(BigInt, u128),
    Point(Number),
    Dates(Dates),
    Endless,
}

/// The least whole number after a cut.
fn next((at, after): &Cut) -> BigInt {
    match (at, after) {
        (Number::Small(at), _) => BigInt::from(*at) + u8::from(*after),
        (_, true) => at.ratio().floor().to_integer() + 1,
        (_, false) => at.ratio().ceil().to_integer(),
    }
}

/// The time zones that a time at this second can have.
fn offsets(moment: Moment, at: &Number) -> impl Iterator<Item = i64> {
    let is_in_day =
        move |offset: &i64| (Number::Small(0)..Number::Small(DAY)).contains(&at.plus(60 * offset));
    (-MAX_OFFSET..=MAX_OFFSET).filter(move |offset| moment != Moment::Time || is_in_day(offset))
}

impl Places {
    fn of_moment(moment: Moment, family: Family, from: Option<&Cut>, to: Option<&Cut>) -> Self {
        const FAR: i64 = 1 << 61;
        let is_zoned = family == Family::Zoned(moment);
        let is_endless =
            matches!(moment, Moment::DateTime | Moment::Date | Moment::YearMonth | Moment::Year);
        if is_endless && from.and(to).is_none() {
            return Self::Endless;
        }
        let second = |cut: Option<&Cut>| i64::try_from(next(cut?)).ok();
        let seconds = [second(from).unwrap_or(-FAR), second(to).unwrap_or(FAR) - 1];
        if let Some(dates) = Dates::new(moment, is_zoned, seconds) {
            return Self::Dates(dates);
        }
        let margin = if is_zoned { 60 * MAX_OFFSET } else { 0 };
        let day =
            [-margin, DAY + margin].map(|end| (!is_endless).then_some((Number::Small(end), false)));
        let from = from.into_iter().chain(&day[0]).max();
        match from.zip(to.into_iter().chain(&day[1]).min()) {
            Some((from, to)) if from >= to => Self::Run(BigInt::ZERO, 0),
            Some((from, to)) if from.0 == to.0 => Self::Point(from.0.clone()),
            _ => Self::Endless,
        }
    }

    fn new(family: Family, from: Option<&Cut>, to: Option<&Cut>) -> Self {
        use Family::*;
        let (least, greatest) = match family {
            Zoned(moment) | Local(moment) => return Self::of_moment(moment, family, from, to),
            Integer | Months => (None, None),
            Boolean => (Some(0), Some(1)),
            Float | Double => (Some(-1 - family.infinity()), Some(family.infinity() + 1)),
            Text(index) => (Some(i64::from(index != TOKEN)), None),
            Tagged(_) | Uri | Hex | Base64 => (Some(0), None),
            Decimal | Fraction | Irrational | Seconds | Mixed | Xml | Foreign(_) | IllTyped => {
                let is_place = |at: &Number| match family {
                    Seconds => true,
                    Mixed => at.family() != Integer,
                    _ => at.family() == family,
                };
                return match from.zip(to).filter(|(from, to)| from.0 == to.0) {
                    Some(((at, _), _)) if is_place(at) => Self::Point(at.clone()),
                    Some(_) => Self::Run(BigInt::ZERO, 0),
                    None => Self::Endless,
                };
            }
        };
        let first = from.map(next).into_iter().chain(least.map(BigInt::from)).max();
        let end = to.map(next).into_iter().chain(greatest.map(|last| (last + 1).into())).min();
        let Some((first, end)) = first.zip(end) else { return Self::Endless };
        let count = u128::try_from((end - &first).max(BigInt::ZERO)).unwrap_or(MANY);
        Self::Run(first, count)
    }

    /// The least and the greatest number of values that these places can have.
    fn count(&self, family: Family) -> [u128; 2] {
        match (self, family) {
            (Self::Run(_, 0), _) => [0; 2],
            (Self::Endless, _) | (_, Family::Tagged(_)) => [MANY; 2],
            (Self::Dates(dates), _) => [dates.count(); 2],
            (Self::Point(at), Family::Zoned(moment)) => [offsets(moment, at).count() as u128; 2],
            (Self::Point(_), _) => [1; 2],
            (
                Self::Run(first, count),
                Family::Text(_) | Family::Uri | Family::Hex | Family::Base64,
            ) => {
                // Past this length, every count saturates.
                const LONG: u32 = 32;
                let first = u32::try_from(first).unwrap_or(LONG).min(LONG);
                let lengths = first..first + (*count).min(LONG.into()) as u32;
                lengths.map(|length| of_length(family, length)).fold([0; 2], add)
            }
            (Self::Run(_, count), _) => [*count; 2],
        }
    }

    /// The values at these places, which are few. Strings are not listed, but for the empty one.
    fn values(&self, family: Family) -> Option<Vec<Value>> {
        let plain = |at| Value::new(family, at, "");
        match self {
            Self::Endless => None,
            Self::Dates(dates) => Some(dates.values()),
            Self::Point(at) => Some(match family {
                Family::Zoned(moment) => {
                    offsets(moment, at).map(|it| moment.zoned(&at.plus(60 * it), it)).collect()
                }
                _ => vec![plain(at.clone())],
            }),
            Self::Run(first, count) => (self.count(family) == [*count; 2])
                .then(|| (0..*count).map(|step| plain(Number::whole(first + step))).collect()),
        }
    }
}

fn add(left: [u128; 2], right: [u128; 2]) -> [u128; 2] {
    [0, 1].map(|end| left[end].saturating_add(right[end]))
}

/// Bounds on the number of strings or octet sequences of one length.
fn of_length(family: Family, length: u32) -> [u128; 2] {
    /// For each string family, a number of characters that it surely has as strings.
    const CHARACTERS: [u128; 7] = [3, 1, 1000, 100, 1, 1000, 52];
    let any = (u128::from(char::MAX) + 1).saturating_pow(length);
    // Each family has a first character that any letters can follow, in a language with a hyphen
    // now and then.
    let letters = 52_u128.saturating_pow(length.saturating_sub(1 + length / 9));
    match family {
        _ if length == 0 => [1; 2],
        Family::Text(index) => [letters.saturating_mul(CHARACTERS[usize::from(index)]), any],
        Family::Uri => [letters.saturating_mul(52), any],
        _ => [256_u128.saturating_pow(length); 2],
    }
}

/// A set of values that are not vague.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Set {
    /// A family that is not listed has the line of its fallback, or none.
    lines: BTreeMap<Family, Line>,
    /// The members that are off the lines, and the values on them that are no members.
    exceptions: BTreeSet<Value>,
}

impl Set {
    pub fn on(families: impl IntoIterator<Item = Family>, line: &Line) -> Self {
        let lines = families.into_iter().map(|family| (family, line.clone())).collect();
        Self { lines, exceptions: BTreeSet::new() }
    }

    pub fn whole(families: impl IntoIterator<Item = Family>) -> Self {
        Self::on(families, &Line::between(None, None))
    }

    pub fn listing(values: impl IntoIterator<Item = Value>) -> Self {
        Self { lines: BTreeMap::new(), exceptions: values.into_iter().collect() }
    }

    fn line(&self, family: Family) -> &Line {
        self.lines.get(&family).or_else(|| self.lines.get(&family.fallback()?)).unwrap_or(&NO_LINE)
    }

    fn is_on_line(&self, value: &Value) -> bool {
        self.line(value.family).is_inside_after(&value.at, false)
    }

    pub fn contains(&self, value: &Value) -> bool {
        self.is_on_line(value) != self.exceptions.contains(value)
    }

    /// The set as one interval, if all of its families have the same and none stands for others.
    pub fn span(&self) -> Option<Span> {
        let line = self.lines.values().next().filter(|_| self.exceptions.is_empty())?;
        let is_like = |(family, own): (&Family, &Line)| {
            own == line && !matches!(family, Family::Tagged(_) | Family::Foreign(_))
        };
        let mut intervals = line.intervals();
        let (from, to) = intervals.next().filter(|_| self.lines.iter().all(is_like))?;
        let (families, from, to) =
            (self.lines.keys().copied().collect(), from.cloned(), to.cloned());
        intervals.next().is_none().then_some(Span { families, from, to, is_full: true })
    }

    pub fn exceptions(&self) -> impl Iterator<Item = &Value> {
        self.exceptions.iter()
    }

    /// The lengths on the line of each family that has texts. `u64::MAX` stands for no end.
    pub fn lengths(&self) -> impl Iterator<Item = (Family, Vec<Range<u64>>)> {
        let length = |cut: &Cut| u64::try_from(next(cut).max(BigInt::ZERO)).unwrap_or(u64::MAX - 1);
        self.lines.iter().filter(|line| line.0.has_texts()).map(move |(&family, line)| {
            let lengths = line
                .intervals()
                .map(|(from, to)| from.map_or(0, length)..to.map_or(u64::MAX, length));
            (family, lengths.collect())
        })
    }

    /// The lines of the other families.
    pub fn without_texts(&self) -> Self {
        let mut lines = self.lines.clone();
        lines.retain(|family, _| !family.has_texts());
        Self { lines, exceptions: BTreeSet::new() }
    }

    /// Whether a value of this family is an exception.
    pub fn lists_some(&self, family: Family) -> bool {
        self.exceptions.iter().any(|value| value.family == family)
    }

    /// The values for which `keep` holds of being in each set. It must not hold of being in neither.
    pub fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let mut result = Self::default();
        // A fallback sorts before the families that it stands for.
        for &family in self.lines.keys().chain(other.lines.keys()).collect::<BTreeSet<_>>() {
            let line = self.line(family).combine(other.line(family), keep);
            if line != *result.line(family) {
                result.lines.insert(family, line);
            }
        }
        let exceptions = self.exceptions.union(&other.exceptions).filter(|value| {
            keep(self.contains(value), other.contains(value)) != result.is_on_line(value)
        });
        result.exceptions = exceptions.cloned().collect();
        result
    }

    fn places(&self) -> impl Iterator<Item = (Family, Places)> {
        self.lines.iter().flat_map(|(&family, line)| {
            line.intervals().map(move |(from, to)| (family, Places::new(family, from, to)))
        })
    }

    /// The least and the greatest number of members. `u64::MAX` is that many or more.
    pub fn count(&self) -> [u64; 2] {
        let mut on_lines = [0; 2];
        for (family, places) in self.places() {
            on_lines = add(on_lines, places.count(family));
            if on_lines[0] == MANY {
                return [u64::MAX; 2];
            }
        }
        let removed = self.exceptions.iter().filter(|value| self.is_on_line(value)).count() as u128;
        let added = self.exceptions.len() as u128 - removed;
        let count = |count: u128| count.saturating_sub(removed).saturating_add(added);
        on_lines.map(|on_lines| count(on_lines).try_into().unwrap_or(u64::MAX))
    }

    /// The members, if they can be listed and are at most `limit`.
    pub fn members(&self, limit: usize) -> Option<Vec<Value>> {
        let most = self.count()[1];
        if most == u64::MAX || most > limit as u64 {
            return None;
        }
        let mut members = Vec::new();
        for (family, places) in self.places() {
            members.extend(places.values(family)?);
        }
        members.extend(self.exceptions.iter().cloned());
        members.retain(|value| self.contains(value));
        Some(members)
    }
}
