//! Single data values, each with a place on the line of its family.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use num_traits::ToPrimitive;

use super::calendar::Moment;
use super::duration::Duration;
use crate::tbox::Term;

/// An exact rational. It is `Big` only if it cannot be `Small`, so equal numbers have equal keys.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Number {
    Small(i64),
    Big(Arc<BigRational>),
}

impl Number {
    pub fn new(ratio: BigRational) -> Self {
        match i64::try_from(ratio.numer()) {
            Ok(small) if ratio.is_integer() => Self::Small(small),
            _ => Self::Big(Arc::new(ratio)),
        }
    }

    pub fn whole(number: impl Into<BigInt>) -> Self {
        Self::new(BigRational::from_integer(number.into()))
    }

    pub fn ratio(&self) -> BigRational {
        match self {
            Self::Small(small) => BigRational::from_integer((*small).into()),
            Self::Big(big) => (**big).clone(),
        }
    }

    pub fn plus(&self, other: i64) -> Self {
        let small = if let Self::Small(small) = self { small.checked_add(other) } else { None };
        small.map_or_else(|| Self::new(self.ratio() + BigInt::from(other)), Self::Small)
    }

    /// The greatest whole number that is not above it, if that is small.
    pub fn floor(&self) -> Option<i64> {
        match self {
            Self::Small(small) => Some(*small),
            Self::Big(big) => big.floor().to_i64(),
        }
    }

