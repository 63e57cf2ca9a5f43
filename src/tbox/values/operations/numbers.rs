//! Mathematics. It is exact unless an argument is a float or a double, or the result can be irrational.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Failure, Form, Outcome};
use crate::tbox::values::value::{Family, Number, Value};

/// Arithmetic is quadratic in the digits.
const MOST_BITS: u64 = 1 << 12;

#[derive(Debug, Clone)]
pub(super) enum Numeric {
    Exact(Number),
    /// A float or a double.
    Rough(Family, f64),
}

use Numeric::{Exact, Rough};

impl Numeric {
    pub fn of(value: &Value) -> Option<Self> {
        let exact = || Family::REALS.contains(&value.family).then(|| Exact(value.at.clone()));
        value.float().map(|number| Rough(value.family, number)).or_else(exact)
    }

    fn rough(&self, family: Family) -> f64 {
        match self {
            Exact(number) => {
                Value::of_float(family, number.approximation()).float().unwrap_or(f64::NAN)
            }
            Rough(_, number) => *number,
        }
    }

    pub fn exact(&self) -> Option<BigRational> {
        match self {
            Exact(number) => Some(number.ratio()),
            Rough(_, number) => BigRational::from_float(*number),
        }
    }

    /// The type that both are promoted to, unless both are exact.
    fn family(&self, other: &Self) -> Option<Family> {
        let family = |one: &Self| if let Rough(family, _) = one { Some(*family) } else { None };
        family(self).max(family(other))
    }

    pub fn compare(self, other: Self) -> Option<Ordering> {
        match (self.family(&other), &self, &other) {
            (None, Exact(one), Exact(other)) => Some(one.cmp(other)),
            (family, ..) => self.rough(family?).partial_cmp(&other.rough(family?)),
        }
    }
}

fn bits(ratio: &BigRational) -> u64 {
    ratio.numer().bits().max(ratio.denom().bits())
}

fn exact(ratio: BigRational) -> Outcome {
    if bits(&ratio) > MOST_BITS {
        Err(Failure::TooLarge)
    } else {
        Ok(Value::real(Number::new(ratio)))
    }
}

fn numbers<const N: usize>(arguments: &[&Value]) -> Result<[Numeric; N], Failure> {
    let all: Option<Vec<Numeric>> = arguments.iter().map(|&value| Numeric::of(value)).collect();
    all.and_then(|all| all.try_into().ok()).ok_or(Failure::Undefined)
}

type Exactly = fn(BigRational, BigRational) -> Option<BigRational>;

fn binary(arguments: &[&Value], exactly: Exactly, roughly: fn(f64, f64) -> f64) -> Outcome {
    let [one, other] = numbers(arguments)?;
    match one.family(&other) {
        Some(family) => {
            Ok(Value::of_float(family, roughly(one.rough(family), other.rough(family))))
        }
        None => exact(
            one.exact()
                .zip(other.exact())
                .and_then(|it| exactly(it.0, it.1))
                .ok_or(Failure::Undefined)?,
        ),
    }
}

fn folded(arguments: &[&Value], exactly: Exactly, roughly: fn(f64, f64) -> f64) -> Outcome {
    let (&first, rest) = arguments
        .split_first()
        .filter(|it| Numeric::of(it.0).is_some())
        .ok_or(Failure::Undefined)?;
    rest.iter().try_fold(first.clone(), |all, next| binary(&[&all, next], exactly, roughly))
}

fn unary(
    arguments: &[&Value],
    exactly: fn(BigRational) -> BigRational,
    roughly: fn(f64) -> f64,
) -> Outcome {
    match numbers(arguments)? {
        [Exact(number)] => exact(exactly(number.ratio())),
        [Rough(family, number)] => Ok(Value::of_float(family, roughly(number))),
    }
}

fn trigonometric(arguments: &[&Value], function: fn(f64) -> f64) -> Outcome {
    let [angle] = numbers(arguments)?;
    Ok(Value::of_float(Family::Double, function(angle.rough(Family::Double))))
}

