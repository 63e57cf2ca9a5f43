//! The least functional model.

use super::boundary::{Failure, guard};
use super::codes::*;
use super::containers::{Number, fl0_list, fl0_table};
use super::control::fl0_control;
use super::ids;
use super::pointers::{Out, give, give_new, handle, release};
use super::query::query_about;
use super::reasoner::{fl0_reasoner, query};
use crate::{Control, Model, ModelNode, Reasoner};

/// The least functional model of a concept, as a finite graph. Nodes are numbered breadth first
/// from the root, which is 0. A blocked node has the label and the subtree of its blocker.
///
/// A node has a child for every role. One that gets nothing but the ranges of its role is the same
/// under all parents. Such default children are not listed under each, but come last, with no parent.
pub struct fl0_model {
    model: Model,
    labels: fl0_table,
    parents: fl0_list,
    parent_roles: fl0_list,
    children: fl0_table,
    child_roles: fl0_table,
    blockers: fl0_list,
    flags: fl0_list,
}

impl fl0_model {
    pub(super) fn new(model: Model) -> Self {
        let nodes = || model.nodes().iter();
        let flags = |node: &ModelNode| {
            u32::from(node.is_bottom()) * FL0_MODEL_BOTTOM
                + u32::from(node.is_cut()) * FL0_MODEL_CUT
        };
        Self {
            labels: fl0_table::of(nodes().map(ModelNode::label)),
            parents: fl0_list::of(nodes().map(|node| node.parent().map(|edge| edge.0))),
            parent_roles: fl0_list::of(nodes().map(|node| node.parent().map(|edge| edge.1))),
            children: fl0_table::of(nodes().map(|node| node.children().iter().map(|edge| edge.1))),
            child_roles: fl0_table::of(
                nodes().map(|node| node.children().iter().map(|edge| edge.0)),
            ),
            blockers: fl0_list::of(nodes().map(ModelNode::blocker)),
            flags: fl0_list::of(nodes().map(flags)),
            model,
        }
    }
}

unsafe fn read<T>(model: *const fl0_model, out: *mut T, get: fn(&fl0_model) -> T) -> fl0_status {
    unsafe { give(out, || handle(model, "model").map(get)) }
}

unsafe fn read_edges<T>(
    model: *const fl0_model,
    nodes: *mut *const T,
    roles: *mut *const T,
    get: fn(&fl0_model) -> [&T; 2],
) -> fl0_status {
    guard(|| unsafe {
        let edges = get(handle(model, "model")?);
        let (nodes, roles) = (Out::new(nodes, "nodes")?, Out::new(roles, "roles")?);
        nodes.set(edges[0]);
        roles.set(edges[1]);
        Ok(())
    })
}

/// Lists the classes at the node that `length` roles lead to, in the least functional model of the
/// concept `term`. `FL0_THING` is left out. If no element can be there, the list is `FL0_NOTHING`.
///
/// Query. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_label_at(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    path: *const fl0_id,
    length: usize,
    control: *const fl0_control,
    out: *mut *mut fl0_list,
) -> fl0_status {
    let ask = |reasoner: &Reasoner, control: &Control| {
        let concept = ids::concept(reasoner.ontology(), term)?;
        let path = unsafe { ids::all(reasoner.ontology(), (path, length, "path"), ids::role)? };
        Ok(fl0_list::of(reasoner.label_at(concept, &path, control)?))
    };
    unsafe { give_new(out, || query(reasoner, control, ask)) }
}

/// Gives the least functional model of the concept `term`, cut off at `max_nodes` nodes.
///
/// Query. Free the model with `fl0_model_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_model(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    max_nodes: usize,
    control: *const fl0_control,
    out: *mut *mut fl0_model,
) -> fl0_status {
    unsafe {
        let ask = || query_about(reasoner, [term], control, |r, [t], c| r.model(t, max_nodes, c));
        give_new(out, || ask().map(fl0_model::new))
    }
}

/// Frees a model and the lists and tables borrowed from it. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_free(model: *mut fl0_model) {
    unsafe { release(model) }
}

/// Gives the number of nodes. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_node_count(
    model: *const fl0_model,
    out: *mut usize,
) -> fl0_status {
    unsafe { read(model, out, |own| own.model.nodes().len()) }
}

/// Tells whether nodes were left out to keep to `max_nodes`. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_is_truncated(
    model: *const fl0_model,
    out: *mut bool,
) -> fl0_status {
    unsafe { read(model, out, |own| own.model.is_truncated()) }
}

/// Gives a table whose row n has the classes of node n.
///
/// Any thread. The table belongs to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_labels(
    model: *const fl0_model,
    out: *mut *const fl0_table,
) -> fl0_status {
    unsafe { read(model, out, |own| &raw const own.labels) }
}

/// Gives, for each node, its parent and the role that leads from there. Both are `FL0_NONE` for a
/// node that has no parent.
///
/// Any thread. The lists belong to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_parents(
    model: *const fl0_model,
    nodes: *mut *const fl0_list,
    roles: *mut *const fl0_list,
) -> fl0_status {
    unsafe { read_edges(model, nodes, roles, |own| [&own.parents, &own.parent_roles]) }
}

/// Gives two tables of the same shape. Row n has the children of node n, and the roles that lead to
/// them.
///
/// Any thread. The tables belong to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_children(
    model: *const fl0_model,
    nodes: *mut *const fl0_table,
    roles: *mut *const fl0_table,
) -> fl0_status {
    unsafe { read_edges(model, nodes, roles, |own| [&own.children, &own.child_roles]) }
}

/// Gives, for each node, its blocker or `FL0_NONE`.
///
/// Any thread. The list belongs to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_blockers(
    model: *const fl0_model,
    out: *mut *const fl0_list,
) -> fl0_status {
    unsafe { read(model, out, |own| &raw const own.blockers) }
}

/// Gives, for each node, a set of the bits `FL0_MODEL_BOTTOM` and `FL0_MODEL_CUT`.
///
/// Any thread. The list belongs to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_flags(
    model: *const fl0_model,
    out: *mut *const fl0_list,
) -> fl0_status {
    unsafe { read(model, out, |own| &raw const own.flags) }
}

/// Gives the node that `role` leads to from `node`, by way of a blocker or a default child if need
/// be. It is `FL0_NONE` if that node was left out to keep to `max_nodes`. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_model_child(
    model: *const fl0_model,
    node: fl0_node,
    role: fl0_id,
    out: *mut fl0_node,
) -> fl0_status {
    unsafe {
        give(out, || {
            let model = &handle(model, "model")?.model;
            if node as usize >= model.nodes().len() {
                return Err(Failure::invalid(format!("this model has no node {node}")));
            }
            let role = ids::detached_role(role)?;
            Ok(model.child(node as usize, role).number())
        })
    }
}
