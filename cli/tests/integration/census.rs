//! `selfdual census`: its summary, its files and shards, its table, and the summaries that are bundled.

use crate::support::*;
use serde_json::Value;

const CENSUS: &str = "census --ring F2 --length 34 --distance 6";

fn totals(summary: &Value) -> Value {
    ["parameter_sets", "covered", "reaching", "hits", "complete", "statement", "table"]
        .map(|key| summary[key].clone())
        .into()
}

fn recorded(length: usize) -> Value {
    let path = in_project(&format!("public/assets/data/census-{length}.json"));
    objects(&std::fs::read_to_string(path).unwrap()).remove(0)
}

#[test]
fn the_summary_has_the_totals_and_every_class_is_printed_once() {
    let mut lines = json(CENSUS, "");
    let summary = lines.pop().unwrap();
    assert_eq!((&summary["parameter_sets"], &summary["reaching"]), (&"2228224".into(), &"926720".into()));
    assert_eq!((&summary["hits"], &summary["complete"], lines.len()), (&302.into(), &true.into(), 302));
    assert_eq!(totals(&json(&format!("{CENSUS} --count --threads 1 --seed 5"), "")[0]), totals(&summary));
    let none = run("census --length 26 --distance 8", "").succeeded();
    assert!(none.contains("78336 parameter sets, and all were covered. None of those"), "{none}");
}

#[test]
fn shards_and_resumed_files_give_the_whole() {
    let (folder, whole) = (tempfile::tempdir().unwrap(), json(CENSUS, ""));
    let (summary, hits) = whole.split_last().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    for shard in 1..=3 {
        json(&format!("{CENSUS} --count --shard {shard}/3 --out {} --candidates 100", file(&shard.to_string())), "");
    }
    let merge = format!("merge {} {} {}", file("1"), file("2"), file("3"));
    let early = json(&merge, "").pop().unwrap();
    assert!(early["complete"] == false && early["statement"].as_str().unwrap().starts_with("Not complete"));
    for shard in 1..=3 {
        json(&format!("{CENSUS} --count --shard {shard}/3 --out {}", file(&shard.to_string())), "");
    }
    let mut merged = json(&merge, "");
    assert_eq!(totals(&merged.pop().unwrap()), totals(summary));
    assert_eq!(merged, Vec::from_iter(hits.iter().cloned().map(without_comparisons)));
    assert_eq!(run(&format!("{merge} --format latex"), "").out, run(&format!("{CENSUS} --format latex"), "").out);
    assert_eq!(json(&format!("merge {} {}", file("1"), file("3")), "").pop().unwrap()["complete"], false);

    // A summary without its hits tells nothing of the classes.
    std::fs::write(file("2"), run(&format!("{CENSUS} --count --json --shard 2/3"), "").out).unwrap();
    let lacking = run(&merge, "");
    let told = objects(&lacking.out).pop().unwrap();
    assert!(lacking.err.contains("lacks some of its hits") && told["complete"] == false && told["statement"].is_null());
}

#[test]
fn merging_never_counts_the_classes_from_part_of_the_hits() {
    let (folder, census) = (tempfile::tempdir().unwrap(), "census --length 38 --distance 8");
    let path = folder.path().join("hits");
    let merge = |text: &str, options: &str| {
        std::fs::write(&path, text).unwrap();
        run(&format!("merge {}{options}", path.display()), "")
    };
    let printed = |shard: u8, options: &str| run(&format!("{census} --json --shard {shard}/2{options}"), "").out;
    let stored = |shard: u8| {
        let out = folder.path().join(shard.to_string());
        printed(shard, &format!(" --out {}", out.display()));
        std::fs::read_to_string(out).unwrap()
    };
    let (first, second) = (stored(1), stored(2));
    for whole in
        [format!("{first}{second}"), first.clone() + &printed(2, ""), merge(&(printed(1, "") + &second), "").out]
    {
        assert!(merge(&whole, " --format text").succeeded().contains("form 3 equivalence classes"));
    }
    let hits: Vec<&str> = first.lines().filter(|line| line.contains("\"kind\":\"code\"")).collect();
    for lacking in [
        merge(&(printed(1, " --count") + &printed(2, " --count")), "").out,
        printed(1, "") + &printed(2, " --count"),
        first.clone() + &printed(2, " --count"),
        first.replace(&format!("{}\n", hits[0]), "") + &second,
        first.replace(hits[0], &hits[0][..100]) + &second,
        first.replace(hits[0], hits[1]) + &second,
    ] {
        let refused = merge(&lacking, " --format text");
        assert!(
            refused.status == 2 && refused.out.is_empty() && refused.err.contains("cannot be counted"),
            "{refused:?}"
        );
    }
}

