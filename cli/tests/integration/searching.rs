//! Files of hits: resuming, sharding and merging.

use crate::stopping::{ENDLESS, Endless};
use crate::support::*;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

const SEARCH: &str = "search --ring F2u --length 68 --distance 12 --seed 3 --candidates 1500000";

/// The hits as a file has them, and the last totals.
fn outcome(lines: Vec<Value>) -> (Vec<Value>, [Value; 2]) {
    let totals = ["tried", "passed"].map(|key| lines.last().unwrap()[key].clone());
    let hits = lines.into_iter().filter(|line| line["kind"] == "code").map(without_comparisons).collect();
    (hits, totals)
}

fn in_file(path: &Path) -> (Vec<Value>, [Value; 2]) {
    outcome(objects(&std::fs::read_to_string(path).unwrap()))
}

fn writing_to(arguments: &str, path: &Path) -> Command {
    let mut command = command(arguments);
    command.arg("--out").arg(path);
    command
}

#[test]
fn a_search_resumes_after_a_kill_an_interruption_and_torn_lines() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hits.jsonl");
    Endless::start(command(ENDLESS), &path).kill();
    #[cfg(unix)]
    {
        let mut search = Endless::start(command(ENDLESS), &path);
        search.signal("INT");
        assert_eq!(search.status(), Some(130));
    }
    let (hits, [tried, _]) = in_file(&path);
    let furthest = tried.as_u64().max(hits.last().unwrap()["candidate"].as_u64()).unwrap();
    let search = format!("{ENDLESS} --candidates {}", furthest + 500_000);
    let expected = outcome(json(&search, ""));
    Run::of(&mut writing_to(&search, &path), "").succeeded();
    assert_eq!(in_file(&path), expected);

    let whole = std::fs::read(&path).unwrap();
    for cut in [20, whole.len() / 2, whole.len() - 1] {
        std::fs::write(&path, &whole[..cut]).unwrap();
        Run::of(&mut writing_to(&search, &path), "").succeeded();
        assert_eq!(in_file(&path), expected);
    }
}

#[test]
fn a_file_of_anything_else_is_left_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    for contents in ["my notes".into(), "my notes\n".into(), data("v1/search.jsonl")] {
        std::fs::write(&path, &contents).unwrap();
        assert_eq!(Run::of(&mut writing_to(SEARCH, &path), "").status, 2);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), contents);
    }
}

#[test]
fn a_file_that_is_being_written_can_be_merged_but_not_written_twice() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hits.jsonl");
    let mut search = Endless::start(command(ENDLESS), &path);
    search.wait_for_hits();
    let (second, read) =
        (Run::of(&mut writing_to(&format!("{ENDLESS} --candidates 1"), &path), ""), merged(folder.path()));
    search.kill();
    assert!(second.status == 2 && second.err.contains("another search is writing"), "{second:?}");
    assert!(!codes(&objects(&read.succeeded())).is_empty());
}

fn merged(folder: &Path) -> Run {
    let files = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    Run::of(command("merge").args(files.filter(|path| path.extension().is_some_and(|end| end == "jsonl"))), "")
}

#[test]
fn merged_shards_equal_the_whole_and_a_missing_one_is_named() {
    for search in
        ["search --length 54 --distance 10 --candidates 5000", "neighbours C54,1 --distance 10 --candidates 1500000"]
    {
        let folder = tempfile::tempdir().unwrap();
        for shard in 1..=3 {
            assert_eq!(merged(folder.path()).err.contains("missing: "), shard > 1);
            Run::of(
                &mut writing_to(&format!("{search} --shard {shard}/3"), &folder.path().join(format!("{shard}.jsonl"))),
                "",
            )
            .succeeded();
        }
        let (once, expected) = (merged(folder.path()).succeeded(), outcome(json(search, "")));
        assert_eq!(outcome(objects(&once)), expected);

        // Nothing counts twice: not an earlier merge, files joined end to end, or the unsharded run.
        let joined = [1, 2, 3]
            .map(|shard| std::fs::read_to_string(folder.path().join(format!("{shard}.jsonl"))).unwrap())
            .concat();
        for (name, text) in
            [("merged", once), ("joined", joined), ("whole", run(&format!("{search} --json"), "").succeeded())]
        {
            std::fs::write(folder.path().join(format!("{name}.jsonl")), text).unwrap();
            let all = merged(folder.path());
            assert!(all.err.is_empty() && outcome(objects(&all.out)) == expected, "{name}");
        }
    }
}

