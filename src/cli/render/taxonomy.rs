//! A taxonomy as JSON, as an indented tree and for Graphviz.

use std::io::{self, Write};

use crate::Node;
use serde_json::to_writer;

use super::hierarchy::Hierarchy;
use super::names::Captions;
use super::outline::{self, Entry};
use super::{INCOMPLETE_NOTE, escape, put};
use crate::cli::output::Out;

/// One node to a line. Nodes refer to each other by the first IRI in `classes`.
pub fn json(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    let Hierarchy { taxonomy, ontology, members, .. } = hierarchy;
    super::open_json(taxonomy.is_consistent(), hierarchy.is_complete, "nodes", out)?;
    let mut separator = "\n";
    let first = if hierarchy.is_of_properties() { "{\"properties\":" } else { "{\"classes\":" };
    for node in hierarchy.nodes() {
        let fields = [
            (first, hierarchy.ranks(node)),
            (",\"parents\":", hierarchy.leaders(taxonomy.parents(node))),
            (",\"children\":", hierarchy.leaders(taxonomy.children(node))),
        ];
        put(out, [std::mem::replace(&mut separator, ",\n")])?;
        for (key, ranks) in fields {
            put(out, [key])?;
            to_writer(&mut *out, &Vec::from_iter(ranks.iter().map(|&rank| members[rank].iri)))?;
        }
        put(out, ["}"])?;
    }
    put(out, ["\n],\n\"labels\": {"])?;
    separator = "\n";
    for member in members {
        if let Some(label) = ontology.label(member.class) {
            put(out, [std::mem::replace(&mut separator, ",\n")])?;
            to_writer(&mut *out, member.iri)?;
            put(out, [":"])?;
            to_writer(&mut *out, label)?;
        }
    }
    put(out, ["\n}\n}\n"])
}

fn node_captions<'c>(
    hierarchy: &Hierarchy<'_>,
    captions: &'c Captions,
    node: Node,
) -> Vec<&'c str> {
    hierarchy.ranks(node).iter().map(|&rank| captions.of(hierarchy.members[rank].class)).collect()
}

/// The bottom node is drawn apart, over its unsatisfiable classes.
pub fn tree(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    let taxonomy = hierarchy.taxonomy;
    let captions = hierarchy.captions();
    let text = |node| node_captions(hierarchy, &captions, node).join(" ≡ ");
    let mut entries: Vec<_> =
        taxonomy.nodes().map(|node| Entry { text: text(node), children: Vec::new() }).collect();
    let mut order: Vec<_> = hierarchy.nodes().filter(|&node| node != taxonomy.bottom()).collect();
    order.sort_by_cached_key(|node| entries[node.index()].text.to_lowercase());
    for node in order {
        for parent in taxonomy.parents(node) {
            entries[parent.index()].children.push(node.index());
        }
    }
    outline::draw(&entries, taxonomy.top().index(), out)?;

    let empty = taxonomy.classes(taxonomy.bottom()).iter().copied();
    let empty = captions
        .sorted(empty.filter(|&class| class > crate::Class::NOTHING && class != hierarchy.ends[1]));
    if taxonomy.is_consistent() && !empty.is_empty() {
        put(out, ["\nUnsatisfiable:\n"])?;
        empty.into_iter().try_for_each(|caption| put(out, ["  ", caption, "\n"]))?;
    }
    if !hierarchy.is_complete {
        put(out, ["\n", INCOMPLETE_NOTE, "\n"])?;
    }
    Ok(())
}

/// Arrows lead from subclass to superclass. The bottom node has none, and is there only if needed.
pub fn dot(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    let taxonomy = hierarchy.taxonomy;
    let captions = hierarchy.captions();
    writeln!(out, "digraph taxonomy {{\n  rankdir=RL;")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=Helvetica];")?;
    writeln!(out, "  edge [arrowhead=empty];")?;
    if !hierarchy.is_complete {
        writeln!(out, "  label=\"{INCOMPLETE_NOTE}\"; fontname=Helvetica;")?;
    }
    for node in hierarchy.nodes() {
        let id = hierarchy.leader(node);
        let lines: Vec<_> =
            node_captions(hierarchy, &captions, node).into_iter().map(escape::dot).collect();
        let label = lines.join("\\n≡ ");
        if node != taxonomy.bottom() {
            writeln!(out, "  n{id} [label=\"{label}\"];")?;
            for parent in hierarchy.leaders(taxonomy.parents(node)) {
                writeln!(out, "  n{id} -> n{parent};")?;
            }
        } else if lines.len() > 1 {
            writeln!(out, "  n{id} [label=\"{label}\", color=red];")?;
        }
    }
    writeln!(out, "}}")
}
