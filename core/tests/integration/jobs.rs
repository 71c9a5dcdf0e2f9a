//! Every job, under a network that loses, doubles, reorders and misdirects outcomes.

use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use selfdual_core::formats::read_all;
use selfdual_core::search::{Hit, Mode, Search, Setup, Space};
use selfdual_core::verification::Verification;
use selfdual_core::work::{Job, Kernel, Outcome, Unit};
use selfdual_core::{Analysis, Batch, Depth, Equivalence, Fields, Ring};
use std::fmt::Debug;

/// Units and outcomes go as text, so that they can be copied, and so that every kind is seen to serialise.
fn run(unit: &str) -> String {
    serde_json::to_string(&serde_json::from_str::<Unit>(unit).unwrap().run(Kernel::default())).unwrap()
}

fn opened(outcome: &str) -> Outcome {
    serde_json::from_str(outcome).unwrap()
}

fn next_unit(job: &mut impl Job) -> Option<String> {
    job.next_unit().map(|unit| serde_json::to_string(&unit).unwrap())
}

/// Asserts that the job comes to the same result as when it is left in peace.
fn assert_unshaken<J: Job, R: PartialEq + Debug>(seed: u64, start: impl Fn() -> J, result: impl Fn(&mut J) -> R) {
    let mut calm = start();
    calm.finish(Kernel::default());
    let (mut job, mut twin, mut random) = (start(), start(), Random::new(seed));
    let (mut under_way, mut lost, mut delivered) = (Vec::new(), Vec::new(), Vec::<String>::new());
    while !job.is_done() {
        under_way.extend(std::iter::from_fn(|| next_unit(&mut job)).take(1 + random.below(4)));
        if under_way.is_empty() {
            // A job that lacks an outcome waits, and is not done. Its driver sends the unit again.
            assert!(!lost.is_empty(), "the job is stuck");
            under_way.append(&mut lost);
        }
        let unit = under_way.swap_remove(random.below(under_way.len()));
        match random.below(6) {
            0 => lost.push(unit),
            1 => {
                // The same work as this job's, or nearly, but of another job.
                if let Some(foreign) = next_unit(&mut twin).map(|unit| run(&unit)) {
                    assert!(job.try_merge(opened(&foreign)).is_err());
                    assert_eq!(twin.try_merge(opened(&foreign)), Ok(()));
                }
                under_way.push(unit);
            }
            _ => {
                delivered.push(run(&unit));
                assert_eq!(job.try_merge(opened(&delivered[delivered.len() - 1])), Ok(()));
            }
        }
        if !delivered.is_empty() && random.below(2) == 0 {
            let repeated = &delivered[delivered.len() - 1 - random.below(delivered.len().min(3))];
            assert!(job.try_merge(opened(repeated)).is_err());
            job.merge(opened(repeated));
        }
    }
    assert!(delivered.iter().rev().take(3).all(|outcome| job.try_merge(opened(outcome)).is_err()));
    assert_eq!(result(&mut job), result(&mut calm));
}

proptest! {
    #![proptest_config(Config { cases: 6, rng_seed: RngSeed::Fixed(2022), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_analysis_is_unshaken(seed: u64) {
        for id in ["golay", "C68,3", "C94,3"] {
            let code = disguised(&named(id), seed);
            assert_unshaken(seed, || Analysis::new(code.clone(), Depth::Group), |job| job.report().cloned());
        }
    }

    #[test]
    fn a_batch_is_unshaken(seed: u64) {
        let codes = ["e8", "C54,1", "qr80", "golay", "C68,3", "e8", "C82,1"].map(named);
        assert_unshaken(seed, || Batch::new(codes.clone(), Depth::Group), Batch::take_reports);
    }

    #[test]
    fn a_verification_is_unshaken(seed: u64) {
        let text = "Code rA rB A8\nC1 (0110100110) (0001001110) 125\nC2 (0110100111) (0001001110) 125\n\
                    C3 (0001001001) (0110110101) 125\n\nC94,3";
        assert_unshaken(seed, || Verification::new(read_all(text).unwrap()), |job| job.rows().to_vec());
    }

    #[test]
    fn a_comparison_is_unshaken(seed: u64) {
        for other in ["C82,1", "C82,2"] {
            let codes = [named("C82,1"), disguised(&named(other), seed)];
            assert_unshaken(seed, || Equivalence::new(codes.clone()), |job| job.answer().cloned());
        }
    }

    #[test]
    fn every_kind_of_search_is_unshaken(seed: u64) {
        let drawn = Space::Construction { id: "modified-bordered".into(), ring: Ring::F2, length: 54, fixed: Fields::new() };
        let around = Mode::ALL.iter().map(|&mode| (Space::Around(recipe("qr32").clone(), mode), 6));
        let census = Space::Census { id: "modified-bordered".into(), ring: Ring::F2, length: 42, fixed: Fields::new() };
        let symmetric = Space::Symmetric { symmetry: "5-(8,0)".into(), length: 40, code_type: None };
        let keeping = Space::Keeping { parent: recipe("qr32").clone(), symmetry: "auto".into(), code_type: None, walks: true };
        for (space, distance) in around.chain([(drawn, 10), (census, 8), (symmetric, 8), (keeping, 8), (Space::Formula { text: "G = [I, sigma(v, C3 x S3)]".into(), length: 36, fixed: Fields::new() }, 8)]) {
            let mut setup = Setup::new(space, distance);
            setup.seed = seed;
            let result = |job: &mut Search| (job.checkpoint(), job.take_hits().iter().map(Hit::record).collect::<Vec<_>>());
            assert_unshaken(seed, || Search::new(setup.clone()).unwrap().limited_to(300), result);
        }
    }

    #[test]
    fn a_hunt_is_unshaken(seed: u64) {
        let mut setup = Setup::new(Space::Hunt { length: 36, code_type: None, is_fresh: true }, 8);
        setup.seed = seed;
        let result = |job: &mut Search| (job.checkpoint(), job.take_hits().iter().map(Hit::record).collect::<Vec<_>>());
        assert_unshaken(seed, || Search::new(setup.clone()).unwrap().limited_to(20_000), result);
    }
}

/// One round of this hunt chooses a large group, in several units.
#[test]
fn a_hunt_at_a_great_distance_is_unshaken() {
    let mut setup = Setup::new(Space::Hunt { length: 78, code_type: None, is_fresh: true }, 14);
    setup.seed = 4;
    let result = |job: &mut Search| (job.checkpoint(), job.take_hits().iter().map(Hit::record).collect::<Vec<_>>());
    assert_unshaken(1, || Search::new(setup.clone()).unwrap().limited_to(250_000), result);
}