#[test]
fn files_that_do_not_tell_how_far_they_came_are_named_and_so_is_every_absent_shard() {
    let printed = run("search --length 54 --distance 10 --candidates 40 --shard 1/100 --json", "").succeeded();
    let missing = |lines: &[Value]| {
        let folder = tempfile::tempdir().unwrap();
        let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
        std::fs::write(folder.path().join("1.jsonl"), text).unwrap();
        objects(&merged(folder.path()).out).pop().unwrap()["missing"].as_array().unwrap().clone()
    };
    let mut lines = objects(&printed);
    assert_eq!(missing(&lines).len(), 99);
    let summary = lines.last_mut().unwrap().as_object_mut().unwrap();
    summary.remove("position");
    summary.insert("complete".into(), false.into());
    assert!(missing(&lines).iter().any(|gap| gap["shard"] == 1));
    lines.pop();
    assert!(missing(&lines)[0]["file"].as_str().unwrap().ends_with("1.jsonl"));
}

#[test]
fn a_shard_that_was_cut_off_is_named_with_what_it_lacks() {
    let (folder, search) = (tempfile::tempdir().unwrap(), "search --length 54 --distance 10 --candidates 5000");
    let shard = |options: &str, name: &str| {
        Run::of(&mut writing_to(&format!("{search} {options}"), &folder.path().join(name)), "").succeeded()
    };
    shard("--shard 1/2", "1.jsonl");
    let printed = shard("--shard 2/2 --seconds 0 --json", "2.jsonl");
    let tried = objects(&printed).pop().unwrap()["tried"].as_u64().unwrap();
    let assert_gap = |all: &Run| {
        let missing = objects(&all.out).pop().unwrap()["missing"].take();
        assert_eq!(
            [&missing[0]["shard"], &missing[0]["from"], &missing[0]["candidates"]],
            [2, 1024 + tried, 2048 - tried]
        );
        assert!(missing[1].is_null() && all.err.contains("shard 2/2 stopped at candidate"), "{}", all.err);
    };
    let once = merged(folder.path());
    assert_gap(&once);

    // The gap is still told after a second merge, and where a kill has left no summary.
    let other = tempfile::tempdir().unwrap();
    std::fs::write(other.path().join("merged.jsonl"), once.out).unwrap();
    assert_gap(&merged(other.path()));
    let whole = std::fs::read_to_string(folder.path().join("2.jsonl")).unwrap();
    std::fs::write(folder.path().join("2.jsonl"), &whole[..=whole.trim_end().rfind('\n').unwrap()]).unwrap();
    assert_gap(&merged(folder.path()));

    shard("--shard 2/2", "2.jsonl");
    assert_eq!(merged(folder.path()).err, "");
}

#[test]
fn merging_reads_json_however_it_is_spaced() {
    let folder = tempfile::tempdir().unwrap();
    let lines = json("search --length 54 --distance 10 --candidates 300", "");
    let spaced = |line: &Value| serde_json::to_string_pretty(line).unwrap().replace('\n', " ") + "\n";
    std::fs::write(folder.path().join("spaced.jsonl"), lines.iter().map(spaced).collect::<String>()).unwrap();
    assert_eq!(outcome(objects(&merged(folder.path()).succeeded())), outcome(lines));
}

