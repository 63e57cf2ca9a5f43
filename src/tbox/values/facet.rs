//! The values that meet a facet.

use num_rational::BigRational;

use super::Values;
use super::calendar::MAX_OFFSET;
use super::condition::Condition;
use super::duration::Duration;
use super::pattern::Pattern;
use super::set::{Line, Set};
use super::value::{Family, Number, Value};

/// The values that meet a facet, or `None` if it does not apply to all of `base` or is not known.
pub(super) fn meeting(iri: &str, bound: &Value, base: &Values) -> Option<Values> {
    let applies_to = |domain: Set| base.is_subset(&Values::exactly(domain)).then_some(());
    let text = || bound.text().filter(|_| matches!(bound.family, Family::Text(_))).map(|it| it.0);
    if iri == "http://www.w3.org/1999/02/22-rdf-syntax-ns#langRange" {
        applies_to(Set::whole(Family::plain()))?;
        let is_tagged = applies_to(Set::whole(Family::strings(0))).is_none();
        return language(&text().filter(|_| is_tagged)?.to_ascii_lowercase());
    }
    let set = match iri.strip_prefix("http://www.w3.org/2001/XMLSchema#")? {
        "pattern" => {
            applies_to(Set::whole(Family::plain().chain([Family::Uri])))?;
            return Some(Values::meeting(Condition::Matches(Pattern::new(text()?)?)));
        }
        name @ ("length" | "minLength" | "maxLength") => {
            applies_to(Set::whole(Family::measured()))?;
            if bound.family != Family::Integer || bound.at < Number::Small(0) {
                return None;
            }
            let from = (name != "maxLength").then(|| (bound.at.clone(), false));
            let to = (name != "minLength").then(|| (bound.at.clone(), true));
            Set::on(Family::measured(), &Line::between(from, to))
        }
        name @ ("minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive") => {
            // A number of another type stands for its size, as in `xsd:double[> 30]`.
            let mut sets = conversions(bound).filter_map(|bound| {
                beyond(&bound, name.starts_with("min"), name.ends_with("Inclusive"))
            });
            sets.find_map(|(domain, set)| applies_to(domain).map(|()| set))?
        }
        _ => return None,
    };
    Some(Values::exactly(set))
}

fn language(range: &str) -> Option<Values> {
    let family = Family::of_tag(&range.replace('*', "x"))
        .filter(|_| range.split('-').all(|it| it == "*" || !it.contains('*')))?;
    let family = if range.starts_with('*') { Family::Tagged(None) } else { family };
    let values = Values::exactly(Set::whole([family]));
    Some(match range.contains('-') {
        true => {
            values.intersection(&Values::meeting(Condition::Language(Pattern::of_range(range)?)))
        }
        false => values,
    })
}

/// The bound, and for a number the nearest of each other type.
fn conversions(bound: &Value) -> impl Iterator<Item = Value> {
    let is_real = Family::REALS.contains(&bound.family);
    let size = bound.float().or(is_real.then(|| bound.at.approximation()));
    let exact = bound.float().and_then(|_| {
        super::literal::decimal(&bound.spelling().0)
            .or_else(|| Some(Number::new(BigRational::from_float(size?)?)))
    });
    let floats = size.into_iter().flat_map(|size| {
        [Family::Double, Family::Float].map(|family| Value::of_float(family, size))
    });
    std::iter::once(bound.clone()).chain(floats).chain(exact.map(Value::real))
}

/// The values that have an order with `bound`, and those of them that are above it, or below.
fn beyond(bound: &Value, above: bool, inclusive: bool) -> Option<(Set, Set)> {
    use Family::*;
    let ray = |at: Number, inclusive: bool| match above {
        true => Line::between(Some((at, !inclusive)), None),
        false => Line::between(None, Some((at, inclusive))),
    };
    let (family, at) = (bound.family, bound.at.clone());
    Some(match (family, &at) {
        (Integer | Decimal | Fraction, _) => {
            (Set::whole(Family::REALS), Set::on(Family::REALS, &ray(at, inclusive)))
        }
        (Float | Double, &Number::Small(rank)) => {
            // The two zeros are equal in the order, and NaN has no place in it.
            let zero = if above == inclusive { -1 } else { 0 };
            let at = if matches!(rank, -1 | 0) { Number::Small(zero) } else { at };
            let last = (Number::Small(family.infinity()), true);
            let ordered = Set::on([family], &Line::between(None, Some(last)));
            let set = Set::on([family], &ray(at, inclusive)).combine(&ordered, |a, b| a && b);
            (Set::whole([family]), if rank > family.infinity() { Set::default() } else { set })
        }
        (Seconds | Months | Mixed, _) => {
            (Set::whole(Duration::FAMILIES), Duration::of(bound)?.beyond(above, inclusive)?)
        }
        (Zoned(moment) | Local(moment), _) => {
            // A time with a zone and one without are in order only if they are so for every zone.
            let other = if family == Zoned(moment) { Local(moment) } else { Zoned(moment) };
            let margin = if above { 60 * MAX_OFFSET } else { -60 * MAX_OFFSET };
            let others = Set::on([other], &ray(at.plus(margin), false));
            let set = Set::on([family], &ray(at, inclusive)).combine(&others, |a, b| a || b);
            (Set::whole(moment.families()), set)
        }
        _ => return None,
    })
}
