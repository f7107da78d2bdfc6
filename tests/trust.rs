//! The trusted code imports only what is listed, and no import points up or comes back.

use itertools::Itertools;
use std::fs;
use std::path::{Path, PathBuf};

/// From the top; each may use those after it.
const LAYERS: [&str; 13] = [
    "cli",
    "report",
    "simulation",
    "teaching",
    "paper",
    "answers",
    "run",
    "input",
    "search",
    "design",
    "kernel",
    "clifford",
    "algebra",
];

/// What the kernel uses from the layers under it, and the file that defines each.
const BORROWED: [(&str, &[&str]); 5] = [
    ("src/algebra/gf2.rs", &["gf2", "Bits"]),
    ("src/algebra/poly.rs", &["Poly", "Powers", "Unknown"]),
    ("src/algebra/rational.rs", &["Rational"]),
    ("src/clifford/monomial.rs", &["Monomial"]),
    ("src/clifford/phased.rs", &["Phased"]),
];

fn sources(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.file_stem().unwrap() != "tests");
    let files = paths.flat_map(|path| if path.is_dir() { sources(path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The lines that are not blank, comments or tests.
fn code(path: impl AsRef<Path>) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines().map(str::trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with("//")).map(String::from).collect()
}

/// The words after each `crate::`, up to the end of its statement.
fn crate_paths(code: &str) -> Vec<Vec<&str>> {
    let statements = code.split("crate::").skip(1).map(|rest| rest.split(';').next().unwrap());
    statements
        .map(|path| {
            path.split(|c: char| !c.is_alphanumeric() && c != '_')
                .filter(|word| !word.is_empty())
                .collect()
        })
        .collect()
}

fn upward_imports(layer: &str, code: &str) -> Vec<String> {
    let allowed: Vec<&str> = LAYERS.into_iter().skip_while(|&name| name != layer).collect();
    let escapes =
        ["super::super", "#[path", "crate::{"].into_iter().filter(|escape| code.contains(escape));
    crate_paths(code)
        .iter()
        .map(|path| path[0])
        .filter(|name| !allowed.contains(name))
        .chain(escapes)
        .map(String::from)
        .collect()
}

#[test]
fn imports_only_point_down() {
    assert_eq!(
        upward_imports("kernel", "use crate::search::prove; use crate::algebra::Poly;"),
        ["search"]
    );
    for layer in LAYERS {
        for path in sources(format!("src/{layer}")) {
            assert_eq!(
                upward_imports(layer, &code(&path).join(" ")),
                [""; 0],
                "{}",
                path.display()
            );
        }
    }
}

#[test]
fn only_the_run_layer_starts_a_process() {
    let starts = |layer: &str| {
        let lines = sources(format!("src/{layer}")).into_iter().flat_map(code).collect::<Vec<_>>();
        lines.iter().any(|line| line.contains("process::") && !line.contains("process::ExitCode"))
    };
    assert_eq!(LAYERS.into_iter().filter(|layer| starts(layer)).collect::<Vec<_>>(), ["run"]);
}

#[test]
fn the_kernel_uses_only_the_listed_files() {
    let borrowed: Vec<&str> =
        BORROWED.iter().flat_map(|file| file.1).chain(&["self"]).copied().collect();
    for path in sources("src/kernel") {
        let code = code(&path).join(" ");
        for words in crate_paths(&code).iter().filter(|words| words[0] != "kernel") {
            assert!(
                words[1..].iter().all(|word| borrowed.contains(word)),
                "{}: {words:?}",
                path.display()
            );
        }
        // These are methods of the listed types that are defined in other files.
        for method in [".substituted(", ".evaluate(", ".written(", ".matrix(", "::ratio("] {
            assert!(!code.contains(method), "{}: {method}", path.display());
        }
    }
}

/// Whether `code` names the module of a file in the same `folder`.
fn imports_sibling(code: &str, folder: &str, sibling: &str) -> bool {
    let statements = code.split("use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let mut nearby = statements.filter_map(|path| {
        let in_full = || Some(path.split_once(&format!("::{folder}::"))?.1);
        path.strip_prefix("super::").or_else(in_full)
    });
    let starts_with_it = |path: &str| path.trim().split([':', '}']).next() == Some(sibling);
    nearby.any(|path| match path.strip_prefix('{') {
        Some(list) => list.split(',').any(starts_with_it),
        None => starts_with_it(path),
    })
}

#[test]
fn no_two_files_of_a_folder_import_each_other() {
    assert!(imports_sibling("use super::{a, b::C};", "here", "b"));
    assert!(imports_sibling("use crate::up::here::b::C;", "here", "b"));
    assert!(!imports_sibling("use super::a::{C, b};", "here", "b"));
    assert!(!imports_sibling("use crate::up::there::b::C;", "here", "b"));
    let name = |path: &Path| path.file_stem().unwrap().to_string_lossy().into_owned();
    let imports = |user: &Path, used: &Path| {
        imports_sibling(&code(user).join(" "), &name(user.parent().unwrap()), &name(used))
    };
    let files = sources("src");
    let siblings = files.iter().array_combinations().filter(|[x, y]| x.parent() == y.parent());
    let circles = siblings.filter(|[x, y]| imports(x, y) && imports(y, x)).collect_vec();
    assert!(circles.is_empty(), "{circles:#?}");
}