/// Slurm starts the script once for each index, with these variables. GNU parallel stands in for it here.
#[test]
#[ignore = "needs GNU parallel; `make check` runs it"]
fn the_job_array_script_runs_every_shard() {
    if installed("parallel") {
        let folder = tempfile::tempdir().unwrap();
        let line = format!("SLURM_ARRAY_TASK_ID={{}} bash \"$SCRIPT\" {SEARCH}");
        let mut parallel = Command::new("parallel");
        parallel.args([&line, ":::", "1", "2", "3"]).current_dir(&folder);
        parallel
            .env("SCRIPT", in_project("docs/search.sbatch"))
            .envs([("SELFDUAL", SELFDUAL), ("SLURM_ARRAY_TASK_COUNT", "3")]);
        Run::of(&mut parallel, "").succeeded();
        assert_eq!(outcome(objects(&merged(folder.path()).succeeded())), outcome(json(SEARCH, "")));
    }
}

#[test]
fn only_a_search_that_reached_its_end_is_called_complete() {
    let folder = tempfile::tempdir().unwrap();
    for (limit, complete) in [(100, false), (5000, true), (5, true)] {
        let search = format!("neighbours golay --distance 8 --all --json --candidates {limit}");
        let printed = Run::of(&mut writing_to(&search, &folder.path().join("all.jsonl")), "").succeeded();
        let all = merged(folder.path());
        assert_eq!(all.err.contains("not exhaustive"), !complete);
        assert!([printed, all.out].iter().all(|lines| objects(lines).last().unwrap()["complete"] == complete));
    }
}

#[test]
fn a_count_with_a_filter_says_how_many_pass_it() {
    let hits = |options: &str| {
        json(&format!("search --length 54 --distance 10 --candidates 300 {options}"), "").pop().unwrap()["hits"].clone()
    };
    assert_eq!([hits("--count --alpha 999"), hits("--count --alpha 1..")], [0.into(), hits("--alpha 1..")]);
}

#[test]
fn count_prints_the_summary_alone() {
    let lines = json("neighbours golay --distance 6 --all --count", "");
    // Each of the 1771 sextets gives an odd Golay code, and each of the 276 transpositions a Golay code.
    assert!(
        lines.len() == 1
            && lines[0]["kind"] == "summary"
            && lines[0]["tried"] == 4094
            && lines[0]["passed"] == 1771 + 276,
        "{lines:?}"
    );
}

/// The frozen files were cut short by `--candidates`. Going on from them must give what one run gives,
/// which also pins the numbering of the candidates.
#[test]
fn checkpoints_of_version_1_resume() {
    for (name, search) in [
        ("search", "search --ring F2u --length 68 --distance 12 --candidates 150000"),
        ("search-odd", "search --length 54 --distance 10 --candidates 100"),
        ("neighbours", "neighbours C54,1 --distance 10 --all --candidates 20000"),
        (
            "neighbours-below",
            "neighbours #/code?v=1&ring=F2&a=0111000101101&b=1101110000100&c=0101111110011&xi=001101&xs=000001100101001000111101101 --distance 10 --candidates 3000",
        ),
        ("walk", "neighbours qr32 --distance 6 --walk --candidates 2000"),
        ("build-up", "neighbours golay --distance 4 --build-up --candidates 20"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (path, frozen) = (folder.path().join("hits.jsonl"), data(&format!("v1/{name}.jsonl")));
        std::fs::write(&path, &frozen).unwrap();
        Run::of(&mut writing_to(search, &path), "").succeeded();
        let outline = |(hits, totals): (Vec<Value>, _)| {
            (
                hits.iter().map(|hit| ["candidate", "link", "class"].map(|key| hit[key].clone())).collect::<Vec<_>>(),
                totals,
            )
        };
        assert!(frozen.contains("\"kind\":\"code\""));
        assert_eq!(outline(in_file(&path)), outline(outcome(json(search, ""))), "{name}");
    }
}
