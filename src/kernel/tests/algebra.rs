//! The rules for real numbers.

use crate::kernel::rules::Facts;
use crate::kernel::{Cause, Step, limits, parse};

/// Applies `step` to `premises`, which are facts #1, #2, … in the unknowns X and Y.
fn apply(premises: &[&str], step: &str) -> Result<(), Cause> {
    let read = |line: &str| parse::step(&line.replace('X', "v1_1").replace('Y', "v1_2")).unwrap();
    let mut facts = Facts::default();
    for (number, premise) in (1..).zip(premises) {
        let Step::Derive { fact, .. } = read(&format!("{number}: {premise} by cancel #1 #1"))
        else {
            unreachable!()
        };
        facts.in_scope.push((number, fact));
    }
    match read(step) {
        Step::Derive { fact, reason, .. } => facts.entail(&fact, &reason),
        Step::Absurd(number) => facts.absurd(number),
        _ => unreachable!(),
    }
}

fn wrong(rule: &'static str) -> Result<(), Cause> {
    Err(Cause::DoesNotFollow(rule))
}

#[test]
fn combine() {
    let known = ["X - 1 = 0", "X*Y + 2 = 0", "Y != 0"];
    assert_eq!(apply(&known, "4: Y + 2 = 0 by combine (-Y) #1 (1) #2"), Ok(()));
    assert_eq!(apply(&known, "4: X - 1 = 0 by combine (3) #1 over 3"), Ok(()));
    assert_eq!(apply(&known, "4: Y + 3 = 0 by combine (-Y) #1 (1) #2"), wrong("combine"));
    assert_eq!(apply(&known, "4: Y + 2 != 0 by combine (-Y) #1 (1) #2"), wrong("combine"));
    assert_eq!(apply(&known, "4: Y = 0 by combine (1) #3"), Err(Cause::WrongForm(3, "`p = 0`")));
    assert_eq!(
        apply(&known, "4: 1 = 0 by combine (0) #1 over 0"),
        Err(Cause::SideCondition("division by zero"))
    );
    assert_eq!(apply(&known, "4: 1 = 0 by combine (1) #4"), Err(Cause::Missing("fact", 4)));
}

#[test]
fn combine_does_not_wrap_at_a_machine_word() {
    let step = "2: 1 = 0 by combine (4294967296) #1";
    assert_eq!(apply(&["4294967296*X = 0"], step), wrong("combine"));
    let step = "3: 1 = 0 by combine (18446744073709551616) #1 (1) #2";
    assert_eq!(apply(&["18446744073709551616*X = 0", "1 = 0"], step), wrong("combine"));
}

#[test]
fn cancel() {
    let known = ["X*Y - X = 0", "X != 0", "X = 0", "X*Y != 0"];
    assert_eq!(apply(&known, "5: Y - 1 = 0 by cancel #1 #2"), Ok(()));
    assert_eq!(apply(&known, "5: Y = 0 by cancel #1 #2"), wrong("cancel"));
    assert_eq!(apply(&known, "5: Y - 1 != 0 by cancel #1 #2"), wrong("cancel"));
    assert_eq!(apply(&known, "5: Y - 1 = 0 by cancel #1 #3"), Err(Cause::WrongForm(3, "`p != 0`")));
    assert_eq!(apply(&known, "5: Y = 0 by cancel #4 #2"), Err(Cause::WrongForm(4, "`p = 0`")));
}

#[test]
fn squares() {
    let known = ["X^2 + 2*Y^2 = 0", "X^2 - Y^2 = 0", "X^2 != 0"];
    let not_positive = Err(Cause::SideCondition("a square's weight is not positive"));
    assert_eq!(apply(&known, "4: Y = 0 by squares #1 1 (X) 2 (Y)"), Ok(()));
    assert_eq!(apply(&known, "4: Y = 0 by squares #1 1 (X) 1 (Y)"), wrong("squares"));
    assert_eq!(apply(&known, "4: 1 = 0 by squares #1 1 (X) 2 (Y)"), wrong("squares"));
    assert_eq!(apply(&known, "4: Y != 0 by squares #1 1 (X) 2 (Y)"), wrong("squares"));
    assert_eq!(apply(&known, "4: Y = 0 by squares #2 1 (X) -1 (Y)"), not_positive);
    assert_eq!(apply(&known, "4: 1 = 0 by squares #1 1 (X) 2 (Y) 0 (1)"), not_positive);
    assert_eq!(apply(&known, "4: X = 0 by squares #3 1 (X)"), Err(Cause::WrongForm(3, "`p = 0`")));
}

#[test]
fn factor() {
    let known = ["X*Y + X - 1 != 0", "X - 1 = 0", "Y != 0"];
    let not_constant = Err(Cause::SideCondition("the first multiplier is not a non-zero constant"));
    assert_eq!(apply(&known, "4: Y != 0 by factor (X) of (1) #1 (-1) #2"), Ok(()));
    assert_eq!(apply(&known, "4: Y + 1 != 0 by factor (X) of (1) #1 (-1) #2"), wrong("factor"));
    assert_eq!(apply(&known, "4: Y = 0 by factor (X) of (1) #1 (-1) #2"), wrong("factor"));
    assert_eq!(apply(&known, "4: 0 != 0 by factor (1) of (0) #1"), not_constant);
    assert_eq!(apply(&known, "4: X != 0 by factor (Y) of (X) #3"), not_constant);
    assert_eq!(
        apply(&known, "4: X - 1 != 0 by factor (1) of (1) #2"),
        Err(Cause::WrongForm(2, "`p != 0`"))
    );
    assert_eq!(
        apply(&known, "4: 0 != 0 by factor (1) of (1) #3 (-1) #3"),
        Err(Cause::WrongForm(3, "`p = 0`"))
    );
}

#[test]
fn absurd() {
    let known = ["1 = 0", "0 != 0", "0 = 0", "1 != 0", "X = 0"];
    for number in 1..=5 {
        let expected =
            if number <= 2 { Ok(()) } else { Err(Cause::WrongForm(number, "`1 = 0` or `0 != 0`")) };
        assert_eq!(apply(&known, &format!("absurd #{number}")), expected);
    }
}

#[test]
fn work_adds_up_over_the_steps() {
    let long = (1..=250).map(|c| format!("v2_{c}")).collect::<Vec<_>>().join(" + ");
    let Ok(Step::Derive { fact, reason, .. }) =
        parse::step(&format!("2: {long} = 0 by combine (1) #1"))
    else {
        unreachable!()
    };
    let mut facts = Facts::default();
    facts.in_scope.push((1, fact.clone()));
    facts.spend(limits::WORK - 300).unwrap();
    assert_eq!(facts.entail(&fact, &reason), Ok(()));
    assert_eq!(facts.entail(&fact, &reason), Err(Cause::Limit("work in all", limits::WORK)));
}

#[test]
fn work_is_counted_before_it_is_done() {
    let long = (1..=200)
        .flat_map(|c| [format!("v2_{c}"), format!("v3_{c}")])
        .collect::<Vec<_>>()
        .join(" + ");
    let result = apply(&[&format!("{long} = 0")], &format!("2: 1 = 0 by combine ({long}) #1"));
    assert_eq!(result, Err(Cause::Limit("products of terms in a step", 100_000)));
}
