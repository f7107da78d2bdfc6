//! Calls a library's function: its options, its dtype, and whether its result is a view.

use super::builtin::{Builtin, Declaration, LibraryName, Linear, Measure, Namespace, Stack};
use super::machine::Evaluator;
use super::value::{Keyword, Sequence, Value};
use crate::input::diagnostic::{Diagnostic, Outcome, ensure, error, fail, fault};
use crate::input::linear::{Array, Class, Dtype, Form};
use crate::input::number::{Elementary, Number};
use crate::input::syntax::Operator;
use itertools::Itertools;
use std::rc::Rc;

/// A function that is being applied.
#[derive(Clone, Copy)]
pub struct Applied<'n> {
    pub namespace: Namespace,
    /// As the file calls it.
    pub name: &'n str,
}

impl Applied<'_> {
    pub fn misfit(self) -> Diagnostic {
        fault!("`{}` is not evaluated with these arguments", self.name)
    }
}

fn dtype_named(word: &str) -> Option<Dtype> {
    Some(match word {
        "bool" => Dtype::Bool,
        "int" | "int_" | "int32" | "int64" => Dtype::Int,
        "float" | "float_" | "float32" | "float64" | "double" | "d" | "f8" => Dtype::Real,
        "complex" | "complex_" | "complex64" | "complex128" | "cfloat" | "cdouble" | "D" | "F"
        | "c16" => Dtype::Complex,
        "object" => Dtype::Object,
        _ => return None,
    })
}

fn name_of_dtype(dtype: Dtype) -> &'static str {
    match dtype {
        Dtype::Bool => "bool",
        Dtype::Int => "int",
        Dtype::Real => "float",
        Dtype::Complex => "complex",
        Dtype::Object => "object",
    }
}

/// NumPy takes SymPy's values for objects, which have no parts and no rules of a matrix.
fn is_lost_on_numpy(builtin: Builtin, namespace: Namespace, first: &Array) -> bool {
    let takes_part = matches!(builtin, Builtin::Linear(Linear::Real | Linear::Imaginary));
    let is_numpys = builtin == Builtin::Operator(Operator::MatrixMultiply)
        || namespace == Namespace::Numpy && !builtin.converts();
    first.dtype == Dtype::Object && takes_part && namespace != Namespace::Sympy
        || first.class == Class::Sympy && is_numpys
}