pub(super) fn quotient(one: BigRational, other: BigRational) -> Option<BigRational> {
    (*other.numer() != BigInt::ZERO).then(|| one / other)
}

/// A half goes up.
pub(super) fn round(ratio: BigRational) -> BigRational {
    (ratio + BigRational::new(1.into(), 2.into())).floor()
}

fn integer_divide(arguments: &[&Value]) -> Outcome {
    let ratio = Numeric::of(&binary(arguments, quotient, |a, b| a / b)?).and_then(|it| it.exact());
    exact(ratio.ok_or(Failure::Undefined)?.trunc())
}

fn power(arguments: &[&Value]) -> Outcome {
    match numbers(arguments)? {
        [Exact(Number::Small(0)), Exact(Number::Small(..0))] => Err(Failure::Undefined),
        [Exact(base), Exact(Number::Small(exponent))] => {
            let size =
                bits(&base.ratio()).saturating_sub(1).saturating_mul(exponent.unsigned_abs());
            let exponent = i32::try_from(exponent).ok().filter(|_| size <= MOST_BITS);
            exact(base.ratio().pow(exponent.ok_or(Failure::TooLarge)?))
        }
        [Exact(_), Exact(exponent)] if exponent.family() == Family::Integer => {
            Err(Failure::TooLarge)
        }
        [base, exponent] => {
            let family = base.family(&exponent).unwrap_or(Family::Double);
            Ok(Value::of_float(family, base.rough(family).powf(exponent.rough(family))))
        }
    }
}

/// It takes the number of decimal places as an optional second argument.
fn round_half_to_even(arguments: &[&Value]) -> Outcome {
    let (number, places) = match (numbers(arguments), numbers(arguments)) {
        (Ok([number]), _) => (number, 0),
        (_, Ok([number, Exact(Number::Small(places))])) => {
            (number, places.clamp(-1000, 1000) as i32)
        }
        _ => return Err(Failure::Undefined),
    };
    let Some(ratio) = number.exact() else { return Ok(arguments[0].clone()) };
    let unit = Number::Small(10).ratio().pow(places);
    let (scaled, up) = (&ratio * &unit, round(&ratio * &unit));
    let is_odd_half = *scaled.denom() == BigInt::from(2) && up.numer().bit(0);
    let rounded = if is_odd_half { scaled.floor() } else { up } / unit;
    match number {
        Exact(_) => exact(rounded),
        Rough(family, _) => Ok(Value::of_float(family, Number::new(rounded).approximation())),
    }
}

pub(super) fn named(name: &str) -> Option<Form> {
    Some(Form::Growing(match name {
        "add" => |all| folded(all, |a, b| Some(a + b), |a, b| a + b),
        "subtract" => |all| binary(all, |a, b| Some(a - b), |a, b| a - b),
        "multiply" => |all| folded(all, |a, b| Some(a * b), |a, b| a * b),
        "divide" => |all| binary(all, quotient, |a, b| a / b),
        "integerDivide" => integer_divide,
        "mod" => |all| binary(all, |a, b| Some(quotient(a, b.clone())?.fract() * b), |a, b| a % b),
        "pow" => power,
        "unaryPlus" => |all| unary(all, |a| a, |a| a),
        "unaryMinus" => |all| unary(all, |a| -a, |a| -a),
        "abs" => |all| unary(all, |a| a.clone().max(-a), f64::abs),
        "ceiling" => |all| unary(all, |a| a.ceil(), f64::ceil),
        "floor" => |all| unary(all, |a| a.floor(), f64::floor),
        "round" => {
            |all| unary(all, round, |a| if a.fract() == -0.5 { a.ceil() } else { a.round() })
        }
        "roundHalfToEven" => round_half_to_even,
        "sin" => |all| trigonometric(all, f64::sin),
        "cos" => |all| trigonometric(all, f64::cos),
        "tan" => |all| trigonometric(all, f64::tan),
        _ => return None,
    }))
}
