//! From a value back to a literal.

use std::fmt;

use num_bigint::BigInt;

use super::calendar::{Moment, Parts};
use super::duration::Duration;
use super::literal::XSD;
use super::value::{Family, Number, Value};
use crate::tbox::{Kind, Ontology, Term};

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratio = match self {
            Self::Small(small) => return small.fmt(f),
            Self::Big(big) if self.family() != Family::Decimal => return big.fmt(f),
            Self::Big(big) => big,
        };
        let places = ratio.denom().bits() as usize;
        let scaled = (&**ratio * BigInt::from(10).pow(places as u32)).to_integer();
        let digits = format!("{:0>1$}", scaled.magnitude().to_string(), places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if scaled < BigInt::ZERO { "-" } else { "" };
        write!(f, "{sign}{whole}.{}", fraction.trim_end_matches('0'))
    }
}

impl Value {
    /// Its lexical form, and the local name of its datatype if that is of XML Schema.
    pub(super) fn spelling(&self) -> (String, &'static str) {
        use Family::*;
        let detail = || self.detail().to_owned();
        if let Some((moment, parts)) = Parts::of(self) {
            return (moment.spelling(&parts), Moment::ALL[moment as usize].1);
        } else if let Some(duration) = Duration::of(self) {
            return (duration.spelling(), "duration");
        }
        match (self.family, self.float()) {
            (family, Some(number)) => {
                let text = if family == Float {
                    format!("{:?}", number as f32)
                } else {
                    format!("{number:?}")
                };
                (text.replace("inf", "INF"), if family == Float { "float" } else { "double" })
            }
            (Integer, _) => (self.at.to_string(), "integer"),
            (Decimal, _) => (self.at.to_string(), "decimal"),
            (Fraction, _) => (self.at.to_string(), ""),
            (Boolean, _) => ((self.at == Number::Small(1)).to_string(), "boolean"),
            (Tagged(_), _) => (self.text().map_or_else(detail, |text| text.0.into()), ""),
            (Uri, _) => (detail(), "anyURI"),
            (Hex, _) => (detail().to_ascii_uppercase(), "hexBinary"),
            (Base64, _) => {
                (detail() + &"=".repeat((4 - self.detail().len() % 4) % 4), "base64Binary")
            }
            _ => (detail(), ""),
        }
    }

    /// A literal with this value.
    pub fn literal(&self, ontology: &Ontology) -> Term {
        let leaf =
            |kind, text: &str| ontology.leaf(kind, text).expect("the kind is that of a leaf");
        let (form, name) = self.spelling();
        let form = leaf(Kind::Literal, &form);
        let datatype = match (self.family, &self.at) {
            (Family::Text(_), _) => return form,
            (Family::Tagged(_), _) => {
                let tag = leaf(Kind::Language, self.text().map_or("", |text| text.1));
                return ontology.compound(Kind::LanguageLiteral, &[form, tag]);
            }
            (Family::IllTyped, &Number::Small(id)) => return Term::from_id(id as u32),
            (Family::Foreign(Some(datatype)), _) => datatype,
            (Family::Fraction, _) => leaf(Kind::Datatype, "http://www.w3.org/2002/07/owl#rational"),
            (Family::Xml, _) => {
                leaf(Kind::Datatype, "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral")
            }
            _ => leaf(Kind::Datatype, &[XSD, name].concat()),
        };
        ontology.compound(Kind::TypedLiteral, &[form, datatype])
    }
}
