//! The data values of a structure.

use super::structure::Element;
use crate::engine::Query;
use crate::tbox::{Name, Value, Values};

/// Whether a fixed value is in the range with this name.
pub(super) fn is_in(query: &Query<'_>, value: &Value, name: Name) -> bool {
    let value = Values::of(value.clone());
    query.range(name).is_some_and(|range| value.intersection(range).at_least() > 0)
}

/// The tested ranges that a data value has to pass on, and among how many values it can be chosen.
/// `None` if it has a name that is no range.
pub(super) fn read(query: &Query<'_>, element: &Element) -> Option<(Vec<Name>, u64)> {
    let meanings = query.meanings();
    if let Some(value) = &element.value {
        let own = Values::of((**value).clone());
        let is_out = |name: Name| query.range(name).map(|range| own.difference(range).at_least());
        let tested = meanings.tested.iter().filter(|&&name| is_out(name) == Some(0));
        return Some((tested.chain(meanings.singles.get(value)).copied().collect(), u64::MAX));
    }
    let mut values = Values::all();
    for &name in &element.names {
        values = values.intersection(query.range(name)?);
    }
    let without = |values: Values, name: &Name| match query.range(*name) {
        Some(range) if element.names.binary_search(name).is_err() => values.difference(range),
        _ => values,
    };
    let values = meanings.tested.iter().fold(values, without);
    let count = match values.at_least().saturating_sub(meanings.tested_singles.len() as u64) {
        plenty if plenty > i32::MAX as u64 => plenty,
        _ => meanings.tested_singles.iter().fold(values, without).at_least(),
    };
    Some((element.names.clone(), count))
}
