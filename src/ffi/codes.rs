//! The integer types of the C API and their values. None of the values ever changes.
//!
//! They are not enums, because a host can pass any number.

/// The major version of this header.
pub const FL0_VERSION_MAJOR: u32 = 0;
/// The minor version of this header.
pub const FL0_VERSION_MINOR: u32 = 1;
/// The patch level of this header.
pub const FL0_VERSION_PATCH: u32 = 0;

/// How a call ended: `FL0_OK`, or the reason why it gave no result. Later releases may add reasons.
pub type fl0_status = u32;
/// The call succeeded and wrote its outputs.
pub const FL0_OK: fl0_status = 0;
/// A NULL pointer, an unknown id or code, a term of the wrong sort, or invalid UTF-8.
pub const FL0_INVALID_ARGUMENT: fl0_status = 1;
/// `fl0_control_cancel` or the progress callback stopped the call.
pub const FL0_CANCELLED: fl0_status = 2;
/// The control's timeout or deadline passed.
pub const FL0_TIMED_OUT: fl0_status = 3;
/// The control's memory limit was reached, or a count is too large to allocate for.
pub const FL0_MEMORY_LIMIT: fl0_status = 4;
/// The input is past the limit on nesting, entity expansion or size.
pub const FL0_INPUT_LIMIT: fl0_status = 5;
/// An edit while a query runs, or a query from a progress callback. Nothing was done.
pub const FL0_BUSY: fl0_status = 6;
/// A file could not be read.
pub const FL0_IO_ERROR: fl0_status = 7;
/// The input is not an ontology in any syntax that fl0 reads.
pub const FL0_SYNTAX_ERROR: fl0_status = 8;
/// A strict loader met an axiom that would be skipped, or a missing import.
pub const FL0_REFUSED: fl0_status = 9;
/// The library was built without OWL input and output; see `fl0_has_owl`.
pub const FL0_UNSUPPORTED: fl0_status = 10;
/// A fault in fl0 itself. The process is unharmed, but free the reasoner and make a new one.
pub const FL0_INTERNAL_ERROR: fl0_status = 11;

/// `FL0_YES`, `FL0_NO` or `FL0_UNKNOWN`. Compare it with one of these: it is not a truth value.
pub type fl0_answer = u8;
/// Neither proved nor refuted. It is 0, so that a zeroed answer claims nothing.
pub const FL0_UNKNOWN: fl0_answer = 0;
/// Certainly so.
pub const FL0_YES: fl0_answer = 1;
/// Certainly not so.
pub const FL0_NO: fl0_answer = 2;

/// Which axioms a reasoner uses: an `FL0_LOGIC_*`.
pub type fl0_logic = u32;
/// All of OWL 2 DL.
pub const FL0_LOGIC_OWL: fl0_logic = 0;
/// Only what FL-bottom can say; see `fl0_reasoner_skipped`.
pub const FL0_LOGIC_FL: fl0_logic = 1;

/// Why a class is open or an answer unknown: an `FL0_CAUSE_*`. Later releases may add causes.
pub type fl0_cause = u32;
/// There is no doubt.
pub const FL0_CAUSE_NONE: fl0_cause = 0;
/// Input was not understood, or an import was not found.
pub const FL0_CAUSE_UNREAD: fl0_cause = 1;
/// An axiom breaks the restrictions of OWL 2 DL, as by counting along a transitive property.
pub const FL0_CAUSE_RESTRICTION: fl0_cause = 2;
/// A SWRL rule might apply to an individual.
pub const FL0_CAUSE_RULE: fl0_cause = 3;
/// A key might make two individuals the same.
pub const FL0_CAUSE_KEY: fl0_cause = 4;
/// It is not known whether data ranges have enough values in common.
pub const FL0_CAUSE_DATA: fl0_cause = 5;
/// A cardinality is too large to try the ways of meeting it.
pub const FL0_CAUSE_COUNTING: fl0_cause = 6;
/// The budget was spent while the models were still growing.
pub const FL0_CAUSE_GROWTH: fl0_cause = 7;
/// The budget was spent on trying cases.
pub const FL0_CAUSE_CASES: fl0_cause = 8;
/// The axiom or the question is outside FL-bottom, and only that logic was asked for.
pub const FL0_CAUSE_SKIPPED: fl0_cause = 9;
/// The checker refused a model. That is a fault in fl0: please report it, with the ontology.
pub const FL0_CAUSE_BUG: fl0_cause = 10;

/// For `fl0_reasoner_set_effort`: no budget.
pub const FL0_EFFORT_MAX: u32 = 0xFFFF_FFFF;

