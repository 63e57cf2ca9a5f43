//! A least functional model as text, as JSON and for Graphviz.

use std::io::{self, Write};

use fl0::{Model, ModelNode, Ontology, Term};
use serde_json::{Map, Value, json};

use super::escape;
use super::names::{self, Captions};
use super::outline::{self, Entry};
use crate::output::Out;

/// A model with the names to show it by.
pub struct Graph<'a> {
    ontology: &'a Ontology,
    model: &'a Model,
    /// What the root reaches. The default children, which come after, are only in JSON.
    pub drawn: &'a [ModelNode],
    captions: Captions,
}

fn entities(model: &Model) -> impl Iterator<Item = Term> {
    model.nodes().iter().flat_map(|node| {
        let classes = node.label().iter().map(|&class| class.into());
        classes.chain(node.parent().map(|(_, role)| role.into()))
    })
}

impl<'a> Graph<'a> {
    pub fn new(ontology: &'a Ontology, model: &'a Model) -> Self {
        let below_root = model.nodes()[1..].iter().take_while(|node| node.parent().is_some());
        let drawn = &model.nodes()[..=below_root.count()];
        Self { ontology, model, drawn, captions: Captions::new(ontology, entities(model)) }
    }

    /// The role that leads to a node; the root has none.
    pub fn role(&self, node: &ModelNode) -> Option<&str> {
        node.parent().map(|(_, role)| self.captions.of(role))
    }

    /// The classes to show in a node. A blocked node leaves them to its blocker.
    pub fn classes(&self, node: &ModelNode) -> Vec<&str> {
        if node.is_bottom() || node.blocker().is_some() {
            return Vec::new();
        }
        self.captions.sorted(node.label().iter().copied())
    }

    /// What there is to say about a node besides its classes.
    pub fn remark(&self, node: &ModelNode) -> Option<String> {
        match node.blocker() {
            _ if node.is_bottom() => Some("⊥ nothing can be here".into()),
            Some(blocker) => Some(format!("blocked by #{blocker}")),
            None if node.is_cut() => Some("… successors left out".into()),
            None if node.label().is_empty() => Some("in no named class".into()),
            None => None,
        }
    }

    pub fn text(&self, out: &mut Out) -> io::Result<()> {
        let entry = |(index, node): (usize, &ModelNode)| {
            let role = self.role(node).map(|role| format!("{role} → ")).unwrap_or_default();
            let classes = self.classes(node);
            let classes = (!classes.is_empty()).then(|| format!("{{{}}}", classes.join(", ")));
            let content: Vec<_> = classes.into_iter().chain(self.remark(node)).collect();
            Entry {
                text: format!("{role}#{index} {}", content.join(" ")),
                children: node.children().iter().map(|&(_, child)| child).collect(),
            }
        };
        let entries: Vec<_> = self.drawn.iter().enumerate().map(entry).collect();
        outline::draw(&entries, 0, out)
    }

    pub fn json(&self) -> Value {
        let ontology = self.ontology;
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
        let mut labels: Map<_, _> = entities(self.model).filter_map(label).collect();
        labels.sort_keys();
        json!({
            "truncated": self.model.is_truncated(),
            "nodes": self.model.nodes().iter().enumerate().map(node).collect::<Value>(),
            "defaults": self.defaults(),
            "labels": labels,
        })
    }

    /// Where each role leads from a node that lists no child for it.
    fn defaults(&self) -> Map<String, Value> {
        let default = |role| {
            let uses_default = |node: &ModelNode| {
                let is_plain = node.blocker().is_none() && !node.is_bottom() && !node.is_cut();
                is_plain && node.children().iter().all(|child| child.0 != role)
            };
            let node = self.model.nodes().iter().position(uses_default)?;
            Some((self.ontology.name(role).into(), self.model.child(node, role).into()))
        };
        self.ontology.roles().filter_map(default).collect()
    }

    pub fn dot(&self, out: &mut Out) -> io::Result<()> {
        writeln!(out, "digraph model {{")?;
        writeln!(out, "  node [shape=box, style=rounded, fontname=Helvetica];")?;
        writeln!(out, "  edge [fontname=Helvetica];")?;
        for (index, node) in self.drawn.iter().enumerate() {
            let remark = self.remark(node);
            let lines = self.classes(node).into_iter().chain(remark.as_deref());
            let lines: Vec<_> = lines.map(escape::dot).collect();
            let style = match node.blocker() {
                _ if node.is_bottom() => ", color=red",
                Some(_) => ", style=\"rounded,dashed\"",
                None => "",
            };
            writeln!(out, "  n{index} [label=\"#{index}\\n{}\"{style}];", lines.join("\\n"))?;
            if let Some(((parent, _), role)) = node.parent().zip(self.role(node)) {
                writeln!(out, "  n{parent} -> n{index} [label=\" {}\"];", escape::dot(role))?;
            }
            if let Some(blocker) = node.blocker() {
                writeln!(out, "  n{index} -> n{blocker} [style=dashed, constraint=false];")?;
            }
        }
        writeln!(out, "}}")
    }
}
