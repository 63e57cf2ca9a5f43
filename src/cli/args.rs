//! The arguments, and with them the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use crate::owl::{Format, Loader};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand, ValueEnum};

const OVERVIEW: &str = "\
Examples:
  fl0 classify examples/menu.ofn
  fl0 subsumes examples/menu.ofn Falafel 'ingredient only PlantFood'
  fl0 diff released.obo edited.obo

Exit status:
  0 answered   1 bad input   2 bad usage   3 a limit was reached
  4 `check`, --fail-on or --exit-code found something   5 incomplete, with --require-complete";

/// The end of the help of a command that takes class expressions.
macro_rules! with_expressions {
    ($examples:literal) => {
        concat!(
            "Class expressions are in Manchester syntax, such as `A and r only (B and C)`. A name\n",
            "is an <IRI>, a prefixed name, a unique local name or a 'label in quotes'.\n\n",
            "Examples:\n",
            $examples
        )
    };
}

/// A fast reasoner for OWL 2 that proves its results complete
#[derive(Parser)]
#[command(name = "fl0", version, after_help = OVERVIEW, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compute the hierarchy of the classes, or of the properties
    #[command(after_help = "\
Examples:
  fl0 classify examples/menu.ofn
  fl0 classify go.obo.gz --fail-on unsatisfiable,equivalent -o inferred.ttl
  gunzip < big.owl.gz | fl0 classify - --format pairs | sha256sum")]
    Classify(Classify),

    /// Tell whether one class is subsumed by another: yes, no or unknown
    #[command(
        override_usage = "fl0 subsumes [OPTIONS] <FILE> <SUB> <SUPER>\n       \
                          fl0 subsumes [OPTIONS] <FILE> --queries <FILE.tsv>",
        after_help = with_expressions!(
            "  fl0 subsumes examples/menu.ofn Falafel VeganDish
  fl0 subsumes examples/menu.ofn \"'vegan dish'\" 'ingredient only VegetarianFood'
  fl0 subsumes examples/menu.ofn --queries questions.tsv

`no` is certain. `unknown` means that there is no proof either way."
        )
    )]
    Subsumes(Subsumes),

    /// List the named superclasses of a class
    #[command(after_help = with_expressions!(
        "  fl0 subsumers examples/menu.ofn Falafel
  fl0 subsumers examples/menu.ofn 'Dish and ingredient only Pulse and side only Falafel' --direct

The class itself and owl:Thing are left out. An unsatisfiable class gives owl:Nothing alone."
    ))]
    Subsumers(Subsumers),

    /// List the subclasses, superclasses, equivalents or instances of a class expression
    #[command(after_help = with_expressions!(
        "  fl0 query examples/menu.ofn 'ingredient only PlantFood' --subclasses
  fl0 query examples/menu.ofn Falafel --superclasses --equivalents --direct --format json

Subclasses and superclasses are strict, and leave out owl:Nothing and owl:Thing."
    ))]
    Query(Query),

    /// Compute the types of the named individuals
    #[command(after_help = "\
Examples:
  fl0 realize family.ttl
  fl0 realize family.ttl -o types.ofn

pairs lists all types but owl:Thing. The other formats have the direct types, and tell which
individuals are the same.")]
    Realize(Realize),

    /// Write the types, property values and equalities of the named individuals
    #[command(after_help = "\
Examples:
  fl0 facts family.ttl --with people.ttl -o inferred.nt
  fl0 facts family.ttl --property hasUncle --new")]
    Facts(Facts),

    /// Write each SUBJECT, PROPERTY and OBJECT for which `SUBJECT SubClassOf PROPERTY some OBJECT` holds
    #[command(after_help = "\
Examples:
  fl0 relations go.obo -o relations.tsv
  fl0 relations envo.obo --property part_of --direct --labels")]
    Relations(Relations),

    /// Show what an edit changed in the class hierarchy, or what is inferred and not asserted
    #[command(
        override_usage = "fl0 diff [OPTIONS] <OLD> <NEW>\n       fl0 diff [OPTIONS] <FILE>",
        after_help = "\
Examples:
  fl0 diff released.obo edited.obo --format md
  git show main:edit.obo | fl0 diff - edit.obo --exit-code
  fl0 diff examples/menu.ofn"
    )]
    Diff(Diff),

    /// Tell whether all logical axioms of a second file follow: yes, no or unknown
    #[command(after_help = "\
