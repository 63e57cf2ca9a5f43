//! One automaton for several patterns, which counts and lists strings by length.
//!
//! Characters that no pattern tells apart are one letter, so a step is one character however it is
//! encoded, and a class such as `\w` costs no more than a digit.

use std::ops::Range;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};
use rustc_hash::FxHashMap;

use super::pattern::Pattern;

const MOST_BYTES: usize = 1 << 21;
/// Strings are counted up to this length, and listed while there are no more beginnings than this.
const MOST: usize = 1 << 12;

/// It starts in its first state.
#[derive(Debug)]
pub(super) struct Language {
    /// The characters of each letter, and their number.
    letters: Vec<(ClassUnicode, u64)>,
    /// By state and letter.
    next: Vec<Vec<usize>>,
    /// By state and pattern.
    matched: Vec<Vec<bool>>,
}

fn between(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// The same expression with each set of characters replaced. The parser has limited its depth.
fn replace(hir: &Hir, by: &mut impl FnMut(ClassUnicode) -> Hir) -> Hir {
    match hir.kind() {
        HirKind::Literal(bytes) => Hir::concat(
            String::from_utf8_lossy(&bytes.0).chars().map(|c| by(between(c, c))).collect(),
        ),
        HirKind::Class(Class::Unicode(class)) => by(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class().map_or_else(Hir::fail, by),
        HirKind::Repetition(it) => {
            Hir::repetition(Repetition { sub: replace(&it.sub, by).into(), ..*it })
        }
        HirKind::Capture(group) => replace(&group.sub, by),
        HirKind::Concat(all) => Hir::concat(all.iter().map(|hir| replace(hir, by)).collect()),
        HirKind::Alternation(all) => {
            Hir::alternation(all.iter().map(|hir| replace(hir, by)).collect())
        }
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
    }
}

fn meet(one: &ClassUnicode, other: &ClassUnicode) -> ClassUnicode {
    let mut both = one.clone();
    both.intersect(other);
    both
}

impl Language {
    pub fn new(patterns: &[&Pattern]) -> Option<Self> {
        let mut letters = vec![between('\u{1}', '\u{d7ff}')];
        letters[0].union(&between('\u{e000}', '\u{fffd}'));
        letters[0].union(&between('\u{10000}', char::MAX));
        let mut split = |class: ClassUnicode| {
            for place in 0..letters.len().min(257) {
                let inside = meet(&letters[place], &class);
                if !inside.ranges().is_empty() && inside != letters[place] {
                    letters[place].difference(&class);
                    letters.push(inside);
                }
            }
            Hir::empty()
        };
        patterns.iter().for_each(|pattern| _ = replace(pattern.hir(), &mut split));
        let last = u8::try_from(letters.len() - 1).ok()?;
        let mut encode = |class: ClassUnicode| {
            let inside = (0..=last)
                .filter(|&it| !meet(&letters[usize::from(it)], &class).ranges().is_empty());
            Hir::class(Class::Bytes(ClassBytes::new(inside.map(|it| ClassBytesRange::new(it, it)))))
        };
        let hirs: Vec<Hir> = patterns.iter().map(|it| replace(it.hir(), &mut encode)).collect();
        let config = thompson::Config::new().utf8(false).nfa_size_limit(Some(MOST_BYTES));
        let config = config.which_captures(thompson::WhichCaptures::None);
        let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(&hirs).ok()?;
        let config =
            dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let config =
            config.determinize_size_limit(Some(MOST_BYTES)).dfa_size_limit(Some(MOST_BYTES));
        let dfa =
            dense::Builder::new().configure(config.accelerate(false)).build_from_nfa(&nfa).ok()?;

        let first = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
        let (mut states, mut places) = (vec![first], FxHashMap::from_iter([(first, 0)]));
        let (mut next, mut matched) = (Vec::new(), Vec::new());
        while let Some(&state) = states.get(next.len()) {
            let step = |letter| {
                *places.entry(dfa.next_state(state, letter)).or_insert_with_key(|&new| {
                    states.push(new);
                    states.len() - 1
                })
            };
            next.push((0..=last).map(step).collect());
            let (end, mut flags) = (dfa.next_eoi_state(state), vec![false; patterns.len()]);
            for place in 0..if dfa.is_match_state(end) { dfa.match_len(end) } else { 0 } {
                flags[dfa.match_pattern(end, place).as_usize()] = true;
            }
            matched.push(flags);
        }
        let size = |class: &ClassUnicode| class.iter().map(|range| range.len() as u64).sum();
        Some(Self {
            letters: letters.into_iter().map(|it| (it.clone(), size(&it))).collect(),
            next,
            matched,
        })
    }

    /// The strings for which `wanted` holds of the patterns that they match.
    pub fn select(&self, wanted: impl Fn(&[bool]) -> bool) -> Strings<'_> {
        let accepts: Vec<bool> = self.matched.iter().map(|flags| wanted(flags)).collect();
        let mut before = vec![Vec::new(); accepts.len()];
        for (state, row) in self.next.iter().enumerate() {
            row.iter().for_each(|&to| before[to].push(state));
        }
        let mut is_live = accepts.clone();
        let mut open: Vec<usize> = (0..accepts.len()).filter(|&state| accepts[state]).collect();
        while let Some(state) = open.pop() {
            open.extend(
                before[state].iter().filter(|&&it| !std::mem::replace(&mut is_live[it], true)),
            );
        }
        // Without a cycle, the states can be taken away from the last one back.
        let live = |row: &Vec<usize>| row.iter().filter(|&&to| is_live[to]).count();
        let mut exits: Vec<usize> = self.next.iter().map(live).collect();
        open.extend((0..exits.len()).filter(|&state| is_live[state] && exits[state] == 0));
        while let Some(state) = open.pop() {
            for &earlier in &before[state] {
                exits[earlier] -= 1;
                open.extend((exits[earlier] == 0).then_some(earlier));
            }
        }
        Strings { language: self, accepts, is_live, is_infinite: exits[0] > 0 }
    }
}

pub(super) struct Strings<'a> {
    language: &'a Language,
    accepts: Vec<bool>,
    /// Whether an accepting state can be reached.
    is_live: Vec<bool>,
    is_infinite: bool,
}

