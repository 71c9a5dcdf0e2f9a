use super::*;
use crate::algebra::{Random, Ring, Vector, Word};
use crate::testing::seeded;
use crate::{Base, Fields, Recipe, SelfDualCode, Step, StepKind};
use proptest::prelude::*;
use std::collections::HashSet;

const RINGS: [Ring; 2] = [Ring::F2, Ring::F2u];

fn is_self_dual(construction: &Construction, p: &Parameters) -> bool {
    SelfDualCode::new(construction.binary_length(p.ring, p.size), &construction.matrix(p).binary_image()).is_ok()
}

fn conditions_hold(construction: &Construction, p: &Parameters) -> bool {
    (construction.conditions)(p).iter().all(|condition| condition.failure.is_none())
}

/// The parameters whose free bits are those of `bits`; none if there are too many bits.
fn numbered(construction: &Construction, ring: Ring, size: usize, mut bits: u128) -> Option<Parameters> {
    let mut take = |count: usize| {
        let taken = bits % (1 << count);
        bits >>= count;
        taken
    };
    let mut p = Parameters { ring, size, values: Default::default() };
    for (value, field) in p.values.iter_mut().zip(construction.fields) {
        let (len, one) = match field.kind {
            FieldKind::Unit => (1, 1),
            FieldKind::FirstRow => (size, take(size)),
            FieldKind::Symbols(len) => (len, take(len)),
        };
        *value = Vector::new(len, one, take(len * (ring.bits() - 1)));
    }
    (bits == 0).then_some(p)
}

fn drawn(
    construction: &'static Construction,
    ring: Ring,
    size: usize,
    fixed: &Fields,
    streams: u64,
) -> HashSet<Parameters> {
    let mut draw = construction.sampler(ring, size, fixed).unwrap();
    let mut seen = HashSet::new();
    for stream in 0..streams {
        draw.restart(1, stream);
        seen.extend((0..32).filter_map(|_| draw.next().cloned()));
    }
    seen
}

#[test]
fn drawing_reaches_exactly_the_self_dual_parameters() {
    let cases: [(usize, Ring, &[usize]); 7] = [
        (0, Ring::F2, &[2, 3, 4]),
        (1, Ring::F2, &[1, 7, 8, 12, 14, 15]),
        (1, Ring::F2u, &[1, 2, 3, 4, 6, 7]),
        (2, Ring::F2, &[1, 4, 7, 9]),
        (2, Ring::F2u, &[2, 3, 4]),
        (3, Ring::F2, &[5, 6, 7]),
        (3, Ring::F2u, &[2, 3]),
    ];
    for (which, ring, sizes) in cases {
        for &size in sizes {
            let construction = ALL[which];
            let mut solutions = HashSet::new();
            for p in (0..).map_while(|bits| numbered(construction, ring, size, bits)) {
                let self_dual = is_self_dual(construction, &p);
                assert_eq!(conditions_hold(construction, &p), self_dual, "{} {p:?}", construction.id);
                solutions.extend(self_dual.then_some(p));
            }
            let streams = 200 + 4 * solutions.len() as u64;
            assert!(
                drawn(construction, ring, size, &Fields::new(), streams) == solutions,
                "{} {ring} {size}",
                construction.id
            );
        }
    }
}

#[test]
fn drawing_over_f2u_with_fixed_fields_reaches_every_solution() {
    for (size, fixed) in [
        (2, vec![("a", "11"), ("c", "01"), ("mu", "1"), ("b", "10")]),
        (3, vec![("a", "110"), ("xi", "001001")]),
        (4, vec![("b", "1230"), ("c", "1000"), ("xi", "101001")]),
    ] {
        let fixed: Fields = fixed.into_iter().map(|(name, text)| (name.into(), text.into())).collect();
        let free: Vec<&Field> = ALL[0].fields.iter().filter(|field| !fixed.contains_key(field.name)).collect();
        let mut solutions = HashSet::new();
        for mut number in 0u64.. {
            let mut fields = fixed.clone();
            for field in &free {
                let (len, digits): (usize, &[char]) = match field.kind {
                    FieldKind::Unit => (1, &['1', '3']),
                    FieldKind::FirstRow => (size, &['0', '1', '2', '3']),
                    FieldKind::Symbols(len) => (len, &['0', '1', '2', '3']),
                };
                let base = digits.len() as u64;
                let text = (0..len as u32).map(|i| digits[(number / base.pow(i) % base) as usize]).collect();
                number /= base.pow(len as u32);
                fields.insert(field.name.into(), text);
            }
            if number > 0 {
                break;
            }
            let p = ALL[0].read(Ring::F2u, &fields).unwrap();
            solutions.extend(conditions_hold(ALL[0], &p).then_some(p));
        }
        assert!(!solutions.is_empty(), "{fixed:?}");
        assert!(drawn(ALL[0], Ring::F2u, size, &fixed, 3 * solutions.len() as u64) == solutions, "{fixed:?}");
    }
}

