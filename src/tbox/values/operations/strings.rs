//! Strings. Any other value stands for its canonical spelling, and positions count from 1.

use std::sync::{Arc, Mutex, PoisonError};

use regex_automata::meta::Regex;
use rustc_hash::FxHashMap;

use super::numbers::{Numeric, round};
use super::{Answer, Failure, Form, Outcome};
use crate::tbox::values::literal::{is_space, string};
use crate::tbox::values::pattern::searcher;
use crate::tbox::values::value::{Number, Value};

const MOST_BYTES: usize = 1 << 20;

fn texts<const N: usize>(arguments: &[&Value]) -> Option<[String; N]> {
    <[&Value; N]>::try_from(arguments).ok().map(|all| all.map(|value| value.spelling().0))
}

fn concatenation(arguments: &[&Value]) -> Outcome {
    let text: String = arguments.iter().map(|value| value.spelling().0).collect();
    if text.len() > MOST_BYTES { Err(Failure::TooLarge) } else { Ok(string(&text)) }
}

fn substring(arguments: &[&Value]) -> Option<Value> {
    let whole = |value: &&Value| match Numeric::of(value)?.exact() {
        Some(ratio) => Some(Number::new(round(ratio)).approximation()),
        None => value.float(),
    };
    let (text, numbers) = arguments.split_first()?;
    let (start, end) = match numbers.iter().map(whole).collect::<Option<Vec<_>>>()?[..] {
        [start] => (start, f64::INFINITY),
        [start, length] => (start, start + length),
        _ => return None,
    };
    let text = text.spelling().0;
    let inside = text.chars().zip(1_u32..).filter(|it| (start..end).contains(&f64::from(it.1)));
    Some(string(&inside.map(|it| it.0).collect::<String>()))
}

fn translate(arguments: &[&Value]) -> Option<Value> {
    let [text, from, to] = texts(arguments)?;
    let new =
        |c| from.chars().position(|old| old == c).map_or(Some(c), |place| to.chars().nth(place));
    Some(string(&text.chars().filter_map(new).collect::<String>()))
}

fn normalize_space(arguments: &[&Value]) -> Option<Value> {
    let [text] = texts(arguments)?;
    Some(string(
        &text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "),
    ))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Task {
    Matches,
    Replace,
    Tokenize,
}

/// By expression and flags.
type Compiled = FxHashMap<[String; 2], Option<Arc<Regex>>>;

/// A built-in with a regular expression, which it keeps for the next call.
#[derive(Debug, Clone)]
pub(super) struct Search {
    task: Task,
    compiled: Arc<Mutex<Compiled>>,
}

impl Search {
    pub fn is_test(&self) -> bool {
        self.task == Task::Matches
    }

    /// The text, the expression and the replacement. Flags can follow them.
    fn read(&self, arguments: &[&Value]) -> Result<(String, Arc<Regex>, String), Answer> {
        let all: Vec<String> = arguments.iter().map(|value| value.spelling().0).collect();
        let count = 2 + usize::from(self.task == Task::Replace);
        let source = match all.get(count..) {
            Some([]) => [all[1].clone(), String::new()],
            Some([flags]) => [all[1].clone(), flags.clone()],
            _ => return Err(Answer::Holds(false)),
        };
        let mut compiled = self.compiled.lock().unwrap_or_else(PoisonError::into_inner);
        if compiled.len() >= 64 {
            compiled.clear();
        }
        let regex =
            compiled.entry(source).or_insert_with_key(|it| searcher(&it[0], &it[1]).map(Arc::new));
        Ok((all[0].clone(), regex.clone().ok_or(Answer::Unsure)?, all[count - 1].clone()))
    }

    pub fn test(&self, arguments: &[&Value]) -> Answer {
        self.read(arguments).map_or_else(|answer| answer, |it| Answer::Holds(it.1.is_match(&it.0)))
    }

    pub fn results(&self, arguments: &[&Value]) -> Result<Vec<Value>, Answer> {
        let (text, regex, replacement) = self.read(arguments)?;
        if regex.is_match("") || text.is_empty() && self.task == Task::Tokenize {
            return Ok(Vec::new());
        } else if self.task == Task::Tokenize {
            return Ok(regex.split(&text).map(|span| string(&text[span.range()])).collect());
        }
        let (mut out, mut done) = (String::new(), 0);
        for groups in regex.captures_iter(&text) {
            let Some(whole) = groups.get_match() else { continue };
            out.push_str(&text[std::mem::replace(&mut done, whole.end())..whole.start()]);
            let mut chars = replacement.chars().peekable();
            while let Some(c) = chars.next() {
                match c {
                    '\\' => out.extend(chars.next()),
                    '$' => {
                        let digit = |c: &char| c.to_digit(10).map(|digit| digit as usize);
                        let mut group =
                            chars.next().as_ref().and_then(digit).ok_or(Answer::Holds(false))?;
                        // A further digit is text if there is no such group.
                        while let Some(longer) =
                            chars.peek().and_then(digit).map(|it| 10 * group + it)
                            && longer < groups.group_len().max(10)
                        {
                            group = longer;
                            chars.next();
                        }
                        let span = groups.get_group(group);
                        out.extend(span.map(|span| &text[span.range()]));
                    }
                    _ => out.push(c),
                }
                (out.len() <= MOST_BYTES).then_some(()).ok_or(Answer::TooLarge)?;
            }
        }
        Ok(vec![string(&(out + &text[done..]))])
    }
}

pub(super) fn named(name: &str) -> Option<Form> {
    use Form::{Function, Test};
    let search = |task| Form::Search(Search { task, compiled: Arc::default() });
    Some(match name {
        "stringEqualIgnoreCase" => {
            Test(|all| texts(all).map(|[a, b]| a.to_lowercase() == b.to_lowercase()))
        }
        "contains" => Test(|all| texts(all).map(|[a, b]| a.contains(&b))),
        "containsIgnoreCase" => {
            Test(|all| texts(all).map(|[a, b]| a.to_lowercase().contains(&b.to_lowercase())))
        }
        "startsWith" => Test(|all| texts(all).map(|[a, b]| a.starts_with(&b))),
        "endsWith" => Test(|all| texts(all).map(|[a, b]| a.ends_with(&b))),
        "stringConcat" => Form::Growing(concatenation),
        "substring" => Function(substring),
        "stringLength" => Function(|all| texts(all).map(|[a]| Value::real(string(&a).at))),
        "normalizeSpace" => Function(normalize_space),
        "upperCase" => Function(|all| texts(all).map(|[a]| string(&a.to_uppercase()))),
        "lowerCase" => Function(|all| texts(all).map(|[a]| string(&a.to_lowercase()))),
        "translate" => Function(translate),
        "substringBefore" => {
            Function(|all| texts(all).map(|[a, b]| string(a.split_once(&b).unwrap_or_default().0)))
        }
        "substringAfter" => {
            Function(|all| texts(all).map(|[a, b]| string(a.split_once(&b).unwrap_or_default().1)))
        }
        "matches" => search(Task::Matches),
        "replace" => search(Task::Replace),
        "tokenize" => search(Task::Tokenize),
        _ => return None,
    })
}
