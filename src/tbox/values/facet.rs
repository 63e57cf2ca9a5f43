//! The values that meet a facet.

use super::Values;
use super::condition::{Condition, Pattern};
use super::set::{Line, MAX_OFFSET, Set};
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
            let (domain, set) =
                beyond(bound, name.starts_with("min"), name.ends_with("Inclusive"))?;
            applies_to(domain)?;
            set
        }
        _ => return None,
    };
    Some(Values::exactly(set))
}

fn language(range: &str) -> Option<Values> {
    let family = if range == "*" { Family::Tagged(None) } else { Family::of_tag(range)? };
    let values = Values::exactly(Set::whole([family]));
    Some(match range.contains('-') {
        true => values.intersection(&Values::meeting(Condition::Language(range.into()))),
        false => values,
    })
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
        (Zoned | Local, _) => {
            // A time with a zone and one without are in order only if they are so for every zone.
            let other = if family == Zoned { Local } else { Zoned };
            let margin = if above { 60 * MAX_OFFSET } else { -60 * MAX_OFFSET };
            let others = Set::on([other], &ray(at.plus(margin), false));
            let set = Set::on([family], &ray(at, inclusive)).combine(&others, |a, b| a || b);
            (Set::whole([Zoned, Local]), set)
        }
        _ => return None,
    })
}
