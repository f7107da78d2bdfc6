//! A certificate's pivot cases as plain systems, so that another solver can be asked about them.

use super::emit::whole;
use crate::algebra::Poly;
use crate::kernel::{Cause, Fact, Frame, Given, Line, Space, Step, Theorem};
use itertools::Itertools;

/// A case in which no more vectors are taken. The certificate says that it has no real solution.
#[derive(Clone, Debug, Default)]
pub struct PivotCase {
    /// Where it begins in the certificate.
    pub line: usize,
    /// For each pair of vectors from two groups, all their equations, used in the proof or not.
    pub equations: Vec<([usize; 2], Vec<Poly>)>,
    /// From the splits around it.
    pub hypotheses: Vec<Fact>,
}

#[derive(Clone)]
struct Context {
    space: Space,
    hypotheses: Vec<Fact>,
    no_facts: bool,
}

/// The cases of a theorem of infeasibility, less those that close by counting columns.
pub fn pivot_cases(theorem: &Theorem) -> Result<Vec<PivotCase>, Cause> {
    let frame: Frame = Frame::new(theorem.claim().clone())?;
    let mut cases: Vec<PivotCase> = Vec::new();
    let context: Context = Context {
        space: Space::new(&frame),
        hypotheses: Vec::new(),
        no_facts: true,
    };
    collect(&frame, theorem.lines(), context, &mut cases).map(|()| cases)
}

/// `lines` are one whole case, without its `case` line.
fn collect(
    frame: &Frame,
    lines: &[Line],
    mut context: Context,
    cases: &mut Vec<PivotCase>,
) -> Result<(), Cause> {
    if !lines
        .iter()
        .any(|line| matches!(line.step, Step::Divide(_) | Step::Crowded(_)))
    {
        cases.push(PivotCase {
            line: lines[0].number,
            equations: equations(frame, &context.space)?,
            hypotheses: context.hypotheses,
        });
        return Ok(());
    }
    let facts: usize = lines
        .iter()
        .take_while(|line| matches!(line.step, Step::Derive { .. }))
        .count();
    context.no_facts &= facts == 0;
    let inner: Vec<Context> = match &lines[facts].step {
        Step::Divide(division) => {
            let spaces = context
                .space
                .cases(frame, division, context.no_facts)?
                .into_iter();
            spaces
                .map(|(_, space)| Context {
                    space,
                    ..context.clone()
                })
                .collect()
        }
        Step::Split { poly, .. } => {
            let with = |is_zero: bool| {
                [
                    &context.hypotheses[..],
                    &[Fact {
                        poly: poly.clone(),
                        is_zero,
                    }],
                ]
                .concat()
            };
            [true, false]
                .map(|is_zero| Context {
                    space: context.space.clone(),
                    hypotheses: with(is_zero),
                    no_facts: false,
                })
                .into()
        }
        _ => Vec::new(),
    };
    let opens_a_case =
        |line: &Line| matches!(line.step, Step::Case(_)) && line.depth == lines[facts].depth + 1;
    let bodies = lines[facts..].split(opens_a_case).skip(1);
    bodies
        .zip(inner)
        .try_for_each(|(body, context)| collect(frame, body, context, cases))
}

fn equations(frame: &Frame, space: &Space) -> Result<Vec<([usize; 2], Vec<Poly>)>, Cause> {
    let mut all: Vec<([usize; 2], Vec<Poly>)> = Vec::new();
    for [(&u, first), (&v, second)] in space
        .vectors
        .iter()
        .array_combinations()
        .filter(|[x, y]| x.1.group != y.1.group)
    {
        let count: usize = frame.equations(first.group, second.group)?.len();
        let facts: Vec<Fact> = (0..count)
            .map(|equation| {
                space.given(
                    frame,
                    Given::Cross {
                        vectors: [u, v],
                        equation,
                    },
                )
            })
            .try_collect()?;
        all.push((
            [u, v],
            facts
                .iter()
                .filter(|fact| !fact.poly.is_zero())
                .map(|fact| whole(&fact.poly))
                .collect(),
        ));
    }
    Ok(all)
}
