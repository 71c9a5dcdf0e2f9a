use super::polynomial::irreducible_factor;
use super::*;
use crate::algebra::Random;

/// Each factor's dimension and multiplicity, sorted.
fn shape(generators: &[Vec<u8>]) -> Vec<(usize, usize)> {
    let factors = composition_factors(&Module::of_permutations(generators[0].len(), generators)).unwrap();
    let mut shape: Vec<_> = factors.iter().map(|(module, multiplicity)| (module.dimension, *multiplicity)).collect();
    shape.sort_unstable();
    shape
}

fn affine(n: usize, factor: usize, shift: usize) -> Vec<u8> {
    (0..n).map(|i| ((factor * i + shift) % n) as u8).collect()
}

#[test]
fn the_factors_of_a_cycle_are_its_cyclotomic_cosets() {
    for n in (2..=128usize).filter(|n| n % 7 < 2 || *n > 122) {
        let m = n >> n.trailing_zeros();
        let coset = |i| Vec::from_iter(std::iter::successors(Some(i), |j| Some(2 * j % m).filter(|&next| next != i)));
        let leaders = (0..m).filter(|&i| coset(i).iter().all(|&j| i <= j));
        let mut expected: Vec<_> = leaders.map(|i| (coset(i).len(), n / m)).collect();
        expected.sort_unstable();
        assert_eq!(shape(&[affine(n, 1, 1)]), expected, "{n}");
    }
}

#[test]
fn larger_groups_have_their_known_factors() {
    let mut exchange = affine(12, 1, 0);
    exchange.swap(0, 1);
    assert_eq!(shape(&[affine(12, 1, 1), exchange]), [(1, 2), (10, 1)]);
    assert_eq!(shape(&[affine(23, 1, 1), affine(23, 2, 0)]), [(1, 1), (11, 1), (11, 1)]);
    assert_eq!(shape(&[affine(23, 1, 1), affine(23, 22, 0)]), [(1, 1), (22, 1)]);
    assert_eq!(shape(&[affine(128, 1, 1), affine(128, 3, 0)]), [(1, 128)]);
}

#[test]
fn a_factor_divides_its_polynomial_and_has_no_factor_itself() {
    let divides = |d: u128, f: u128| {
        (0..=f.ilog2()).rev().fold(0, |r, i| ((r << 1) | ((f >> i) & 1)).min(((r << 1) | ((f >> i) & 1)) ^ d)) == 0
    };
    let mut random = Random::new(1, 0);
    for f in 2..3000 {
        let factor = irreducible_factor(f, &mut random);
        assert!(factor > 1 && divides(factor, f) && (2..1 << factor.ilog2()).all(|d| !divides(d, f)), "{f}");
    }
}
