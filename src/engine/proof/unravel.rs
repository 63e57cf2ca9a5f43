//! The model on which a proof rests, as a tree of elements around the nominals.

use rustc_hash::FxHashMap;

use super::findings::Findings;
use crate::Result;
use crate::control::Monitor;
use crate::engine::nodes::learned::Notion;
use crate::engine::search::Search;
use crate::engine::search::worlds::{Ending, World};
use crate::engine::{Forest, Query, Tree};
use crate::table::Rows;
use crate::tbox::{Arrow, Name, Origin};

/// An element of a model.
#[derive(Debug, Clone, Default)]
pub(crate) struct Piece {
    /// The names of the program that it has, and those that it was told not to have.
    pub names: Vec<Name>,
    pub negated: Vec<Name>,
    pub is_value: bool,
    pub is_nominal: bool,
    pub neighbours: Vec<(Arrow, usize)>,
    /// Whether it has neighbours that are left out.
    pub is_cut: bool,
}

/// Which model to show, and how much of it.
pub(crate) struct Request {
    pub subject: Name,
    pub most_pieces: usize,
    /// Whether the model is exactly the one that a proof uses, with all individuals. There a class
    /// holds where it is told or its definition does. Otherwise each node that is found to be in a
    /// class is also told so, and the labels say all.
    pub is_as_proved: bool,
}

struct Unraveller<'a> {
    query: &'a Query<'a>,
    forest: &'a Forest,
    search: Option<&'a Search>,
    pieces: Vec<Piece>,
    /// For each piece: its leaf, and the places of those of its children that are its parent.
    sources: Vec<(Tree, Vec<usize>)>,
    nominals: FxHashMap<Name, usize>,
    /// By tree, unless there is a search, whose families have the labels.
    labels: Rows<Name>,
}

/// A model whose first piece is in the subject, unless there is none or none is proved.
pub(crate) fn unravel(
    mut query: Query<'_>,
    request: &Request,
    monitor: &Monitor<'_>,
) -> Result<Option<Vec<Piece>>> {
    query.is_shown = true;
    let query = &query;
    let names = (0..query.name_count() as u32).map(Name);
    let told = names
        .filter(|&name| !request.is_as_proved && matches!(query.origin(name), Origin::Defined(_)));
    let rules: Vec<_> = told.map(|name| (query.plain(name), name)).collect();
    let (first, shared) =
        Findings::first(query, &[request.subject], (1, false), rules.clone(), monitor)?;
    let root = first.trees[0];
    if first.forest.is_empty(root) || shared.standing.is_some() {
        return Ok(None);
    } else if first.open.is_empty() && shared.individuals.is_none() {
        return Unraveller::run(query, &first.forest, None, root, request, monitor).map(Some);
    }
    let query = &query.for_search();
    let (mut world, mut budget) = (World::new(query), query.settings.budgets(query.name_count()).1);
    let root = world.search.forest.plant(&[request.subject]);
    world.search.forest.learn(rules);
    match world.settle(query, (&[root], true), None, &mut budget, monitor)? {
        Ending::Settled(standings) if standings[0].doubt.is_none() => Unraveller::run(
            query,
            &world.search.forest,
            Some(&world.search),
            root,
            request,
            monitor,
        )
        .map(Some),
        _ => Ok(None),
    }
}

