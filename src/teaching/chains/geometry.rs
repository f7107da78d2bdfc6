//! The rules that treat three coefficients as an axis in space, and that count dimensions.

use super::facts::Facts;
use super::inference::{Inference, Reasoner, Room, Rule, WEIGHTS};
use super::system::PARALLEL_AXES;
use crate::algebra::InOrder;
use crate::teaching::coefficients::{Set, THIRD, X_AXIS, Y_AXIS, Y_TRACE};
use crate::teaching::equations::Equation;
use itertools::{Itertools, iproduct};

impl Reasoner<'_> {
    /// Why a group's weights would be dependent if the coefficients `zero` were.
    fn crowded(&self, group: usize, zero: Set) -> Option<Inference> {
        let multiple = (2..=3).find_map(|weight| {
            let rest: Set = Set::of(group, Some(weight), 2..=8);
            rest.is_within(zero).then(|| Inference::new(Rule::Multiple(group, weight), rest))
        });
        multiple.or_else(|| {
            let [y_trace, x_axis, y_axis] = [&[Y_TRACE][..], &X_AXIS, &Y_AXIS]
                .map(|part| Set::of(group, None, part.iter().copied()));
            let gone: Set =
                [y_trace, x_axis, y_axis].into_iter().filter(|part| part.is_within(zero)).collect();
            let lines = [X_AXIS, Y_AXIS].map(|axis| self.line(group, axis));
            let dimensions = |part: Set, line: &Option<Inference>| match line {
                _ if part.is_within(gone) => 0,
                Some(_) => 1,
                None => part.len() / 2,
            };
            let room: Room = Room {
                group,
                y_trace: dimensions(y_trace, &None),
                x_axis: dimensions(x_axis, &lines[0]),
                y_axis: dimensions(y_axis, &lines[1]),
            };
            let mut inference: Inference = Inference::new(Rule::Room(room), gone);
            for (part, line) in [x_axis, y_axis].into_iter().zip(lines) {
                if let Some(line) = line.filter(|_| !part.is_within(gone)) {
                    inference.cited.extend(line.cited);
                    inference.because.extend(line.because);
                    inference.uses = inference.uses.and(&line.uses);
                }
            }
            (room.total() < WEIGHTS).then_some(inference)
        })
    }

    /// Why this axis is on one line throughout a group: it is parallel to a non-zero axis of another.
    fn line(&self, group: usize, axis: [usize; 3]) -> Option<Inference> {
        let theirs = || PARALLEL_AXES.into_iter().filter(|pair| pair.0 == axis).map(|pair| pair.1);
        let others = || self.groups().filter(|&other| other != group);
        let doubts = others()
            .filter_map(|other| self.known.doubt_within(Set::of(other, None, theirs().flatten())));
        let doubt: (Set, Facts) = doubts.min_by_key(|doubt| doubt.0.len())?;
        let axes = iproduct!(others(), 2..=3, theirs())
            .map(|(other, weight, axis)| Set::of(other, Some(weight), axis));
        let mut inference: Inference = Inference::new(Rule::OneLine, Set::default());
        for (anchor, weight) in iproduct!(axes.filter(|anchor| anchor.meets(doubt.0)), 2..=3) {
            inference =
                inference.citing(self.system.parallel(Set::of(group, Some(weight), axis), anchor)?);
        }
        Some(inference.leaning_on(&doubt))
    }

    pub(super) fn dependence(&self) -> Option<Inference> {
        self.groups().find_map(|group| self.crowded(group, self.known.zero))
    }

    /// Coefficients that cannot all be zero, because a group would then be dependent.
    pub(super) fn independence(&self) -> Option<Inference> {
        let candidates = |group: usize| {
            let both = |numbers: &[usize]| Set::of(group, None, numbers.iter().copied());
            let [second, third] = [2, 3].map(|weight| Set::of(group, Some(weight), 2..=8));
            [both(&X_AXIS) | both(&Y_AXIS), both(&Y_AXIS), both(&X_AXIS), second, third]
                .map(|set| (group, set - self.known.zero))
        };
        let open = self
            .groups()
            .flat_map(candidates)
            .filter(|pair| self.known.doubt_within(pair.1).is_none());
        open.in_order_of(|pair| pair.1.len()).find_map(|(group, set)| {
            let mut inference: Inference = self.crowded(group, self.known.zero | set)?;
            inference.uses.zero = inference.uses.zero - set;
            Some(inference.giving(Facts::some_of(set)))
        })
    }

    pub(super) fn planes(&self) -> Option<Inference> {
        let others: Set = (0..THIRD)
            .map(|group| Set::of(group, None, X_AXIS.into_iter().chain([Y_TRACE])))
            .collect();
        let equations: Vec<&Equation> = iproduct!(2..=3, 2..=3)
            .map(|(i, j)| self.system.perpendicular(i, j))
            .collect::<Option<_>>()?;
        others
            .is_within(self.known.zero)
            .then(|| Inference::new(Rule::Planes, others).citing(equations))
    }

    pub(super) fn one_line(&self) -> Option<Inference> {
        if self.known.one_line {
            return None;
        }
        let mut inference: Inference = Inference::new(Rule::OneLine, Set::default());
        for group in 0..THIRD {
            inference =
                inference.leaning_on(&self.known.doubt_within(Set::of(group, None, X_AXIS))?);
        }
        let anchors: Set = inference.because.iter().copied().collect();
        for ((ours, theirs), i, j) in iproduct!(PARALLEL_AXES, 2..=3, 2..=3) {
            let (ours, theirs) = (Set::of(0, Some(i), ours), Set::of(1, Some(j), theirs));
            if (ours | theirs).meets(anchors) {
                inference = inference.citing(self.system.parallel(ours, theirs)?);
            }
        }
        Some(inference.giving(Facts { one_line: true, ..Facts::default() }))
    }

    pub(super) fn perpendiculars(&self) -> Vec<Inference> {
        let vanishes = |(group, weight): (usize, usize)| {
            let other: usize = 1 - group;
            let axis: Set = Set::of(group, Some(weight), Y_AXIS) - self.known.zero;
            let doubt: (Set, Facts) = self.known.doubt_within(Set::of(other, None, Y_AXIS))?;
            let mut inference: Inference = Inference::new(Rule::Perpendicular, Set::default());
            for theirs in doubt.0.members().filter_map(|name| name.weight).dedup() {
                let traces: Set = Set::of(group, Some(weight), [Y_TRACE])
                    | Set::of(other, Some(theirs), [Y_TRACE]);
                inference.uses.zero =
                    inference.uses.zero | (traces & self.known.zero).members().next()?.set();
                let (i, j) = if group == 0 { (weight, theirs) } else { (theirs, weight) };
                inference = inference.citing([self.system.perpendicular(i, j)?]);
            }
            inference.uses.one_line = true;
            (self.known.one_line && !axis.is_empty())
                .then(|| inference.leaning_on(&doubt).giving(Facts::zeros(axis)))
        };
        iproduct!((0..THIRD).rev(), 2..=3).filter_map(vanishes).collect()
    }
}
