//! Texts within the size limit that would take too much memory or time are refused, by line and limit.

use selfdual_core::atlas::Atlas;
use selfdual_core::formats::{read_all, records};
use selfdual_core::search::Known;

/// Two neighbours, which can follow e8 and then each other for ever.
const TWO_STEPS: [&str; 2] = ["11000000", "10001000"];

#[track_caller]
fn assert_refused(text: &str, start: &str) {
    let cause = read_all(text).map(|reading| reading.codes.len()).unwrap_err();
    assert!(cause.starts_with(start), "{cause}");
}

fn past(line: usize, limit: &str) -> String {
    format!("line {line}: there are more than the limit of {limit};")
}

fn link_with_steps(count: usize) -> String {
    format!("#/code?v=1&name=e8{}", format!("&x={}&x={}", TWO_STEPS[0], TWO_STEPS[1]).repeat(count / 2))
}

fn steps_of(text: &str) -> usize {
    read_all(text).unwrap().codes.pop().unwrap().code.unwrap().0.steps.len()
}

#[test]
fn a_chain_of_steps_is_limited_in_lines_and_tables_but_not_in_links() {
    let lines =
        |count: usize| format!("e8\n{}", String::from_iter((0..count).map(|i| format!("x = {}\n", TWO_STEPS[i % 2]))));
    assert_eq!(steps_of(&lines(10_000)), 10_000);
    assert_refused(&lines(10_001), &past(10_002, "10000 steps for one code"));
    let link = link_with_steps(12_000);
    assert_eq!(steps_of(&link), 12_000);
    assert_refused(&format!("{link}\nx = 11000000"), &past(2, "10000 steps for one code"));
    assert_refused(&format!("{link}\n\ni,x\n1,11000000"), &past(4, "10000 steps for one code"));
}

#[test]
fn the_steps_of_a_parent_count_for_each_neighbour() {
    // The first step fails, so that the codes are quick to build.
    let link = format!("#/code?v=1&name=e8{}\n", "&x=".repeat(50_000));
    assert_refused(&link.repeat(51), &past(51, "2500000 steps in all the codes"));
    let table = format!("{}\n\ni,x\n{}", link_with_steps(9_998), "1,11000000\n".repeat(300));
    assert_refused(&table, &past(253, "2500000 steps in all the codes"));
}

#[test]
fn nesting_is_limited() {
    for bracket in ["[", "(", "{"] {
        assert_refused(&format!("e8\n{}", bracket.repeat(1001)), &past(2, "1000 brackets inside each other"));
    }
    assert!(read_all(&format!("e8\n{}", "(see above) ".repeat(2000))).is_ok());
}

#[test]
fn only_different_claims_are_limited() {
    let claims = String::from_iter((2..=10_002).map(|count| format!("W = 1 + {count}y^4\n")));
    assert_refused(&format!("e8\n{claims}"), &past(1, "10000 claims of one code"));
    assert!(read_all(&format!("e8\n{}", "A4 = 14\n".repeat(10_001))).is_ok());
}

#[test]
fn lines_rows_and_codes_are_limited() {
    assert_refused(&format!("e8{}", "\n".repeat(5_000_000)), &past(5_000_001, "5000000 lines"));
    assert_refused(&format!("e8\n{}", "1".repeat(2_000_001)), &past(2, "2000000 characters in one row"));
    assert_refused(&"#/code?".repeat(400_001), &past(1, "200000 codes"));
}

#[test]
fn a_line_may_hold_many_matrices() {
    let matrix = "[[1,1,1,1,0,0,0,0],[0,0,1,1,1,1,0,0],[0,0,0,0,1,1,1,1],[0,1,0,1,0,1,0,1]],";
    let codes = read_all(&format!("[{}]", matrix.repeat(7000))).unwrap().codes;
    assert_eq!(codes.iter().filter(|found| found.code.is_ok()).count(), 7000);
}

#[test]
fn json_lists_are_limited() {
    let list = format!("{{\"kind\":\"collection\",\n\"codes\":[{}1]}}", "1,".repeat(1_000_000));
    let refusal = past(2, "1000000 items in one JSON array or object");
    assert_refused(&list, &refusal);
    assert!(records::read(&list).unwrap().problems[0].starts_with(&refusal));
    let note = format!("{{\"link\":\"#/code?v=1&name=e8\",\"note\":\"\\\"{}\"}}", ",".repeat(1_000_001));
    assert!(read_all(&note).is_ok());
}

#[test]
fn assignments_beside_a_formula_are_limited() {
    assert_refused(&format!("G = [I, circ(a)]\n{}", "a=1;".repeat(1_000_000)), &past(2, "1000000 assignments"));
}

#[test]
fn lists_of_known_values_are_limited() {
    let cause = Known::read(&format!("W68,1\n{}1", "[".repeat(2_000_001))).unwrap_err();
    assert!(cause.starts_with(&past(2, "2000000 numbers, words and marks on one line")), "{cause}");
}

#[test]
fn an_atlas_line_with_a_vast_enumerator_is_refused() {
    let values = ["A2 = 1"; 1000].join(", ");
    let text = format!("# Selfdual atlas, version 1.\n[2,1,2] Type I: {values}\t1\tlink");
    assert!(Atlas::read(&text).unwrap_err().starts_with("line 2: "));
}
