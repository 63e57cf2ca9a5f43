//! Seeded random TBoxes and queries.
//!
//! Blindly drawn left sides seldom match anything. So many are read off the least functional model
//! of the axioms drawn so far, and so are the right sides of many queries.

use fastrand::Rng;

use super::{Axiom, Case, Concept, Name, Oracle, Role};

/// A family of TBoxes that stresses one part of a reasoner.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// No value restriction on the left.
    Horn,
    /// Few names that push each other down one or two roles, so that blocking decides.
    Cyclic,
    /// Definitions `A ≡ C`, often several for one name.
    Definitions,
    /// ⊤ and ⊥ anywhere, ranges and disjointness.
    TopBottom,
    /// Long role paths and nested conjunctions.
    Deep,
    /// Up to six roles.
    ManyRoles,
    /// More names, with a told hierarchy.
    Hierarchy,
    /// Some of everything.
    Mixed,
}

impl Profile {
    pub const ALL: [Self; 8] = [
        Self::Horn,
        Self::Cyclic,
        Self::Definitions,
        Self::TopBottom,
        Self::Deep,
        Self::ManyRoles,
        Self::Hierarchy,
        Self::Mixed,
    ];

    /// Consecutive seeds take turns among the profiles.
    pub fn of_seed(seed: u64) -> Self {
        Self::ALL[(seed % Self::ALL.len() as u64) as usize]
    }

    /// The weights of the forms of axiom, in the order of [`Form::ALL`].
    fn weights(self) -> [u32; 7] {
        match self {
            Self::Horn => [2, 6, 0, 4, 0, 0, 0],
            Self::Cyclic | Self::Deep | Self::ManyRoles => [1, 7, 5, 1, 1, 0, 0],
            Self::Definitions => [2, 3, 1, 0, 6, 0, 0],
            Self::TopBottom => [1, 6, 4, 1, 1, 2, 2],
            Self::Hierarchy => [8, 5, 2, 1, 4, 1, 0],
            Self::Mixed => [3, 8, 5, 2, 3, 1, 1],
        }
    }
}

#[derive(Clone, Copy)]
enum Form {
    Told,
    Push,
    Pull,
    Conjunction,
    Definition,
    Disjoint,
    Range,
}

impl Form {
    const ALL: [Self; 7] = [
        Self::Told,
        Self::Push,
        Self::Pull,
        Self::Conjunction,
        Self::Definition,
        Self::Disjoint,
        Self::Range,
    ];
}

/// A source of concepts, axioms and cases over one small signature.
pub struct Generator {
    pub rng: Rng,
    profile: Profile,
    names: u32,
    roles: u32,
    depth: usize,
    /// How many leaves in a hundred are ⊤ or ⊥.
    constants: u32,
}

impl Generator {
    /// A generator with the profile of this seed.
    pub fn new(seed: u64) -> Self {
        let (profile, mut rng) = (Profile::of_seed(seed), Rng::with_seed(seed));
        let (names, roles, depth, constants) = match profile {
            Profile::Horn => (5..9, 1..4, 2, if rng.bool() { 0 } else { 4 }),
            Profile::Cyclic => (4..7, 1..3, 3, 0),
            Profile::Definitions => (6..10, 1..3, 2, 0),
            Profile::TopBottom => (5..9, 1..4, 2, 12),
            Profile::Deep => (4..7, 1..3, 5, 2),
            Profile::ManyRoles => (5..8, 3..7, 2, 2),
            Profile::Hierarchy => (9..15, 1..4, 1, 1),
            Profile::Mixed => (5..10, 1..4, 3, 5),
        };
        Self { names: rng.u32(names), roles: rng.u32(roles), profile, rng, depth, constants }
    }

