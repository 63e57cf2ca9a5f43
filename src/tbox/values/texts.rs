//! The members of an exact set that fit some patterns and language ranges.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use super::condition::{Condition, Reading};
use super::language::{Language, Strings};
use super::literal;
use super::pattern::Pattern;
use super::set::Set;
use super::value::{Family, Value};

/// The string types after the first, each of which contains all later ones.
static TYPES: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let sources = [
        r"[^\t\n\r]*",
        r"(\S+( \S+)*)?",
        r"\c+",
        r"\i\c*",
        r"[\i-[:]][\c-[:]]*",
        "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    ];
    sources.iter().filter_map(|source| Pattern::new(source)).collect()
});

pub(super) struct Texts<'a> {
    conditions: Vec<&'a (Condition, bool)>,
    set: &'a Set,
    /// The automaton of the patterns and then the string types, with whether each pattern must match.
    language: Arc<Language>,
    wanted: Vec<bool>,
    ranges: Vec<(&'a Pattern, bool)>,
}

impl<'a> Texts<'a> {
    /// Other conditions are left out. It gives `None` if there are only such, or the automaton is too large.
    pub fn new(conditions: &'a [(Condition, bool)], set: &'a Set) -> Option<Self> {
        let conditions: Vec<_> = conditions.iter().filter(|it| it.0.is_textual()).collect();
        let (mut patterns, mut wanted, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
        for (condition, holds) in conditions.iter().copied() {
            match condition {
                Condition::Matches(pattern) => {
                    patterns.push(pattern);
                    wanted.push(*holds);
                }
                Condition::Language(range) => ranges.push((range, *holds)),
                _ => {}
            }
        }
        conditions.first()?;
        patterns.extend(&*TYPES);
        Some(Self { conditions, set, language: Pattern::language(&patterns)?, wanted, ranges })
    }

    fn fits(&self, value: &Value) -> bool {
        self.conditions.iter().all(|it| it.0.holds_of(value, Reading::Any) == Some(it.1))
    }

    /// Whether some tag of this family fits the ranges.
    fn has_tag(&self, primary: Option<[u8; 8]>) -> Option<bool> {
        if self.ranges.is_empty() {
            return Some(true);
        }
        let primary =
            primary.map_or("*".into(), |key| String::from_utf8_lossy(&key).replace('\0', ""));
        let own = Pattern::of_range(&primary)?;
        let (patterns, wanted): (Vec<_>, Vec<_>) =
            self.ranges.iter().copied().chain([(&own, true)]).unzip();
        Some(!Pattern::language(&patterns)?.select(|flags| flags == wanted).is_empty())
    }

    /// The fitting texts of each family that has texts, with each interval of their lengths.
    fn visit(
        &self,
        mut visit: impl FnMut(Family, &Strings<'_>, Range<u64>) -> Option<()>,
    ) -> Option<()> {
        for (family, lengths) in self.set.lengths() {
            let is_tagged = match family {
                Family::Tagged(primary) => self.has_tag(primary)?,
                _ => self.ranges.iter().all(|range| !range.1),
            };
            let strings = self.language.select(|flags| {
                let (patterns, types) = flags.split_at(self.wanted.len());
                let index = types.iter().filter(|&&is_in| is_in).count() as u8;
                is_tagged
                    && patterns == self.wanted
                    && !matches!(family, Family::Text(own) if own != index)
            });
            lengths.into_iter().try_for_each(|lengths| visit(family, &strings, lengths))?;
        }
        Some(())
    }

    /// The values on the set's lines that are no texts, if they fit.
    fn others(&self) -> Set {
        if self.conditions.iter().any(|it| it.1) {
            Set::default()
        } else {
            self.set.without_texts()
        }
    }

    /// The least and the greatest number of members. `u64::MAX` is that many or more.
    pub fn count(&self) -> [u64; 2] {
        let mut total = self.others().count();
        let is_whole = self.visit(|family, strings, lengths| {
            let is_tagged = matches!(family, Family::Tagged(_));
            let counts =
                strings.count(lengths).map(|it| if is_tagged && it > 0 { u64::MAX } else { it });
            total = [0, 1].map(|end| total[end].saturating_add(counts[end]));
            (total[0] < u64::MAX).then_some(())
        });
        for value in self.set.exceptions().filter(|value| self.fits(value)) {
            let change = if self.set.contains(value) { 1 } else { -1 };
            total =
                total.map(|it| if it == u64::MAX { it } else { it.saturating_add_signed(change) });
        }
        if is_whole.is_some() { total } else { [total[0], u64::MAX] }
    }

    /// The members, if they are at most `limit`.
    pub fn members(&self, limit: usize) -> Option<Vec<Value>> {
        (self.count()[1] <= (limit as u64).min(u64::MAX - 1)).then_some(())?;
        let mut members = self.others().members(usize::MAX)?;
        self.visit(|family, strings, lengths| {
            let texts = if strings.count(lengths.clone())[1] == 0 {
                Vec::new()
            } else {
                strings.list(lengths)?
            };
            let value = |text: &String| {
                if family == Family::Uri { literal::uri(text) } else { literal::string(text) }
            };
            members.extend(texts.iter().map(value));
            Some(())
        })?;
        members.extend(self.set.exceptions().filter(|value| self.fits(value)).cloned());
        members.retain(|value| self.set.contains(value));
        Some(members)
    }
}