/// A term: a class, role, concept, axiom or other part of OWL. Equal terms have equal ids. An id has
/// a meaning only in the reasoner that made it, and for as long as that lives or until
/// `fl0_reasoner_compact`.
///
/// Classes count up from 0 in the order in which they are made, so they can index the host's own
/// arrays. Every other term has the highest bit set.
pub type fl0_id = u32;
/// The class that holds everything: top, or owl:Thing.
pub const FL0_THING: fl0_id = 0;
/// The empty class: bottom, or owl:Nothing.
pub const FL0_NOTHING: fl0_id = 1;
/// In an output: no term, or no node.
pub const FL0_NONE: fl0_id = 0xFFFF_FFFF;
/// In `fl0_reasoner_make_terms`, the operand `FL0_RESULT + i` is result i of the same call.
pub const FL0_RESULT: u64 = 0x1_0000_0000;

/// A node of a taxonomy or of a model. Nodes count up from 0.
pub type fl0_node = u32;

/// What `fl0_reasoner_related` looks for: an `FL0_RELATION_*`. Later releases may add relations.
pub type fl0_relation = u32;
/// The classes strictly above a concept.
pub const FL0_RELATION_SUPERCLASSES: fl0_relation = 0;
/// The classes strictly below a concept.
pub const FL0_RELATION_SUBCLASSES: fl0_relation = 1;
/// The classes equivalent to a concept.
pub const FL0_RELATION_EQUIVALENT_CLASSES: fl0_relation = 2;
/// The classes that share no element with a concept.
pub const FL0_RELATION_DISJOINT_CLASSES: fl0_relation = 3;
/// The named individuals in a concept.
pub const FL0_RELATION_INSTANCES: fl0_relation = 4;
/// The classes of an individual.
pub const FL0_RELATION_TYPES: fl0_relation = 5;
/// The named individuals that are the same as an individual.
pub const FL0_RELATION_SAME_INDIVIDUALS: fl0_relation = 6;
/// The named individuals that cannot be the same as an individual.
pub const FL0_RELATION_DIFFERENT_INDIVIDUALS: fl0_relation = 7;
/// The properties strictly above an object property, its inverse, or a data property.
pub const FL0_RELATION_SUPER_PROPERTIES: fl0_relation = 8;
/// The properties strictly below a property.
pub const FL0_RELATION_SUB_PROPERTIES: fl0_relation = 9;
/// The properties equivalent to a property.
pub const FL0_RELATION_EQUIVALENT_PROPERTIES: fl0_relation = 10;
/// The properties that share no pair with a property.
pub const FL0_RELATION_DISJOINT_PROPERTIES: fl0_relation = 11;
/// The properties equivalent to the inverse of an object property.
pub const FL0_RELATION_INVERSE_PROPERTIES: fl0_relation = 12;
/// The classes of all that has a value for a property.
pub const FL0_RELATION_DOMAINS: fl0_relation = 13;
/// The classes of all values of an object property.
pub const FL0_RELATION_RANGES: fl0_relation = 14;

/// What a long call is busy with: an `FL0_STAGE_*`. Later releases may add stages.
pub type fl0_stage = u32;
/// Reading a document, counted in bytes.
pub const FL0_STAGE_LOADING: fl0_stage = 0;
/// Bringing axioms into normal form, counted in axioms.
pub const FL0_STAGE_NORMALIZING: fl0_stage = 1;
/// Building least functional models, counted in trees. The total can grow.
pub const FL0_STAGE_SATURATING: fl0_stage = 2;
/// Finding direct parents and children, counted in classes.
pub const FL0_STAGE_TAXONOMY: fl0_stage = 3;
/// Finding locality modules, counted in classes.
pub const FL0_STAGE_SPLITTING: fl0_stage = 4;
/// Searching for justifications, counted in justifications.
pub const FL0_STAGE_EXPLAINING: fl0_stage = 5;

/// The logic that a TBox lies in: an `FL0_FRAGMENT_*`.
pub type fl0_fragment = u32;
/// Horn-FL0.
pub const FL0_FRAGMENT_HORN_FL0: fl0_fragment = 0;
/// FL0.
pub const FL0_FRAGMENT_FL0: fl0_fragment = 1;
/// Horn-FL-bottom.
pub const FL0_FRAGMENT_HORN_FL_BOTTOM: fl0_fragment = 2;
/// Horn-FL-bottom+.
pub const FL0_FRAGMENT_HORN_FL_BOTTOM_PLUS: fl0_fragment = 3;
/// FL-bottom.
pub const FL0_FRAGMENT_FL_BOTTOM: fl0_fragment = 4;

/// A counter of a reasoner's work: an `FL0_STATISTIC_*`.
pub type fl0_statistic = u32;
/// Rounds of rules and blocking.
pub const FL0_STATISTIC_ROUNDS: fl0_statistic = 0;
/// Trees built.
pub const FL0_STATISTIC_TREES: fl0_statistic = 1;
/// Pairs of a name and a node that were derived.
pub const FL0_STATISTIC_FACTS: fl0_statistic = 2;
/// Attempts to finish with an upper bound on the labels.
pub const FL0_STATISTIC_BOUND_ATTEMPTS: fl0_statistic = 3;
/// Classes that were classified again after edits.
pub const FL0_STATISTIC_RECLASSIFIED: fl0_statistic = 4;
/// The greatest estimate of working memory, in bytes.
pub const FL0_STATISTIC_PEAK_BYTES: fl0_statistic = 5;
/// Models that the checker refused. Any but 0 shows a fault in fl0.
pub const FL0_STATISTIC_REFUSED_MODELS: fl0_statistic = 6;