Examples:
  fl0 entails edited.owl released.owl
  echo 'Ontology(TransitiveObjectProperty(<urn:part-of>))' | fl0 entails parts.ofn -")]
    Entails(Entails),

    /// Report consistency, unsatisfiable and equivalent classes, empty properties and what is missing
    #[command(after_help = "\
Examples:
  fl0 check examples/menu.ofn
  fl0 check edit.obo --fail-on unsatisfiable,equivalent --labels

Without --fail-on, the exit status is 4 if a class is unsatisfiable or the ontology is inconsistent.")]
    Check(Check),

    /// Write the part of an ontology that lies in FL⊥, in functional syntax
    #[command(after_help = "\
Examples:
  fl0 extract pizza.owl -o pizza-fl.ofn
  fl0 extract go.obo.gz --flip --normalize")]
    Extract(Extract),

    /// Show why a subsumption holds or does not, or which axioms make classes unsatisfiable
    #[command(override_usage = "fl0 explain [OPTIONS] <FILE> <SUB> <SUPER>\n       \
                          fl0 explain [OPTIONS] <FILE> --unsatisfiable [--since <OLD>]")]
    #[command(after_help = with_expressions!(
        "  fl0 explain examples/menu.ofn Falafel VegetarianDish
  fl0 explain examples/menu.ofn Falafel VeganDish --limit 5 --format json
  fl0 explain edited.obo --unsatisfiable --since released.obo"
    ))]
    Explain(Explain),

    /// Show the least functional model of a class
    #[command(after_help = with_expressions!(
        "  fl0 model examples/menu.ofn MezzePlatter
  fl0 model examples/menu.ofn MezzePlatter -o model.svg
  fl0 model examples/menu.ofn MezzePlatter --at side --at ingredient"
    ))]
    Model(Model),

    /// Answer the classes that fl0 proves complete, and write the rest for a full reasoner
    #[command(after_help = "\
Examples:
  fl0 split pizza.owl --answered answered.pairs --rest rest.ofn
  Konclude classification -w 2 -i rest.ofn -o rest.owx")]
    Split(Split),

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  fl0 completions bash > ~/.local/share/bash-completion/completions/fl0")]
    Completions { shell: clap_complete::Shell },
}

