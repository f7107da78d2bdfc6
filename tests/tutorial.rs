//! The commands of docs/tutorial.md give the lines that it shows.

use crate::common::command;
use std::fs;

/// The shown lines that the command does not print, in that order.
fn missing(folder: &std::path::Path, session: &str) -> Vec<String> {
    let (line, shown) = session.split_once('\n').unwrap();
    let mut uwd = command();
    uwd.current_dir(folder).args(line.split(' '));
    if line.starts_with("simulate") {
        uwd.args(["--codewords", "500"]);
    } else if line.starts_with("code") {
        uwd.args(["--budget", "0.001"]);
    }
    let output = String::from_utf8(uwd.assert().success().get_output().stdout.clone()).unwrap();
    let mut printed = output.lines();
    let expected = shown.lines().filter(|&line| line != "…");
    expected.filter(|line| !printed.any(|own| own.starts_with(line))).map(String::from).collect()
}

#[test]
fn the_tutorial_runs_as_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("examples")).unwrap();
    for name in ["examples/sign_error.txt", "examples/quasi_orthogonal.py"] {
        fs::copy(name, folder.path().join(name)).unwrap();
    }
    let blocks = include_str!("../docs/tutorial.md").split("```console\n").skip(1);
    let sessions: Vec<&str> = blocks
        .flat_map(|block| block.split("```").next().unwrap().split("$ uwd ").skip(1))
        .collect();
    assert_eq!(sessions.len(), 7);
    for session in sessions {
        assert_eq!(missing(folder.path(), session), [""; 0], "{session}");
    }
    assert!(fs::read_to_string(folder.path().join("curves.svg")).unwrap().contains("mine.json"));
    let wrong = "bound --antennas 4 --lambda 4\nMost groups of 4 real symbols on 4 antennas: 3\n";
    assert_eq!(missing(folder.path(), wrong).len(), 1);
}
