use super::summand::Summand;
use super::{Analysis, Depth, Report, analyze};
use crate::code::Hint;
use crate::construction::CycleType;
use crate::kernel::Kernel;
use crate::testing::{named, shuffled};
use crate::weights::count::ShellCount;
use crate::weights::shell::Goal;
use crate::{Recipe, Ring};

/// One word too many at a counted weight leaves every coefficient positive, so only the check can notice.
#[test]
fn a_direct_count_of_the_first_derived_coefficient_catches_a_wrong_count() {
    for (id, error) in [("C54,1", 0), ("C54,1", 1), ("qr48", 0), ("qr48", 1)] {
        let code = named(id);
        let mut summand = Summand::new(code.clone(), (0..code.length() as u8).collect(), true);
        let needed: Vec<_> = summand.uncounted_shells().collect();
        let heaviest = needed.iter().copied().filter(|shell| !shell.shadow).max();
        for shell in needed.into_iter().chain(summand.shell_to_check()) {
            let mut count =
                ShellCount::new(&summand.halves, shell, Goal::Count { outside: Default::default(), keep: 0 });
            while let Some(unit) = count.next_unit() {
                count.merge(Kernel::default().run(&unit));
            }
            count.tally.count += if Some(shell) == heaviest { error } else { 0 };
            summand.take(count).unwrap();
        }
        let fault = summand.solve().err().map(|fault| fault.to_string());
        assert_eq!(
            fault.as_ref().map(|fault| fault.contains("disagrees with Gleason")),
            (error > 0).then_some(true),
            "{id}: {fault:?}"
        );
    }
}

fn outline(report: &Report) -> impl PartialEq + std::fmt::Debug + use<> {
    let group = report.group.as_ref().unwrap();
    (report.enumerator.clone(), group.class.clone(), group.order(), group.orbits())
}

#[test]
fn a_hint_changes_no_result() {
    let drawn = [
        ("four-circulant", Ring::F2, 80),
        ("four-circulant", Ring::F2u, 80),
        ("four-circulant", Ring::F2u, 88),
        ("double-circulant", Ring::F2, 84),
        ("bordered-double-circulant", Ring::F2u, 80),
    ];
    let drawn =
        drawn.into_iter().flat_map(|(id, ring, length)| (0..4).map(move |seed| Recipe::random(id, ring, length, seed)));
    let mut invariant = 0;
    for code in drawn.map(|recipe| recipe.unwrap().build().unwrap()).chain(["C94,1", "C94,9", "qr80"].map(named)) {
        invariant += usize::from(Summand::new(code.clone(), Vec::new(), true).halves[0].rotation.is_some());
        let [hinted, plain] =
            [code.clone(), code.with_hint(Hint::None)].map(|code| analyze(&code, Depth::Group).unwrap());
        assert_eq!(outline(&hinted), outline(&plain));
    }
    assert!(invariant >= 20, "{invariant}");
}

#[test]
fn a_false_hint_is_not_used() {
    let (code, other) = (shuffled(&named("C94,9"), 1), named("C94,9"));
    for hint in [other.hint, Hint::Generators([CycleType::parse("47-(2,0)").unwrap().permutation()].into())] {
        let summand = Summand::new(code.clone().with_hint(hint), Vec::new(), true);
        assert!(summand.halves[0].rotation.is_none());
    }
}

#[test]
fn automorphisms_are_found_from_the_light_words_of_a_long_bare_code() {
    let code = Recipe::random("four-circulant", Ring::F2, 124, 3).unwrap().build().unwrap();
    let mut bare = Analysis::new(shuffled(&code, 1), Depth::Weights);
    let planned = Summand::new(shuffled(&code, 1), Vec::new(), true);
    let planned: f64 = planned.uncounted_shells().map(|shell| planned.cost(shell)).sum();
    bare.advance(Kernel::default(), planned / 3.0);
    assert_eq!(bare.report().unwrap().enumerator, analyze(&code, Depth::Weights).unwrap().enumerator);
}
