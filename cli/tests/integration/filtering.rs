//! `--type` and `--aut`, compared with filtering all the hits afterwards.

use crate::support::*;
use serde_json::Value;
use std::collections::BTreeSet;

const SEARCHES: [&str; 5] = [
    "search --construction four-circulant --length 40 --distance 8 --candidates 300",
    "search --construction reverse-circulant --length 32 --distance 6 --candidates 200",
    "census --construction four-circulant --length 32 --distance 4",
    "neighbours qr32 --distance 4 --candidates 60",
    "neighbours golay --distance 4 --all --candidates 200",
];

fn order(code: &Value) -> u128 {
    code["aut_order"].as_str().unwrap().parse().unwrap()
}

/// A range that leaves out the codes with the smallest group, and its lower end.
fn above_smallest(all: &[Value]) -> (String, u128) {
    let least = all.iter().map(order).min().unwrap() + 1;
    (format!("--aut {least}.."), least)
}

#[test]
fn a_filtered_search_gives_the_hits_of_the_whole_that_pass() {
    for search in SEARCHES {
        let all = codes(&json(search, ""));
        let assert_filters = |options: &str, passes: &dyn Fn(&Value) -> bool| {
            let mut expected: Vec<Value> = all.iter().filter(|code| passes(code)).cloned().collect();
            assert_eq!(codes(&json(&format!("{search} {options}"), "")), expected, "{search} {options}");
            let mut seen = BTreeSet::new();
            expected.retain(|code| seen.insert(enumerator(code)));
            assert_eq!(
                codes(&json(&format!("{search} {options} --keep enumerators"), "")),
                expected,
                "{search} {options}"
            );
            expected.len()
        };
        let (range, least) = above_smallest(&all);
        assert!(assert_filters(&range, &|code| order(code) >= least) > 0, "{search}");
        let by_type = ["I", "II"].map(|name| assert_filters(&format!("--type {name}"), &|code| code["type"] == name));
        assert!(by_type.iter().sum::<usize>() > 0, "{search}");
    }
}

#[test]
fn an_export_leaves_out_the_codes_that_do_not_pass() {
    let source = "e8\ngolay\nC54,1\nqr32";
    let lengths = |options: &str| {
        let exported = run(&format!("export - --format plain {options}"), source).succeeded();
        Vec::from_iter(json("analyze - --only distance", &exported).iter().map(|code| code["n"].as_u64().unwrap()))
    };
    assert_eq!(lengths("--type II"), [8, 24, 32]);
    assert_eq!(lengths("--type I"), [54]);
    assert_eq!(lengths("--type II --aut 1345..99999999999999999999999"), [24, 32]);
}

#[test]
fn a_census_states_its_filter_and_its_file_holds_it() {
    let summary =
        json("census --construction four-circulant --length 32 --distance 8 --type II --aut 2.. --count", "").remove(0);
    assert!(
        summary["statement"].as_str().unwrap().contains("Those with Type II and |Aut| at least 2 form"),
        "{summary}"
    );
    assert!(summary["link"].as_str().unwrap().contains("&type=II&aut=2.."), "{summary}");
}

#[test]
fn a_hunt_for_group_orders_goes_on_from_other_codes_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let hunt = |limit: u64, more: &str| {
        format!("hunt --length 58 --distance 10 --fresh --aut 1 --count --candidates {limit} {more}")
    };
    let stored = |name: &str, limits: &[u64], threads: u8| {
        let path = folder.path().join(name);
        for &limit in limits {
            run(&hunt(limit, &format!("--threads {threads} --out {}", path.display())), "").succeeded();
        }
        codes(&objects(&std::fs::read_to_string(path).unwrap()))
    };
    let hits = stored("whole", &[60_000], 1);
    assert!(!hits.is_empty() && hits.iter().all(|hit| order(hit) == 1));
    assert_eq!(BTreeSet::from_iter(hits.iter().map(enumerator)).len(), hits.len());
    assert_eq!(stored("resumed", &[30_000, 60_000], 3), hits);
}

#[test]
fn a_count_tells_how_many_hits_are_in_no_list() {
    let folder = tempfile::tempdir().unwrap();
    let search = format!("search --length 54 --distance 10 --candidates 300 --atlas {}", folder.path().display());
    let unpublished = codes(&json(&search, "")).iter().filter(|hit| hit["published_in"].is_null()).count();
    assert!(unpublished > 0);
    assert_eq!(json(&format!("{search} --count"), "")[0]["unlisted"], unpublished);
}
