use crate::testing::*;
use crate::{Comparison, Depth, Group, Report, SelfDualCode, Word, analyze};
use num_bigint::BigUint;
use proptest::prelude::*;
use std::collections::{BTreeMap, HashSet};

fn report(code: &SelfDualCode) -> Report {
    analyze(code, Depth::Group).unwrap()
}

fn group(code: &SelfDualCode) -> Group {
    report(code).group.unwrap()
}

fn factorial(n: usize) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

/// Σ N!/|Aut| over the classes counts every self-dual code once. Too many ids, too few, or a wrong
/// order would each break the sum.
#[test]
fn walking_neighbours_meets_the_mass_formula() {
    let published_classes = [1, 1, 1, 2, 2, 3, 4, 7, 9, 16];
    for (k, expected) in (1..).zip(published_classes) {
        let (mut classes, mut frontier) = (BTreeMap::new(), vec![random_code(2 * k, 0, 1)]);
        while let Some(code) = frontier.pop() {
            let found = group(&code);
            if classes.insert(found.class.clone(), found.order()).is_none() {
                frontier.extend(all_neighbours(&code));
            }
        }
        let mass: BigUint = classes.values().map(|order| factorial(2 * k) / order).sum();
        assert_eq!((classes.len(), mass), (expected, (1..k).map(|i| BigUint::from((1u32 << i) + 1)).product()));
    }
}

/// The number of elements that the generators reach.
fn closure(group: &Group, length: usize) -> usize {
    let identity: Vec<u8> = (0..length as u8).collect();
    let (mut seen, mut frontier) = (HashSet::from([identity.clone()]), vec![identity]);
    while let Some(element) = frontier.pop() {
        let products =
            group.generators.iter().map(|generator| crate::algebra::permutation::composed(&element, generator));
        frontier.extend(products.filter(|product| seen.insert(product.clone())));
    }
    seen.len()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn shuffling_changes_neither_class_nor_order(k in 1..=24usize, steps in 0..24usize, seed: u64) {
        let code = random_code(2 * k, steps, seed);
        let other = shuffled(&code, !seed);
        let (first, second) = (report(&code), report(&other));
        let Some(Comparison::Equivalent(map)) = first.compare(&second) else { panic!("{:?}", first.compare(&second)) };
        prop_assert_eq!(code.permuted(&map), Some(other));
        let found = first.group.unwrap();
        if found.order() < 20_000u32.into() {
            prop_assert_eq!(found.order(), closure(&found, 2 * k).into());
        }
    }
}

#[test]
fn direct_sums_give_wreath_products() {
    assert_eq!(group(&random_code(94, 0, 3)).order(), (BigUint::from(1u8) << 47) * factorial(47));
    let sum = shuffled(&sum_of(&named("e8"), &named("C68,1")), 5);
    assert_eq!(group(&sum).order(), (1344u32 * 2).into());
    assert_eq!(group(&sum).class, group(&sum_of(&named("C68,1"), &named("e8"))).class);
    let three = group(&random_code(6, 0, 2));
    assert_eq!((closure(&three, 6), three.orbits().len()), (48, 1));
}

/// The words of weight 4 of d_N⁺ do not span it, and its other words have weight N/2 or more.
#[test]
fn glue_that_is_too_heavy_to_list_is_still_seen() {
    for n in [12, 20, 32, 64, 80] {
        let code = d_plus(n);
        assert_eq!(group(&shuffled(&code, 1)).order(), (BigUint::from(1u8) << (n / 2 - 1)) * factorial(n / 2));
    }
}

/// This code's words up to weight 12 span too little, so a million of weight 16 are markers, and the auxiliary search
/// runs. The id and the order are those that release c0b6f66 gives.
#[test]
fn the_auxiliary_search_changes_neither_class_nor_order() {
    let link = "#/code?v=1&construction=four-circulant&ring=F2u&a=221122112212&b=111111111111";
    let found = group(&shuffled(&crate::formats::link::read(link).recipe.build().unwrap(), 1));
    assert_eq!(found.class, "v1-s0fbhnde5077c34nwam34kfhq7");
    assert_eq!(found.order().to_string(), "397035922749689251724525568");
}

/// The automorphisms of the self-dual Reed–Muller code of length 2^m are the affine maps.
#[test]
fn reed_muller_codes_have_the_affine_group() {
    for m in [5, 7] {
        let monomials = (0..1usize << m).filter(|set| 2 * set.count_ones() < m);
        let rows: Vec<Word> = monomials.map(|set| Word::from_fn(1 << m, |point| point & set == set)).collect();
        let order: BigUint = (0..m).map(|i| BigUint::from((1u32 << m) - (1 << i))).product();
        assert_eq!(group(&shuffled(&SelfDualCode::new(1 << m, &rows).unwrap(), 1)).order(), order << m);
    }
}

#[test]
fn different_codes_are_told_apart_by_an_invariant() {
    let invariant = |a: &SelfDualCode, b: &SelfDualCode| match report(a).compare(&report(b)) {
        Some(Comparison::Different { invariant, .. }) => invariant,
        other => panic!("{other:?}"),
    };
    assert_eq!(invariant(&named("C68,1"), &named("C68,2")), "number of words of weight 12");
    assert_eq!(invariant(&named("e8"), &named("golay")), "length");
    assert_eq!(group(&named("C68,3")).class, group(&named("C34*,1")).class);
}

#[test]
fn cycles_count_from_one() {
    assert_eq!([Group::cycles(&[1, 2, 0, 3, 5, 4]), Group::cycles(&[0, 1])], ["(1,2,3)(5,6)", "()"]);
}

#[test]
fn small_groups_get_their_names() {
    use super::names::{Elements, of_small};
    use crate::algebra::FiniteGroup;
    let cyclic = |order| FiniteGroup::cyclic(order).unwrap();
    let times = |order, other: FiniteGroup| cyclic(order).times(&other);
    for (group, name) in [
        (times(4, cyclic(6)), Some("C2 × C12")),
        (times(3, cyclic(5)), Some("C15")),
        (FiniteGroup::dihedral(6), Some("S3")),
        (FiniteGroup::dihedral(8), Some("D8")),
        (FiniteGroup::dihedral(46), Some("D46")),
        (times(2, FiniteGroup::dihedral(10).unwrap()), Some("D20")),
        (times(2, FiniteGroup::dihedral(8).unwrap()), Some("C2 × D8")),
        (FiniteGroup::quaternion(8), Some("Q8")),
        (FiniteGroup::quaternion(12), Some("Q12")),
        (FiniteGroup::semidirect(8, 2, 3), Some("C8 ⋊ C2")),
        (FiniteGroup::semidirect(13, 3, 3), Some("C13 ⋊ C3")),
        (times(2, FiniteGroup::semidirect(4, 4, 3).unwrap()), Some("C2 × (C4 ⋊ C4)")),
        (FiniteGroup::symmetric(4, true), Some("A4")),
        (FiniteGroup::symmetric(4, false), Some("S4")),
        (times(2, FiniteGroup::symmetric(4, false).unwrap()), Some("C2 × S4")),
        (FiniteGroup::symmetric(5, true), Some("A5")),
        (FiniteGroup::symmetric(5, false), Some("S5")),
        (times(3, FiniteGroup::symmetric(4, true).unwrap()), None),
    ] {
        let generators = group.unwrap().generators;
        assert_eq!(of_small(&Elements::generated(generators[0].len(), &generators)).as_deref(), name);
    }
}