impl Strings<'_> {
    pub fn is_empty(&self) -> bool {
        !self.is_live[0]
    }

    fn moves(&self, state: usize) -> impl Iterator<Item = (usize, &(ClassUnicode, u64))> {
        let all = self.language.next[state].iter().copied().zip(&self.language.letters);
        all.filter(|step| self.is_live[step.0])
    }

    /// The least and the greatest number of those with these lengths. `u64::MAX` stands for more too.
    pub fn count(&self, lengths: Range<u64>) -> [u64; 2] {
        if self.is_infinite && lengths.end == u64::MAX {
            return [u64::MAX; 2];
        }
        let (mut level, mut total) = (FxHashMap::from_iter([(0, 1_u64)]), 0_u64);
        for length in 0..lengths.end {
            if level.is_empty() {
                break;
            } else if total == u64::MAX || length == MOST as u64 {
                return [total, u64::MAX];
            }
            for (state, count) in std::mem::take(&mut level) {
                if self.accepts[state] && lengths.contains(&length) {
                    total = total.saturating_add(count);
                }
                for (to, letter) in self.moves(state) {
                    let sum = level.entry(to).or_default();
                    *sum = sum.saturating_add(count.saturating_mul(letter.1));
                }
            }
        }
        [total; 2]
    }

    /// Those with these lengths, if they are few.
    pub fn list(&self, lengths: Range<u64>) -> Option<Vec<String>> {
        let (mut level, mut all) = (vec![(0, String::new())], Vec::new());
        for length in 0..lengths.end {
            if level.is_empty() {
                break;
            }
            for (state, text) in std::mem::take(&mut level) {
                for (to, (class, size)) in self.moves(state).filter(|_| length + 1 < lengths.end) {
                    (level.len() as u64 + size + length < MOST as u64).then_some(())?;
                    let characters = class.iter().flat_map(|range| range.start()..=range.end());
                    level.extend(characters.map(|c| (to, format!("{text}{c}"))));
                }
                all.extend((self.accepts[state] && lengths.contains(&length)).then_some(text));
            }
        }
        Some(all)
    }
}
