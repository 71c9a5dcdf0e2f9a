use super::*;
use crate::Record;
use crate::formats::link;
use crate::testing::*;
use crate::work::{Job, Kernel};
use crate::{Depth, Fields, Ring, SelfDualCode, analyze};
use proptest::prelude::*;
use std::collections::BTreeSet;

fn construction(id: &str, ring: Ring, length: usize, distance: usize) -> Setup {
    Setup::new(Space::Construction { id: id.into(), ring, length, fixed: Fields::new() }, distance)
}

fn around(code: &SelfDualCode, mode: Mode, distance: usize) -> Setup {
    Setup::new(Space::Around(code.into(), mode), distance)
}

fn finished(mut search: Search) -> (Checkpoint, Vec<Record>) {
    search.finish(Kernel::default());
    assert!(search.is_done() && search.fault().is_none(), "{:?}", search.fault());
    (search.checkpoint(), search.take_hits().iter().map(Hit::record).collect())
}

fn run(setup: &Setup, limit: u64) -> (Checkpoint, Vec<Record>) {
    finished(Search::new(setup.clone()).unwrap().limited_to(limit))
}

fn naive_distance(code: &SelfDualCode) -> usize {
    all_words(code)[1..].iter().map(|word| word.weight()).min().unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn all_neighbours_agree_with_brute_force(k in 1..=11usize, steps in 0..20usize, seed: u64) {
        let parent = random_code(2 * k, steps, seed);
        let distances: Vec<usize> = all_neighbours(&parent).iter().map(naive_distance).collect();
        for distance in (2..=8).step_by(2).filter(|&distance| distance <= 2 * k) {
            let setup = Setup { seed, ..around(&parent, Mode::All, distance) };
            let (Checkpoint { tried, passed, .. }, _) = finished(Search::new(setup).unwrap().counting_only());
            prop_assert_eq!((tried, passed as usize), ((1 << k) - 2, distances.iter().filter(|&&d| d >= distance).count()));
        }
    }
}

/// At these lengths the sieve has several blocks, and the screen has real work to do.
#[test]
fn the_sieve_and_the_screen_lose_no_neighbour() {
    let good = run(&construction("four-circulant", Ring::F2, 40, 8), 256).1.remove(0);
    let good = link::read(&good.link).recipe.build().unwrap();
    for parent in [good.subtracted(0, 1).unwrap(), shuffled(&good, 1)] {
        let reaches = |code: &SelfDualCode| {
            let [first, second] = code.halves();
            let light = |half: &crate::code::Half| {
                (1..=3).any(|size| {
                    crate::weights::sums::subset_sums(&half.rows, size)
                        .iter()
                        .any(|sum| size + (sum.count_ones() as usize) < 8)
                })
            };
            !light(&first) && !light(&second)
        };
        let expected = all_neighbours(&parent).iter().filter(|code| reaches(code)).count() as u64;
        assert!(expected > 0);
        for kernel in Kernel::available() {
            let mut search = Search::new(around(&parent, Mode::All, 8)).unwrap().counting_only();
            search.finish(kernel);
            assert_eq!(search.checkpoint().passed, expected);
        }
    }
}

#[test]
fn screening_a_construction_loses_no_hit() {
    for (id, ring, length) in [
        ("modified-bordered", Ring::F2, 42),
        ("modified-bordered", Ring::F2u, 44),
        ("bordered-double-circulant", Ring::F2u, 40),
    ] {
        let construction_of = crate::construction::find(id).unwrap();
        let size = construction_of.size_for(ring, length, 128).unwrap();
        let mut draw = construction_of.sampler(ring, size, &Fields::new()).unwrap();
        let mut expected = 0;
        for stream in 0..8 {
            draw.restart(1, stream);
            for _ in 0..space::STREAM {
                let code =
                    SelfDualCode::new(length, &construction_of.matrix(draw.next().unwrap()).binary_image()).unwrap();
                expected += u64::from(analyze(&code, Depth::Distance).unwrap().distance() >= Some(8));
            }
        }
        assert!(expected > 0, "{id}");
        assert_eq!(run(&construction(id, ring, length, 8), 8 * space::STREAM).0.passed, expected);
    }
}

fn samples() -> Vec<(Setup, u64)> {
    let parent = named("C54*,1");
    vec![
        (construction("modified-bordered", Ring::F2, 54, 10), 5000),
        (construction("double-circulant", Ring::F2u, 40, 8), 3000),
        (around(&parent, Mode::Random, 10), 700_000),
        (around(&parent, Mode::Walk, 10), 900_000),
        (around(&named("qr32"), Mode::BuildUp, 6), 2500),
        (around(&named("qr32"), Mode::Subtract, 6), 400),
    ]
}

#[test]
fn hits_are_what_their_links_make() {
    for (setup, limit) in samples() {
        let (checkpoint, hits) = run(&setup, limit);
        assert!(!hits.is_empty() && checkpoint.passed >= hits.len() as u64, "{setup:?}");
        assert_eq!(hits.iter().map(|hit| &hit.class).collect::<BTreeSet<_>>().len(), hits.len());
        for hit in hits.iter().rev().take(10) {
            let recipe = link::read(&hit.link).recipe;
            let again = Record::new(&recipe, &analyze(&recipe.build().unwrap(), Depth::Group).unwrap());
            assert_eq!(&Record { candidate: hit.candidate, ..again }, hit);
            assert!(hit.d >= Some(setup.distance));
        }
        assert_eq!(link::read_search(&link::write_search(&setup)), Ok(setup));
    }
}