/// The ontology that a command reads, and where its result goes.
#[derive(Args)]
pub struct Files {
    /// The ontology, packed or not; - is standard input
    pub file: PathBuf,
    /// Write to this file, which is replaced only if the run succeeds
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Classify {
    #[command(flatten)]
    pub files: Files,
    /// [default: by the extension of OUT; else tree on a terminal, ofn elsewhere]
    #[arg(short, long)]
    pub format: Option<TaxonomyFormat>,
    /// Order the named object properties instead of the classes
    #[arg(long)]
    pub properties: bool,
    /// Order the data properties instead of the classes
    #[arg(long, conflicts_with = "properties")]
    pub data_properties: bool,
    #[command(flatten)]
    pub gate: Gate,
}

#[derive(Args)]
pub struct Gate {
    /// End with status 4, and name the offenders, if there are any of these kinds
    #[arg(long, value_name = "KINDS", value_delimiter = ',')]
    pub fail_on: Vec<FailOn>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum FailOn {
    Unsatisfiable,
    Equivalent,
    EmptyProperty,
    MissingImport,
}

#[derive(Args)]
pub struct Diff {
    /// The earlier version, or the only FILE; - is standard input
    pub old: PathBuf,
    /// The later version
    pub new: Option<PathBuf>,
    /// Write to this file, which is replaced only if the run succeeds
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// [default: by the extension of OUT, else text]
    #[arg(short, long)]
    pub format: Option<DiffFormat>,
    /// End with status 4 if anything differs
    #[arg(long)]
    pub exit_code: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DiffFormat {
    Text,
    Md,
    Json,
    Pairs,
}

#[derive(Args)]
pub struct Relations {
    #[command(flatten)]
    pub files: Files,
    /// Only this object property; may be given more than once
    #[arg(long, value_name = "P")]
    pub property: Vec<String>,
    /// Leave out the rows that follow from others by the two hierarchies or by transitivity
    #[arg(long)]
    pub direct: bool,
}

#[derive(Args)]
pub struct Facts {
    #[command(flatten)]
    pub files: Files,
    /// Only the values of this property; may be given more than once
    #[arg(long, value_name = "P")]
    pub property: Vec<String>,
    /// Only what is not asserted
    #[arg(long)]
    pub new: bool,
    /// [default: by the extension of OUT, else nt]
    #[arg(short, long)]
    pub format: Option<FactsFormat>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FactsFormat {
    Nt,
    Ttl,
    Ofn,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TaxonomyFormat {
    Ofn,
    Owx,
    Ttl,
    Json,
    Tree,
    Dot,
    Pairs,
}

#[derive(Args)]
pub struct Subsumes {
    #[command(flatten)]
    pub files: Files,
    /// The subclass
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    pub sub: Option<String>,
    /// The superclass
    #[arg(value_name = "SUPER", required_unless_present = "queries")]
    pub sup: Option<String>,
    /// Answer each SUB<TAB>SUPER line of this file; - is standard input
    #[arg(long, value_name = "FILE.tsv")]
    pub queries: Option<PathBuf>,
}

#[derive(Args)]
pub struct Subsumers {
    #[command(flatten)]
    pub files: Files,
    /// A class or a class expression
    pub class: String,
    /// List only the direct superclasses
    #[arg(long)]
    pub direct: bool,
}

#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    pub files: Files,
    /// A class or a class expression
    pub expression: String,
    #[command(flatten)]
    pub wanted: Wanted,
    /// List only the nearest classes, or the instances that are in no subclass
    #[arg(long)]
    pub direct: bool,
    /// [default: json if OUT ends so; else one list as it is, and several as tsv]
    #[arg(short, long)]
    pub format: Option<QueryFormat>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum QueryFormat {
    Tsv,
    Json,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub struct Wanted {
    /// List the classes strictly below it
    #[arg(long)]
    pub subclasses: bool,
    /// List the classes strictly above it
    #[arg(long)]
    pub superclasses: bool,
    /// List the classes that are equivalent to it
    #[arg(long)]
    pub equivalents: bool,
    /// List the named individuals in it
    #[arg(long)]
    pub instances: bool,
}

#[derive(Args)]
pub struct Realize {
    #[command(flatten)]
    pub files: Files,
    /// [default: by the extension of OUT, else pairs]
    #[arg(short, long)]
    pub format: Option<RealizeFormat>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum RealizeFormat {
    Pairs,
    Ofn,
    Owx,
    Ttl,
    Json,
}

#[derive(Args)]
pub struct Entails {
    #[command(flatten)]
    pub files: Files,
    /// The axioms to test, in any syntax; - is standard input
    pub conclusion: PathBuf,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub files: Files,
    /// [default: by the extension of OUT, else text]
    #[arg(short, long)]
    pub format: Option<CheckFormat>,
    /// Also list each skipped axiom
    #[arg(long)]
    pub list_skipped: bool,
    /// Also list each open class, with the cause and an axiom to blame
    #[arg(long)]
    pub list_open: bool,
    #[command(flatten)]
    pub gate: Gate,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct Extract {
    #[command(flatten)]
    pub files: Files,
    /// Write the normal form, in which fresh names stand for nested expressions
    #[arg(long)]
    pub normalize: bool,
    /// Write a normal form in FL0, in which fresh names stand for owl:Thing and owl:Nothing
    #[arg(long)]
    pub without_top_bottom: bool,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub files: Files,
    /// The subclass
    #[arg(required_unless_present = "unsatisfiable")]
    pub sub: Option<String>,
    /// The superclass; owl:Nothing asks why SUB is unsatisfiable
    #[arg(value_name = "SUPER", required_unless_present = "unsatisfiable")]
    pub sup: Option<String>,
    /// Rank the axioms behind all unsatisfiable classes, or an inconsistency, and propose a repair
    #[arg(long, conflicts_with_all = ["sub", "limit", "max_nodes"])]
    pub unsatisfiable: bool,
    /// Blame first the axioms that this earlier version lacks
    #[arg(long, value_name = "OLD", requires = "unsatisfiable", conflicts_with = "sub")]
    pub since: Option<PathBuf>,
    /// [default: by the extension of OUT, else text]
    #[arg(short, long)]
    pub format: Option<ExplainFormat>,
    /// Find up to this many justifications
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = positive())]
    pub limit: usize,
    /// Show at most this many nodes of a counter-model
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = positive())]
    pub max_nodes: usize,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ExplainFormat {
    Text,
    Md,
    Json,
    Ofn,
}

#[derive(Args)]
pub struct Model {
    #[command(flatten)]
    pub files: Files,
    /// A class or a class expression
    pub class: String,
    /// [default: by the extension of OUT, else text]
    #[arg(short, long)]
    pub format: Option<ModelFormat>,
    /// Show at most this many nodes, those nearest to the root
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = positive())]
    pub max_nodes: usize,
    /// List only the classes at the end of a role path; give one --at for each step
    #[arg(long, value_name = "ROLE", conflicts_with_all = ["format", "max_nodes"])]
    pub at: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ModelFormat {
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Args)]
pub struct Split {
    /// The ontology, packed or not; - is standard input
    pub file: PathBuf,
    /// Where to write the subsumptions of the classes that fl0 answers completely
    #[arg(long, value_name = "OUT.pairs")]
    pub answered: PathBuf,
    /// Where to write the axioms that a full reasoner needs for the other classes
    #[arg(long, value_name = "OUT.ofn")]
    pub rest: PathBuf,
}

const INPUT: &str = "Input";
const LIMITS: &str = "Limits";
const REASONING: &str = "Reasoning";
const MESSAGES: &str = "Output and messages";
const PAPER: &str = "The paper's experiments";

/// The options of every command.
#[derive(Args)]
pub struct Common {
    /// Add this file as if FILE imported it; may be given more than once
    #[arg(long, global = true, help_heading = INPUT, value_name = "FILE")]
    pub with: Vec<PathBuf>,
    /// Refuse axioms outside FL⊥ and missing imports
    #[arg(long, global = true, help_heading = INPUT)]
    pub strict: bool,
    /// Do not look for imported ontologies
    #[arg(long, global = true, help_heading = INPUT)]
    pub ignore_imports: bool,
    /// Look imports up in this XML catalog first; may be given more than once
    #[arg(long, global = true, help_heading = INPUT, value_name = "FILE.xml")]
    pub catalog: Vec<PathBuf>,
    /// The syntax of FILE [default: told from its content]
    #[arg(long, global = true, help_heading = INPUT)]
    pub syntax: Option<Syntax>,

