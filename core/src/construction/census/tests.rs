use super::circulants::Circulants;
use super::fields::Decomposition;
use super::halves::Halves;
use super::solutions::Solutions;
use super::symmetries::Symmetries;
use super::total::totals;
use super::*;
use crate::algebra::{Random, Ring, RowSpace, Symbol, Vector, Word, ones};
use crate::construction::{ALL, Fields, Parameters, modified_bordered};
use crate::{Depth, SelfDualCode, analyze};
use std::collections::BTreeMap;

fn rings(ring: Ring, size: usize) -> Vec<Circulants> {
    let plain = Circulants { ring, size, twist: Symbol::ONE };
    plain.units().iter().map(|&twist| Circulants { twist, ..plain }).collect()
}

fn small_rings() -> impl Iterator<Item = Circulants> {
    (1..=16).flat_map(|n| rings(Ring::F2, n)).chain((1..=8).flat_map(|n| rings(Ring::F2u, n)))
}

/// The keys of all elements, by the key of their norm.
fn by_norm(circulants: Circulants) -> BTreeMap<u64, Vec<u64>> {
    let mut all: BTreeMap<u64, Vec<u64>> = BTreeMap::new();
    for key in 0..1 << (circulants.size * circulants.ring.bits()) {
        all.entry(circulants.key(circulants.element(key).norm(circulants.twist))).or_default().push(key);
    }
    all
}

#[test]
fn the_solutions_of_each_norm_are_those_of_a_plain_enumeration() {
    for circulants in small_rings() {
        let fields = Decomposition::new(circulants.size >> circulants.size.trailing_zeros());
        for (norm, expected) in by_norm(circulants) {
            let solutions = Solutions::new(circulants, &fields, circulants.element(norm));
            let (mut found, cut) = (Vec::new(), solutions.numbers() / 3);
            for numbers in [0..cut, cut..solutions.numbers()] {
                solutions.visit(numbers, &mut |q| found.push(circulants.key(q)));
            }
            found.sort_unstable();
            assert_eq!(found, expected, "{circulants:?}, norm {norm}");
        }
    }
}

#[test]
fn the_totals_are_those_of_a_plain_enumeration() {
    for circulants in small_rings() {
        let all = by_norm(circulants);
        let count = |norm: u64| all.get(&norm).map_or(0, Vec::len) as u128;
        let totals = totals(circulants);
        assert_eq!(totals.unitary, count(1), "{circulants:?}");
        assert_eq!(totals.pairs, all.keys().map(|&norm| count(norm) * count(norm ^ 1)).sum(), "{circulants:?}");
    }
}

#[test]
fn the_orbits_add_up_to_the_total_at_every_size_that_is_quick() {
    for (construction, ring) in ALL.iter().flat_map(|&it| [(it, Ring::F2), (it, Ring::F2u)]) {
        let sizes = (2..).take_while(|&size| construction.binary_length(ring, size) <= 128);
        let indexes = sizes.map(|size| (size, CellIndex::new(construction, ring, size, &Fields::new()).unwrap()));
        for (size, cell_index) in indexes.filter(|(_, cell_index)| cell_index.cells * cell_index.width() < 20_000) {
            let mut covered = 0;
            for (subcase, cell) in (0..cell_index.cells).filter_map(|number| cell_index.cell(number)) {
                for orbit in (0..cell.positions()).filter_map(|position| cell.orbit(position)) {
                    covered += u128::from(orbit.size * subcase.completions(orbit.rows));
                }
            }
            assert_eq!(covered, cell_index.parameter_sets(), "{} over {ring}, n = {size}", construction.id);
        }
    }
}

fn random_rows(of_a: Circulants, of_c: Circulants, seed: u64) -> [Vector; 3] {
    let twists = [("lambda", of_a), ("mu", of_c)].map(|(name, it)| (name.into(), it.twist.digit().to_string()));
    let mut draw = ALL[0].sampler(of_a.ring, of_a.size, &twists.into()).unwrap();
    draw.restart(seed, 0);
    let values = draw.next().unwrap().values;
    [values[2], values[3], values[4]]
}

fn twisted_pairs() -> impl Iterator<Item = [Circulants; 2]> {
    let sizes = [(Ring::F2, 7), (Ring::F2, 12), (Ring::F2u, 5), (Ring::F2u, 6)];
    sizes.into_iter().flat_map(|(ring, n)| {
        rings(ring, n).into_iter().flat_map(move |of_a| rings(ring, n).into_iter().map(move |of_c| [of_a, of_c]))
    })
}

/// The parent, as the set of its words with the first half in the low bits.
fn parent(halves: Halves, rows: [Vector; 3]) -> Vec<Word> {
    let (k, mut written) = (halves.dimension(), [0; 64]);
    halves.write_rows(rows, &mut written);
    (0..k).map(|i| Word::from_support(ones(written[i].into()).map(|j| k + j).chain([i]))).collect()
}

/// The class of a parent with one vector marked, represented by the class of its neighbour through that vector.
fn class_with(halves: Halves, rows: [Vector; 3], half: usize, vector: u64) -> String {
    let k = halves.dimension();
    let x = Word::from_support(ones(vector.into()).map(|i| half * k + i));
    let code = SelfDualCode::new(2 * k, &parent(halves, rows)).unwrap();
    let marked = if x.weight() % 2 == 1 { code.built_up(x) } else { code.neighbour(x) };
    analyze(&marked.unwrap_or(code), Depth::Group).unwrap().group.unwrap().class
}

#[test]
fn each_symmetry_maps_the_coordinates_as_its_preimage_says() {
    for [of_a, of_c] in twisted_pairs() {
        let (symmetries, halves) = (Symmetries::new(of_a, of_c), Halves::new(of_a, of_c.twist));
        let (monomials, mut random) = (Vec::from_iter(of_a.monomials()), Random::new(7, 0));
        for (&symmetry, seed) in symmetries.all.iter().zip(0..) {
            let rows = random_rows(of_a, of_c, seed);
            let shifts = [(); 2].map(|()| monomials[random.below(monomials.len())]);
            let v = [(); 2].map(|()| of_a.element(random.bits() as u64 >> (64 - of_a.size * of_a.ring.bits())));
            let image = symmetries.shifted(shifts, symmetries.image(symmetry, rows));
            let (half, preimage) = symmetries.preimage(symmetry, shifts, v);
            assert_eq!(
                class_with(halves, image, 0, halves.packed(v)),
                class_with(halves, rows, half, halves.packed(preimage)),
                "{symmetry:?} for {of_a:?} and {of_c:?}"
            );
        }
    }
}

#[test]
fn a_parent_is_the_middle_of_the_generator_matrix() {
    for [of_a, of_c] in twisted_pairs() {
        let (n, [a, b, c]) = (of_a.size, random_rows(of_a, of_c, 1));
        let [lambda, mu] = [of_a, of_c].map(|it| Vector::repeat(it.twist, 1));
        let parameters = Parameters::new(of_a.ring, n, &[lambda, mu, a, b, c, Vector::new(6, 0, 0)]);
        let planes = |half: usize| (0..of_a.ring.bits()).map(move |plane| plane * (4 * n + 2) + half * 2 * n);
        let order: Vec<u8> =
            (0..2).flat_map(planes).flat_map(|start| (start..start + 2 * n).map(|i| i as u8)).collect();
        let rows = modified_bordered::CONSTRUCTION.matrix(&parameters).binary_image();
        let expected = RowSpace::of(rows.iter().map(|row| row.select(&order)));
        assert_eq!(RowSpace::of(parent(Halves::new(of_a, of_c.twist), [a, b, c])), expected);
    }
}
