//! Holds the certificates against an independent checker, which is written in Python.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const SUPPORTS: &str = "tests/formats/certificate-1/3-3-even.cert";
const FREE_GROUP: &str = "tests/formats/certificate-1/3-2-1-1.cert";
const BLOCKS: &str = "tests/formats/certificate-2/6-antennas.cert";

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn certificates_under(directory: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(certificates_under(&path));
        } else if path.extension().is_some_and(|ending| ending == "cert" || ending == "gz") {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The exit code, and all that was printed.
fn second_checker(files: &[PathBuf]) -> (Option<i32>, String) {
    let output = Command::new("python3")
        .arg(in_project("tests/second_checker/check.py"))
        .args(files)
        .output()
        .expect("python3 must be installed");
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code(), printed)
}

#[test]
#[ignore = "needs python3"]
fn accepts_every_certificate() {
    for directory in ["proofs", "tests/formats"] {
        let files = certificates_under(&in_project(directory));
        assert!(!files.is_empty());
        let (code, printed) = second_checker(&files);
        assert_eq!(code, Some(0), "{printed}");
        assert_eq!(printed.matches(": accepted ").count(), files.len());
    }
}

#[test]
#[ignore = "needs python3"]
fn rejects_damaged_certificates_for_the_stated_reason() {
    #[rustfmt::skip]
    let damages = [
        (FREE_GROUP, "sizes 3,2,1,1", "sizes 2,2,1,1", "line 22: the group is not crowded"),
        (FREE_GROUP, "cross v1 v2 3", "cross v1 v2 1", "line 9: `cross` does not give"),
        (FREE_GROUP, "cross v1 v2 3", "cross v2 v2 3", "line 9: the vectors are in one group"),
        (FREE_GROUP, "absurd #2", "absurd #1", "line 15: fact 1 is not in scope"),
        (FREE_GROUP, "absurd #10", "absurd #9", "the fact is not absurd"),
        (FREE_GROUP, "case 1+1", "case 2", "line 23: expected `case 1+1`"),
        (FREE_GROUP, "distinct v2 1 2", "distinct v2 1 3", "were not set apart"),
        (FREE_GROUP, "(-1) #9", "(1) #9", "`factor` does not give"),
        (FREE_GROUP, "pivot v3 group 0", "pivot v2 group 0", "v2 is in use"),
        (FREE_GROUP, "group 1 zeros", "group 1 zeros 2", "fewer than the dimension"),
        (FREE_GROUP, "pivot v2 group 0 column 6", "diagonal v2 group 0 matrix 2", "already fixed"),
        (FREE_GROUP, "pivot v2 group 0 column 5", "signature v2", "must be the first step"),
        (FREE_GROUP, "2a+0 sizes 3,2,1,1", "2a+0 sizes 3,2", "equations depend on a"),
        (SUPPORTS, "a even", "a any", "equations depend on a"),
        (SUPPORTS, "support 0", "support 1", "no fact gives the mark of v1_1"),
        (BLOCKS, "5,5,4", "4,4,4", "line 3: a split into blocks fits"),
        (BLOCKS, "antennas 6", "antennas 8", "line 3: a split into blocks fits"),
        (BLOCKS, "certificate 2", "certificate 1", "line 2: expected `a`"),
        (BLOCKS, "groups 3", "groups 2", "do not list every group"),
        (BLOCKS, "blocks", "", "the line ends too soon"),
        (BLOCKS, "blocks", "blocks\nblocks", "line 4: the proof is already complete"),
    ];
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("second-checker-damaged.cert");
    let rejects = |text: &str, cause: &str| {
        fs::write(&copy, text).unwrap();
        let (code, printed) = second_checker(std::slice::from_ref(&copy));
        assert_eq!(code, Some(1), "{cause}: {printed}");
        assert!(printed.contains(cause), "{cause}: {printed}");
    };
    for (file, old, new, cause) in damages {
        let text = fs::read_to_string(in_project(file)).unwrap();
        rejects(&text.replacen(old, new, 1), cause);
    }
    let text = fs::read_to_string(in_project(FREE_GROUP)).unwrap();
    let (all_but_the_last_step, _) = text.trim_end().rsplit_once('\n').unwrap();
    rejects(all_but_the_last_step, "the file ends with a case open");
    rejects(&format!("{text}absurd #1\n"), "already complete");
}

#[test]
#[ignore = "needs python3"]
fn agrees_with_the_kernel_on_the_rule_blocks() {
    let folder = tempfile::tempdir().unwrap();
    let (mut files, mut verdicts) = (Vec::new(), Vec::new());
    for (antennas, groups) in itertools::iproduct!([6, 12, 24, 40], 2..=7) {
        let equal = uwd::largest_size(antennas, groups).unwrap().size().max(1);
        for raised in 0..=groups {
            let sizes = (0..groups).map(|group| (equal + usize::from(group < raised)).to_string());
            let sizes = sizes.collect::<Vec<_>>().join(",");
            let claim = format!("infeasible antennas {antennas} groups {groups} sizes {sizes}");
            let text = format!("uwd-certificate 2\nclaim {claim}\nblocks\n");
            verdicts.push(uwd::check_certificate(&text).is_ok());
            files.push(folder.path().join(format!("{}.cert", files.len())));
            fs::write(files.last().unwrap(), text).unwrap();
        }
    }
    let printed = second_checker(&files).1;
    let accepted: Vec<bool> = printed.lines().map(|line| line.contains(": accepted ")).collect();
    assert_eq!(accepted, verdicts, "{printed}");
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}
