//! Second opinions on what the program exports. `.ci/run` installs the solvers and runs these.

use crate::common::uwd;

fn answers(program: &str, arguments: &[&str], input: &str) -> Vec<String> {
    let output = assert_cmd::Command::new(program).args(arguments).write_stdin(input).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    String::from_utf8_lossy(&output.stdout).lines().map(String::from).collect()
}

fn z3(script: &str) -> Vec<String> {
    answers("z3", &["-in", "-T:900"], script)
}

#[test]
#[ignore = "needs z3"]
fn z3_finds_every_pivot_case_unsatisfiable() {
    let mut total = 0;
    let folders = std::fs::read_dir("proofs").unwrap().map(|folder| folder.unwrap().path());
    let others = ["coq", "paper", "supports"];
    let folders = folders.filter(|folder| !others.iter().any(|other| folder.ends_with(other)));
    for file in folders.flat_map(|folder| std::fs::read_dir(folder).unwrap()).map(Result::unwrap) {
        // With all their equations, some cases of the large certificates are too hard for z3.
        let is_large = file.path().extension().is_some_and(|ending| ending == "gz");
        let selection = if is_large { "--cited" } else { "" };
        let run = uwd(&format!("equations --cases {} {selection}", file.path().display()));
        let count = run.stdout.matches("(check-sat)").count();
        assert!(run.code == 0 && z3(&run.stdout) == vec!["unsat"; count], "{file:?}");
        total += count;
    }
    assert!(total > 1000);
}

#[test]
#[ignore = "needs z3"]
fn z3_solves_a_case_once_its_last_row_is_dropped() {
    // Sizes 3,3,2 exist, so some case of 3,3,3 has a solution without the sixth row.
    let script = uwd("equations --cases proofs/2a-1/3-3-3-even.cert").stdout;
    let control: Vec<&str> = script.lines().filter(|line| !line.contains(" v6 ")).collect();
    assert!(z3(&control.join("\n")).contains(&"sat".into()));
}

/// The 2,3,3 design of the errata, with the second weight of group 0 given twice.
const POINT: &str =
    "a24 1,c24 1,b24 1,b34 1,a31 1/2,a34 1/2,a35 1/2,a38 -1/2,c31 1/2,c34 -1/2,c35 1/2,c38 1/2";

fn point() -> impl Iterator<Item = (String, &'static str)> {
    let names = "abc".chars().flat_map(|letter| {
        (21..=38).filter(|k| (1..=8).contains(&(k % 10))).map(move |k| format!("{letter}{k}"))
    });
    names.map(|name| {
        let value = POINT.split(',').find_map(|entry| entry.strip_prefix(&name)).unwrap_or("0");
        (name, value.trim())
    })
}

#[test]
#[ignore = "needs z3"]
fn a_known_design_meets_the_exported_system_but_for_one_independence() {
    let smt = |value: &str| value.replace("-1/2", "(- 0.5)").replace("1/2", "0.5");
    let values: String =
        point().map(|(name, value)| format!("(assert (= {name} {}))\n", smt(value))).collect();
    let system = uwd("equations --a 2 --format smtlib")
        .stdout
        .replace("(check-sat)", &format!("{values}(check-sat)"));
    assert_eq!(z3(&system), ["unsat"]);
    let relaxed: Vec<&str> =
        system.lines().filter(|line| !line.contains("(distinct (+ (* b")).collect();
    assert_eq!(z3(&relaxed.join("\n")), ["sat"]);
}

#[test]
#[ignore = "needs Singular"]
fn singular_reads_the_exported_system() {
    let values: Vec<String> = point().map(|(name, value)| format!("{name}-({value})")).collect();
    let questions = ["equations", "minors1", "minors0"]
        .map(|ideal| format!("size(reduce({ideal}, point)) > 0;\n"))
        .concat();
    let script = format!(
        "{}ideal point = std(ideal({}));\nncols(equations);\n{questions}quit;\n",
        uwd("equations --a 2 --format singular").stdout,
        values.join(",")
    );
    assert_eq!(answers("Singular", &["-q"], &script), ["198", "0", "1", "0"]);
}
