//! The datatypes of the OWL 2 map, and the values of their lexical forms.

use std::hash::BuildHasher;

use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxBuildHasher;

use super::calendar::Moment;
use super::duration::Duration;
use super::markup;
use super::set::{Line, Set};
use super::value::{Family, Number, STRING_TYPES, TOKEN, Value};
use crate::tbox::Term;

pub(super) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// Arithmetic is quadratic in the digits, so a longer number is left vague.
const MAX_DIGITS: usize = 2000;

/// A datatype of the OWL 2 map, rdf:langString, or a date, time or duration of XML Schema.
#[derive(Debug, Clone, Copy)]
pub(super) enum BuiltIn {
    Literal,
    Real,
    Rational,
    Decimal,
    /// With the least and the greatest, if there is one.
    Integer(Option<i128>, Option<i128>),
    /// With its index in [`STRING_TYPES`].
    String(u8),
    PlainLiteral,
    Moment(Moment),
    Duration,
    YearMonthDuration,
    /// A datatype that is one whole family.
    Whole(Family),
}

impl BuiltIn {
    pub fn named(iri: &str) -> Option<Self> {
        const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
        const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
        const OWL: &str = "http://www.w3.org/2002/07/owl#";
        let signed = |bits: u32| Self::Integer(Some(-1 << (bits - 1)), Some((1 << (bits - 1)) - 1));
        let unsigned = |bits: u32| Self::Integer(Some(0), Some((1 << bits) - 1));
        Some(match iri.split_at(iri.find('#')? + 1) {
            (RDFS, "Literal") => Self::Literal,
            (OWL, "real") => Self::Real,
            (OWL, "rational") => Self::Rational,
            (RDF, "PlainLiteral") => Self::PlainLiteral,
            (RDF, "langString") => Self::Whole(Family::Tagged(None)),
            (RDF, "XMLLiteral") => Self::Whole(Family::Xml),
            (XSD, "decimal") => Self::Decimal,
            (XSD, "integer") => Self::Integer(None, None),
            (XSD, "nonNegativeInteger") => Self::Integer(Some(0), None),
            (XSD, "positiveInteger") => Self::Integer(Some(1), None),
            (XSD, "nonPositiveInteger") => Self::Integer(None, Some(0)),
            (XSD, "negativeInteger") => Self::Integer(None, Some(-1)),
            (XSD, "long") => signed(64),
            (XSD, "int") => signed(32),
            (XSD, "short") => signed(16),
            (XSD, "byte") => signed(8),
            (XSD, "unsignedLong") => unsigned(64),
            (XSD, "unsignedInt") => unsigned(32),
            (XSD, "unsignedShort") => unsigned(16),
            (XSD, "unsignedByte") => unsigned(8),
            (XSD, "float") => Self::Whole(Family::Float),
            (XSD, "double") => Self::Whole(Family::Double),
            (XSD, "boolean") => Self::Whole(Family::Boolean),
            (XSD, "anyURI") => Self::Whole(Family::Uri),
            (XSD, "hexBinary") => Self::Whole(Family::Hex),
            (XSD, "base64Binary") => Self::Whole(Family::Base64),
            (XSD, "dateTimeStamp") => Self::Whole(Family::Zoned(Moment::DateTime)),
            (XSD, "duration") => Self::Duration,
            (XSD, "yearMonthDuration") => Self::YearMonthDuration,
            (XSD, "dayTimeDuration") => Self::Whole(Family::Seconds),
            (XSD, name) => match STRING_TYPES.iter().position(|&it| it == name) {
                Some(index) => Self::String(index as u8),
                None => Self::Moment(Moment::ALL.iter().find(|it| it.1 == name)?.0),
            },
            _ => return None,
        })
    }

