//! Codes whose values were computed elsewhere: the paper's, and other authors'.

use crate::support::*;
use selfdual_core::catalogue::{self, Check};
use selfdual_core::{Base, Depth, Recipe, Ring, SelfDualCode, StepKind, analyze};
use serde_json::Value;
use std::collections::BTreeSet;

/// Checks the code and a disguise of it, and gives its JSON.
fn assert_values(code: &SelfDualCode, expected: &Value, name: &str) -> Value {
    let [plain, other] = [json(code), json(&disguised(code, 1))];
    for key in ["n", "d", "type", "weights", "shadow", "aut_order"].into_iter().filter(|&key| !expected[key].is_null())
    {
        assert_eq!([&plain[key], &other[key]], [&expected[key]; 2], "{name}: {key}");
    }
    assert_eq!((&plain["class"], &plain["aut_order"]), (&other["class"], &other["aut_order"]), "{name}");
    plain
}

#[test]
fn the_papers_codes_have_their_distributions_and_groups() {
    let expected: Vec<Value> = serde_json::from_slice(&std::fs::read(data("paper-expected.json")).unwrap()).unwrap();
    let classes: BTreeSet<String> = expected
        .iter()
        .map(|entry| {
            let id = entry["id"].as_str().unwrap();
            assert_values(&named(id), entry, id)["class"].to_string()
        })
        .collect();
    assert_eq!((expected.len(), classes.len()), (47, 46));
}

#[test]
fn the_papers_claims_hold_and_false_ones_do_not() {
    let mut verified = 0;
    for (entry, claims) in catalogue::entries().iter().filter_map(|entry| Some((entry, entry.claims.clone()?))) {
        let (_, report) = analysed(&entry.recipe);
        assert!(claims.check(Some(&report)).iter().all(Check::holds), "{}", entry.id);
        assert!(!claims.check(None).iter().any(Check::holds));
        for wrong in 0..5 {
            let mut false_claims = claims.clone();
            match wrong {
                0 => false_claims.d += 2,
                1 => false_claims.family.push('0'),
                2 => false_claims.alpha += 1,
                3 => false_claims.beta = Some(claims.beta.map_or(0, |beta| beta + 1)),
                _ => false_claims.aut_order *= 2,
            }
            let holding: Vec<bool> = false_claims.check(Some(&report)).iter().map(Check::holds).collect();
            assert_eq!(holding, (0..5).map(|i| i != wrong).collect::<Vec<_>>());
        }
        verified += 1;
    }
    assert_eq!(verified, 45);
}

#[test]
fn the_two_neighbour_conventions_differ() {
    let mut other = recipe("C54,1").clone();
    other.steps[0].kind = StepKind::StandardNeighbour;
    assert_eq!(analyze(&other.build().unwrap(), Depth::Distance).unwrap().distance(), Some(8));
}

#[test]
fn the_classics_have_their_groups() {
    let psl = |p: u64| p * (p * p - 1) / 2;
    for (id, d, order) in [
        ("e8", 4, 1344),
        ("golay", 8, 244_823_040),
        ("qr32", 8, psl(31)),
        ("qr48", 12, psl(47)),
        ("qr72", 12, psl(71)),
        ("qr80", 16, psl(79)),
        ("qr104", 20, psl(103)),
    ] {
        let (record, _) = analysed(recipe(id));
        assert_eq!((record.d, record.aut_order), (Some(d), Some(order.to_string())), "{id}");
    }
}

/// These codes may not be copied, so they are read from beside the checkout.
#[test]
fn other_authors_codes_have_their_values() {
    let Some(text) = shared("published/codes.jsonl") else { return };
    let (mut count, mut length_36) = (0, BTreeSet::new());
    for line in text.lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let name = expected["name"].as_str().unwrap();
        let found = assert_values(&code_of(line), &expected, name);
        if let Some(family) = expected["published"]["family"].as_str() {
            assert_eq!(found["family"], family.replace('_', ""), "{name}");
        }
        for key in ["beta", "gamma"].into_iter().filter(|&key| !expected["published"][key].is_null()) {
            assert_eq!(found["parameters"][key], expected["published"][key], "{name}");
        }
        if let Some(row) = expected["construction"]["first_row"].as_str() {
            let bordered = expected["construction"]["kind"] == "bordered double circulant";
            let a = expected["construction"]["hex"].as_str().map_or(row.into(), |hex| format!("0x{hex}"));
            let fields =
                [("a", a), ("n", row.len().to_string())].into_iter().chain(bordered.then(|| ("border", "011".into())));
            let id = if bordered { "bordered-double-circulant" } else { "double-circulant" };
            let base = Base::Construction {
                id: id.into(),
                ring: Ring::F2,
                fields: fields.map(|(name, text)| (name.into(), text)).collect(),
            };
            assert_eq!(Recipe::from(base).build(), Ok(code_of(line)), "{name}");
        }
        length_36.extend(name.starts_with("hm_36_d8").then(|| found["class"].to_string()));
        count += 1;
    }
    assert_eq!((count, length_36.len()), (125, 41));
}