/// The syntax of a document: an `FL0_SYNTAX_*`.
pub type fl0_syntax = u32;
/// For a loader: let the content decide.
pub const FL0_SYNTAX_DETECT: fl0_syntax = 0;
/// RDF/XML.
pub const FL0_SYNTAX_RDF_XML: fl0_syntax = 1;
/// Turtle.
pub const FL0_SYNTAX_TURTLE: fl0_syntax = 2;
/// N-Triples.
pub const FL0_SYNTAX_N_TRIPLES: fl0_syntax = 3;
/// OWL/XML.
pub const FL0_SYNTAX_OWL_XML: fl0_syntax = 4;
/// OWL functional syntax.
pub const FL0_SYNTAX_FUNCTIONAL: fl0_syntax = 5;
/// Manchester syntax.
pub const FL0_SYNTAX_MANCHESTER: fl0_syntax = 6;
/// OBO.
pub const FL0_SYNTAX_OBO: fl0_syntax = 7;

/// A bit of `fl0_model_flags`: no element can be at this node.
pub const FL0_MODEL_BOTTOM: u32 = 1;
/// A bit of `fl0_model_flags`: children of this node were left out to keep to `max_nodes`.
pub const FL0_MODEL_CUT: u32 = 2;

/// A bit of `fl0_example_flags`: the element is a data value.
pub const FL0_ELEMENT_VALUE: u32 = 1;
/// A bit of `fl0_example_flags`: neighbours of the element were left out to keep to `max_elements`.
pub const FL0_ELEMENT_CUT: u32 = 2;

/// What a fact says: an `FL0_FACT_*`. Later releases may add kinds.
pub type fl0_fact = u32;
/// The individual is in a class.
pub const FL0_FACT_TYPE: fl0_fact = 0;
/// The individual has a named individual or a literal as a value for a property.
pub const FL0_FACT_VALUE: fl0_fact = 1;
/// The individual is the same as another.
pub const FL0_FACT_SAME: fl0_fact = 2;

/// What `fl0_reasoner_flaws` looks for: an `FL0_FLAW_*`. Later releases may add flaws.
pub type fl0_flaw = u32;
/// Classes that can have no instance. If the axioms have no model, all classes and the top one.
pub const FL0_FLAW_UNSATISFIABLE: fl0_flaw = 0;
/// Groups of equivalent satisfiable classes, of which some two are not asserted to be equivalent.
pub const FL0_FLAW_EQUIVALENT: fl0_flaw = 1;
/// Object and data properties that can have no pair.
pub const FL0_FLAW_EMPTY_PROPERTY: fl0_flaw = 2;
/// The axioms that stand for imports which were not found. Each has the IRI as its name.
pub const FL0_FLAW_MISSING_IMPORT: fl0_flaw = 3;

/// A difference between two class hierarchies: an `FL0_CHANGE_*`. Later releases may add kinds.
pub type fl0_change = u32;
/// Only the new version has the class.
pub const FL0_CHANGE_ADDED: fl0_change = 0;
/// Only the old version has the class.
pub const FL0_CHANGE_REMOVED: fl0_change = 1;
/// The class has become unsatisfiable. If it is the top one, the axioms have lost their models.
pub const FL0_CHANGE_UNSATISFIABLE: fl0_change = 2;
/// The class was unsatisfiable, and is proved satisfiable now.
pub const FL0_CHANGE_REPAIRED: fl0_change = 3;
/// The class has become equivalent to the other.
pub const FL0_CHANGE_GAINED_EQUIVALENCE: fl0_change = 4;
/// The class was equivalent to the other, and that is refuted now.
pub const FL0_CHANGE_LOST_EQUIVALENCE: fl0_change = 5;
/// The other is a direct superclass now, and was no superclass.
pub const FL0_CHANGE_GAINED_SUPERCLASS: fl0_change = 6;
/// The other was a direct superclass, and is refuted as a superclass now.
pub const FL0_CHANGE_LOST_SUPERCLASS: fl0_change = 7;
/// The class was below the other, and that is neither proved nor refuted now.
pub const FL0_CHANGE_UNKNOWN: fl0_change = 8;

/// A flag of `fl0_reasoner_diagnose`: no other class is unsatisfiable, and each root has a reason.
pub const FL0_DIAGNOSIS_COMPLETE: u32 = 1;
/// A flag of `fl0_reasoner_diagnose`: without the repair's axioms, the classes are proved satisfiable.
pub const FL0_DIAGNOSIS_REPAIR_PROVED: u32 = 2;
