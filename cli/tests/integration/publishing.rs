//! A table of hits is verified from its print alone, for every kind of search.

use crate::support::*;
use serde_json::Value;
use std::collections::BTreeMap;

fn exported(hits: &[Value], options: &str) -> String {
    run(&format!("export - --format latex{options}"), &String::from_iter(hits.iter().map(|hit| format!("{hit}\n"))))
        .succeeded()
}

fn without_comments(latex: &str) -> String {
    let bare: String = latex.lines().filter(|line| !line.starts_with('%')).map(|line| format!("{line}\n")).collect();
    assert!(!bare.contains("#/"));
    bare
}

/// Row i is hit i, as the very same code, and all that is printed of it holds.
fn assert_verified(hits: &[Value], what: &str) -> String {
    let latex = exported(hits, "");
    for text in [&latex, &without_comments(&latex)] {
        let rows = json("verify -", text);
        assert!(
            rows.iter().all(|row| row["verified"] == true && row["checks"].as_array().unwrap().len() > 2),
            "{what}: {text}"
        );
        let number = |row: &Value| row["id"].as_str().unwrap().rsplit(',').next().unwrap().parse::<usize>().unwrap();
        let read = BTreeMap::from_iter(rows.iter().map(|row| (number(row), &row["generator"])));
        assert!(
            rows.len() == hits.len() && read.into_values().eq(hits.iter().map(|hit| &hit["generator"])),
            "{what}: {text}"
        );
    }
    latex
}

/// Some hits of every kind of search, each with its command.
fn hits_of_searches() -> impl Iterator<Item = (Vec<Value>, &'static str)> {
    let searches = [
        "search --ring F2u --length 68 --distance 12 --candidates 100000",
        "search --construction four-circulant --ring F2u --length 72 --distance 12 --candidates 100",
        "search --construction four-circulant --length 80 --distance 14 --candidates 1000",
        "search --construction bordered-double-circulant --length 72 --distance 12 --candidates 300",
        "search --construction reverse-circulant --length 48 --distance 8 --candidates 60",
        "search --symmetry 5-(12,4) --length 64 --distance 12 --candidates 20000",
        "search --symmetry (1,2,3)(4,5,6),(1,4)(2,6)(3,5) --length 22 --distance 2 --candidates 60",
        "census --length 30 --distance 6",
        "census --construction double-circulant --length 58 --distance 10",
        "neighbours C54,1 --distance 10 --candidates 30000",
        "neighbours golay --distance 6 --all",
        "neighbours qr32 --distance 6 --walk --candidates 6000 --keep enumerators",
        "neighbours C54,1 --distance 10 --symmetry auto --walk --candidates 300",
        "neighbours golay --distance 4 --build-up --candidates 300",
        "neighbours C54*,1 --distance 8 --subtract",
        "hunt --length 58 --distance 10 --fresh --candidates 100000",
        "hunt --length 72 --distance 12 --fresh --candidates 100000",
    ];
    searches.into_iter().map(|search| {
        let found = codes(&json(search, ""));
        assert!(!found.is_empty(), "{search}");
        (Vec::from_iter(found.iter().step_by(found.len().div_ceil(60)).cloned()), search)
    })
}

fn matrices_and_chains() -> Vec<Value> {
    let extended = "#/code?v=1&construction=double-circulant&ring=F2u&a=0111&ext=3,10000000";
    let links = [
        "C68,14",
        "qr32",
        "#/code?v=1&name=golay&x=%7B1,2%7D&xs=110000000000&sub=3,9&up=1000000000000000000000",
        extended,
    ];
    let mut found = json("analyze -", &links.join("\n"));
    found.extend(json("analyze -", &run("export C54,1 --format plain", "").succeeded()));
    found.iter_mut().for_each(|code| drop(code.as_object_mut().unwrap().remove("name")));
    found
}

fn hits_of_a_walk() -> Vec<Value> {
    codes(&json("neighbours C54,1 --distance 10 --walk --candidates 600000", ""))
}

#[test]
fn every_kind_of_search_exports_a_table_that_verifies() {
    for (hits, search) in hits_of_searches() {
        assert_verified(&hits, search);
    }
}

#[test]
fn matrices_and_chains_of_any_steps_export_a_table_that_verifies() {
    assert_verified(&matrices_and_chains(), "chains");
}

#[test]
#[ignore = "needs pdfLaTeX; `make check` runs it"]
fn all_these_tables_compile() {
    let of_symmetries = [
        "search --symmetry 13-(4,2) --length 54 --distance 10 --candidates 200",
        "neighbours golay --symmetry auto --distance 6 --candidates 200",
    ];
    let others = [matrices_and_chains(), hits_of_a_walk()[..200].to_vec()];
    let of_symmetries = of_symmetries.map(|search| codes(&json(search, "")));
    for hits in hits_of_searches().map(|(hits, _)| hits).chain(others).chain(of_symmetries) {
        compile(&exported(&hits, ""));
    }
}

#[test]
fn a_walk_becomes_a_few_tables_as_in_the_paper() {
    let found = hits_of_a_walk();
    let latex = assert_verified(&found[..200], "a walk");
    assert!(
        latex.matches("\\begin{table}").count() <= 9
            && latex.contains("$\\mathcal{C}_{54,i}$ & $\\mathcal{C}_{54,j}^*$ & $\\boldsymbol{x}")
    );
    let own_numbers =
        latex.lines().filter(|line| line.starts_with("\\caption{Binary") && !line.contains("(continued)"));
    assert!(own_numbers.count() == 1 && latex.matches("\\addtocounter{table}{-1}").count() >= 4, "{latex}");
    assert!(latex.contains("The tables have codes with $W_{54,1}$ for\n$\\alpha\\in\\{$"));
    let enumerators = std::collections::BTreeSet::from_iter(found.iter().map(enumerator));
    assert_eq!(json("verify -", &exported(&found, " --keep enumerators")).len(), enumerators.len());
}

#[test]
fn a_link_does_not_vouch_for_a_misprinted_parent() {
    let latex = run("export - --format latex", "C68,13\nC68,14").succeeded();
    assert!(latex.contains("$\\boldsymbol{x}_0$") && latex.contains("\\texttt{(01323103)}"));
    assert_eq!(run("verify -", &latex).status, 0);
    assert_ne!(run("verify -", &latex.replace("\\texttt{(01323103)}", "\\texttt{(01323101)}")).status, 0);
}
