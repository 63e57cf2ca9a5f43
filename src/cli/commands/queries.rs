//! `subsumes` and `subsumers`.

use std::io::{Read, Write};

use crate::{Answer, Class, Concept};

use super::{Job, word};
use crate::cli::args::{Subsumers, Subsumes};
use crate::cli::failure::{Failure, Result};
use crate::cli::session::{Session, is_stdin};

/// The content of a file of queries.
pub struct Batch {
    name: String,
    text: String,
}

pub fn read_batch(args: &Subsumes) -> Result<Option<Batch>> {
    let Some(path) = &args.queries else { return Ok(None) };
    let (name, bytes) = if !is_stdin(path) {
        (path.display().to_string(), std::fs::read(path))
    } else if is_stdin(&args.files.file) {
        return Err(Failure::usage("FILE and --queries cannot both be standard input".into()));
    } else {
        let mut bytes = Vec::new();
        ("standard input".into(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    };
    let bytes = bytes.map_err(|error| Failure::input(format!("cannot read {name}: {error}")))?;
    // Spreadsheets save tables as UTF-16 with a byte-order mark, or in the legacy code page.
    let is_utf8 = str::from_utf8(&bytes).is_ok();
    let encoding = if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
    let text = encoding.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    Ok(Some(Batch { name, text }))
}

impl Batch {
    fn queries(&self, session: &Session) -> Result<Vec<(Concept, Concept)>> {
        let query = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
            [sub, sup, ..] => Ok((cell(session, "SUB", sub)?, cell(session, "SUPER", sup)?)),
            _ => Err(Failure::input("expected SUB and SUPER with a tab between them".into())),
        };
        let is_query =
            |line: &str| !line.trim().is_empty() && !line.trim_start_matches('"').starts_with('#');
        let lines = self.text.lines().zip(1_usize..).filter(|(line, _)| is_query(line));
        let place = |number| format!("{}:{number}", self.name);
        lines.map(|(line, number)| query(line).map_err(|bad| bad.at(place(number)))).collect()
    }
}

/// A spreadsheet puts some cells in double quotes, and doubles those inside.
fn cell(session: &Session, name: &str, text: &str) -> Result<Concept> {
    let inside = text.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match inside.filter(|inside| !inside.replace("\"\"", "").contains('"')) {
        // Quotes around a label look the same.
        Some(inside) if session.parser.concept(text).is_err() => {
            session.concept(name, &inside.replace("\"\"", "\""))
        }
        _ => session.concept(name, text),
    }
}

pub fn subsumes(args: &Subsumes, batch: Option<Batch>, (session, target): Job) -> Result<()> {
    let pairs = if let Some(batch) = batch {
        batch.queries(&session)?
    } else {
        let sub = session.concept("SUB", args.sub.as_deref().unwrap_or_default())?;
        vec![(sub, session.concept("SUPER", args.sup.as_deref().unwrap_or_default())?)]
    };
    let answers = session.reasoner.subsumes_each(&pairs, &session.control)?;
    if let Some(place) = answers.iter().position(|&answer| answer == Answer::Unknown) {
        session.warn_unknown(pairs[place].0, pairs[place].1)?;
    }
    let holding = pairs
        .iter()
        .zip(&answers)
        .filter(|(pair, answer)| **answer == Answer::Yes && pair.1 != Concept::NOTHING);
    let subjects = Vec::from_iter(holding.map(|(pair, _)| ("SUB", pair.0)));
    if !subjects.is_empty() {
        session.warn_void(&subjects);
    }
    let mut words = answers.into_iter().map(word);
    session.run.write(&target, |out| words.try_for_each(|word| writeln!(out, "{word}")))
}

pub fn subsumers(args: &Subsumers, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, run, .. } = &session;
    let concept = session.concept("CLASS", &args.class)?;
    let mut classes = reasoner.subsumers(concept, control)?;
    if classes.contains(&Class::NOTHING) {
        classes = vec![Class::NOTHING];
        session.warn_void(&[]);
    } else {
        if args.direct {
            classes = reasoner.direct_subsumers(concept, control)?;
        }
        classes.retain(|&class| class != Class::THING && Some(class) != concept.as_class());
        if !reasoner.is_complete_for(concept, control)? {
            session.warn_open("the superclasses", || superclass_questions(&session, concept));
        } else if classes.is_empty() && target.is_terminal() {
            run.note("the only superclass is owl:Thing");
        }
    }
    run.write(&target, |out| session.spelling().list(&classes, target.is_terminal(), "", out))
}

/// Whether `concept` is below each class.
pub fn superclass_questions(session: &Session, concept: Concept) -> Vec<(Concept, Concept)> {
    let classes = session.ontology.classes().chain([Class::NOTHING]);
    classes.map(|class| (concept, class.into())).collect()
}