impl Evaluator<'_> {
    /// A function of the language itself, with no options.
    pub fn apply(&mut self, builtin: Builtin, given: &[Value]) -> Outcome<Value> {
        self.dispatch(
            builtin,
            Applied { namespace: Namespace::Matlab, name: "this function" },
            given,
        )
    }

    pub fn call_library(
        &mut self,
        library: &LibraryName,
        given: &[Value],
        named: &[Keyword],
    ) -> Outcome<Value> {
        let applied = Applied { namespace: library.namespace, name: library.name() };
        if library.builtin() == Some(Builtin::Generator) {
            return Ok(Value::Library(LibraryName::imported("numpy.random")));
        }
        let Some(builtin) = library.builtin().filter(|&builtin| builtin != Builtin::Known) else {
            return fail!("unknown function `{}`", applied.name);
        };
        let mut given = given.to_vec();
        let dtype = self.take_options(builtin, applied, &mut given, named)?;
        let first = given.first().cloned();
        let base = first.as_ref().and_then(Value::as_array);
        let is_lost = self.is_python()
            && base.is_some_and(|base| is_lost_on_numpy(builtin, applied.namespace, base));
        ensure!(!is_lost, "`{}` of SymPy's values is not evaluated", applied.name);
        // These libraries give complex roots and logarithms of real numbers.
        let is_complex = applied.namespace == Namespace::Sympy
            || library.is_in("cmath")
            || library.is_in("emath");
        if is_complex
            && let (Builtin::Elementary(_), [Value::Array(argument)]) = (builtin, &mut given[..])
        {
            Rc::make_mut(argument).dtype = Dtype::Complex;
        }

        let result = self.dispatch(builtin, applied, &given)?;
        let Value::Array(array) = result else { return Ok(result) };
        let mut array = self.typed(Rc::unwrap_or_clone(array), dtype, applied.namespace)?;
        if library.is_in("matlib") && builtin.fills() {
            array.class = Class::Matrix;
        }
        if let Some(base) = base
            && base.class != Class::Sympy
            && first.as_ref().is_some_and(|first| first.memory().is_some())
            && (builtin.gives_view() || gives_itself(builtin, applied.namespace, base))
        {
            array = array.viewing(base);
        }
        Ok(array.into())
    }

    /// Gives the dtype, and puts the other options that are evaluated after the arguments.
    fn take_options(
        &mut self,
        builtin: Builtin,
        applied: Applied,
        given: &mut Vec<Value>,
        named: &[Keyword],
    ) -> Outcome<Option<Value>> {
        let mut dtype = given.pop_if(|last| builtin.takes_dtype() && last.word().is_some());
        let takes_axis = matches!(builtin, Builtin::Stack(Stack::NewAxis | Stack::Concatenate));
        for Keyword { name, value } in named {
            match (name.as_str(), value.clone()?) {
                ("dtype", value) => dtype = Some(value),
                ("axis" | "dim", axis) if takes_axis => given.push(axis),
                ("real" | "positive", flag) if self.truth(&flag)? => {
                    given.push(Value::Text("real".into()))
                }
                ("real" | "complex" | "device", _) => {}
                _ => return fail!("this `{name}=` is not evaluated for `{}`", applied.name),
            }
        }
        // MATLAB's `zeros(2, 'sym')` holds anything, as all its arrays do here.
        Ok(dtype.filter(|dtype| self.is_python() || dtype.word() != Some("sym")))
    }

    fn typed(
        &self,
        mut array: Array,
        dtype: Option<Value>,
        namespace: Namespace,
    ) -> Outcome<Array> {
        if let Some(wanted) = dtype {
            let known = wanted.word().and_then(dtype_named).filter(|_| self.is_python());
            array.dtype = known.ok_or_else(|| error("unknown `dtype=`"))?;
            self.check_dtype(&array, array.dtype)?;
        } else if namespace == Namespace::Sympy {
            array.dtype = Dtype::Object;
            if array.rank() > 0 {
                array.class = Class::Sympy;
            }
        }
        Ok(array)
    }

    fn dispatch(&mut self, builtin: Builtin, applied: Applied, given: &[Value]) -> Outcome<Value> {
        match (builtin, given) {
            (Builtin::Declare(how), [Value::Text(_), ..]) => self.declare(how, given),
            (Builtin::Linear(Linear::Copy), [Value::List(list)]) => {
                list.sequence.of(list.items.clone())
            }
            (Builtin::Linear(function), [value]) => {
                let array = self.array(value)?;
                Ok(self.linear(function, &array)?.into())
            }
            // With one argument these only change the type of a number.
            (
                Builtin::AsType
                | Builtin::Complex
                | Builtin::Declare(Declaration::Sym)
                | Builtin::Operator(Operator::Divide),
                [value],
            ) => {
                let array = self.array(value)?;
                Ok(self.linear(Linear::Copy, &array)?.into())
            }
            (Builtin::Elementary(Elementary::Not), [value]) if self.is_python() => {
                let truth = self.truth(value)?;
                Ok(self.boolean(!truth))
            }
            (Builtin::Elementary(function), [value]) => {
                let array = self.array(value)?;
                Ok(self.elementary(function, &array)?.into())
            }
            (Builtin::Operator(operator), [left, right]) => self.operate(operator, left, right),
            (Builtin::Complex, [real, imaginary]) => {
                if !self.is_python() {
                    [real, imaginary].into_iter().for_each(|part| self.require_real(part));
                }
                let unit = self.scalar(Number::j(), Dtype::Complex).into();
                let turned = self.operate(Operator::Multiply, &unit, imaginary)?;
                self.operate(Operator::Add, real, &turned)
            }
            (Builtin::Assume, [symbols, kind])
                if matches!(kind.word(), Some("real" | "positive" | "integer")) =>
            {
                for id in symbols.symbols() {
                    self.symbols[id].is_real = true;
                }
                Ok(kind.clone())
            }
            (Builtin::Lower, [Value::Text(text)]) => Ok(Value::Text(text.to_lowercase())),
            (Builtin::Dtype, [Value::Array(array)]) => {
                Ok(Value::Text(name_of_dtype(array.dtype).into()))
            }
            (Builtin::Listing(function), _) => self.listing(function, applied, given),
            (Builtin::Measure(measure), [value, axis @ ..]) => self.measure(measure, value, axis),
            (Builtin::Make(function), _) => Ok(self.make(function, applied, given)?.into()),
            (Builtin::Stack(stack), [list, axis @ ..]) => {
                let items = self.items(list)?;
                Ok(self.stack(stack, &items, axis.first())?.into())
            }
            (Builtin::Rearrange(function), [value, rest @ ..]) => {
                Ok(self.rearrange(function, applied, value, rest)?.into())
            }
            _ => Err(applied.misfit()),
        }
    }

    /// MATLAB's `complex(a, b)` takes only real numbers, so plain symbols in it are real.
    fn require_real(&mut self, part: &Value) {
        if part.as_array().is_some_and(|array| array.forms().all(Form::is_analytic)) {
            part.symbols().into_iter().for_each(|id| self.symbols[id].is_real = true);
        }
    }

    fn measure(&mut self, measure: Measure, value: &Value, axis: &[Value]) -> Outcome<Value> {
        let counts_items =
            if self.is_python() { measure == Measure::Len } else { measure != Measure::Shape };
        if counts_items && let Some(list) = value.as_list() {
            return Ok(self.count(list.items.len()));
        }
        let array = self.vector(value, None)?;
        let count = match (measure, axis) {
            (Measure::Len, []) if array.class != Class::Sympy && array.rank() > 0 => array.shape[0],
            (Measure::Len | Measure::Entries, []) => array.count(),
            (Measure::Length, []) if array.count() == 0 => 0,
            (Measure::Length, []) => array.shape.iter().copied().max().unwrap_or(1),
            (Measure::Axes, []) => array.rank(),
            (Measure::Shape, [axis]) => array.shape.get(self.axis(axis, 4)?).copied().unwrap_or(1),
            (Measure::Shape, []) => {
                let sides = array.shape.iter().map(|&side| self.count(side)).collect_vec();
                return if self.is_python() {
                    Sequence::Tuple.of(sides)
                } else {
                    self.concatenated(self.placed(&sides), 1)
                };
            }
            _ => return fail!("this measure is not evaluated"),
        };
        Ok(self.count(count))
    }
}

/// The method `conj` of a real NumPy array gives the array itself.
fn gives_itself(builtin: Builtin, namespace: Namespace, base: &Array) -> bool {
    builtin == Builtin::Linear(Linear::Conjugate)
        && namespace == Namespace::Method
        && base.dtype < Dtype::Complex
}
