//! The entities of a document type declaration. External ones are noted and never opened.

use rustc_hash::FxHashMap;

/// Why text with entities cannot be expanded.
#[derive(Debug)]
pub enum Fault {
    TooLarge,
    Invalid(String),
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
    /// The first external entity that the document used.
    pub external_used: Option<String>,
}

/// Splits `text` into what comes before its first `&name;`, the name, and what follows.
/// An `&` that starts no reference is text, as it is in carelessly written URLs.
fn next_reference(text: &str) -> Option<(&str, &str, &str)> {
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

impl Entities {
    pub fn new(budget: u64) -> Self {
        Self { index: FxHashMap::default(), entities: Vec::new(), budget, external_used: None }
    }

    /// Takes the declarations before the root element, and tells where that starts. `None` means
    /// that `text` ends too early; taking the same declarations again does no harm.
    pub fn read_prolog(&mut self, text: &str) -> Option<usize> {
        let mut rest = text;
        loop {
            rest = &rest[rest.find('<')?..];
            if rest.starts_with("<!--") {
                rest = rest.split_once("-->")?.1;
            } else if rest.starts_with("<?") {
                rest = rest.split_once("?>")?.1;
            } else if let Some(declaration) = rest.strip_prefix("<!") {
                rest = self.declaration(declaration)?;
            } else {
                return Some(text.len() - rest.len());
            }
        }
    }

    /// Reads to the `>` of a declaration, or the `[` of the document type.
    fn declaration<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let marks = ['"', '\'', '>', '['];
        let (head, mut rest) = text.split_at(text.find(marks)?);
        let mut value = None;
        while let Some(quote) = rest.chars().next().filter(|c| matches!(c, '"' | '\'')) {
            let (quoted, after) = rest[1..].split_once(quote)?;
            value.get_or_insert(quoted);
            rest = &after[after.find(marks)?..];
        }
        let words: Vec<_> = head.split_whitespace().take(3).collect();
        let (name, entity) = match (&words[..], value) {
            (&["ENTITY", name], Some(value)) => (name, Entity::Declared(value.into())),
            (&["ENTITY", name, "SYSTEM" | "PUBLIC"], _) => (name, Entity::External),
            _ => return Some(rest),
        };
        // The first declaration of a name is the one that counts.
        if !self.index.contains_key(name) {
            self.index.insert(name.into(), self.entities.len());
            self.entities.push(entity);
        }
        Some(rest)
    }

    /// Appends `text` with its references replaced. In prose an unknown one such as `&nbsp;` stays
    /// as it is; in an attribute it would change a name, and is refused.
    pub fn expand(&mut self, text: &str, is_prose: bool, out: &mut String) -> Result<(), Fault> {
        let mut rest = text;
        while let Some((before, name, after)) = next_reference(rest) {
            out.push_str(before);
            rest = after;
            if let Some(id) = self.reference(name, is_prose, out)? {
                let size = self.size(id)?;
                self.budget = self.budget.checked_sub(size).ok_or(Fault::TooLarge)?;
                self.write(id, is_prose, out)?;
            }
        }
        out.push_str(rest);
        Ok(())
    }

    /// Gives the entity that `name` stands for, or else writes what it stands for.
    fn reference(
        &self,
        name: &str,
        is_prose: bool,
        out: &mut String,
    ) -> Result<Option<usize>, Fault> {
        match (character(name), self.index.get(name)) {
            (Some(character), _) => out.push(character),
            (None, Some(&id)) => return Ok(Some(id)),
            (None, None) if is_prose => out.extend(["&", name, ";"]),
            (None, None) => {
                return Err(Fault::Invalid(format!(
                    "the entity &{name:.40}; is not declared in this file"
                )));
            }
        }
        Ok(None)
    }

    /// A bound on both the bytes and the work of expanding an entity, found without expanding it.
    fn size(&mut self, id: usize) -> Result<u64, Fault> {
        /// What following one reference costs, so that a tree of empty entities is not free.
        const STEP: u64 = 16;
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

    fn write(&mut self, id: usize, is_prose: bool, out: &mut String) -> Result<(), Fault> {
        let mut path: smallvec::SmallVec<[&str; 4]> = smallvec::SmallVec::new();
        let mut next = Some(id);
        loop {
            match next.take().map(|id| (id, &self.entities[id])) {
                Some((_, Entity::Sized(value, _))) if value.contains('<') => {
                    return Err(Fault::Invalid(
                        "an entity that holds elements cannot be read".into(),
                    ));
                }
                Some((_, Entity::Sized(value, _))) => path.push(value),
                Some(_) if !is_prose => {
                    return Err(Fault::Invalid(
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
                next = self.reference(name, is_prose, out)?;
            } else {
                out.push_str(rest);
            }
        }
    }
}
