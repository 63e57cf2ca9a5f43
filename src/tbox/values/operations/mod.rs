//! The built-ins of SWRL. As in XPath, whose functions they are, numbers of different types are
//! compared by size, and a time without a zone is read in one fixed zone, which is UTC.

mod numbers;
mod strings;
mod times;

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::duration::Duration;
use super::value::{Family, Number, Value};
use numbers::Numeric;
use strings::Search;

/// What a built-in says of its arguments.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Answer {
    Holds(bool),
    /// It holds with each of these lists for the arguments that were not given.
    Binds(Vec<Vec<Value>>),
    Unsure,
    /// The result would be too large to compute.
    TooLarge,
}

/// Why a function has no result.
enum Failure {
    Undefined,
    TooLarge,
}

type Outcome = Result<Value, Failure>;

#[derive(Debug, Clone)]
pub(crate) struct Operation(Form);

#[derive(Debug, Clone)]
enum Form {
    Equal,
    Test(fn(&[&Value]) -> Option<bool>),
    /// The first argument is the result for the others.
    Function(fn(&[&Value]) -> Option<Value>),
    Growing(fn(&[&Value]) -> Outcome),
    /// A function whose result can also be taken apart again.
    Parts(fn(&[&Value]) -> Outcome, fn(&Value) -> Option<Vec<Value>>),
    Search(Search),
}

fn order(one: &Value, other: &Value) -> Option<Ordering> {
    use Family::*;
    match (one.family, other.family) {
        (Zoned(first) | Local(first), Zoned(second) | Local(second)) => {
            (first == second).then(|| one.at.cmp(&other.at))
        }
        (Boolean, Boolean) => Some(one.at.cmp(&other.at)),
        (Seconds | Months | Mixed, _) => Duration::of(one)?.compare(&Duration::of(other)?),
        (Text(_) | Uri | Tagged(_), _) => {
            let (one, other) = (one.text()?, other.text()?);
            (one.1 == other.1).then(|| one.0.cmp(other.0))
        }
        (Hex | Base64 | Xml, _) => (one == other).then_some(Ordering::Equal),
        _ => Numeric::of(one)?.compare(Numeric::of(other)?),
    }
}

fn are_equal(one: &Value, other: &Value) -> bool {
    order(one, other) == Some(Ordering::Equal)
}

fn ordered(arguments: &[&Value]) -> Option<Ordering> {
    let &[one, other] = arguments else { return None };
    order(one, other)
}

fn not(arguments: &[&Value]) -> Option<Value> {
    let &[&Value { family: Family::Boolean, at: Number::Small(truth), .. }] = arguments else {
        return None;
    };
    Some(Value::new(Family::Boolean, Number::Small(1 - truth), ""))
}

impl Operation {
    pub fn named(iri: &str) -> Option<Self> {
        Some(Self(match iri.strip_prefix("http://www.w3.org/2003/11/swrlb#")? {
            "equal" => Form::Equal,
            "notEqual" => Form::Test(|all| Some(all.len() == 2 && !are_equal(all[0], all[1]))),
            "lessThan" => Form::Test(|all| Some(ordered(all)?.is_lt())),
            "lessThanOrEqual" => Form::Test(|all| Some(ordered(all)?.is_le())),
            "greaterThan" => Form::Test(|all| Some(ordered(all)?.is_gt())),
            "greaterThanOrEqual" => Form::Test(|all| Some(ordered(all)?.is_ge())),
            "booleanNot" => Form::Parts(
                |all| not(all).ok_or(Failure::Undefined),
                |value| Some(vec![not(&[value])?]),
            ),
            name => numbers::named(name)
                .or_else(|| strings::named(name))
                .or_else(|| times::named(name))?,
        }))
    }

    /// Gives `None` if it needs more of its arguments. It fails on those of a wrong type or number.
    pub fn call(&self, arguments: &[Option<&Value>]) -> Option<Answer> {
        let known: SmallVec<[&Value; 4]> = arguments.iter().flatten().copied().collect();
        let Some((&first, rest)) = arguments.split_first() else {
            return Some(Answer::Holds(false));
        };
        let (is_whole, inputs) =
            (known.len() == arguments.len(), &known[usize::from(first.is_some())..]);
        let results = match (&self.0, first) {
            (Form::Equal, _) if arguments.len() == 2 && known.len() == 1 => {
                return Some(Answer::Binds(vec![vec![known[0].clone()]]));
            }
            _ if known.iter().any(|value| value.is_vague) => return Some(Answer::Unsure),
            (Form::Equal, _) => {
                return is_whole.then(|| Answer::Holds(ordered(&known) == Some(Ordering::Equal)));
            }
            (Form::Test(test), _) => {
                return is_whole.then(|| Answer::Holds(test(&known) == Some(true)));
            }
            (Form::Search(search), _) if search.is_test() => {
                return is_whole.then(|| search.test(&known));
            }
            (Form::Parts(compose, parts), Some(whole)) => {
                // Parts that are not canonical, such as 90 minutes, can still make up the whole.
                return Some(match fit(parts(whole), rest) {
                    Answer::Holds(false) if is_whole => {
                        Answer::Holds(compose(inputs).is_ok_and(|it| are_equal(&it, whole)))
                    }
                    answer => answer,
                });
            }
            _ if inputs.len() < rest.len() => return None,
            (Form::Function(function), _) => Vec::from_iter(function(inputs)),
            (Form::Growing(function) | Form::Parts(function, _), _) => match function(inputs) {
                Err(Failure::TooLarge) => return Some(Answer::TooLarge),
                outcome => Vec::from_iter(outcome.ok()),
            },
            (Form::Search(search), _) => match search.results(inputs) {
                Ok(results) => results,
                Err(answer) => return Some(answer),
            },
        };
        Some(match first {
            Some(given) => Answer::Holds(results.iter().any(|result| are_equal(result, given))),
            None => Answer::Binds(results.into_iter().map(|result| vec![result]).collect()),
        })
    }
}

/// Matches arguments with the first of `parts`, so that a time zone can be left out.
fn fit(parts: Option<Vec<Value>>, arguments: &[Option<&Value>]) -> Answer {
    let fits = |parts: &Vec<Value>| {
        let mut pairs = parts.iter().zip(arguments);
        arguments.len() <= parts.len()
            && pairs.all(|(part, given)| given.is_none_or(|it| are_equal(part, it)))
    };
    match parts.filter(fits) {
        Some(parts) if arguments.contains(&None) => {
            let free = parts.into_iter().zip(arguments).filter(|it| it.1.is_none());
            Answer::Binds(vec![free.map(|it| it.0).collect()])
        }
        parts => Answer::Holds(parts.is_some()),
    }
}
