//! Invariant codes against brute force, and what is said of a group.

use crate::support::*;
use selfdual_core::construction::CycleType;
use selfdual_core::formats::link;
use selfdual_core::search::{Hit, Mode, Search, Setup, Space};
use selfdual_core::work::{Job, Kernel};
use selfdual_core::{Base, Depth, Group, Recipe, SelfDualCode, analyze};
use std::collections::BTreeSet;

fn hits(space: Space, distance: usize, candidates: u64) -> Vec<Hit> {
    let mut search = Search::new(Setup::new(space, distance)).unwrap().limited_to(candidates);
    search.finish(Kernel::default());
    assert!(search.fault().is_none() && search.refusal().is_none(), "{search:?}");
    search.take_hits()
}

fn symmetric(symmetry: &str, length: usize) -> Space {
    Space::Symmetric { symmetry: symmetry.into(), length, code_type: None }
}

fn group(code: &SelfDualCode) -> Group {
    analyze(code, Depth::Group).unwrap().group.unwrap()
}

fn classes(hits: &[Hit]) -> BTreeSet<String> {
    hits.iter().map(|hit| hit.record().class.unwrap()).collect()
}

#[test]
fn with_the_trivial_group_the_neighbours_are_the_ordinary_ones() {
    let parent = hits(symmetric("()", 20), 4, 200).remove(0).recipe;
    let keeping = Space::Keeping { parent: parent.clone(), symmetry: "()".into(), code_type: None, walks: false };
    assert_eq!(classes(&hits(keeping, 2, 12_000)), classes(&hits(Space::Around(parent, Mode::All), 2, u64::MAX)));
}

#[test]
fn a_neighbour_keeps_its_group_and_all_but_a_simple_module_of_the_parent() {
    let parent = recipe("qr48");
    let code = parent.build().unwrap();
    for (symmetry, dimensions) in [("23-(2,2)", &[1, 11][..]), ("3-(16,0)", &[1, 2]), ("2-(24,0)", &[1])] {
        let found = hits(
            Space::Keeping { parent: parent.clone(), symmetry: symmetry.into(), code_type: None, walks: false },
            2,
            40,
        );
        assert!(!found.is_empty());
        for hit in found {
            let neighbour = link::read(&hit.record().link).recipe.build().unwrap();
            assert_eq!(neighbour, hit.report.code);
            let mut sum = Vec::new();
            for &row in code.generator().iter().chain(neighbour.generator()) {
                let rest = sum.iter().fold(row, |rest, &other| std::cmp::min(rest, rest ^ other));
                sum.extend((rest.weight() > 0).then_some(rest));
            }
            assert!(dimensions.contains(&(sum.len() - 24)), "{symmetry}: {}", sum.len());
            assert!(group(&neighbour).structure().written_types().contains(symmetry));
        }
    }
}

#[test]
fn no_type_that_occurs_is_ruled_out() {
    let small =
        [18, 22, 24].into_iter().flat_map(|length| hits(symmetric("()", length), 2, 2048)).map(|hit| hit.report.code);
    for code in small.chain(["qr32", "qr48", "qr80", "C54*,1", "C68,3", "C94,1"].map(named)) {
        let report = analyze(&code, Depth::Group).unwrap();
        let possible = CycleType::possible(code.length(), report.distance().unwrap(), Some(code.code_type()));
        let found = report.group.unwrap().structure().cycle_types;
        assert!(found.iter().all(|it| possible.contains(it)), "{found:?}");
    }
    let odd = CycleType::possible(72, 16, None).into_iter().filter(|it| it.order > 7).map(|it| it.to_string());
    assert!(odd.clone().any(|it| it == "23-(3,3)") && odd.clone().all(|it| it != "13-(5,7)" && it != "11-(2,50)"));
}

#[test]
fn usual_groups_have_their_names_and_cycle_types() {
    for (id, name, types) in [
        ("e8", "AGL(3,2)", "7-(1,1), 3-(2,2), 2-(4,0), 2-(2,4)"),
        (
            "golay",
            "M24",
            "23-(1,1), 11-(2,2), 7-(3,3), 5-(4,4), 3-(8,0), 3-(6,6), 2-(12,0), 2-(8,8), and perhaps others of order 2 or 3",
        ),
        ("qr32", "PSL(2,31)", "31-(1,1), 5-(6,2), 3-(10,2), 2-(16,0)"),
        ("qr48", "PSL(2,47)", "47-(1,1), 23-(2,2), 3-(16,0), 2-(24,0), and perhaps others of order 2"),
        ("C94,3", "C23", "23-(4,2)"),
        ("C68,1", "C2", "2-(34,0)"),
    ] {
        let structure = group(&named(id)).structure();
        assert_eq!((structure.name.as_deref(), structure.written_types().as_str()), (Some(name), types));
    }
    assert_eq!(group(&named("C82,1")).structure().name, None);
}

#[test]
fn a_damaged_link_to_an_invariant_code_is_told() {
    let drawn =
        hits(symmetric("(1,2,3)(4,5,6)(7,8,9)(10,11,12), (1,4)(2,6)(3,5)(7,10)(8,12)(9,11)", 20), 2, 1).remove(0);
    let whole = drawn.record().link;
    assert!(link::read(&whole).problems.is_empty());
    for end in whole.find("h=").unwrap()..whole.len() {
        for damaged in [whole[..end].to_owned(), format!("{}{}", &whole[..end], &whole[end + 1..])] {
            let opened = link::read(&damaged);
            let is_same = opened.recipe.build().map_or(true, |code| code == drawn.report.code);
            assert!(is_same || !opened.problems.is_empty(), "{damaged}");
        }
    }
    let long =
        Base::Invariant { symmetry: "2-(2,0)".into(), length: 4, vectors: drawn.report.code.generator().to_vec() };
    assert!(Recipe::from(long).build().unwrap_err().message.contains("longer than the code"));
}
