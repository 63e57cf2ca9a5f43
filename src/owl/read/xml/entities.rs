//! The entities of a document type declaration. External ones are noted and never opened.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::owl::read::prolog::{Item, item};

/// Why text with entities cannot be expanded.
#[derive(Debug)]
pub enum Fault {
    TooLarge,
    /// An attribute uses an entity whose text is not known.
    Undeclared(String),
    Invalid(String),
}

/// Where text with entities stands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Place {
    /// An unknown entity would change a name, and is refused.
    Attribute,
    /// An unknown entity such as `&nbsp;` stays as it is.
    Prose,
    /// The result is read as XML, so references to characters stay too.
    Markup,
}

enum Entity {
    External,
    Declared(String),
    /// Its size is being worked out, so meeting it again is a cycle.
    Open(String),
    Sized(String, u64),
}

pub struct Entities {
    index: FxHashMap<String, usize>,
    entities: Vec<Entity>,
    /// The bytes that entities may still expand to.
    budget: u64,
    /// The parameter entities, which stand for declarations.
    parameters: FxHashMap<String, Rc<str>>,
    /// Whether any entity holds elements.
    pub has_markup: bool,
    /// The first external entity that the document used.
    pub external_used: Option<String>,
}

/// Splits `text` into what comes before its first `&name;`, the name, and what follows.
/// An `&` that starts no reference is text, as it is in carelessly written URLs.
pub fn next_reference(text: &str) -> Option<(&str, &str, &str)> {
    memchr::memchr_iter(b'&', text.as_bytes()).find_map(|at| {
        let rest = &text[at + 1..];
        let is_name = |c: char| c.is_alphanumeric() || "#_-.:".contains(c);
        let (name, after) = rest.split_at(rest.find(|c| !is_name(c))?);
        Some((&text[..at], name, after.strip_prefix(';').filter(|_| !name.is_empty())?))
    })
}

