//! A loaded ontology with its reasoner: what every command starts from.

use std::collections::BTreeMap;
use std::path::Path;

use crate::owl::{Document, Loader, QueryParser};
use crate::{Answer, Axiom, Concept, Control, Kind, Ontology, Options, Reasoner};

use crate::cli::args::{Common, Logic};
use crate::cli::failure::{Failure, Result};
use crate::cli::render::spelling::Spelling;
use crate::cli::run::Run;

/// The big parts are leaked, since freeing them would only delay the exit.
pub struct Session {
    pub run: &'static Run,
    pub control: Control,
    pub reasoner: &'static Reasoner,
    pub ontology: &'static Ontology,
    pub parser: &'static QueryParser<'static>,
    pub prefixes: &'static [(String, String)],
    pub logic: Logic,
    pub has_budget: bool,
    with_labels: bool,
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn needs_more_than_fl(ontology: &Ontology, concepts: &[Concept]) -> bool {
    let said = concepts
        .iter()
        .map(|&concept| ontology.subclass_of(ontology.class("urn:fl0:question"), concept));
    !said.chain(ontology.axioms()).all(|axiom| ontology.is_supported(axiom))
}

impl Session {
    pub fn load(file: &Path, options: &Common, run: &'static Run) -> Result<Self> {
        Ok(Self::new(read_version(file, options, run)?, options, run))
    }

    pub fn new(document: Document, options: &Common, run: &'static Run) -> Self {
        run.loaded();
        let reasoner: &Reasoner =
            Box::leak(Reasoner::with_options(document.ontology, tuning(options)).into());
        let ontology = reasoner.ontology();
        let prefixes = &*document.prefixes.leak();
        let parser = Box::leak(QueryParser::new(ontology).prefixes(prefixes).into());
        run.follow(reasoner);
        run.count("axioms", ontology.axiom_count());

        let session = Self {
            run,
            control: run.control(),
            reasoner,
            ontology,
            parser,
            prefixes,
            logic: options.logic,
            has_budget: options.effort != u32::MAX,
            with_labels: options.labels,
        };
        if options.logic == Logic::Fl {
            session.summarize_skipped();
        }
        session
    }

    pub fn spelling(&self) -> Spelling {
        Spelling { ontology: self.ontology, parser: self.parser, with_labels: self.with_labels }
    }

    pub fn is_inconsistent(&self) -> Result<bool> {
        Ok(self.reasoner.is_consistent(&self.control)? == Answer::No)
    }

    /// Reads a second file whole, whatever the options say of the logic and the syntax of FILE.
    pub fn load_question(file: &Path, options: &Common, run: &'static Run) -> Result<Ontology> {
        Ok(read(&limited_loader(options), file, run)?.ontology)
    }

    /// Reads the class expression that was given as the argument `name`.
    pub fn concept(&self, name: &str, text: &str) -> Result<Concept> {
        let read = self.parser.concept_with_warnings(text);
        let (concept, warnings) = read.map_err(|error| Failure::from(error).at(name))?;
        warnings.iter().for_each(|warning| self.run.warn(&format!("{name}: {warning}")));
        Ok(concept)
    }

    /// How many axioms of each kind were skipped, the most frequent kind first.
    pub fn by_kind(&self, skipped: &[Axiom]) -> Vec<(Kind, usize)> {
        let mut counts = BTreeMap::new();
        for &axiom in skipped {
            *counts.entry(self.ontology.kind(axiom)).or_default() += 1;
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        counts
    }

    /// Whether the ontology or one of `concepts` needs more than FL⊥, and may have it.
    pub fn is_beyond_fl(&self, concepts: &[Concept]) -> bool {
        self.logic == Logic::Owl && needs_more_than_fl(self.ontology, concepts)
    }
}

pub fn tuning(options: &Common) -> Options {
    Options::new()
        .logic(if options.logic == Logic::Fl { crate::Logic::Fl } else { crate::Logic::Owl })
        .effort(options.effort)
        .verify(options.verify)
        .threads(options.threads)
        .global_caching(!options.no_global_caching)
        .role_filtering(!options.no_role_filtering)
        .ancestor_blocking(!options.no_ancestor_blocking)
}

/// Reads FILE, or another version of it, as the options say.
pub fn read_version(file: &Path, options: &Common, run: &'static Run) -> Result<Document> {
    read(&loader(options), file, run)
}

fn read(loader: &Loader, file: &Path, run: &'static Run) -> Result<Document> {
    let document = if is_stdin(file) {
        loader.load_reader(std::io::stdin().lock(), "standard input", &run.control())
    } else {
        loader.load_path(file, &run.control())
    }?;
    document.warnings.iter().for_each(|warning| run.warn(warning));
    Ok(document)
}

fn limited_loader(options: &Common) -> Loader {
    (options.catalog.iter().fold(Loader::new(), Loader::catalog))
        .ignore_imports(options.ignore_imports)
        .max_depth(options.max_depth)
        .max_size(options.max_size)
        .max_entity_expansion(options.max_entity_expansion)
}

fn loader(options: &Common) -> Loader {
    let loader = limited_loader(options).flip(options.flip).strict(options.strict);
    let loader =
        options.with.iter().fold(loader.drop_outside(options.drop_outside), Loader::with_file);
    match options.syntax {
        Some(syntax) => loader.format(syntax.into()),
        None => loader,
    }
}
