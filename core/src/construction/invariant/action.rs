//! Data computed once for a group: the simple modules that an invariant code can have, with their tables.

use super::permutation_group::{FIELD, PermutationGroup};
use crate::algebra::permutation::{is_even, order, random_elements};
use crate::algebra::representation::{Module, Presentation, Square, Table, composition_factors};
use crate::construction::input::InputError;
use crate::job::Cache;
use crate::text::invalid;
use std::sync::Arc;

/// How many random elements are sampled in search of one of even order.
const SAMPLED_ELEMENTS: usize = 32;

/// One relation r of a simple module S. A vector x generates a copy of S, modulo a submodule C, if every xr is in C.
#[derive(Debug)]
pub(super) struct Relation {
    pub(super) forward: Table,
    /// The map r̄ with ⟨xr, y⟩ = ⟨x, yr̄⟩, and its matrix on S.
    pub(super) adjoint: Table,
    pub(super) adjoint_on_simple: Square,
}

/// A simple module S, with the basis xw₀ = x, xw₁, … for elements wᵢ of the group.
#[derive(Debug)]
pub(super) struct Simple {
    presentation: Presentation,
    pub(super) relations: Vec<Relation>,
    /// The coordinates of each xwᵢ⁻¹.
    pub(super) inverses: Vec<u128>,
    /// The dimension of its field of endomorphisms.
    pub(super) degree: usize,
    /// The index of the dual module in [`Action::simples`].
    pub(super) dual: usize,
    /// A typical code has about 2^`bits` neighbours through this module.
    pub(super) bits: usize,
}

impl Simple {
    /// `simple` must be in the basis that spinning its first vector gives.
    fn new(simple: &Module, multiplicity: usize, whole: &Module, dual: usize) -> Self {
        let (presentation, contragredient) = (simple.spin(1).1, simple.dual());
        let relations = presentation.relations(whole).into_iter().zip(presentation.relations(&contragredient));
        let relation = |(on_whole, on_dual): (Square, Square)| Relation {
            forward: Table::new(&on_whole),
            adjoint: Table::new(&on_whole.transposed()),
            adjoint_on_simple: on_dual.transposed(),
        };
        Self {
            relations: relations.filter(|(on_whole, _)| on_whole.0.iter().any(|&row| row != 0)).map(relation).collect(),
            inverses: presentation.words(&contragredient).iter().map(|word| word.transposed().0[0]).collect(),
            degree: presentation.maps_to(simple),
            presentation,
            dual,
            bits: simple.dimension * multiplicity / 2,
        }
    }

    pub(super) fn dimension(&self) -> usize {
        self.presentation.dimension()
    }
}

#[derive(Debug)]
pub(crate) struct Action {
    pub(super) length: usize,
    generators: Vec<Table>,
    /// The simple modules, the trivial one first.
    pub(super) simples: Vec<Simple>,
    /// Why the group preserves no Type II code, if it does not.
    pub(crate) against_doubly_even: Option<String>,
    /// Whether an element of even order was found.
    pub(crate) has_involution: bool,
}

impl Action {
    /// The action of a group on up to 128 points. Units of work do not store it, so the latest few are cached.
    pub(crate) fn shared(group: &PermutationGroup) -> Result<Arc<Self>, InputError> {
        static LATEST: Cache<PermutationGroup, Action> = Cache::new(16);
        LATEST.get_or_make(group, || Self::new(group).map_err(|cause| InputError::at(FIELD, cause)))
    }

    /// The composition factors of F2ᴺ are a self-dual submodule's factors and their duals, so each self-dual factor
    /// must occur an even number of times. That is also enough for a code to exist.
    fn new(group: &PermutationGroup) -> Result<Self, InputError> {
        let whole = Module::of_permutations(group.length, &group.generators);
        let factors =
            composition_factors(&whole).ok_or("the group's simple modules could not be found; try other generators")?;
        let mut simples = Vec::new();
        for (index, (simple, multiplicity)) in factors.iter().enumerate() {
            let (dimension, presentation) = (simple.dimension, simple.dual().spin(1).1);
            let is_dual =
                |(other, _): &(Module, usize)| other.dimension == dimension && presentation.maps_to(other) > 0;
            let dual = factors.iter().position(is_dual).unwrap_or(index);
            if dual == index && multiplicity % 2 == 1 {
                let simple = group.cycle_type().and_then(|it| it.objection(2, None));
                let reason = simple.unwrap_or_else(|| {
                    let times = if *multiplicity == 1 { "once".into() } else { format!("{multiplicity} times") };
                    format!(
                        "a simple module of dimension {dimension} that is its own dual occurs {times} among the composition \
                         factors of its permutation module, and a self-dual code would have to hold half of those"
                    )
                });
                return Err(invalid!("this group preserves no self-dual code: {reason}"));
            }
            simples.push(Simple::new(&simple.in_spun_basis(), *multiplicity, &whole, dual));
        }
        let against_doubly_even = match group.generators.iter().position(|generator| !is_even(generator)) {
            _ if !group.length.is_multiple_of(8) => Some(format!("8 does not divide the length {}", group.length)),
            odd => {
                odd.map(|i| format!("generator {} is an odd permutation, and a Type II code has only even ones", i + 1))
            }
        };
        let elements =
            group.generators.iter().cloned().chain(random_elements(&group.generators).take(SAMPLED_ELEMENTS));
        Ok(Self {
            has_involution: elements.map(|element| order(&element)).any(|order| order % 2 == 0),
            length: group.length,
            generators: whole.generators.iter().map(Table::new).collect(),
            simples,
            against_doubly_even,
        })
    }

    /// The vectors xwᵢ.
    pub(super) fn spin(&self, simple: &Simple, x: u128) -> Vec<u128> {
        let mut vectors = Vec::with_capacity(simple.dimension());
        vectors.push(x);
        for image in &simple.presentation.basis {
            vectors.push(self.generators[image.generator].apply(vectors[image.from]));
        }
        vectors
    }

    /// The cost of finding one neighbour, in rough cycles.
    pub(crate) fn step_cost(&self) -> f64 {
        let relations = self.simples.iter().map(|simple| simple.relations.len()).sum::<usize>() / self.simples.len();
        (self.length * self.length * (2 + 2 * relations) + 3000) as f64
    }
}