#[test]
fn every_length_can_be_drawn() {
    for (construction, ring) in ALL.iter().flat_map(|&construction| RINGS.map(|ring| (construction, ring))) {
        for size in (construction.smallest_size..).take_while(|&n| construction.binary_length(ring, n) <= 256) {
            let length = construction.binary_length(ring, size);
            let recipe = Recipe::random(construction.id, ring, length, 7).unwrap();
            assert_eq!(recipe.build().map(|code| code.length()), Ok(length), "{recipe:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Valid parameters with up to two symbols changed, so that both outcomes are common.
    #[test]
    fn the_theorem_agrees_with_direct_self_duality(ring in 0..2usize, size in 2..10usize, seed: u64, changes in 0..3) {
        let mut draw = ALL[0].sampler(RINGS[ring], size, &Fields::new()).unwrap();
        draw.restart(seed, 0);
        let mut p = draw.next().unwrap().clone();
        let mut random = Random::new(seed, 1);
        for _ in 0..changes {
            let value = &mut p.values[[2, 3, 4, 5, 5, 5][random.below(6)]];
            let bit = 1 << random.below(value.len);
            *if random.below(ring + 1) == 0 { &mut value.one } else { &mut value.u } ^= bit;
        }
        prop_assert_eq!(conditions_hold(ALL[0], &p), is_self_dual(ALL[0], &p));
        prop_assert!(changes > 0 || is_self_dual(ALL[0], &p));

        let matrix = ALL[0].matrix(&p);
        let mut columns = Vec::new();
        matrix.binary_columns(&mut columns);
        for (i, row) in matrix.binary_image().into_iter().enumerate() {
            prop_assert_eq!(row, Word::from_fn(columns.len(), |j| (columns[j] >> i) & 1 == 1));
        }
    }
}

fn small(changes: &[(&'static str, &'static str)]) -> Recipe {
    Recipe::theorem(Ring::F2, [("a", "11"), ("b", "10"), ("c", "01"), ("xi", "001011")].iter().chain(changes).copied())
}

#[test]
fn xi3_is_free_at_n_2() {
    let inspection = small(&[]).inspect();
    assert!(inspection.code.is_ok() && inspection.conditions.iter().all(|condition| condition.failure.is_none()));
}

#[test]
fn errors_name_the_field_and_the_cause() {
    for (change, field, cause) in [
        (("b", "11"), "b", "AAᵀ + BBᵀ = I fails: entry (1, 1) is 0, not 1"),
        (("xi", "110011"), "xi", "for ξ₁ it is 1"),
        (("xi", "000000"), "xi", "none of its entries is a unit"),
        (("xi", "00101"), "xi", "5 entries, but it needs 6"),
        (("a", "110"), "a", "3 entries, but the circulants have size n = 2"),
        (("c", "0u"), "c", "entry 2 is 2 (u), which is not in F2"),
        (("c", "0z"), "c", "entry 2 is “z”"),
        (("lambda", "0"), "lambda", "its square must be 1"),
        (("n", "1"), "n", "needs n ≥ 2"),
        (("n", "64"), "n", "past the limit of 256"),
        (("zeta", "1"), "zeta", "has no “zeta”"),
    ] {
        let error = small(&[change]).build().unwrap_err();
        assert!(error.field == field && error.message.contains(cause), "{error:?}");
    }
}

#[test]
fn steps_check_their_vectors() {
    let after = |kind, text: &str| {
        Recipe { base: Base::Classic("e8".into()), steps: vec![Step { kind, text: text.into() }] }.build()
    };
    assert_eq!(after(StepKind::Neighbour, "0011"), after(StepKind::Neighbour, "(0,0,0,0,0,0,1,1)"));
    assert_eq!(after(StepKind::BuildUp, "11100000").unwrap().length(), 10);
    assert_eq!(after(StepKind::Subtract, "8, 3").unwrap().length(), 6);
    for (kind, text, cause) in [
        (StepKind::Neighbour, "0001", "odd weight"),
        (StepKind::Neighbour, "110", "give all 8, or the last 4"),
        (StepKind::StandardNeighbour, "11111111", "already in the code"),
        (StepKind::BuildUp, "11000000", "needs odd weight"),
        (StepKind::Subtract, "3,3", "two different coordinates"),
        (StepKind::Subtract, "0,9", "from 1 to 8"),
    ] {
        let error = after(kind, text).unwrap_err();
        assert!(error.field == "step1" && error.message.contains(cause), "{error:?}");
    }
}

#[test]
fn subtraction_undoes_building_up_with_a_neighbour() {
    let mut recipe = Recipe::from(Base::Classic("golay".into()));
    let golay = recipe.build().unwrap();
    recipe.steps =
        vec![Step::random(StepKind::BuildUp, &golay, 1), Step { kind: StepKind::Subtract, text: "1,2".into() }];
    assert_eq!(recipe.build().unwrap(), golay);
}

#[test]
fn an_impossible_length_names_the_nearest() {
    assert!(ALL[0].size_for(Ring::F2, 96, 128).unwrap_err().message.ends_with("94 or 98"));
    assert!(ALL[0].size_for(Ring::F2u, 0, 128).unwrap_err().message.ends_with("is 20"));
    assert!(
        ALL[0]
            .size_for(Ring::F2, 130, 128)
            .unwrap_err()
            .message
            .contains("limit of 128; the nearest possible length is 126")
    );
}