    /// The case of this seed.
    pub fn case(seed: u64) -> Case {
        let mut this = Self::new(seed);
        let mut tbox = Vec::new();
        for _ in 0..this.rng.u32(this.names..this.names + 5) {
            tbox.push(this.axiom(&tbox));
        }
        while !Oracle(&tbox).is_quick() {
            tbox.swap_remove(this.rng.usize(..tbox.len()));
        }
        if this.chance(20) {
            tbox.push(Axiom::Declare(Name(this.rng.u32(..=this.names))));
        }
        this.rng.shuffle(&mut tbox);
        let queries = (0..4).map(|_| this.query(&tbox)).collect();
        Case { tbox, queries, seed }
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    pub fn name(&mut self) -> Name {
        Name(self.rng.u32(..self.names))
    }

    pub fn role(&mut self) -> Role {
        Role(self.rng.u32(..self.roles))
    }

    /// A path of at most `length` roles.
    pub fn path(&mut self, length: usize) -> Vec<Role> {
        (0..self.rng.usize(..=length)).map(|_| self.role()).collect()
    }

    fn leaf(&mut self) -> Concept {
        if !self.chance(self.constants) {
            return self.name().into();
        }
        match self.rng.u32(..8) {
            0 => Concept::And(Vec::new()),
            1..=2 => Concept::Top,
            _ => Concept::Bottom,
        }
    }

    /// A concept with at most `depth` nested restrictions.
    pub fn concept(&mut self, depth: usize) -> Concept {
        match self.rng.u32(..10) {
            0..=1 => Concept::And((0..2).map(|_| self.conjunct(depth)).collect()),
            2 if depth < 2 => {
                Concept::And((0..self.rng.u32(1..4)).map(|_| self.conjunct(depth)).collect())
            }
            _ => self.conjunct(depth),
        }
    }

    fn conjunct(&mut self, depth: usize) -> Concept {
        if depth == 0 || self.chance(if depth > 2 { 20 } else { 45 }) {
            return self.leaf();
        }
        self.restriction(depth)
    }

    fn restriction(&mut self, depth: usize) -> Concept {
        Concept::all(&[self.role()], self.concept(depth - 1))
    }

    /// A concept that subsumes `sub`, or nearly does, and has a value restriction if `tbox` allows.
    fn consequence(&mut self, tbox: &[Axiom], sub: &Concept) -> Concept {
        let roles: Vec<Role> = (0..self.roles).map(Role).collect();
        let Some(model) = Oracle(tbox).small_model(sub, &roles) else {
            return self.restriction(self.depth);
        };
        let mut found = Vec::new();
        for _ in 0..12 {
            let mut path = self.path(self.depth);
            path.push(self.role());
            let filler = match model.label_at(&path) {
                Some(label) => self.rng.choice(label).map(Concept::Name),
                None => Some(self.leaf()),
            };
            found.extend(filler.map(|filler| Concept::all(&path, filler)));
        }
        found.truncate(self.rng.usize(1..=2));
        if self.chance(20) {
            found.push(self.leaf());
        }
        match found.len() {
            0 => self.restriction(self.depth),
            1 => found.remove(0),
            _ => Concept::And(found),
        }
    }

    fn left_side(&mut self, tbox: &[Axiom]) -> Concept {
        if self.chance(35) {
            return self.restriction(self.depth);
        }
        let sub = self.name().into();
        self.consequence(tbox, &sub)
    }

    /// An axiom that is likely to interact with those of `tbox`.
    pub fn axiom(&mut self, tbox: &[Axiom]) -> Axiom {
        let weights = Form::ALL.into_iter().zip(self.profile.weights());
        let urn: Vec<Form> = weights.flat_map(|(form, n)| (0..n).map(move |_| form)).collect();
        match urn[self.rng.usize(..urn.len())] {
            Form::Told => Axiom::Sub(self.leaf(), self.name().into()),
            Form::Push => {
                let (sub, sup) = (self.name().into(), self.restriction(self.depth));
                let sup = if self.chance(20) { Concept::And(vec![self.leaf(), sup]) } else { sup };
                Axiom::Sub(sub, sup)
            }
            Form::Pull => {
                let depth = usize::from(self.chance(30));
                Axiom::Sub(self.left_side(tbox), self.concept(depth))
            }
            Form::Conjunction => {
                let conjuncts = (0..self.rng.u32(2..4)).map(|_| self.leaf()).collect();
                Axiom::Sub(Concept::And(conjuncts), self.concept(1))
            }
            Form::Definition => {
                let mut sides = vec![self.name().into(), self.left_side(tbox)];
                if self.chance(40) {
                    sides[1] = Concept::And(vec![self.leaf(), sides[1].clone()]);
                }
                if self.chance(15) {
                    sides.push(self.concept(self.depth));
                }
                self.rng.shuffle(&mut sides);
                Axiom::Equivalent(sides)
            }
            Form::Disjoint => {
                let mut sides = vec![self.name().into(), self.conjunct(1)];
                if self.chance(25) {
                    sides.push(self.conjunct(2));
                }
                Axiom::Disjoint(sides)
            }
            Form::Range => Axiom::Range(self.role(), self.concept(1)),
        }
    }

    /// A subsumption to ask about. Now and then it has a name or a role that `tbox` lacks.
    pub fn query(&mut self, tbox: &[Axiom]) -> (Concept, Concept) {
        let foreign = u32::from(self.chance(15));
        self.names += foreign;
        self.roles += foreign;
        let sub = match self.rng.u32(..10) {
            0 => Concept::Top,
            1..=3 => self.name().into(),
            4..=6 => Concept::And(vec![self.name().into(), self.concept(self.depth)]),
            _ => self.concept(self.depth),
        };
        let sup = if self.chance(50) { self.consequence(tbox, &sub) } else { self.concept(2) };
        self.names -= foreign;
        self.roles -= foreign;
        if Oracle(tbox).small_model(&sub, &[]).is_none() {
            return (self.name().into(), sup);
        }
        (sub, sup)
    }
}
