//! What the library offers a researcher: codes from rows, steps, typed errors and hits as an iterator.

use crate::support::*;
use selfdual_core::search::{Mode, Search, Setup, Space};
use selfdual_core::work::{Job, Kernel, Runner};
use selfdual_core::{Error, ErrorKind, Recipe, Ring, SelfDualCode, Word, formats};
use std::collections::BTreeSet;

#[test]
fn a_construction_and_its_formula_read_every_vector_alike() {
    for (ring, a, n, digits) in [
        ("F2", "0x97", "11", Some("00010010111")),
        ("F2", "(0, 1, 1, 1)", "", Some("0111")),
        ("F2", "0x97", "", None),
        ("F2", "0121", "", None),
        ("F2", "0101+1010", "", None),
        ("F2u", "001+u", "", Some("003")),
        ("F2u", "0 0 u + 1", "", Some("003")),
        ("F2u", "uu1+uu", "", Some("2232")),
        ("F2u", "1+uuu", "", Some("322")),
        ("F2u", "0x03", "3", Some("003")),
        ("F2u", "00w", "", None),
    ] {
        let built_in = Recipe::construction("double-circulant", ring, [("a", a), ("n", n)]).unwrap();
        let formula = Recipe::formula(&format!("ring = {ring}\nG = [I, circ(a)]"), [("a", a), ("n", n)]);
        for recipe in [built_in, formula] {
            let first_row = recipe.inspect().layout.map(|matrix| matrix.rows[0][matrix.rows.len()..].to_vec());
            let expected = digits.map(|digits| Vec::from_iter(digits.bytes().map(|byte| byte - b'0')));
            assert_eq!(first_row, expected, "{recipe:?}");
        }
    }
}

#[test]
fn neighbours_are_all_the_codes_that_meet_it_in_a_hyperplane() {
    let code = disguised(&named("e8").built_up("10000000".parse().unwrap()).unwrap(), 1);
    let through = |bits: usize| code.neighbour(Word::with_support((0..10).filter(|i| (bits >> i) & 1 == 1)).unwrap());
    let expected: BTreeSet<SelfDualCode> = (0..1 << 10).flat_map(through).collect();
    assert_eq!((code.neighbours().count(), expected.len()), (30, 30));
    assert_eq!(BTreeSet::from_iter(code.neighbours()), expected);
    assert_eq!(SelfDualCode::from_rows(["11"]).unwrap().neighbours().count(), 0);
}

#[test]
fn bad_arguments_are_errors_of_the_right_kind() {
    let (e8, far) = (named("e8"), Word::with_support([0, 200]).unwrap());
    let long = named("qr152");
    for (result, kind) in [
        (SelfDualCode::from_rows(["1100", "0110"]), ErrorKind::NotSelfDual),
        (SelfDualCode::from_rows(["1100", "011"]), ErrorKind::Invalid),
        (SelfDualCode::from_rows([[1, 2]]), ErrorKind::Invalid),
        (SelfDualCode::from_rows([[0; 300]]), ErrorKind::Limit),
        (SelfDualCode::from_rows(Vec::<String>::new()), ErrorKind::Invalid),
        (e8.neighbour(far), ErrorKind::Invalid),
        (e8.built_up(far ^ Word::with_support([1]).unwrap()), ErrorKind::Invalid),
        (e8.subtracted(3, 3), ErrorKind::Invalid),
        (e8.subtracted(3, 999), ErrorKind::Invalid),
        (long.direct_sum(&long), ErrorKind::Limit),
        ("a = 0011".parse(), ErrorKind::NotSelfDual),
        ("G = [I, cric(a)]\na = 0111".parse(), ErrorKind::Formula),
    ] {
        assert_eq!(result.as_ref().unwrap_err().kind(), kind, "{result:?}");
    }
    assert!(Word::with_support([256]).is_err() && Word::with_support([1, 1]).is_err());
    assert!(matches!(formats::read_file("no such file"), Err(Error::File { .. })));
}

#[test]
fn the_words_of_a_users_text_do_not_decide_an_errors_kind() {
    let error = "#/code?v=1&name=not%20self-dual%3A%20e8".parse::<SelfDualCode>().unwrap_err();
    assert!(error.message.contains("not self-dual: ") && error.kind() == ErrorKind::Invalid, "{error}");
}

#[test]
fn an_error_in_a_formula_has_its_span_in_the_whole_text_and_its_hint() {
    let error = "% A title\n\nA = circ(a)\nG = [A, AA]\na = 0111".parse::<SelfDualCode>().unwrap_err();
    assert_eq!(error.span().map(|span| (span.line, span.column)), Some((4, Some(9))));
    assert_eq!((error.cause(), error.hints().len()), ("AA is not defined", 1));
}

#[test]
fn the_iterator_gives_the_hits_of_the_job_on_any_threads() {
    let search = || Search::new(Setup::construction("four-circulant", Ring::F2, 56, 10)).unwrap().limited_to(3000);
    let mut whole = search();
    whole.finish(Kernel::default());
    let expected = whole.take_hits();
    assert!(expected.len() > 10);
    for threads in [1, 3] {
        let hits = search().hits().with_runner(Runner::default().with_threads(threads));
        assert_eq!(hits.collect::<Result<Vec<_>, _>>().unwrap(), expected);
    }
}

#[test]
fn the_iterator_ends_with_a_late_refusal() {
    let parent = recipe("C54,1").clone();
    let setup = Setup::new(Space::Keeping { parent, symmetry: "13-(4,2)".into(), code_type: None, walks: false }, 10);
    let results: Vec<_> = Search::new(setup).unwrap().hits().collect();
    assert!(matches!(results[..], [Err(Error::Input(_))]), "{results:?}");
    assert_eq!(Search::new(Setup::around(&named("e8"), Mode::All, 6)).unwrap().hits().count(), 0);
}
