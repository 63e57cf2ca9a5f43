//! Classification and its result.

use std::ptr::null;
use std::sync::{Arc, OnceLock};

use super::boundary::{Failure, Outcome, each, guard};
use super::codes::*;
use super::containers::{fl0_list, fl0_table};
use super::control::fl0_control;
use super::pointers::{Out, array, give, give_array, give_new, handle, release};
use super::query::query_about;
use super::reasoner::{fl0_reasoner, query};
use crate::{Class, Control, Node, Reasoner, Taxonomy};

/// The class hierarchy at one moment. A node is a set of equivalent classes.
pub struct fl0_taxonomy {
    taxonomy: Arc<Taxonomy>,
    classes: OnceLock<fl0_table>,
    parents: OnceLock<fl0_table>,
    children: OnceLock<fl0_table>,
}

impl fl0_taxonomy {
    fn node(&self, node: fl0_node) -> Outcome<Node> {
        let unknown = || Failure::invalid(format!("this taxonomy has no node {node}"));
        self.taxonomy.node_at(node as usize).ok_or_else(unknown)
    }
}

fn number(node: Node) -> fl0_node {
    node.index() as fl0_node
}

unsafe fn read<T>(
    taxonomy: *const fl0_taxonomy,
    out: *mut T,
    get: impl FnOnce(&fl0_taxonomy, &Taxonomy) -> T,
) -> fl0_status {
    unsafe { give(out, || handle(taxonomy, "taxonomy").map(|own| get(own, &own.taxonomy))) }
}

/// Classifies, or brings the last classification up to date. Later edits do not change the result.
///
/// Query. Free the taxonomy with `fl0_taxonomy_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_classify(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
    out: *mut *mut fl0_taxonomy,
) -> fl0_status {
    let classify = |reasoner: &Reasoner, control: &Control| {
        let [classes, parents, children] = Default::default();
        Ok(fl0_taxonomy { taxonomy: reasoner.classify(control)?, classes, parents, children })
    };
    unsafe { give_new(out, || query(reasoner, control, classify)) }
}

/// Tells whether `fl0_reasoner_classify` has nothing left to compute.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_is_classified(
    reasoner: *const fl0_reasoner,
    out: *mut bool,
) -> fl0_status {
    unsafe { give(out, || query(reasoner, null(), |reasoner, _| Ok(reasoner.is_classified()))) }
}

/// Finds the place of the concept `term` among the nodes that `fl0_reasoner_classify` gives for the
/// present axioms: the node that it is equivalent to or `FL0_NONE`, and those directly above and
/// below it.
///
/// Query. Free both lists with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_locate(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    control: *const fl0_control,
    equivalent: *mut fl0_node,
    parents: *mut *mut fl0_list,
    children: *mut *mut fl0_list,
) -> fl0_status {
    guard(|| unsafe {
        let equivalent = Out::new(equivalent, "equivalent")?;
        let (parents, children) = (Out::new(parents, "parents")?, Out::new(children, "children")?);
        let position = query_about(reasoner, [term], control, |r, [t], c| r.locate(t, c))?;
        equivalent.set(position.equivalent().map_or(FL0_NONE, number));
        parents.set_new(fl0_list::of(position.parents()));
        children.set_new(fl0_list::of(position.children()));
        Ok(())
    })
}

/// Frees a taxonomy and the tables borrowed from it. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_free(taxonomy: *mut fl0_taxonomy) {
    unsafe { release(taxonomy) }
}

/// Gives the number of nodes, with top and bottom. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_node_count(
    taxonomy: *const fl0_taxonomy,
    out: *mut usize,
) -> fl0_status {
    unsafe { read(taxonomy, out, |_, taxonomy| taxonomy.node_count()) }
}

/// Gives the node of `FL0_THING`. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_top(
    taxonomy: *const fl0_taxonomy,
    out: *mut fl0_node,
) -> fl0_status {
    unsafe { read(taxonomy, out, |_, taxonomy| number(taxonomy.top())) }
}

