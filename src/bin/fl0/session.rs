//! A loaded ontology with its reasoner: what every command starts from.

use std::collections::BTreeMap;
use std::path::Path;

use fl0::owl::{Loader, QueryParser};
use fl0::{Axiom, Concept, Control, Kind, Ontology, Options, Reasoner};

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::run::Run;

/// The big parts are leaked, since freeing them would only delay the exit.
pub struct Session {
    pub run: &'static Run,
    pub control: Control,
    pub reasoner: &'static Reasoner,
    pub ontology: &'static Ontology,
    pub parser: &'static QueryParser<'static>,
    pub skipped: Vec<Axiom>,
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

impl Session {
    pub fn load(file: &Path, options: &Common, run: &'static Run) -> Result<Self> {
        let control = run.control();
        let document = if is_stdin(file) {
            loader(options).load_reader(std::io::stdin().lock(), "standard input", &control)
        } else {
            loader(options).load_path(file, &control)
        }?;
        run.loaded();
        document.warnings.iter().for_each(|warning| run.warn(warning));

        let tuning = Options::new()
            .threads(options.threads)
            .global_caching(!options.no_global_caching)
            .role_filtering(!options.no_role_filtering)
            .ancestor_blocking(!options.no_ancestor_blocking);
        let reasoner: &Reasoner =
            Box::leak(Reasoner::with_options(document.ontology, tuning).into());
        let ontology = reasoner.ontology();
        let parser =
            Box::leak(QueryParser::new(ontology).prefixes(document.prefixes.leak()).into());
        let skipped = ontology.skipped();
        run.follow(reasoner);
        run.count("axioms", ontology.axiom_count());
        run.count("skipped", skipped.len());

        let session = Self { run, control, reasoner, ontology, parser, skipped };
        session.summarize_skipped();
        Ok(session)
    }

    /// Reads the class expression that was given as the argument `name`.
    pub fn concept(&self, name: &str, text: &str) -> Result<Concept> {
        self.parser.concept(text).map_err(|error| Failure::from(error).at(name))
    }

    /// How many axioms of each kind were skipped, the most frequent kind first.
    pub fn skipped_by_kind(&self) -> Vec<(Kind, usize)> {
        let mut counts = BTreeMap::new();
        for &axiom in &self.skipped {
            *counts.entry(self.ontology.kind(axiom)).or_default() += 1;
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        counts
    }

    fn summarize_skipped(&self) {
        let total = match self.skipped.len() {
            0 => return,
            1 => "1 axiom that is".into(),
            count => format!("{count} axioms that are"),
        };
        let kinds = self.skipped_by_kind();
        let kinds: Vec<_> = kinds.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        let kinds = kinds.join(", ");
        self.run.warn(&format!("skipped {total} wholly or partly outside FL⊥: {kinds}"));
    }
}

fn loader(options: &Common) -> Loader {
    let loader = Loader::new()
        .flip(options.flip)
        .strict(options.strict)
        .ignore_imports(options.ignore_imports)
        .max_depth(options.max_depth)
        .max_size(options.max_size)
        .max_entity_expansion(options.max_entity_expansion);
    match options.syntax {
        Some(syntax) => loader.syntax(syntax.into()),
        None => loader,
    }
}
