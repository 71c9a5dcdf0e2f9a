//! Signals and closed pipes: nothing is lost, and the exit status stays true.

use crate::support::*;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub(crate) const ENDLESS: &str = "search --ring F2u --length 68 --distance 12 --seed 3 --threads 1";

/// A search that runs until it is stopped, so that no test races against its end.
pub(crate) struct Endless<'a> {
    child: Child,
    path: &'a Path,
}

impl<'a> Endless<'a> {
    pub(crate) fn start(mut command: Command, path: &'a Path) -> Self {
        let child = command.arg("--out").arg(path).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        Self { child, path }
    }

    pub(crate) fn wait_for_hits(&mut self) {
        let size = || self.path.metadata().map_or(0, |metadata| metadata.len());
        let before = size();
        while size() < before + 30_000 {
            assert_eq!(self.child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    pub(crate) fn kill(mut self) {
        self.wait_for_hits();
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }

    /// Sends the signals, separated by spaces, once the file has grown by some hits.
    #[cfg(unix)]
    pub(crate) fn signal(&mut self, signals: &str) {
        self.wait_for_hits();
        let script = format!("for signal in {signals}; do kill -$signal {}; done", self.child.id());
        Command::new("sh").args(["-c", &script]).stderr(Stdio::null()).status().unwrap();
    }

    #[cfg(unix)]
    pub(crate) fn status(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

fn last_kinds(path: &Path) -> Vec<serde_json::Value> {
    objects(&std::fs::read_to_string(path).unwrap()).iter().rev().take(2).map(|line| line["kind"].clone()).collect()
}

#[test]
#[cfg(unix)]
fn a_search_under_nohup_survives_a_hang_up() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut nohup) = (folder.path().join("hits.jsonl"), Command::new("nohup"));
    nohup.args(program()).args(ENDLESS.split(' '));
    let mut search = Endless::start(nohup, &path);
    ["HUP", "HUP", "HUP", "TERM"].into_iter().for_each(|signal| search.signal(signal));
    assert_eq!(search.status(), Some(130));
}

/// `timeout` signals the process and then its group. Many signals make sure that two are delivered apart.
#[test]
#[cfg(unix)]
fn a_repeated_signal_still_leaves_the_checkpoint_and_the_summary() {
    for signal in ["TERM ", "INT "] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("hits.jsonl");
        let mut search = Endless::start(command(ENDLESS), &path);
        search.signal(&signal.repeat(200));
        assert_eq!(search.status(), Some(130));
        assert_eq!(last_kinds(&path), ["summary", "checkpoint"], "{signal}");
    }
}

#[test]
fn a_closed_pipe_ends_a_search_in_good_order_and_says_that_its_file_is_not_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hits.jsonl");
    let mut search = command("search --length 54 --distance 10 --json --out");
    let mut child = search.arg(&path).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && errors.contains("stopped early") && !errors.contains("pipe"), "{errors}");
    assert_eq!(last_kinds(&path), ["summary", "checkpoint"]);
}

fn status_with_no_reader(arguments: &str, input: &str) -> Option<i32> {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut child = command(arguments).stdin(Stdio::piped()).stdout(writer).stderr(Stdio::null()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait().unwrap().code()
}

#[test]
fn a_closed_pipe_does_not_change_the_exit_status() {
    let folder = tempfile::tempdir().unwrap();
    let false_witness = "# Selfdual atlas, version 1.\n[54,27,10] W54,1: α = 7\t2\t#/code?v=1&name=golay\n";
    std::fs::write(folder.path().join("54.tsv"), false_witness).unwrap();
    let check = format!("atlas --check --json --atlas {}", folder.path().display());
    let (false_claim, one_bad) = ("link\td\n#/code?v=1&name=golay\t10\n", "1100\n0011\n\n1100\n0111\n\n1010\n0101\n");
    for (arguments, input, status) in [
        ("verify -", false_claim, 1),
        ("verify - --json", false_claim, 1),
        ("verify - --format csv", false_claim, 1),
        ("verify C54,1", "", 0),
        ("equivalent e8 golay", "", 1),
        (&check, "", 1),
        ("analyze -", one_bad, 2),
        ("export - --format gap", one_bad, 2),
        ("catalogue", "", 0),
    ] {
        assert_eq!(
            [Some(run(arguments, input).status), status_with_no_reader(arguments, input)],
            [Some(status); 2],
            "{arguments}"
        );
    }
}

#[test]
fn a_closed_pipe_does_not_cut_a_merge_into_the_atlas_short() {
    let folder = tempfile::tempdir().unwrap();
    let merge = format!("atlas --merge - --atlas {}", folder.path().display());
    assert_eq!(status_with_no_reader(&merge, "C54,1\nC68,1\n"), Some(0));
    assert!(["54.tsv", "68.tsv"].iter().all(|name| folder.path().join(name).exists()));
}