/// Gives the node of `FL0_NOTHING` and the unsatisfiable classes. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_bottom(
    taxonomy: *const fl0_taxonomy,
    out: *mut fl0_node,
) -> fl0_status {
    unsafe { read(taxonomy, out, |_, taxonomy| number(taxonomy.bottom())) }
}

/// Gives false if the axioms were found to have no model. There is then one node. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_is_consistent(
    taxonomy: *const fl0_taxonomy,
    out: *mut bool,
) -> fl0_status {
    unsafe { read(taxonomy, out, |_, taxonomy| taxonomy.is_consistent()) }
}

/// Gives false if a class is open; see `fl0_reasoner_open_classes`. Every subsumption in the
/// taxonomy holds even then, but some may be missing. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_is_complete(
    taxonomy: *const fl0_taxonomy,
    out: *mut bool,
) -> fl0_status {
    unsafe { read(taxonomy, out, |_, taxonomy| taxonomy.is_complete()) }
}

/// Gives a table whose row n has the classes of node n, by id.
///
/// Any thread. The table belongs to the taxonomy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_classes(
    taxonomy: *const fl0_taxonomy,
    out: *mut *const fl0_table,
) -> fl0_status {
    unsafe {
        read(taxonomy, out, |own, t| {
            &raw const *own.classes.get_or_init(|| fl0_table::of(t.nodes().map(|n| t.classes(n))))
        })
    }
}

/// Gives a table whose row n has the nodes directly above node n.
///
/// Any thread. The table belongs to the taxonomy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_parents(
    taxonomy: *const fl0_taxonomy,
    out: *mut *const fl0_table,
) -> fl0_status {
    unsafe {
        read(taxonomy, out, |own, t| {
            &raw const *own.parents.get_or_init(|| fl0_table::of(t.nodes().map(|n| t.parents(n))))
        })
    }
}

/// Gives a table whose row n has the nodes directly below node n. A leaf's child is bottom.
///
/// Any thread. The table belongs to the taxonomy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_children(
    taxonomy: *const fl0_taxonomy,
    out: *mut *const fl0_table,
) -> fl0_status {
    unsafe {
        read(taxonomy, out, |own, t| {
            &raw const *own.children.get_or_init(|| fl0_table::of(t.nodes().map(|n| t.children(n))))
        })
    }
}

/// Sets `out[i]`, for each i below `count`, to the node of `classes[i]`, or to `FL0_NONE` if no
/// axiom mentioned that class. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_nodes_of(
    taxonomy: *const fl0_taxonomy,
    classes: *const fl0_id,
    count: usize,
    out: *mut fl0_node,
) -> fl0_status {
    unsafe {
        give_array(out, count, || {
            let taxonomy = &handle(taxonomy, "taxonomy")?.taxonomy;
            let classes = array(classes, count, "classes")?;
            each("classes", count, |index| match classes[index] {
                id if id > i32::MAX as u32 => Err(Failure::invalid(format!("id {id} is no class"))),
                id => Ok(taxonomy.node_of(Class::from_index(id as usize)).map_or(FL0_NONE, number)),
            })
        })
    }
}

/// Lists all nodes strictly above `node`.
///
/// Any thread. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_ancestors(
    taxonomy: *const fl0_taxonomy,
    node: fl0_node,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { walk(taxonomy, node, out, Taxonomy::ancestors) }
}

/// Lists all nodes strictly below `node`.
///
/// Any thread. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_taxonomy_descendants(
    taxonomy: *const fl0_taxonomy,
    node: fl0_node,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { walk(taxonomy, node, out, Taxonomy::descendants) }
}

unsafe fn walk(
    taxonomy: *const fl0_taxonomy,
    node: fl0_node,
    out: *mut *mut fl0_list,
    reach: fn(&Taxonomy, Node) -> Vec<Node>,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            let own = handle(taxonomy, "taxonomy")?;
            Ok(fl0_list::of(reach(&own.taxonomy, own.node(node)?)))
        })
    }
}