#[test]
fn neither_workers_nor_interruptions_change_the_hits() {
    for (setup, limit) in samples() {
        let expected = run(&setup, limit);
        let mut search = Search::new(setup.clone()).unwrap().limited_to(limit);
        while !search.is_done() {
            let units: Vec<_> = std::iter::from_fn(|| search.next_unit()).take(5).collect();
            units.into_iter().rev().for_each(|unit| search.merge(unit.run(*Kernel::available().last().unwrap())));
        }
        assert_eq!(finished(search), expected);

        // The checkpoint lags behind the hits, as it does after a crash.
        let (early, _) = run(&setup, limit / 3);
        let (_, mut hits) = run(&setup, limit / 2);
        let (checkpoint, more) = finished(Search::resume(setup.clone(), early, &hits).unwrap().limited_to(limit));
        hits.extend(more);
        assert_eq!((checkpoint, hits), expected);
    }
}

#[test]
fn shards_cover_the_candidates_once() {
    for (setup, limit) in samples().into_iter().filter(|(setup, _)| setup.mode() != Some(Mode::Walk)) {
        let (whole, expected) = run(&setup, limit);
        let shards: Vec<_> = (1..=3).map(|shard| run(&Setup { shard: (shard, 3), ..setup.clone() }, limit)).collect();
        let sum = |count: fn(&Checkpoint) -> u64| shards.iter().map(|(checkpoint, _)| count(checkpoint)).sum::<u64>();
        assert_eq!((sum(|c| c.tried), sum(|c| c.passed)), (whole.tried, whole.passed));
        let mut hits: Vec<Record> = shards.iter().flat_map(|(_, hits)| hits.clone()).collect();
        hits.sort_by_key(|hit| hit.candidate);
        let mut seen = BTreeSet::new();
        hits.retain(|hit| seen.insert(hit.class.clone()));
        assert_eq!(hits, expected);
    }
}

#[test]
fn a_walk_leaves_its_parent_and_ends_when_nothing_is_left() {
    let (_, hits) = run(&around(&named("C54*,1"), Mode::Walk, 10), 2_000_000);
    assert!(hits.iter().any(|hit| link::read(&hit.link).recipe.steps.len() >= 3));
    assert_eq!(run(&around(&random_code(16, 0, 1), Mode::Walk, 2), u64::MAX).1.len(), 7);
    assert_eq!(run(&around(&random_code(16, 0, 1), Mode::Walk, 4), u64::MAX).1.len(), 3);
    assert_eq!(run(&around(&random_code(24, 0, 1), Mode::Walk, 6), u64::MAX).1.len(), 0);
}

#[test]
fn a_filter_keeps_only_its_range() {
    let mut setup = construction("modified-bordered", Ring::F2, 54, 10);
    let (all, unfiltered) = run(&setup, 3000);
    setup.filter.limit("alpha", "1..").unwrap();
    let (some, filtered) = run(&setup, 3000);
    let expected: Vec<Record> = unfiltered.iter().filter(|hit| hit.values()[0].1 >= 1).cloned().collect();
    assert!(all == some && filtered == expected && !filtered.is_empty() && filtered.len() < unfiltered.len());
}

#[test]
fn impossible_set_ups_say_why() {
    let refusal = |setup: Setup| Search::new(setup).unwrap_err().message;
    assert!(refusal(construction("modified-bordered", Ring::F2, 54, 12)).ends_with("nearest possible is 10"));
    assert!(refusal(construction("modified-bordered", Ring::F2, 94, 15)).ends_with("nearest possible is 16"));
    assert!(refusal(construction("modified-bordered", Ring::F2u, 72, 12)).ends_with("68 or 76"));
    let mut setup = construction("modified-bordered", Ring::F2, 54, 10);
    setup.filter.family = Some("W68,1".into());
    assert!(refusal(setup).contains("W54,1 (alpha)"));
    let fixed = Fields::from([("c".into(), "1100000000000".into())]);
    assert!(
        refusal(Setup::new(
            Space::Construction { id: "modified-bordered".into(), ring: Ring::F2, length: 54, fixed },
            10
        ))
        .contains("fixed c")
    );
}

#[test]
fn coverage_counts_exactly_the_candidates_that_shards_have_not_tried() {
    let setup = Setup { shard: (1, 3), ..construction("modified-bordered", Ring::F2, 54, 10) };
    let gaps = |positions: [u64; 3], limit| {
        let coverage = Coverage::of(&setup, &(1..).zip(positions).collect(), limit).unwrap();
        (coverage.goal, coverage.gaps.iter().map(|gap| (gap.shard, gap.from, gap.candidates)).collect::<Vec<_>>())
    };
    // Stripes have 1024 candidates, so the first 5000 fall 2048, 1928 and 1024 to the shards.
    assert_eq!(gaps([2048, 1928, 1024], Some(5000)), (5000, vec![]));
    assert_eq!(gaps([2048, 1928, 1024], None), (5000, vec![]));
    assert_eq!(gaps([2048, 1000, 1024], Some(5000)), (5000, vec![(2, 2024, 928)]));
    assert_eq!(gaps([10, 0, 1], None), (2049, vec![(1, 10, 1014), (2, 1024, 1024)]));
}