    /// Stop after this long, loading and output included
    #[arg(long, global = true, help_heading = LIMITS, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop when the process holds more than this, such as 500M or 2G
    #[arg(long, global = true, help_heading = LIMITS, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<u64>,
    /// Accept expressions nested this deep
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N")]
    #[arg(default_value_t = crate::Ontology::DEFAULT_MAX_DEPTH)]
    pub max_depth: u32,
    /// Accept a document of this size after decompression
    #[arg(long, global = true, help_heading = LIMITS, value_name = "SIZE", value_parser = size)]
    #[arg(default_value_t = Loader::DEFAULT_MAX_SIZE)]
    pub max_size: u64,
    /// Accept XML entities that expand to this size
    #[arg(long, global = true, help_heading = LIMITS, value_name = "SIZE", value_parser = size)]
    #[arg(default_value_t = Loader::DEFAULT_MAX_ENTITY_EXPANSION)]
    pub max_entity_expansion: u64,

    /// Which axioms to use: all of OWL 2 DL, or only what can be said in FL⊥
    #[arg(long, global = true, help_heading = REASONING, default_value = "owl")]
    pub logic: Logic,
    /// Multiply the budget for proofs by N; 0 tries no cases, and max has no budget
    #[arg(long, global = true, help_heading = REASONING, value_name = "N|max")]
    #[arg(default_value_t = 1, value_parser = effort)]
    pub effort: u32,
    /// Also check the models that needed no search
    #[arg(long, global = true, help_heading = REASONING)]
    pub verify: bool,
    /// Exit with status 5 if an answer is unknown or a class is open; the output is still written
    #[arg(long, global = true, help_heading = REASONING)]
    pub require_complete: bool,
    /// Use this many threads; 0 is one for each core
    #[arg(long, global = true, help_heading = REASONING, value_name = "N", default_value_t = 0)]
    pub threads: usize,

