//! Second opinions on what the program exports. `.ci/run` installs the solvers and runs these.

mod common;

use common::uwd;

fn answers(program: &str, arguments: &[&str], input: &str) -> Vec<String> {
    let output = assert_cmd::Command::new(program)
        .args(arguments)
        .write_stdin(input)
        .output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(String::from)
        .collect()
}

fn z3(script: &str) -> Vec<String> {
    answers("z3", &["-in", "-T:900"], script)
}

fn cases(name: &str) -> String {
    uwd(&format!("equations --cases proofs/{name}.cert")).stdout
}

#[test]
#[ignore = "needs z3"]
fn z3_finds_every_pivot_case_unsatisfiable() {
    let for_both = [
        "2a+3/1-1-1-1-1",
        "2a+2/2-1-1-1",
        "2a+1/2-2-1",
        "2a-1/3-3-3",
        "2a-1/4-3-1",
        "2a-1/5-2-1",
    ];
    let names = for_both
        .iter()
        .flat_map(|name| [format!("{name}-even"), format!("{name}-odd")]);
    for name in names.chain(
        [
            "2a/5-1-1-1",
            "2a/3-2-1-1",
            "few-antennas/a1-3-2",
            "2a-2/5-5-5-5",
        ]
        .map(String::from),
    ) {
        let script = cases(&name);
        let count = script.matches("(check-sat)").count();
        assert!(count > 0, "{name}");
        assert_eq!(z3(&script), vec!["unsat"; count], "{name}");
    }
}

#[test]
#[ignore = "needs z3"]
fn z3_solves_a_case_once_its_last_row_is_dropped() {
    // Sizes 3,3,2 exist, so some case of 3,3,3 has a solution without the sixth row.
    let script = cases("2a-1/3-3-3-even");
    let control: Vec<&str> = script
        .lines()
        .filter(|line| !line.ends_with(" v6"))
        .collect();
    assert!(z3(&control.join("\n")).contains(&"sat".into()));
}

/// The 2,3,3 design of the errata, with the second weight of group 0 given twice.
const POINT: &str =
    "a24 1,c24 1,b24 1,b34 1,a31 1/2,a34 1/2,a35 1/2,a38 -1/2,c31 1/2,c34 -1/2,c35 1/2,c38 1/2";

fn point() -> impl Iterator<Item = (String, &'static str)> {
    let names = "abc".chars().flat_map(|letter| {
        (21..=38)
            .filter(|k| (1..=8).contains(&(k % 10)))
            .map(move |k| format!("{letter}{k}"))
    });
    names.map(|name| {
        let value = POINT
            .split(',')
            .find_map(|entry| entry.strip_prefix(&name))
            .unwrap_or("0");
        (name, value.trim())
    })
}

#[test]
#[ignore = "needs z3"]
fn a_known_design_meets_the_exported_system_but_for_one_independence() {
    let smt = |value: &str| value.replace("-1/2", "(- 0.5)").replace("1/2", "0.5");
    let values: String = point()
        .map(|(name, value)| format!("(assert (= {name} {}))\n", smt(value)))
        .collect();
    let system = uwd("equations --a 2 --format smtlib")
        .stdout
        .replace("(check-sat)", &format!("{values}(check-sat)"));
    assert_eq!(z3(&system), ["unsat"]);
    let relaxed: Vec<&str> = system
        .lines()
        .filter(|line| !line.contains("(distinct (+ (* b"))
        .collect();
    assert_eq!(z3(&relaxed.join("\n")), ["sat"]);
}

#[test]
#[ignore = "needs Singular"]
fn singular_reads_the_exported_system() {
    let values: Vec<String> = point()
        .map(|(name, value)| format!("{name}-({value})"))
        .collect();
    let questions = ["equations", "minors1", "minors0"]
        .map(|ideal| format!("size(reduce({ideal}, point)) > 0;\n"))
        .concat();
    let script = format!(
        "{}ideal point = std(ideal({}));\nncols(equations);\n{questions}quit;\n",
        uwd("equations --a 2 --format singular").stdout,
        values.join(",")
    );
    assert_eq!(
        answers("Singular", &["-q"], &script),
        ["198", "0", "1", "0"]
    );
}