    pub fn set(self) -> Set {
        match self {
            Self::Literal => Set::whole(Family::all()),
            Self::Real => Set::whole(Family::REALS),
            Self::Rational => Set::whole([Family::Integer, Family::Decimal, Family::Fraction]),
            Self::Decimal => Set::whole([Family::Integer, Family::Decimal]),
            Self::Integer(least, greatest) => {
                let cut = |end: Option<i128>, after| end.map(|end| (Number::whole(end), after));
                let line = Line::between(cut(least, false), cut(greatest, true));
                Set::on([Family::Integer], &line)
            }
            Self::String(index) => Set::whole(Family::strings(index)),
            Self::PlainLiteral => Set::whole(Family::plain()),
            Self::Moment(moment) => Set::whole(moment.families()),
            Self::Duration => Set::whole(Duration::FAMILIES),
            Self::YearMonthDuration => {
                let zero = Set::listing([Value::new(Family::Seconds, Number::Small(0), "")]);
                Set::whole([Family::Months]).combine(&zero, |a, b| a || b)
            }
            Self::Whole(family) => Set::whole([family]),
        }
    }

    /// The value of a lexical form, or `None` if it is not one of this datatype.
    pub fn value(self, form: &str) -> Option<Value> {
        // XML Schema drops the white space around all but strings.
        let bare = form.trim_matches(is_space);
        let real = Value::real;
        let duration = |fits: bool| Duration::parse(bare).filter(|_| fits)?.value();
        match self {
            Self::Literal | Self::Real => None,
            Self::Rational => {
                let (above, below) = bare.split_once('/')?;
                let (above, below) = (integer(above)?, integer(below)?);
                (below > BigInt::ZERO).then(|| real(Number::new(BigRational::new(above, below))))
            }
            Self::Decimal => decimal(bare).map(real),
            Self::Integer(least, greatest) => {
                let number = decimal(bare).filter(|_| !bare.contains('.'))?;
                let end = |end: i128| {
                    i64::try_from(end).map_or_else(|_| Number::whole(end), Number::Small)
                };
                let fits = least.is_none_or(|least| end(least) <= number)
                    && greatest.is_none_or(|greatest| number <= end(greatest));
                fits.then(|| real(number))
            }
            Self::String(index) => Some(string(form)).filter(|it| it.family >= Family::Text(index)),
            Self::PlainLiteral => form.rsplit_once('@').and_then(|(text, tag)| tagged(text, tag)),
            Self::Moment(moment) => moment.value(bare),
            Self::Whole(family @ Family::Zoned(moment)) => {
                moment.value(bare).filter(|it| it.family == family)
            }
            Self::Duration => duration(true),
            Self::YearMonthDuration => duration(!bare.contains(['D', 'T'])),
            Self::Whole(Family::Seconds) => duration(!bare.split('T').next()?.contains(['Y', 'M'])),
            Self::Whole(family @ (Family::Float | Family::Double)) => float(family, bare),
            Self::Whole(Family::Boolean) => {
                let place = ["false", "true", "0", "1"].iter().position(|&it| it == bare)?;
                Some(Value::new(Family::Boolean, Number::Small(place as i64 % 2), ""))
            }
            Self::Whole(Family::Uri) => Some(uri(bare)),
            Self::Whole(Family::Hex) => {
                let fits =
                    bare.len().is_multiple_of(2) && bare.bytes().all(|it| it.is_ascii_hexdigit());
                let octets = Number::Small(bare.len() as i64 / 2);
                fits.then(|| Value::new(Family::Hex, octets, &bare.to_ascii_lowercase()))
            }
            Self::Whole(Family::Base64) => base64(&form.replace(is_space, "")),
            Self::Whole(Family::Xml) => markup::value(form),
            Self::Whole(_) => None,
        }
    }
}

fn vague(family: Family, at: Number, form: &str) -> Value {
    Value { is_vague: true, ..Value::new(family, at, form) }
}

/// The value, which could be any, of a literal that has none by the standard.
pub(super) fn ill_typed(literal: Term) -> Value {
    vague(Family::IllTyped, Number::Small(literal.id().into()), "")
}

/// The value of a literal whose datatype is outside the map. Two such look alike if they differ
/// only in case, punctuation or padding zeros.
pub(super) fn foreign(datatype: Term, form: &str) -> Value {
    let family = Family::Foreign(Some(datatype));
    let lower = form.to_lowercase();
    let mut words = Vec::new();
    let mut is_fraction = false;
    for piece in lower.split_inclusive(|c: char| !c.is_alphanumeric()) {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        words.push(if is_fraction {
            word.trim_end_matches('0')
        } else {
            word.trim_start_matches('0')
        });
        is_fraction = piece.ends_with('.');
    }
    words.retain(|word| !word.is_empty());
    vague(family, Number::Small((FxBuildHasher.hash_one(words) >> 1) as i64), form)
}