    /// The nearest double.
    pub fn approximation(&self) -> f64 {
        match self {
            Self::Small(small) => *small as f64,
            Self::Big(big) => big.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The family of this number as a value of owl:real.
    pub fn family(&self) -> Family {
        let Self::Big(big) = self else { return Family::Integer };
        // A denominator has only the factors 2 and 5 if it divides a power of ten this high.
        let power = BigInt::from(10).modpow(&big.denom().bits().into(), big.denom());
        match (big.is_integer(), power == BigInt::ZERO) {
            (true, _) => Family::Integer,
            (false, true) => Family::Decimal,
            (false, false) => Family::Fraction,
        }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Small(left), Self::Small(right)) = (self, other) {
            return left.cmp(right);
        }
        let (left, right) = (self.ratio(), other.ratio());
        (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The string types, each of which contains all later ones.
pub(super) const STRING_TYPES: [&str; 7] =
    ["string", "normalizedString", "token", "NMTOKEN", "Name", "NCName", "language"];

/// The index in [`STRING_TYPES`] of the last type that has the empty string.
pub(super) const TOKEN: u8 = 2;

/// Families split the data domain so that each datatype and each facet is a few intervals of each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Family {
    Integer,
    /// The decimals that are not integers.
    Decimal,
    /// The rationals that are not decimals.
    Fraction,
    Irrational,
    /// Placed by rank: -0 is at -1, +0 at 0, and NaN follows infinity.
    Float,
    Double,
    Boolean,
    /// The strings of one of [`STRING_TYPES`] that are not of the next, placed by length.
    Text(u8),
    /// The strings with this primary language subtag. `None` is for all that a set does not list.
    Tagged(Option<[u8; 8]>),
    Uri,
    Hex,
    Base64,
    /// Times with a zone, placed by second. Those of one instant are equal but not identical.
    Zoned(Moment),
    Local(Moment),
    /// The durations without months, those with only months, and those with both.
    Seconds,
    Months,
    Mixed,
    Xml,
    /// A datatype outside the OWL 2 map. `None` is for the rest of the data domain.
    Foreign(Option<Term>),
    /// The mark of an ill-typed literal, which is in no set's list.
    IllTyped,
}

impl Family {
    pub const REALS: [Self; 4] = [Self::Integer, Self::Decimal, Self::Fraction, Self::Irrational];

    /// The strings of the type with this index in [`STRING_TYPES`].
    pub fn strings(first: u8) -> impl Iterator<Item = Self> {
        (first..STRING_TYPES.len() as u8).map(Self::Text)
    }

    /// The families of rdf:PlainLiteral.
    pub fn plain() -> impl Iterator<Item = Self> {
        Self::strings(0).chain([Self::Tagged(None)])
    }

    /// The families whose values are placed by length.
    pub fn measured() -> impl Iterator<Item = Self> {
        Self::plain().chain([Self::Uri, Self::Hex, Self::Base64])
    }

    pub fn all() -> impl Iterator<Item = Self> {
        use Family::*;
        let others = [Float, Double, Boolean, Xml, Foreign(None)];
        let moments = Moment::ALL.into_iter().flat_map(|moment| moment.0.families());
        Self::measured().chain(Self::REALS).chain(others).chain(moments).chain(Duration::FAMILIES)
    }

    pub fn has_texts(self) -> bool {
        matches!(self, Self::Text(_) | Self::Tagged(_) | Self::Uri)
    }

    /// The family that stands for this one in a set that does not list it.
    pub fn fallback(self) -> Option<Self> {
        match self {
            Self::Tagged(Some(_)) => Some(Self::Tagged(None)),
            Self::Foreign(Some(_)) => Some(Self::Foreign(None)),
            _ => None,
        }
    }

    /// The family of the strings with this language tag, which is in lower case.
    pub fn of_tag(tag: &str) -> Option<Self> {
        let fits = |part: &str| {
            (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        let primary = tag.split('-').next().filter(|_| tag.split('-').all(fits))?;
        let mut key = [0; 8];
        key[..primary.len()].copy_from_slice(primary.as_bytes());
        Some(Self::Tagged(Some(key)))
    }

    /// The rank of +∞ among the floats or doubles.
    pub fn infinity(self) -> i64 {
        match self {
            Self::Float => f32::INFINITY.to_bits().into(),
            _ => f64::INFINITY.to_bits() as i64,
        }
    }
}

/// A data value. Equal keys are the same value under every reading.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Value {
    pub(super) family: Family,
    /// The place in the family. For a vague value, a key that is shared by spellings that look
    /// alike.
    pub(super) at: Number,
    /// What tells the values of one place apart.
    pub(super) detail: Option<Arc<str>>,
    /// Only the spelling is known, so another key may be the same value. The family is then that
    /// of the intended reading.
    pub(super) is_vague: bool,
}

impl Value {
    /// Whether another spelling might be the same value.
    pub fn is_vague(&self) -> bool {
        self.is_vague
    }

    pub(super) fn new(family: Family, at: Number, detail: &str) -> Self {
        Self { family, at, detail: (!detail.is_empty()).then(|| detail.into()), is_vague: false }
    }

    pub(super) fn real(number: Number) -> Self {
        Self::new(number.family(), number, "")
    }

    /// The float or the double that is nearest to `number`.
    pub(super) fn of_float(family: Family, number: f64) -> Self {
        let size = match family {
            Family::Float => (number as f32).abs().to_bits().into(),
            _ => number.abs().to_bits() as i64,
        };
        let rank = match () {
            () if number.is_nan() => family.infinity() + 1,
            () if number.is_sign_negative() => -1 - size,
            () => size,
        };
        Self::new(family, Number::Small(rank), "")
    }

    pub(super) fn float(&self) -> Option<f64> {
        let Number::Small(rank) = self.at else { return None };
        let (size, sign) = if rank < 0 { (-1 - rank, -1.0) } else { (rank, 1.0) };
        match self.family {
            Family::Float => Some(sign * f64::from(f32::from_bits(size as u32))),
            Family::Double => Some(sign * f64::from_bits(size as u64)),
            _ => None,
        }
    }

    /// About the bytes that it holds beside itself.
    pub fn size(&self) -> usize {
        let Number::Big(big) = &self.at else { return self.detail().len() };
        self.detail().len() + (big.numer().bits() + big.denom().bits()) as usize / 8
    }

    /// Whether two of these different keys may be one value in the intended reading.
    pub fn may_coincide<'a>(all: impl Iterator<Item = &'a Self> + Clone) -> bool {
        let is_unsure = |value: &&Self| value.is_vague || value.family == Family::Xml;
        let mut unsure: Vec<&Self> = all.clone().filter(is_unsure).collect();
        unsure.sort_unstable();
        let are_alike =
            |pair: &[&Self]| pair.iter().any(|it| it.is_vague) && !pair[0].differs_from(pair[1]);
        unsure.windows(2).any(are_alike)
            || unsure.last().is_some_and(|last| last.family == Family::IllTyped) && all.count() > 1
    }

    pub(super) fn detail(&self) -> &str {
        self.detail.as_deref().unwrap_or_default()
    }

    /// The text and the language tag of a string or a URI.
    pub(super) fn text(&self) -> Option<(&str, &str)> {
        match self.family {
            _ if self.is_vague => None,
            Family::Text(_) | Family::Uri => Some((self.detail(), "")),
            Family::Tagged(_) => self.detail().rsplit_once('@'),
            _ => None,
        }
    }

    /// Whether two different keys are different values in the intended reading.
    pub(super) fn differs_from(&self, other: &Self) -> bool {
        [self, other].iter().all(|value| value.family != Family::IllTyped)
            && (self.family != other.family || self.at != other.at)
    }
}
