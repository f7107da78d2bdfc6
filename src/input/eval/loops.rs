//! Loops. One whose passes are not known, or a simulation, is cut short after two more.

use super::machine::Evaluator;
use super::state::{Context, Home, Mode, Way};
use super::value::{Moment, Value};
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, ensure, fault};
use crate::input::limits::MAX_LISTED;
use crate::input::linear::Origin;
use crate::input::syntax::{Expr, ExprKind, Flow, Statement, assigned_names};
use itertools::Itertools;
use std::mem::replace;

/// The passes that are made in doubt. A codeword counts if they agree on it.
const DOUBTFUL_PASSES: usize = 2;
/// A loop with no more passes left than this is finished, however wasteful it is.
const FEW_PASSES: usize = 4;

struct Loop<'s> {
    /// The variable of a `for`, and its items.
    items: Option<(&'s Expr, Outcome<Vec<Value>>)>,
    /// What gives the items, or the condition of a `while`.
    head: &'s Expr,
    body: &'s [Statement],
}

/// What is known before a pass.
enum Pass {
    Finished,
    /// A pass of a `for`, with its item and the number of passes from it on.
    Item(Value, usize),
    /// A pass of a `while`.
    Holds,
    Unknown(Diagnostic),
}

impl Loop<'_> {
    /// Whether it runs over numbers, and not over items that its body could change.
    fn is_counted(&self) -> bool {
        matches!(self.head.kind, ExprKind::Range(_))
            || self.head.callee().is_some_and(|callee| callee.contains("range"))
    }
}

impl Evaluator<'_> {
    pub fn for_loop(&mut self, target: &Expr, head: &Expr, body: &[Statement]) -> Flow {
        let items = Some((target, self.loop_items(head)));
        self.repeat(&Loop { items, head, body })
    }

    pub fn while_loop(&mut self, head: &Expr, body: &[Statement]) -> Flow {
        self.repeat(&Loop { items: None, head, body })
    }

    fn loop_items(&mut self, head: &Expr) -> Outcome<Vec<Value>> {
        let value = self.evaluate(head)?;
        let value = self.sized(&value, None)?;
        let is_row = value.as_array().is_some_and(|array| array.rank() == 2 && array.shape[0] < 2);
        ensure!(self.is_python() || is_row, "a loop must run over a row of numbers");
        self.items(&value)
    }

    fn next_pass(&mut self, of: &Loop, number: usize, is_in_doubt: bool) -> Pass {
        match &of.items {
            Some((_, Ok(items))) => match items.get(number) {
                Some(item) => Pass::Item(item.clone(), items.len() - number),
                None => Pass::Finished,
            },
            Some((_, Err(fault))) => Pass::Unknown(fault.clone()),
            None => match self.condition(of.head) {
                Ok(false) if !is_in_doubt => Pass::Finished,
                Ok(_) => Pass::Holds,
                Err(fault) => Pass::Unknown(fault),
            },
        }
    }

    /// Why a loop cannot be followed from this pass on, if it cannot.
    fn doubt_about(
        &mut self,
        pass: &Pass,
        number: usize,
        waste_before: usize,
    ) -> Option<Diagnostic> {
        if self.budget.is_nearly_spent() {
            self.budget.waste += 1;
        }
        let is_long = number > MAX_LISTED || self.budget.has_wasted_since(waste_before);
        match pass {
            Pass::Unknown(cause) => {
                Some(fault!("the design depends on this loop: {}", cause.message).caused_by(cause))
            }
            Pass::Item(_, left) if *left <= FEW_PASSES => None,
            _ => {
                is_long.then(|| fault!("the design depends on this loop: it is a long simulation"))
            }
        }
    }

    fn repeat(&mut self, of: &Loop) -> Flow {
        let waste = self.budget.waste;
        let first_way = self.control.pending.len();
        let outer = self.control.undecided;
        let start = self.variables.moment();
        let item_context =
            Context { statement: None, holds: self.aliases(of.head), ..self.now.clone() };
        let homes = self.homes_set_by(of);

        let mut doubt: Option<Diagnostic> = None;
        let mut doubtful_passes = 0;
        let mut flow = Flow::Next;
        for number in 0.. {
            let pass = self.next_pass(of, number, doubt.is_some());
            if let Pass::Finished = pass {
                break;
            }
            let new_doubt = self.doubt_about(&pass, number, waste);
            doubt = self.spend(1).err().or(doubt).or(new_doubt).map(|fault| fault.at(of.head.span));
            if let Some(doubt) = &doubt {
                doubtful_passes += 1;
                self.control.undecided = outer + 1;
                let is_blind = self.control.mode == Mode::Blind;
                if doubtful_passes > DOUBTFUL_PASSES || doubt.is_limit() || is_blind {
                    break;
                }
            }
            if let Some((target, _)) = of.items {
                self.now = item_context.clone();
                let item = self.item_of(pass, target, of);
                self.assign(target, self.unchanged(item, start));
            }
            flow = self.block(of.body);
            flow = self.settle(first_way, Flow::Continue, flow);
            if doubt.is_some() {
                homes.iter().for_each(|home| self.record(home));
            }
            if flow != Flow::Next {
                break;
            }
        }
        if let Some(doubt) = doubt {
            self.forget_loop(of, &homes, &doubt, start);
            flow = self.blind_pass(of, flow, first_way, doubt);
        }
        self.control.undecided = outer;
        self.settle(first_way, Flow::Break, flow)
    }

    fn homes_set_by(&self, of: &Loop) -> Vec<Home> {
        let targets = of.items.iter().flat_map(|(target, _)| target.targets());
        let names = assigned_names(of.body).into_iter().chain(targets);
        names.unique().map(|name| self.variables.local(name)).collect()
    }

    /// An item that is not known is a new symbol.
    fn item_of(&mut self, pass: Pass, target: &Expr, of: &Loop) -> Outcome<Value> {
        if let Pass::Item(item, _) = pass {
            return Ok(item);
        }
        let origin = if of.is_counted() { Origin::Counter } else { Origin::Argument };
        self.fresh_symbol(&target.span.excerpt(self.file.text), origin)
    }

    /// Whatever a loop sets has no value once it is cut short.
    fn forget_loop(&mut self, of: &Loop, homes: &[Home], doubt: &Diagnostic, start: Moment) {
        for home in homes {
            if doubt.is_limit() {
                self.lose(home, doubt);
            } else {
                self.lose_quietly(home, doubt);
            }
        }
        if self.variables.moment() > start && !of.is_counted() {
            self.spoil(of.head, doubt);
        }
    }

    /// One pass in which nothing is known shows what else the passes that are not made may change.
    fn blind_pass(&mut self, of: &Loop, flow: Flow, first_way: usize, doubt: Diagnostic) -> Flow {
        let mode = replace(&mut self.control.mode, Mode::Blind);
        let before = self.variables.scopes.clone();
        let last = if self.spend(1).is_ok() { self.block(of.body) } else { Flow::Next };
        let last = self.settle(first_way, Flow::Continue, last);
        let scopes = replace(&mut self.variables.scopes, before);
        self.budget.is_simulation = self.budget.has_simulated() && !doubt.is_limit();
        let flow = self.merge(flow, Way { flow: last, scopes, doubt });
        self.control.mode = mode;
        self.stream.wants_trial = true;
        flow
    }
}
