//! Models as JSON, with all classes of each node.

use crate::owl::to_functional;
use crate::{Element, Example, Model, ModelNode, Ontology, Term};
use serde_json::{Map, Value, json};

use super::names;

fn entities(model: &Model) -> impl Iterator<Item = Term> {
    model.nodes().iter().flat_map(|node| {
        let classes = node.label().iter().map(|&class| class.into());
        classes.chain(node.parent().map(|(_, role)| role.into()))
    })
}

pub fn example(ontology: &Ontology, example: &Example) -> crate::Result<Value> {
    let text = |term: Term| to_functional(ontology, term);
    let element = |(index, element): (usize, &Element)| {
        let ranges = element
            .ranges()
            .iter()
            .map(|&(range, inside)| Ok(json!({ "range": text(range)?, "inside": inside })));
        let edges = element
            .neighbours()
            .iter()
            .map(|&(role, to)| Ok(json!({ "property": text(role)?, "to": to })));
        Ok(json!({
            "id": index,
            "classes": names::sorted_iris(ontology, element.classes()),
            "individuals": Vec::from_iter(element.individuals().iter().map(|&one| ontology.name(one))),
            "value": element.is_value(),
            "ranges": ranges.collect::<crate::Result<Value>>()?,
            "edges": edges.collect::<crate::Result<Value>>()?,
            "cut": element.is_cut(),
        }))
    };
    let elements =
        example.elements().iter().enumerate().map(element).collect::<crate::Result<Value>>()?;
    Ok(json!({ "truncated": example.is_truncated(), "elements": elements }))
}

pub fn model(ontology: &Ontology, model: &Model) -> Value {
    let node = |(index, node): (usize, &ModelNode)| {
        let edge =
            |&(role, child): &(_, usize)| (ontology.name(role).to_owned(), Value::from(child));
        json!({
            "id": index,
            "classes": names::sorted_iris(ontology, node.label()),
            "children": node.children().iter().map(edge).collect::<Map<_, _>>(),
            "blocker": node.blocker(),
            "bottom": node.is_bottom(),
            "cut": node.is_cut(),
        })
    };
    let label = |entity| Some((ontology.name(entity).into(), ontology.label(entity)?.into()));
    let mut labels: Map<_, _> = entities(model).filter_map(label).collect();
    labels.sort_keys();
    json!({
        "truncated": model.is_truncated(),
        "nodes": model.nodes().iter().enumerate().map(node).collect::<Value>(),
        "defaults": defaults(ontology, model),
        "labels": labels,
    })
}

/// Where each role leads from a node that lists no child for it.
fn defaults(ontology: &Ontology, model: &Model) -> Map<String, Value> {
    let default = |role| {
        let uses_default = |node: &ModelNode| {
            let is_plain = node.blocker().is_none() && !node.is_bottom() && !node.is_cut();
            is_plain && node.children().iter().all(|child| child.0 != role)
        };
        let node = model.nodes().iter().position(uses_default)?;
        Some((ontology.name(role).into(), model.child(node, role).into()))
    };
    ontology.roles().filter_map(default).collect()
}