fn character(name: &str) -> Option<char> {
    match name {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let digits = name.strip_prefix('#')?;
            let (digits, radix) = digits.strip_prefix('x').map_or((digits, 10), |hex| (hex, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        }
    }
}

/// What following one reference costs, so that a tree of empty entities is not free.
const STEP: u64 = 16;
/// How deeply parameter entities may use each other.
const MAX_PARAMETER_DEPTH: usize = 64;

impl Entities {
    pub fn new(budget: u64) -> Self {
        let (index, entities, parameters, has_markup, external_used) = Default::default();
        Self { index, entities, budget, parameters, has_markup, external_used }
    }

    fn spend(&mut self, bytes: u64) -> Result<(), Fault> {
        self.budget = self.budget.checked_sub(bytes).ok_or(Fault::TooLarge)?;
        Ok(())
    }

    /// Takes the declarations before the root element. The first of a name is the one that counts.
    pub fn declare(&mut self, prolog: &str) -> Result<(), Fault> {
        let mut path: Vec<(Rc<str>, usize)> = vec![(prolog.into(), 0)];
        while let Some((text, at)) = path.pop() {
            let (head, value) = match item(&text[at..]) {
                None | Some((Item::Root, _)) => continue,
                Some((found, rest)) => {
                    path.push((text.clone(), text.len() - rest.len()));
                    match found {
                        Item::Declaration(head, value) => (head, value),
                        Item::Parameter(name) if self.parameters.contains_key(name) => {
                            if path.len() > MAX_PARAMETER_DEPTH {
                                return Err(Fault::Invalid("an entity contains itself".into()));
                            }
                            self.spend(STEP + self.parameters[name].len() as u64)?;
                            path.push((self.parameters[name].clone(), 0));
                            continue;
                        }
                        _ => continue,
                    }
                }
            };
            let words: Vec<_> = head.split_whitespace().take(4).collect();
            let (name, entity) = match (&words[..], value) {
                (&["ENTITY", "%", name], Some(value)) => {
                    let value = self.replacement(value)?.into();
                    self.parameters.entry(name.into()).or_insert(value);
                    continue;
                }
                (&["ENTITY", name], Some(value)) => (name, Some(self.replacement(value)?)),
                (&["ENTITY", name, "SYSTEM" | "PUBLIC"], _) => (name, None),
                _ => continue,
            };
            if !self.index.contains_key(name) && character(name).is_none() {
                self.has_markup |= entity.as_ref().is_some_and(|value| value.contains('<'));
                self.index.insert(name.into(), self.entities.len());
                self.entities.push(entity.map_or(Entity::External, Entity::Declared));
            }
        }
        Ok(())
    }

    /// An entity's text. Numbered characters and parameter entities are replaced when it is declared.
    fn replacement(&mut self, value: &str) -> Result<String, Fault> {
        let (mut text, mut rest) = (String::new(), value);
        while let Some(at) = rest.find(['&', '%']) {
            let (mark, after) = (&rest[at..=at], &rest[at + 1..]);
            let name = &after[..after.find([';', '&', '%']).unwrap_or(0)];
            let is_reference = after[name.len()..].starts_with(';');
            text.push_str(&rest[..at]);
            rest = match (mark, character(name), self.parameters.get(name).cloned()) {
                ("&", Some(character), _) if is_reference && name.starts_with('#') => {
                    text.push(character);
                    &after[name.len() + 1..]
                }
                ("%", _, Some(inner)) if is_reference => {
                    self.spend(inner.len() as u64)?;
                    text.push_str(&inner);
                    &after[name.len() + 1..]
                }
                _ => {
                    text.push_str(mark);
                    after
                }
            };
        }
        Ok(text + rest)
    }

    /// Appends `text` with its references replaced.
    #[inline]
    pub fn expand(&mut self, text: &str, place: Place, out: &mut String) -> Result<(), Fault> {
        let mut rest = text;
        while let Some((before, name, after)) = next_reference(rest) {
            out.push_str(before);
            rest = after;
            if let Some(id) = self.reference(name, place, out)? {
                let size = self.size(id)?;
                self.spend(size)?;
                self.write(id, place, out)?;
            }
        }
        out.push_str(rest);
        Ok(())
    }

    /// Gives the entity that `name` stands for, or else writes what it stands for.
    fn reference(
        &self,
        name: &str,
        place: Place,
        out: &mut String,
    ) -> Result<Option<usize>, Fault> {
        match (character(name), self.index.get(name)) {
            (Some(character), _) if place != Place::Markup => out.push(character),
            (None, Some(&id)) => return Ok(Some(id)),
            _ if place != Place::Attribute => out.extend(["&", name, ";"]),
            _ => {
                let why = format!("the entity &{name:.40}; is not declared in this file");
                return Err(Fault::Undeclared(why));
            }
        }
        Ok(None)
    }

    /// A bound on both the bytes and the work of expanding an entity, found without expanding it.
    fn size(&mut self, id: usize) -> Result<u64, Fault> {
        // Each entity that is open, how far it has been read, and its size so far.
        let mut path: Vec<(usize, usize, u64)> = Vec::new();
        let mut next = id;
        loop {
            let mut finished = match &mut self.entities[next] {
                Entity::External => 0,
                Entity::Sized(_, size) => *size,
                Entity::Open(_) => return Err(Fault::Invalid("an entity contains itself".into())),
                Entity::Declared(value) => {
                    path.push((next, 0, value.len() as u64));
                    self.entities[next] = Entity::Open(std::mem::take(value));
                    0
                }
            };
            next = loop {
                let Some((open, read, size)) = path.last_mut() else { return Ok(finished) };
                let Entity::Open(value) = &mut self.entities[*open] else { unreachable!() };
                *size = size.saturating_add(std::mem::take(&mut finished));
                if let Some((_, name, after)) = next_reference(&value[*read..]) {
                    *read = value.len() - after.len();
                    if let Some(&inner) = self.index.get(name) {
                        *size = size.saturating_add(STEP);
                        break inner;
                    }
                } else {
                    finished = *size;
                    self.entities[*open] = Entity::Sized(std::mem::take(value), finished);
                    path.pop();
                }
            };
        }
    }

    fn write(&mut self, id: usize, place: Place, out: &mut String) -> Result<(), Fault> {
        let mut path: smallvec::SmallVec<[&str; 4]> = smallvec::SmallVec::new();
        let mut next = Some(id);
        loop {
            match next.take().map(|id| (id, &self.entities[id])) {
                Some((_, Entity::Sized(value, _))) => path.push(value),
                Some(_) if place == Place::Attribute => {
                    return Err(Fault::Undeclared(
                        "an attribute cannot use an external entity".into(),
                    ));
                }
                Some((id, _)) if self.external_used.is_none() => {
                    self.external_used =
                        self.index.iter().find(|e| *e.1 == id).map(|e| e.0.clone());
                }
                _ => {}
            }
            let Some(rest) = path.pop() else { return Ok(()) };
            if let Some((before, name, after)) = next_reference(rest) {
                out.push_str(before);
                path.push(after);
                next = self.reference(name, place, out)?;
            } else {
                out.push_str(rest);
            }
        }
    }
}