/// Whether a form may lack a value only because its numbers are beyond what is read here.
pub(super) fn is_too_long(datatype: BuiltIn, form: &str) -> bool {
    use BuiltIn::{Duration, Moment, Whole, YearMonthDuration};
    let is_time = matches!(
        datatype,
        Moment(_) | Duration | YearMonthDuration | Whole(Family::Zoned(_) | Family::Seconds)
    );
    let mut numbers = form.split(|c: char| !c.is_ascii_digit());
    let is_far = form.contains(['P', '-']) && numbers.any(|digits| digits.len() > 8);
    form.len() > MAX_DIGITS || is_time && is_far && !form.contains(' ')
}

pub(super) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn length(text: &str) -> Number {
    Number::Small(text.chars().count() as i64)
}

fn integer(form: &str) -> Option<BigInt> {
    let digits = form.strip_prefix(['+', '-']).unwrap_or(form);
    (is_digits(digits) && digits.len() <= MAX_DIGITS).then(|| form.parse().ok())?
}

pub(super) fn decimal(form: &str) -> Option<Number> {
    if let Ok(small) = form.parse() {
        return Some(Number::Small(small));
    }
    let (whole, fraction) = form.split_once('.').unwrap_or((form, ""));
    let digits =
        integer(&[whole, fraction].concat()).filter(|_| !fraction.starts_with(['+', '-']))?;
    Some(Number::new(BigRational::new(digits, BigInt::from(10).pow(fraction.len() as u32))))
}

fn float(family: Family, form: &str) -> Option<Value> {
    let is_numeral = form.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
    let number = match family {
        _ if !is_numeral && !matches!(form, "NaN" | "INF" | "+INF" | "-INF") => return None,
        Family::Float => form.parse::<f32>().ok()?.into(),
        _ => form.parse().ok()?,
    };
    Some(Value::of_float(family, number))
}

/// Whether a name of XML 1.0, fifth edition, can start with `c`.
pub(super) fn starts_name(c: char) -> bool {
    matches!(c, ':' | '_' | 'A'..='Z' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'
        | '\u{200d}' | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}' | '\u{2040}')
}

pub(super) fn string(text: &str) -> Value {
    let is_language = || {
        let mut primary = text.bytes().take_while(|&byte| byte != b'-');
        Family::of_tag(text).is_some() && primary.all(|byte| byte.is_ascii_alphabetic())
    };
    let index = match () {
        () if text.contains(['\t', '\n', '\r']) => 0,
        () if text.starts_with(' ') || text.ends_with(' ') || text.contains("  ") => 1,
        () if text.is_empty() || !text.chars().all(continues_name) => TOKEN,
        () if !text.starts_with(starts_name) => 3,
        () if text.contains(':') => 4,
        () if !is_language() => 5,
        () => 6,
    };
    Value::new(Family::Text(index), length(text), text)
}

pub(super) fn uri(text: &str) -> Value {
    Value::new(Family::Uri, length(text), text)
}

pub(super) fn tagged(text: &str, tag: &str) -> Option<Value> {
    if tag.is_empty() {
        return Some(string(text));
    }
    let tag = tag.to_ascii_lowercase();
    Some(Value::new(Family::of_tag(&tag)?, length(text), &format!("{text}@{tag}")))
}

/// Without white space, each sequence of octets has just one spelling.
fn base64(form: &str) -> Option<Value> {
    let body = form.trim_end_matches('=');
    let ends_well = match form.len() - body.len() {
        0 => true,
        1 => body.ends_with(|c| "AEIMQUYcgkosw048".contains(c)),
        2 => body.ends_with(['A', 'Q', 'g', 'w']),
        _ => false,
    };
    let is_coded = body.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte));
    (ends_well && is_coded && form.len().is_multiple_of(4))
        .then(|| Value::new(Family::Base64, Number::Small(body.len() as i64 * 3 / 4), body))
}