impl<'a> Unraveller<'a> {
    fn run(
        query: &'a Query<'a>,
        forest: &'a Forest,
        search: Option<&'a Search>,
        root: Tree,
        request: &Request,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Piece>> {
        let mut facts = Vec::new();
        for (name, roots) in forest.root_sets().filter(|_| search.is_none()) {
            roots.for_each(|tree| facts.push((tree, name)));
        }
        let facts = facts.iter().map(|&(tree, name)| (tree.index(), name));
        let labels = Rows::new(forest.tree_count(), facts);
        let (pieces, sources, nominals) = Default::default();
        let mut this = Self { query, forest, search, pieces, sources, nominals, labels };
        this.add(root, Vec::new());
        for &(name, _) in query.meanings().individuals.iter().filter(|_| request.is_as_proved) {
            forest.seeds.single(name).inspect(|&tree| _ = this.add(tree, Vec::new()));
        }
        for place in 0.. {
            monitor
                .limits
                .check()
                .and_then(|()| monitor.limits.check_memory(this.pieces.len() * 512))?;
            if place == this.pieces.len() {
                break;
            }
            this.expand(place, request.most_pieces);
        }
        Ok(this.pieces)
    }

    fn leaf(&self, tree: Tree) -> Tree {
        self.search.map_or(tree, |search| search.leaf(tree))
    }

    fn nominal(&self, tree: Tree) -> Option<Name> {
        let family = self.forest.witnesses.family(self.leaf(tree));
        family.identities.iter().copied().min().filter(|_| family.is_nominal())
    }

    /// The piece for a tree. All trees that are one nominal share theirs.
    fn add(&mut self, tree: Tree, returned: Vec<usize>) -> usize {
        let (nominal, place) = (self.nominal(tree), self.pieces.len());
        let known = nominal.map_or(place, |name| *self.nominals.entry(name).or_insert(place));
        if known < place {
            return known;
        }
        let root = nominal.and_then(|name| self.forest.seeds.single(name));
        let (leaf, forest) = (self.leaf(root.unwrap_or(tree)), self.forest);
        let label = match self.search {
            Some(_) => &forest.witnesses.family(leaf).label,
            None => self.labels.row(leaf.index()),
        };
        let negated = |&name: &Name| match forest.learned.notion(name) {
            Some(&Notion::Not(other)) => Some(other),
            _ => None,
        };
        self.pieces.push(Piece {
            names: label
                .iter()
                .copied()
                .filter(|&name| forest.learned.notion(name).is_none())
                .collect(),
            negated: label.iter().filter_map(negated).collect(),
            is_value: label.iter().any(|&name| forest.learned.is_range(self.query, name)),
            is_nominal: nominal.is_some(),
            ..Piece::default()
        });
        self.sources.push((leaf, if nominal.is_some() { Vec::new() } else { returned }));
        place
    }

    fn expand(&mut self, place: usize, most_pieces: usize) {
        let (query, witnesses) = (self.query, &self.forest.witnesses);
        let (leaf, returned) = std::mem::take(&mut self.sources[place]);
        let (family, mut children) = (witnesses.family(leaf), Vec::new());
        for (_, child) in family
            .children
            .iter()
            .enumerate()
            .filter(|(at, c)| !returned.contains(at) && !c.is_own())
        {
            let below = witnesses.family(self.leaf(child.blocker));
            let back = child
                .is_watched
                .then(|| self.forest.view(query).returns(leaf, family, child, below).places);
            children.push((
                child.arrows.to_vec(),
                child.blocker,
                child.count,
                back.unwrap_or_default(),
            ));
        }
        for name in self.pieces[place].names.clone() {
            if let Origin::Loop(letter) = query.origin(name) {
                self.pieces[place].neighbours.push((Arrow::of(letter), place));
            } else if let Some(witness) = self.forest.learned.witness(query, name)
                && (!query.is_noted(name) || family.idle.contains(&name))
            {
                children.push((
                    vec![witness.arrow],
                    witnesses.plain[&name],
                    witness.count,
                    Vec::new(),
                ));
            }
        }
        for (arrows, blocker, count, returned) in children {
            for _ in 0..count {
                let is_known =
                    self.nominal(blocker).is_some_and(|name| self.nominals.contains_key(&name));
                if self.pieces.len() >= most_pieces && !is_known {
                    self.pieces[place].is_cut = true;
                    break;
                }
                let child = self.add(blocker, returned.clone());
                self.pieces[place].neighbours.extend(arrows.iter().map(|&arrow| (arrow, child)));
            }
        }
    }
}