#[test]
fn a_stored_census_resumes_to_the_same_end() {
    let folder = tempfile::tempdir().unwrap();
    for (name, census) in [
        ("census", "census --ring F2u --length 44 --distance 8 --xi 301223 --lambda 3"),
        ("census-singles", "census --construction bordered-double-circulant --ring F2u --length 48 --distance 8"),
    ] {
        let (path, frozen) = (folder.path().join(name), data(&format!("v2/{name}.jsonl")));
        std::fs::write(&path, &frozen).unwrap();
        let resumed = json(&format!("{census} --count --out {}", path.display()), "").remove(0);
        let mut whole = json(census, "");
        assert!(resumed["resumed_after"].is_u64());
        assert_eq!(totals(&resumed), totals(&whole.pop().unwrap()));
        let hits = |lines: Vec<Value>| {
            lines
                .into_iter()
                .filter(|line| line["kind"] == "code")
                .map(|hit| [hit["candidate"].clone(), hit["link"].clone()])
        };
        assert!(hits(objects(&std::fs::read_to_string(path).unwrap())).eq(hits(whole)));
    }
}

#[test]
fn one_that_is_out_of_reach_says_how_long_it_would_take() {
    let stopped = run("census --ring F2u --length 124 --distance 18 --seconds 0 --count", "").succeeded();
    assert!(stopped.starts_with("Not complete") && stopped.contains("the rest of the census would take"), "{stopped}");
}

#[test]
fn what_a_census_cannot_do_is_refused_with_the_cause() {
    for (options, cause) in [
        ("--length 34 --a 00000001", "a: a census goes through every first row"),
        ("--length 34 --xi 111111", "no parameter set meets the conditions with the fixed xi"),
        ("--length 40", "the nearest possible length is 38 or 42"),
        ("--length 36 --ring F4", "over F2 or F2u"),
        ("--length 64 --construction goethals-seidel", "use `selfdual search`"),
    ] {
        let refused = run(&format!("census --distance 6 {options}"), "");
        assert!(refused.status == 2 && refused.err.contains(cause), "{refused:?}");
    }
}

#[test]
fn a_random_search_offers_a_command_that_runs() {
    let text = run("search --length 38 --distance 8 --candidates 3000 --xi 001110", "").succeeded();
    assert!(text.contains("Unseen classes: "), "{text}");
    let offered = text.lines().find_map(|line| line.split_once("every class: selfdual ")).unwrap().1;
    assert!(run(offered, "").succeeded().contains("over F2 with ξ = 001110 has 163296 parameter sets"));
}

const AS_LATEX: &str = "census --ring F2u --length 36 --distance 6 --lambda 3 --mu 3 --format latex";

#[test]
fn the_latex_has_the_fixed_values_and_the_table() {
    let latex = run(AS_LATEX, "").succeeded();
    assert!(
        latex.contains("$\\lambda$ = 1+u") && latex.contains("Group order (classes)") && latex.is_ascii(),
        "{latex}"
    );
}

#[test]
#[ignore = "needs pdfLaTeX; `make check` runs it"]
fn the_latex_compiles() {
    compile(&run(AS_LATEX, "").succeeded());
}

#[test]
fn the_bundled_summaries_are_complete_and_hold_the_papers_codes() {
    assert_eq!(totals(&json("census --length 54 --distance 10 --count", "")[0]), totals(&recorded(54)));
    let docs = std::fs::read_to_string(in_project("docs/census.md")).unwrap();
    for (ring, length, distance, papers) in
        [("F2", 54, 10, 1), ("F2u", 68, 12, 7), ("F2", 82, 14, 18), ("F2", 94, 16, 12)]
    {
        let summary = recorded(length);
        let table = summary["table"].as_array().unwrap();
        assert!(summary["complete"] == true && summary["covered"] == summary["parameter_sets"]);
        assert_eq!(summary["hits"], table.iter().map(|row| row["classes"].as_u64().unwrap()).sum::<u64>());
        assert_eq!(summary["paper_codes"].as_array().unwrap().len(), papers);
        let figures = ["parameter_sets", "reaching", "hits"].map(|key| summary[key].to_string().replace('"', ""));
        assert!(docs.replace(',', "").contains(&figures.join(" | ")), "{figures:?}");

        // A share of the census, run again, has only rows of the recorded table.
        let options = format!("--ring {ring} --length {length} --distance {distance} --count --shard 7/{}", length * 8);
        let share = json(&format!("census {options}"), "").remove(0);
        assert_eq!(share["parameter_sets"], summary["parameter_sets"]);
        for row in share["table"].as_array().unwrap() {
            let alike =
                table.iter().find(|it| it["enumerator"] == row["enumerator"] && it["aut_order"] == row["aut_order"]);
            assert!(alike.unwrap()["classes"].as_u64() >= row["classes"].as_u64());
        }
    }
}