    /// Write a short id and a label for each IRI of a list or table, and add labels to an ontology
    #[arg(long, global = true, help_heading = MESSAGES)]
    pub labels: bool,
    /// End standard error with one line of JSON: times, sizes and peak memory
    #[arg(long, global = true, help_heading = MESSAGES)]
    pub stats: bool,
    /// Show no warnings and no progress bar
    #[arg(short, long, global = true, help_heading = MESSAGES)]
    pub quiet: bool,

    /// Turn each `some` into `only`, then keep just the class axioms that are wholly in FL⊥
    #[arg(long, global = true, help_heading = PAPER)]
    pub flip: bool,
    /// Keep just the class axioms that are wholly in FL⊥, without turning `some` into `only`
    #[arg(long, global = true, help_heading = PAPER, conflicts_with = "flip")]
    pub drop_outside: bool,
    /// Expand each tree on its own, without reusing the others
    #[arg(long, global = true, help_heading = PAPER)]
    pub no_global_caching: bool,
    /// Also expand roles that no axiom has on its left side
    #[arg(long, global = true, help_heading = PAPER)]
    pub no_role_filtering: bool,
    /// Keep expanding the nodes below a blocked node
    #[arg(long, global = true, help_heading = PAPER)]
    pub no_ancestor_blocking: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Logic {
    Owl,
    Fl,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Syntax {
    #[value(aliases = ["rdf", "rdf-xml"])]
    Rdfxml,
    #[value(alias = "turtle")]
    Ttl,
    #[value(aliases = ["ntriples", "n-triples"])]
    Nt,
    #[value(aliases = ["owlxml", "owl-xml"])]
    Owx,
    #[value(alias = "functional")]
    Ofn,
    #[value(alias = "manchester")]
    Omn,
    Obo,
    Trig,
    #[value(aliases = ["nquads", "n-quads"])]
    Nq,
    #[value(alias = "json-ld")]
    Jsonld,
    #[value(alias = "obo-graphs")]
    Obographs,
}

impl From<Syntax> for Format {
    fn from(syntax: Syntax) -> Self {
        use crate::owl::Syntax::*;
        Self::Syntax(match syntax {
            Syntax::Rdfxml => RdfXml,
            Syntax::Ttl => Turtle,
            Syntax::Nt => NTriples,
            Syntax::Owx => OwlXml,
            Syntax::Ofn => Functional,
            Syntax::Omn => Manchester,
            Syntax::Obo => Obo,
            Syntax::Trig => return Self::TriG,
            Syntax::Nq => return Self::NQuads,
            Syntax::Jsonld => return Self::JsonLd,
            Syntax::Obographs => return Self::OboGraphs,
        })
    }
}

fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

fn effort(text: &str) -> Result<u32, &'static str> {
    if text == "max" {
        Ok(u32::MAX)
    } else {
        text.parse().or(Err("expected a whole number, or max"))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let duration = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.filter(|time| !time.is_zero()).ok_or("expected a positive number, such as 30 or 0.5")
}

/// As with `java -Xmx` and `sort -S`, the units are powers of 1024.
fn size(text: &str) -> Result<u64, &'static str> {
    let size = parse_size::Config::new().with_binary().parse_size(text).ok();
    size.filter(|&bytes| bytes > 0).ok_or("expected a positive size, such as 500M or 2G")
}
