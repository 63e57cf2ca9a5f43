//! A model as a picture: in text, for Graphviz, and as the boxes that SVG draws.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Write};

use crate::{Answer, Class, Concept, Control, Example, Model, Ontology, Reasoner, Result, Term};

use super::escape;
use super::names::{self, Captions};
use super::outline::{self, Entry};
use crate::cli::output::Out;

/// A node that has more classes than this shows them all, as comparing them would take too long.
const MOST_COMPARED: usize = 300;

/// A node as it is drawn.
#[derive(Default)]
pub struct Figure {
    /// The parent, and the caption of the edge from it.
    pub parent: Option<(usize, String)>,
    pub children: Vec<usize>,
    /// The most specific classes.
    pub classes: Vec<String>,
    /// What there is to say besides.
    pub remark: Option<String>,
    /// The earlier node that stands for it.
    pub blocker: Option<usize>,
    pub is_bottom: bool,
    pub is_cut: bool,
}

pub struct Graph {
    pub drawn: Vec<Figure>,
}

/// The captions of those classes of each label that no other of them is strictly below.
fn most_specific(
    reasoner: &Reasoner,
    labels: &[&[Class]],
    control: &Control,
) -> Result<Vec<Vec<String>>> {
    let compared = labels.iter().filter(|label| label.len() <= MOST_COMPARED);
    let pairs = compared
        .flat_map(|label| label.iter().flat_map(|&sub| label.iter().map(move |&sup| (sub, sup))));
    let pairs: BTreeSet<_> = pairs.filter(|(sub, sup)| sub != sup).collect();
    let tests: Vec<(Concept, Concept)> =
        pairs.iter().map(|&(sub, sup)| (sub.into(), sup.into())).collect();
    let answers = reasoner.subsumes_each(&tests, control)?;
    let below: HashSet<_> = pairs
        .into_iter()
        .zip(answers)
        .filter(|one| one.1 == Answer::Yes)
        .map(|one| one.0)
        .collect();
    let captions = Captions::new(reasoner.ontology(), labels.concat().into_iter().map(Term::from));
    let shown = |label: &&[Class]| {
        let is_above =
            |sup, &sub: &Class| below.contains(&(sub, sup)) && !below.contains(&(sup, sub));
        let is_shown = |&class: &Class| {
            label.len() > MOST_COMPARED || !label.iter().any(|other| is_above(class, other))
        };
        captions
            .sorted(label.iter().copied().filter(is_shown))
            .into_iter()
            .map(String::from)
            .collect()
    };
    Ok(labels.iter().map(shown).collect())
}

fn remark(figure: &Figure) -> Option<String> {
    match figure.blocker {
        _ if figure.is_bottom => Some("⊥ nothing can be here".into()),
        Some(blocker) => Some(format!("blocked by #{blocker}")),
        None if figure.is_cut => Some("… successors left out".into()),
        None => figure.classes.is_empty().then(|| "in no named class".into()),
    }
}

/// What a value is known to be. It is in the other data ranges only if it has to be.
fn value(ontology: &Ontology, ranges: &[(Term, bool)]) -> String {
    let inside =
        ranges.iter().filter(|range| range.1).map(|range| names::expression(ontology, range.0));
    format!("a value: {}", inside.collect::<Vec<_>>().join(", "))
}

impl Graph {
    /// What the root of a least functional model reaches. The default children are only in JSON.
    pub fn of_model(reasoner: &Reasoner, model: &Model, control: &Control) -> Result<Self> {
        let below_root = model.nodes()[1..].iter().take_while(|node| node.parent().is_some());
        let nodes = &model.nodes()[..=below_root.count()];
        // A blocked node leaves its classes to its blocker.
        let labels = nodes.iter().map(|node| {
            if node.is_bottom() || node.blocker().is_some() { &[] } else { node.label() }
        });
        let labels = most_specific(reasoner, &labels.collect::<Vec<_>>(), control)?;
        let roles = Captions::new(
            reasoner.ontology(),
            nodes.iter().filter_map(|node| Some(node.parent()?.1.into())),
        );
        let figures = nodes.iter().zip(labels).map(|(node, classes)| {
            let figure = Figure {
                parent: node.parent().map(|(parent, role)| (parent, roles.of(role).into())),
                children: node.children().iter().map(|&(_, child)| child).collect(),
                classes,
                remark: None,
                blocker: node.blocker(),
                is_bottom: node.is_bottom(),
                is_cut: node.is_cut(),
            };
            Figure { remark: remark(&figure), ..figure }
        });
        Ok(Self { drawn: figures.collect() })
    }

