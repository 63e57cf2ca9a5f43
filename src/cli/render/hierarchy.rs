//! A taxonomy in the order in which it is written.

use crate::{Class, Node, Ontology, Taxonomy};

use super::names::Captions;
use super::spelling::Spelling;

/// A class with its IRI and its node.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub iri: &'a str,
    pub class: Class,
    pub node: Node,
}

/// A class is known here by its *rank*: its place among all classes, sorted bytewise by IRI.
pub struct Hierarchy<'a> {
    pub ontology: &'a Ontology,
    pub taxonomy: &'a Taxonomy,
    /// The top and the bottom: owl:Thing and owl:Nothing, unless the classes stand for properties.
    pub ends: [Class; 2],
    pub is_complete: bool,
    /// Set if labels are wanted in the formats that otherwise have only IRIs.
    pub labels: Option<Spelling>,
    /// By rank, with the ends.
    pub members: Vec<Member<'a>>,
    /// By class id.
    ranks: Vec<u32>,
    /// By node: the rank of the class that speaks for it.
    leaders: Vec<usize>,
}

impl<'a> Hierarchy<'a> {
    pub fn new(ontology: &'a Ontology, taxonomy: &'a Taxonomy) -> Self {
        Self::between([Class::THING, Class::NOTHING], ontology, taxonomy)
    }

    /// With these classes in the place of owl:Thing and owl:Nothing, to which they are equivalent.
    pub fn between(ends: [Class; 2], ontology: &'a Ontology, taxonomy: &'a Taxonomy) -> Self {
        // Files often list their classes in order, so the order of ids is nearly sorted.
        let classes = ontology.classes().filter(|class| !ends.contains(class)).chain(ends);
        let member = |class| {
            Some(Member { iri: ontology.name(class), class, node: taxonomy.node_of(class)? })
        };
        let mut members: Vec<_> = classes.filter_map(member).collect();
        members.sort_by_key(|member| member.iri);

        let last_id = members.iter().map(|member| member.class.id()).max().unwrap_or(0);
        let mut ranks = vec![0; last_id as usize + 1];
        let mut leaders = vec![0; taxonomy.node_count()];
        for (rank, member) in members.iter().enumerate().rev() {
            ranks[member.class.id() as usize] = rank as u32;
            leaders[member.node.index()] = rank;
        }
        leaders[taxonomy.bottom().index()] = ranks[ends[1].id() as usize] as usize;
        leaders[taxonomy.top().index()] = ranks[ends[0].id() as usize] as usize;
        Self {
            ontology,
            taxonomy,
            ends,
            is_complete: taxonomy.is_complete(),
            labels: None,
            members,
            ranks,
            leaders,
        }
    }

    pub fn is_of_properties(&self) -> bool {
        self.ends[0] != Class::THING
    }

    pub fn is_of_data_properties(&self) -> bool {
        self.ontology.name(self.ends[0]).ends_with("DataProperty")
    }

    pub fn rank(&self, class: Class) -> usize {
        self.ranks[class.id() as usize] as usize
    }

    /// The rank of an end if the node has it, or else its least rank.
    pub fn leader(&self, node: Node) -> usize {
        self.leaders[node.index()]
    }

    /// All nodes, in the order of their leaders.
    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        let leads = |(rank, member): &(usize, &Member<'_>)| self.leader(member.node) == *rank;
        self.members.iter().enumerate().filter(leads).map(|(_, member)| member.node)
    }

    /// The ranks of the classes of a node, in no order.
    pub fn ranks_in(&self, node: Node) -> impl Iterator<Item = usize> {
        let is_member = |class: &&Class| !self.is_of_properties() || **class > Class::NOTHING;
        self.taxonomy.classes(node).iter().filter(is_member).map(|&class| self.rank(class))
    }

    /// The ranks of the classes of a node: the leader, then the others in order.
    pub fn ranks(&self, node: Node) -> Ranks {
        let leader = self.leader(node);
        let mut ranks: Ranks = self.ranks_in(node).collect();
        ranks.sort_unstable_by_key(|&rank| (rank != leader, rank));
        ranks
    }

    /// The leaders of `nodes`, in order.
    pub fn leaders(&self, nodes: &[Node]) -> Ranks {
        let mut ranks: Ranks = nodes.iter().map(|&node| self.leader(node)).collect();
        ranks.sort_unstable();
        ranks
    }

    pub fn captions(&self) -> Captions {
        Captions::new(self.ontology, self.members.iter().map(|member| member.class.into()))
    }
}

pub type Ranks = smallvec::SmallVec<[usize; 4]>;
