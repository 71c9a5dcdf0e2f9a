//! Running the command.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) const SELFDUAL: &str = env!("CARGO_BIN_EXE_selfdual");

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Run {
    pub(crate) fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input.as_bytes()));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
    }

    pub(crate) fn succeeded(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.out
    }
}

/// The words that start the command: its path, after the emulator that `SELFDUAL_EMULATOR` names, if any.
pub(crate) fn program() -> Vec<String> {
    std::env::var("SELFDUAL_EMULATOR").into_iter().chain([SELFDUAL.into()]).collect()
}

/// The command with these arguments, which are separated by spaces.
pub(crate) fn command(arguments: &str) -> Command {
    let program = program();
    let mut command = Command::new(&program[0]);
    command.args(&program[1..]).args(arguments.split(' '));
    command
}

pub(crate) fn run(arguments: &str, input: &str) -> Run {
    Run::of(&mut command(arguments), input)
}

pub(crate) fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub(crate) fn json(arguments: &str, input: &str) -> Vec<Value> {
    objects(&run(&format!("{arguments} --json"), input).succeeded())
}

pub(crate) fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub(crate) fn data(name: &str) -> String {
    std::fs::read_to_string(in_project("core/tests/data").join(name)).unwrap()
}

/// Whether another program is here. If not, the test reports a skip, or fails if `SELFDUAL_NO_SKIPS` is set.
pub(crate) fn installed(program: &str) -> bool {
    let found = std::env::split_paths(&std::env::var_os("PATH").unwrap()).any(|folder| folder.join(program).exists());
    if !found {
        assert!(std::env::var_os("SELFDUAL_NO_SKIPS").is_none(), "{program} is not installed");
        // Written past the test runner's capture, so that the skip is seen.
        std::io::stderr().write_all(format!("SKIPPED: {program} is not installed\n").as_bytes()).unwrap();
    }
    found
}

/// The `code` objects among these.
pub(crate) fn codes(lines: &[Value]) -> Vec<Value> {
    lines.iter().filter(|line| line["kind"] == "code").cloned().collect()
}

/// What names a code's enumerator.
pub(crate) fn enumerator(code: &Value) -> String {
    let values = if code["family"].is_null() { &code["free_parameters"] } else { &code["parameters"] };
    format!("{} {} {} {} {values}", code["n"], code["d"], code["type"], code["family"])
}

/// Asserts that pdfLaTeX sets the document with nothing past the margins.
pub(crate) fn compile(latex: &str) {
    if installed("pdflatex") {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("table.tex"), latex).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "table.tex"]).current_dir(&folder);
        let log = Run::of(&mut pdflatex, "").succeeded();
        assert!(!log.contains("Overfull") && !log.contains("too large"), "{log}");
    }
}

/// A code without the fields that only standard output has.
pub(crate) fn without_comparisons(mut code: Value) -> Value {
    code.as_object_mut().unwrap().retain(|key, _| !["listed_in", "in_atlas", "published_in"].contains(&key.as_str()));
    code
}