    /// Each element hangs under the first that has an edge to it. A further edge gets a box of its
    /// own, which points at the element.
    pub fn of_example(reasoner: &Reasoner, example: &Example, control: &Control) -> Result<Self> {
        let (ontology, elements) = (reasoner.ontology(), example.elements());
        let labels: Vec<_> = elements.iter().map(|one| one.classes()).collect();
        let labels = most_specific(reasoner, &labels, control)?;
        let figures = elements.iter().zip(labels).map(|(element, classes)| {
            let figure = Figure { classes, is_cut: element.is_cut(), ..Figure::default() };
            let individuals = element
                .individuals()
                .iter()
                .map(|&one| format!("the individual {}", names::expression(ontology, one)));
            let said = element.is_value().then(|| value(ontology, element.ranges()));
            let all: Vec<_> = individuals.chain(said.or_else(|| remark(&figure))).collect();
            Figure { remark: (!all.is_empty()).then(|| all.join(", ")), ..figure }
        });
        let mut drawn: Vec<Figure> = figures.collect();
        for (place, element) in elements.iter().enumerate() {
            for target in element.neighbours().iter().map(|edge| edge.1).collect::<BTreeSet<_>>() {
                let roles = element.neighbours().iter().filter(|edge| edge.1 == target);
                let roles: Vec<_> = roles.map(|edge| names::expression(ontology, edge.0)).collect();
                let mut child = target;
                if target <= place || drawn[target].parent.is_some() {
                    child = drawn.len();
                    drawn.push(Figure {
                        remark: Some(format!("is #{target}")),
                        blocker: Some(target),
                        ..Figure::default()
                    });
                }
                drawn[child].parent = Some((place, roles.join(", ")));
                drawn[place].children.push(child);
            }
        }
        Ok(Self { drawn })
    }

    pub fn text(&self, out: &mut Out) -> io::Result<()> {
        let entry = |(index, node): (usize, &Figure)| {
            let role =
                node.parent.as_ref().map(|(_, role)| format!("{role} → ")).unwrap_or_default();
            let classes =
                (!node.classes.is_empty()).then(|| format!("{{{}}}", node.classes.join(", ")));
            let content: Vec<_> = classes.into_iter().chain(node.remark.clone()).collect();
            Entry {
                text: format!("{role}#{index} {}", content.join(" ")),
                children: node.children.clone(),
            }
        };
        let entries: Vec<_> = self.drawn.iter().enumerate().map(entry).collect();
        outline::draw(&entries, 0, out)
    }

    pub fn dot(&self, out: &mut Out) -> io::Result<()> {
        writeln!(out, "digraph model {{")?;
        writeln!(out, "  node [shape=box, style=rounded, fontname=Helvetica];")?;
        writeln!(out, "  edge [fontname=Helvetica];")?;
        for (index, node) in self.drawn.iter().enumerate() {
            let lines = node.classes.iter().chain(&node.remark).map(String::as_str);
            let lines: Vec<_> = lines.map(escape::dot).collect();
            let style = match node.blocker {
                _ if node.is_bottom => ", color=red",
                Some(_) => ", style=\"rounded,dashed\"",
                None => "",
            };
            writeln!(out, "  n{index} [label=\"#{index}\\n{}\"{style}];", lines.join("\\n"))?;
            if let Some((parent, role)) = &node.parent {
                writeln!(out, "  n{parent} -> n{index} [label=\" {}\"];", escape::dot(role))?;
            }
            if let Some(blocker) = node.blocker {
                writeln!(out, "  n{index} -> n{blocker} [style=dashed, constraint=false];")?;
            }
        }
        writeln!(out, "}}")
    }
}
