//! Runs the binary for the integration tests.

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("not JSON: {}{}", self.stdout, self.stderr))
    }
}

/// The binary, with none of the settings that shape its text.
pub fn command() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_uwd"));
    command.env_remove("COLUMNS").env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

pub fn uwd_with_input(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let output = command().args(arguments).write_stdin(input).output().unwrap();
    Run {
        code: output.status.code().expect("the process was killed"),
        stdout: String::from_utf8_lossy(&output.stdout).into(),
        stderr: String::from_utf8_lossy(&output.stderr).into(),
    }
}

/// Runs `uwd` with the words of `line` as its arguments.
pub fn uwd(line: &str) -> Run {
    uwd_with_input(&line.split_whitespace().collect::<Vec<_>>(), "")
}

/// Holds `text` against `snapshots/<name>.snap`.
pub fn snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots"),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}

/// The snapshot of what a command that succeeds prints.
pub fn snapshot_of(name: &str, line: &str) {
    let run = uwd(line);
    assert_eq!(run.code, 0, "{}{}", run.stdout, run.stderr);
    snapshot(name, &run.stdout);
}

/// The snapshots of its brief report, and of the verbose one under a name that ends in `_verbose`.
pub fn both_snapshots_of(name: &str, line: &str) {
    snapshot_of(name, line);
    snapshot_of(&format!("{name}_verbose"), &format!("{line} --verbose"));
}

/// Runs `uwd design` on standard input.
pub fn design(flags: &str, input: impl Into<Vec<u8>>) -> Run {
    let arguments: Vec<&str> =
        ["design", "-"].into_iter().chain(flags.split_whitespace()).collect();
    uwd_with_input(&arguments, input)
}

pub fn answer(flags: &str, input: impl Into<Vec<u8>>) -> serde_json::Value {
    design(&format!("--format json {flags}"), input).json()
}

/// Holds the keys of `expected` against those of `found`.
#[track_caller]
pub fn has(found: &serde_json::Value, expected: serde_json::Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key} in {found:#}");
    }
}

/// Each case starts with `=== title | flags`, and ends with `-->` and its codeword or its refusal.
pub fn assert_cases(cases: &str) {
    use itertools::Itertools;
    let row = |row: &serde_json::Value| {
        row.as_array().unwrap().iter().flat_map(serde_json::Value::as_str).join(", ")
    };
    let fault = |case: &str| {
        let (title, rest) = case.split_once('\n').unwrap();
        let (text, expected) = rest.trim_end().rsplit_once("\n--> ").unwrap();
        let run = design(&format!("--format json {}", title.split(" | ").skip(1).join(" ")), text);
        let found = match run.code {
            0 => run.json()["codeword"].as_array().unwrap().iter().map(row).join("; "),
            _ => run.stderr,
        };
        let is_right = match expected.strip_prefix("refused: ") {
            Some(words) => run.code == 2 && words.split(" | ").all(|word| found.contains(word)),
            None => found == expected,
        };
        (!is_right).then(|| format!("{title}: {found}"))
    };
    let faults = cases.split("\n=== ").skip(1).filter_map(fault).join("\n");
    assert!(faults.is_empty(), "{faults}");
}
