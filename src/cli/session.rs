//! A loaded ontology with its reasoner: what every command starts from.

use std::collections::BTreeMap;
use std::path::Path;

use crate::owl::{Document, Loader, QueryParser};
use crate::{Axiom, Concept, Control, Doubt, Kind, Ontology, OpenClass, Options, Reasoner};

use crate::cli::args::{Common, Logic};
use crate::cli::failure::{Failure, Result};
use crate::cli::render::names;
use crate::cli::run::Run;

/// The big parts are leaked, since freeing them would only delay the exit.
pub struct Session {
    pub run: &'static Run,
    pub control: Control,
    pub reasoner: &'static Reasoner,
    pub ontology: &'static Ontology,
    pub parser: &'static QueryParser<'static>,
    pub logic: Logic,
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
        let control = run.control();
        let document = read(&loader(options), file, run)?;
        run.loaded();

        let tuning = Options::new()
            .logic(if options.logic == Logic::Fl { crate::Logic::Fl } else { crate::Logic::Owl })
            .effort(options.effort)
            .threads(options.threads)
            .global_caching(!options.no_global_caching)
            .role_filtering(!options.no_role_filtering)
            .ancestor_blocking(!options.no_ancestor_blocking);
        let reasoner: &Reasoner =
            Box::leak(Reasoner::with_options(document.ontology, tuning).into());
        let ontology = reasoner.ontology();
        let parser =
            Box::leak(QueryParser::new(ontology).prefixes(document.prefixes.leak()).into());
        run.follow(reasoner);
        run.count("axioms", ontology.axiom_count());

        let session = Self { run, control, reasoner, ontology, parser, logic: options.logic };
        if options.logic == Logic::Fl {
            session.summarize_skipped();
        }
        Ok(session)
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

    /// The cause of a doubt, with the axiom to blame.
    pub fn describe(&self, doubt: Doubt) -> String {
        let axiom =
            doubt.axiom().map(|axiom| format!(": {}", names::expression(self.ontology, axiom)));
        format!("{}{}", doubt.cause(), axiom.unwrap_or_default())
    }

    /// The open classes, which it counts and warns of.
    pub fn open_classes(&self) -> Result<Vec<OpenClass>> {
        let open = self.reasoner.open_classes(&self.control)?;
        self.run.count("open_classes", open.len());
        let Some(doubt) = open.iter().map(OpenClass::doubt).min() else { return Ok(open) };
        self.run.mark_incomplete();
        if self.logic == Logic::Owl {
            let (count, all) = (open.len(), self.ontology.classes().count() + 1);
            let verb = if count == 1 { "is" } else { "are" };
            self.run.warn(&format!(
                "{count} of {all} classes {verb} open, so superclasses may be missing \
                 (`fl0 check --list-open` lists them); {}",
                self.describe(doubt)
            ));
        }
        Ok(open)
    }

    pub fn warn_inconsistent(&self) {
        self.run.warn(
            "the ontology is inconsistent; `fl0 explain FILE owl:Thing owl:Nothing` tells why",
        );
    }

    /// Warns that a list is not proved complete, with a cause if an open class shows one.
    pub fn warn_open(&self, list: &str) -> Result<()> {
        self.run.mark_incomplete();
        let doubt = match self.reasoner.is_classified() {
            true => self.reasoner.open_classes(&self.control)?.iter().map(OpenClass::doubt).min(),
            false => self.reasoner.doubt(Concept::THING, Concept::NOTHING, &self.control)?,
        };
        let cause = doubt.map(|doubt| format!("; {}", self.describe(doubt))).unwrap_or_default();
        self.run.warn(&format!("{list} are not proved complete, so some may be missing{cause}"));
        Ok(())
    }

    /// Warns that a subsumption is unknown, and tells why.
    pub fn warn_unknown(&self, sub: Concept, sup: Concept) -> Result<()> {
        self.run.mark_incomplete();
        if self.logic == Logic::Owl
            && let Some(doubt) = self.reasoner.doubt(sub, sup, &self.control)?
        {
            self.run.warn(&format!("an answer is unknown; {}", self.describe(doubt)));
        }
        Ok(())
    }

    pub fn summarize_skipped(&self) {
        let skipped = self.ontology.skipped();
        let total = match skipped.len() {
            0 => return,
            1 => "1 axiom that is".into(),
            count => format!("{count} axioms that are"),
        };
        let kinds = self.by_kind(&skipped);
        let kinds: Vec<_> = kinds.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        let kinds = kinds.join(", ");
        self.run.warn(&format!("skipped {total} wholly or partly outside FL⊥: {kinds}"));
    }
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
    let loader = loader.drop_outside(options.drop_outside);
    match options.syntax {
        Some(syntax) => loader.format(syntax.into()),
        None => loader,
    }
}
