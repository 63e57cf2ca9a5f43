//! Every subsumption as a line `SUB<TAB>SUPER`, sorted bytewise.
//!
//! The lines can be quadratic in number, so only those of one subclass are held at a time.

use std::io;

use crate::Class;

use super::escape::bare_iri;
use super::hierarchy::{Hierarchy, Member};
use super::put;
use crate::cli::output::Out;

pub fn all(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    some(hierarchy, |_| true, out)
}

/// The lines whose subclass is `wanted`. An inconsistent ontology always gives its one line.
pub fn some<'a>(
    hierarchy: &Hierarchy<'a>,
    wanted: impl Fn(Class) -> bool,
    out: &mut Out,
) -> io::Result<()> {
    let Hierarchy { taxonomy, members, .. } = hierarchy;
    let cells = |member: &Member<'a>| match hierarchy.labels {
        Some(spelling) => spelling.cells(member.class),
        None => bare_iri(member.iri),
    };
    let iris: Vec<_> = members.iter().map(cells).collect();
    let mut line = |sub: usize, sup: usize| put(out, [&iris[sub], "\t", &iris[sup], "\n"]);
    let [thing, nothing] = hierarchy.ends.map(|end| hierarchy.rank(end));
    if !taxonomy.is_consistent() {
        return line(thing, nothing);
    }
    // By node: the last subclass whose search has reached it.
    let mut reached_by = vec![usize::MAX; taxonomy.node_count()];
    let (mut stack, mut supers) = (Vec::new(), Vec::new());
    for (sub, member) in members.iter().enumerate() {
        if sub == nothing || !wanted(member.class) {
            continue;
        }
        if member.node == taxonomy.bottom() {
            line(sub, nothing)?;
            continue;
        }
        stack.push(member.node);
        while let Some(node) = stack.pop() {
            supers.extend(hierarchy.ranks_in(node));
            for &parent in taxonomy.parents(node) {
                if std::mem::replace(&mut reached_by[parent.index()], sub) != sub {
                    stack.push(parent);
                }
            }
        }
        supers.sort_unstable();
        let mut others = supers.drain(..).filter(|&sup| sup != sub && sup != thing);
        others.try_for_each(|sup| line(sub, sup))?;
    }
    Ok(())
}
