//! Formulas on the command line: searching, exporting, and group rings beside GAP's.

use crate::support::*;
use selfdual_core::{Base, Fields, Recipe};
use serde_json::Value;
use std::process::Command;

const SEARCH: &str = "search - --length 68 --distance 12 --seed 2 --candidates 150000";

fn template(id: &str) -> String {
    run(&format!("formulas {id}"), "").succeeded()
}

fn hits(lines: &[Value]) -> Vec<(&Value, &Value)> {
    lines.iter().filter(|line| line["kind"] == "code").map(|line| (&line["candidate"], &line["class"])).collect()
}

#[test]
fn a_formulas_search_is_the_same_on_any_threads_in_shards_and_when_resumed() {
    let (formula, folder) = (template("bordered-group-ring-x"), tempfile::tempdir().unwrap());
    let whole = json(&format!("{SEARCH} --threads 1"), &formula);
    assert!(hits(&whole).len() > 1);
    assert_eq!(hits(&json(&format!("{SEARCH} --threads 3"), &formula)), hits(&whole));
    let out = |name: &str| folder.path().join(name).display().to_string();
    for shard in 1..=2 {
        let options = format!("--shard {shard}/2 --out {}", out(&shard.to_string()));
        run(&format!("{} {options}", SEARCH.replace("150000", "70001")), &formula).succeeded();
        run(&format!("{SEARCH} {options}"), &formula).succeeded();
    }
    assert_eq!(hits(&json(&format!("merge {} {}", out("1"), out("2")), "")), hits(&whole));
}

/// The numbering of candidates is part of the format of search output.
#[test]
fn stored_searches_of_formulas_give_their_hits_again() {
    let stored =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../core/tests/data/v2/formula-searches.jsonl"))
            .unwrap();
    for search in objects(&stored) {
        let found = json(search["arguments"].as_str().unwrap(), search["formula"].as_str().unwrap());
        assert_eq!(serde_json::json!(hits(&found)), search["hits"]);
        assert_eq!(json("analyze -", search["link"].as_str().unwrap())[0]["class"], search["hits"][0][1]);
    }
}

#[test]
fn flags_give_a_ring_and_values() {
    let class = |arguments: &str, input: &str| json(arguments, input)[0]["class"].clone();
    let sample =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../core/tests/data/formulas/theorem-F4.txt"))
            .unwrap();
    let values = "--ring F4 --a 21032 --b 31023 --set c=10000 --xi 201232";
    assert_eq!(class(&format!("analyze {values}"), ""), class("analyze -", &sample));
    assert_eq!(class(&format!("analyze - {values}"), &template("modified-bordered")), class("analyze -", &sample));
    let ran = run("search - --length 24 --distance 4", "G = [I, circ(a) + circ(a)']");
    assert!(ran.status == 2 && ran.err.contains("has no solution"), "{ran:?}");
}

fn five_codes() -> String {
    let samples = ["published-72.txt", "theorem-R2.txt", "published-F4u.txt", "bordered-C3xC3.txt"];
    format!("{}\n\nC68,4", samples.map(|name| data(&format!("formulas/{name}"))).join("\n\n"))
}

#[test]
fn exported_tables_of_formulas_verify_without_their_links() {
    let source = five_codes();
    let classes = |text: &str| {
        json("analyze -", text).iter().map(|code| code["class"].to_string()).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(classes(&source).len(), 5);
    for format in ["magma", "gap", "csv-table", "json", "latex"] {
        assert_eq!(
            classes(&run(&format!("export - --format {format}"), &source).succeeded()),
            classes(&source),
            "{format}"
        );
    }
    let latex = run("export - --format latex", &source).succeeded();
    let bare: String = latex.lines().filter(|line| !line.starts_with('%')).map(|line| format!("{line}\n")).collect();
    assert!(run("verify -", &bare).succeeded().starts_with("5 agree\n") && classes(&bare) == classes(&source));
}

#[test]
#[ignore = "needs pdfLaTeX; `make check` runs it"]
fn exported_tables_of_formulas_compile() {
    compile(&run("export - --format latex", &five_codes()).succeeded());
}

/// GAP is given the listing's generators and words. It names the group, and multiplies in the group ring by its own rules.
#[test]
#[ignore = "needs GAP; `make check` runs it"]
fn group_ring_matrices_agree_with_gap() {
    if !installed("gap") {
        return;
    }
    let groups = [
        ("C9", "CyclicGroup(9)"),
        ("D10", "DihedralGroup(10)"),
        ("Q16", "QuaternionGroup(16)"),
        ("A4", "AlternatingGroup(4)"),
        ("S4", "SymmetricGroup(4)"),
        ("A5", "AlternatingGroup(5)"),
        ("C3 x S3", "DirectProduct(CyclicGroup(3), SymmetricGroup(3))"),
        ("semidirect(7, 3, 2)", "Group((1,2,3,4,5,6,7), (2,3,5)(4,7,6))"),
        ("Group([ (1,2), (1,2,3,4) ])", "SymmetricGroup(4)"),
        ("PermutationGroup<5 | (1, 2, 3, 4, 5), (2, 3, 5, 4)>", "Group((1,2,3,4,5), (2,3,5,4))"),
    ];
    let (mut script, mut expected) = (String::new(), String::new());
    for (name, theirs) in groups {
        let text = format!("G = sigma(v, {name})");
        let listing =
            selfdual_core::construction::formula::Formula::parse(&text).unwrap().listings(&Fields::new()).remove(0);
        let v: String = (0..listing.elements.len()).map(|i| ['0', '1'][(i * i / 3 + i / 5) % 2]).collect();
        let matrix =
            Recipe::from(Base::Formula { text, fields: [("v".into(), v.clone())].into() }).inspect().layout.unwrap();
        script.extend(listing.generators.iter().zip(1..).map(|(cycles, i)| format!("g{i} := {cycles};;\n")));
        script += &format!(
            "L := [(){}];; H := Group(L);; R := GroupRing(GF(2), H);; e := Embedding(H, R);;\n\
             v := Sum(Positions(\"{v}\", '1'), i -> L[i]^e);;\n\
             Print(IsomorphismGroups(H, {theirs}) <> fail and Size(H) = Length(Set(L)), \
             List(L, h -> List(L, g -> Number([g], x -> x in CoefficientsAndMagmaElements(h^e * v)))));\n",
            listing.elements[1..].iter().map(|word| format!(", {}", word.replace('·', "*"))).collect::<String>(),
        );
        expected += &format!("true{:?}", matrix.rows).replace(' ', "");
    }
    assert_eq!(
        Run::of(Command::new("gap").args(["-q", "-b"]), &script).succeeded().replace([' ', '\n', '\\'], ""),
        expected
    );
}

#[test]
fn the_table_of_a_formula_without_parameters_is_one_code() {
    let latex = run("export - --format latex", "G = [I, circ([0 1 1 1])]").succeeded();
    let bare: String = latex.lines().filter(|line| !line.starts_with('%')).map(|line| format!("{line}\n")).collect();
    for text in [&latex, &bare] {
        let report = run("verify -", text).succeeded();
        assert!(report.contains("1 / 1 verified") && report.contains("= 1344"), "{report}");
        assert!(!report.contains("no claims") && !report.contains("not checked"), "{report}");
        assert_eq!(run("verify -", &text.replace("2^{6}", "2^{5}")).status, 1);
    }
}
