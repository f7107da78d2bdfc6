//! The functions that are evaluated: their names in each language, and what they do.

use super::*;

/// For each module, its functions, as `name` or as `name=what it does here`. With `?` a function
/// is not evaluated, but is known not to be an array of symbols.
const MODULES: [(&str, &str); 7] = [
    ("operator", "-=negative +=copy ~=not not '=adjoint T=transpose √=sqrt"),
    ("builtins", "range len sum abs zip enumerate list tuple complex float=copy int pow=**"),
    ("math", "sqrt exp cos sin tan atan acos asin log log2 radians=deg2rad floor ceil Fraction=/"),
    ("matlab", MATLAB),
    ("numpy", NUMPY),
    ("sympy", SYMPY),
    ("method", METHODS),
];
const MATLAB: &str = "conj real imag transpose ctranspose=adjoint sqrt exp cos sin tan cosd sind \
    atan acos asin log log2 abs deg2rad floor ceil fix=int mod=% power=.^ times=.* mtimes=* kron \
    strcmp=in eye zeros NaN=empty nan=empty ones diag blkdiag vertcat horzcat cat cell fliplr sym \
    flipud reshape permute squeeze repmat length numel size=shape deal complex double=copy syms \
    assume simplify=copy expand=copy Re=real re=real Im=imag im=imag conjugate=conj adjoint sum=? \
    arctan=atan sign=? round=? log10=? inv=? det=? norm=? trace=? rank=? hadamard=? dftmtx=? fft=? \
    assumeAlso=assume magic=? factorial=? toeplitz=? angle=? rand=? randn=? lower sinc=? erf=? \
    erfc=? qfunc=? sinh=? cosh=? tanh=? besselj=? nchoosek=? fibonacci=? nthprime=? cumsum=?";
const NUMPY: &str = "conj conjugate=conj real imag transpose sqrt exp cos sin tan arctan=atan log \
    arccos=acos arcsin=asin log2 abs deg2rad radians=deg2rad floor ceil power=.^ multiply=.* mod=% \
    matmul=@ dot=@ kron array tensor=array asarray copy matrix mat=asmatrix eye identity=eye zeros \
    empty ones zeros_like diag block_diag=blkdiag vstack hstack column_stack dstack block bmat \
    concatenate cat=concatenate concat=concatenate stack reshape ravel squeeze fliplr flipud arange \
    shape size=numel sum=?";
const SYMPY: &str = "conjugate=conj re=real im=imag Re=real Im=imag transpose adjoint sqrt exp cos \
    Dagger=adjoint sin tan atan acos asin log Abs=abs Rational=/ Integer=copy S=copy sympify=copy \
    simplify=copy expand=copy symbols Symbol=symbols var=syms Matrix ImmutableMatrix=Matrix eye \
    BlockMatrix=block zeros ones diag=blkdiag kronecker_product=kron TensorProduct=kron \
    hstack=horzcat vstack=vertcat";
const METHODS: &str = "conj conjugate=conj C=conj real imag T=transpose transpose H=adjoint dot=@ \
    getH=adjoint adjoint copy astype tolist reshape ravel flatten squeeze shape size=numel ndim \
    dtype simplify=copy expand=copy as_explicit=copy row_join=horzcat col_join=vertcat";
/// Functions whose result may share the memory of their first argument.
const VIEWS: &str =
    "transpose adjoint asarray asmatrix reshape ravel squeeze fliplr flipud real imag diag";
const LINEAR: &str = "negative conj real imag copy astype sym / complex";
const MEASURES: &str = "len numel length ndim shape";
const DTYPES: [(Dtype, &str, &str); 5] = [
    (Dtype::Bool, "bool", ""),
    (Dtype::Int, "int", "int_ int32 int64"),
    (Dtype::Real, "float", "float_ float32 float64 double d f8"),
    (Dtype::Complex, "complex", "complex_ complex64 complex128 cfloat cdouble D F c16"),
    (Dtype::Object, "object", ""),
];

/// The module that a path belongs to, and what the function at its end does.
fn meaning(path: &str) -> Option<(&'static str, &'static str)> {
    let module = match path.split('.').next()? {
        _ if path == "mpmath.matrix" => return Some(("sympy", "Matrix")),
        _ if hints(".sparse. .ma.", path) => return None,
        "scipy" | "pylab" | "cupy" | "jax" | "torch" | "tensorflow" => "numpy",
        "fractions" | "cmath" => "math",
        "symengine" | "mpmath" => "sympy",
        first => first,
    };
    let (module, words) = MODULES.into_iter().find(|x| x.0 == module)?;
    let name = path.rsplit('.').next()?;
    let mut pairs = words.split(' ').map(|word| word.rsplit_once('=').unwrap_or((word, word)));
    pairs.find(|pair| pair.0 == name).map(|pair| (module, pair.1))
}

impl Evaluator<'_> {
    /// The path of the function that a bare name stands for. The last `import *` comes first.
    pub fn resolved(&self, name: &str) -> Option<String> {
        let stamp = |module: &&str| Some(self.get(&self.find(&format!("*{module}"))?)?.stamp);
        let starred = "numpy pylab scipy sympy symengine math cmath".split(' ');
        let starred = starred.filter(|module| stamp(module).is_some()).sorted_by_key(stamp).rev();
        let likely = || if self.words.contains("array(") { "numpy" } else { "sympy" };
        let python = || starred.chain(["builtins", likely(), "sympy", "numpy"]).collect();
        let modules = if self.is_python { python() } else { vec!["matlab"] };
        let mut paths = modules.iter().map(|module| format!("{module}.{name}"));
        paths.find(|path| !self.is_forced(name) && meaning(path).is_some())
    }

    /// Refuses entries that a NumPy array of this type would not keep as they are.
    pub fn fits(&self, source: &Array, dtype: Dtype) -> Outcome<()> {
        let is_absent = |variable: usize| self.options.real && variable > 0 && variable & 1 == 0;
        let is_real = |term: &Term| term.1 == term.1.conjugate() || is_absent(term.0);
        let is_unset = |x: &Form| x.symbols().any(|id| self.sources[id].origin == Origin::Unset);
        let is_kept = |form: &Form| match (dtype, form.as_constant()) {
            (Dtype::Bool, number) => number == Some(Number::one()),
            (Dtype::Int, number) => number.is_some_and(|x| x.as_integer().is_some()),
            _ => dtype > Dtype::Real || is_unset(form) || form.terms().iter().all(is_real),
        };
        let kind = if dtype == Dtype::Real { "real" } else { "whole-number" };
        let fault = fail!("this array has a {kind} dtype, so NumPy would change these entries");
        let is_kept = !self.is_python || source.forms().all(is_kept);
        if is_kept { Ok(()) } else { fault.help("make the array with `dtype=complex`") }
    }

    pub fn builtin(&mut self, path: &str, given: &[Value], named: &[Keyword]) -> Outcome<Value> {
        let (written, mut given) = (path.rsplit('.').next().unwrap_or(path), given.to_vec());
        let known = meaning(path).filter(|known| known.1 != "?");
        let Some((module, name)) = known else { return fail!("unknown function `{written}`") };
        let is_typed = among("array asarray matrix zeros empty ones eye zeros_like astype", name);
        let mut dtype = given.pop_if(|last| is_typed && !last.word().is_empty());
        for (keyword, value) in named {
            match (keyword.as_str(), value.clone()?) {
                ("dtype", value) => dtype = Some(value),
                ("axis" | "dim", axis) if among("stack concatenate", name) => given.push(axis),
                ("real" | "positive", x) if self.truth(&x)? => given.push(self.library("real")?),
                ("real" | "complex" | "device", _) => {}
                _ => return fail!("this `{keyword}=` is not evaluated for `{written}`"),
            }
        }
        let (nothing, first) = (self.zeros([], Dtype::Int), given.first().cloned());
        let is_sympy = module == "sympy";
        let base = first.as_ref().and_then(Value::as_array).unwrap_or(&nothing);
        // NumPy takes SymPy's values for objects, which have no parts and no rules of a matrix.
        let is_object = base.dtype == Dtype::Object && among("real imag", name) && !is_sympy;
        let is_foreign = name == "@" || module == "numpy" && !among("array asarray matrix", name);
        let is_odd = self.is_python && (is_object || base.class == Class::Sympy && is_foreign);
        ensure!(!is_odd, "`{written}` of SymPy's values is not evaluated");
        let is_complex = (is_sympy || hints("cmath emath", path)) && among(FUNCTIONS, name);
        if is_complex && let [Value::Array(x)] = &mut given[..] {
            Rc::make_mut(x).dtype = Dtype::Complex;
        }
        let result = self.on_values(name, module == "numpy", &given)?;
        let Value::Array(array) = result else { return Ok(result) };
        let mut array = Rc::unwrap_or_clone(array);
        if let Some(wanted) = dtype.filter(|dtype| self.is_python || dtype.word() != "sym") {
            let known = DTYPES.iter().find(|x| x.1 == wanted.word() || among(x.2, wanted.word()));
            array.dtype = known.filter(|_| self.is_python).ok_or(error("unknown `dtype=`"))?.0;
            self.fits(&array, array.dtype)?;
        } else if is_sympy {
            array.dtype = Dtype::Object;
            array.class = if array.rank() > 0 { Class::Sympy } else { array.class };
        }
        let is_matrix = path.contains(".matlib.") && among("zeros empty ones eye", name);
        array.class = if is_matrix { Class::Matrix } else { array.class };
        let is_itself = path.starts_with("method.conj") && base.dtype < Dtype::Complex;
        let is_shared = base.class != Class::Sympy && first.iter().any(|x| x.memory().is_some());
        let is_view = is_shared && (among(VIEWS, name) || is_itself);
        Ok(if is_view { array.viewing(base) } else { array }.into())
    }

    /// The functions that go entry by entry, or work on lists.
    fn on_values(&mut self, name: &str, is_numpy: bool, given: &[Value]) -> Outcome<Value> {
        match (name, given) {
            ("symbols" | "syms" | "sym", [Value::Text(_), ..]) => self.declare(name, given),
            ("copy", [Value::List(list)]) => Value::list(list.items.clone(), list.is_tuple),
            ("not", [value]) if self.is_python => self.truth(value).map(|x| self.boolean(!x)),
            (_, [x]) if among(FUNCTIONS, name) || among(LINEAR, name) => {
                Ok(self.array(x).and_then(|x| self.on_entries(&x, name))?.into())
            }
            ("complex", [re, im]) => {
                let im = self.library("j").and_then(|j| self.operate("*", &j, im))?;
                self.operate("+", re, &im)
            }
            (_, [x, y]) if among("% .^ ** .* * / @ in", name) => self.operate(name, x, y),
            ("assume", [symbols, kind]) if among("real positive integer", kind.word()) => {
                symbols.symbols().into_iter().for_each(|id| self.sources[id].is_real = true);
                Ok(kind.clone())
            }
            ("arange", [stop]) => self.progression(&[self.count(0), stop.clone()]),
            ("arange", [_, _, ..]) => self.progression(given),
            ("range", [_, ..]) => {
                let numbers = self.on_values("arange", is_numpy, given)?;
                Value::list(self.items(&numbers)?, true)
            }
            ("list" | "tuple", [value]) => Value::list(self.items(value)?, name == "tuple"),
            ("tolist", [value]) if value.is_scalar() => Ok(value.clone()),
            ("tolist", [Value::Array(array)]) => {
                let rows = self.items(&Array { class: Class::Array, ..array.copy() }.into())?;
                let rows = rows.into_iter().map(|row| self.on_values(name, is_numpy, &[row]));
                Value::list(rows.collect::<Outcome<_>>()?, false)
            }
            ("lower", [Value::Text(text)]) => Ok(Value::Text(text.to_lowercase())),
            ("deal", _) => Value::list(given.to_vec(), true),
            ("cell", _) if let [1, count] | [count, 1] = self.shape_from(given, true)?[..] => {
                Value::list(vec![self.empty(); check_side(count)?], false)
            }
            ("sum", [list, start @ ..]) => {
                let start = start.first().cloned().unwrap_or(self.count(0));
                self.items(list)?.iter().try_fold(start, |sum, x| self.operate("+", &sum, x))
            }
            ("enumerate", [_]) | ("zip", [_, ..]) => {
                let mut all: Vec<Vec<Value>> = given.iter().map(|x| self.items(x)).try_collect()?;
                let length = all.iter().map(Vec::len).min().unwrap_or(0);
                let numbers = || (0..length).map(|k| self.count(k)).collect();
                all.splice(..0, (name == "enumerate").then(numbers));
                let row = |k: usize| Value::list(all.iter().map(|x| x[k].clone()).collect(), true);
                Value::list((0..length).map(row).try_collect()?, true)
            }
            ("dtype", [Value::Array(x)]) => Ok(Value::Text(DTYPES[x.dtype as usize].1.into())),
            (_, [x, axis @ ..]) if among(MEASURES, name) => self.measure(name, x, axis),
            _ => Ok(self.construct(name, is_numpy, given)?.into()),
        }
    }

    /// One of [`LINEAR`] or of [`FUNCTIONS`].
    pub fn on_entries(&mut self, array: &Array, name: &str) -> Outcome<Array> {
        let change = match name {
            "negative" => Form::negated,
            "conj" => Form::conjugate,
            "real" => Form::real_part,
            "imag" => |form: &Form| form.scaled(&Number::j().negated()).real_part(),
            _ if among(LINEAR, name) => Form::clone,
            _ => return self.on_constants(array, name),
        };
        let dtype = match array.dtype {
            Dtype::Complex if among("real imag", name) => Dtype::Real,
            Dtype::Bool if !self.is_python => Dtype::Int,
            dtype => dtype,
        };
        self.spend(2 * array.cost()).map(|()| Array { dtype, ..array.map(change) })
    }

    fn measure(&mut self, name: &str, value: &Value, axis: &[Value]) -> Outcome<Value> {
        let is_length = if self.is_python { name == "len" } else { name != "shape" };
        if is_length && let Some(list) = value.as_list() {
            return Ok(self.count(list.items.len()));
        }
        let array = self.vector(value, None)?;
        let sides = array.shape.iter().map(|&side| self.count(side)).collect_vec();
        let count = match (name, axis) {
            ("len", []) if array.class != Class::Sympy && array.rank() > 0 => array.shape[0],
            ("len" | "numel", []) => array.count(),
            ("length", []) => array.shape.iter().fold(0, |x, &y| y.max(x)).min(array.count()),
            ("ndim", []) => array.rank(),
            ("shape", [axis]) => *array.shape.get(self.axis(axis, 4)?).unwrap_or(&1),
            ("shape", []) if self.is_python => return Value::list(sides, true),
            ("shape", []) => return self.concatenated(self.placed(&sides), 1),
            _ => return fail!("this measure is not evaluated"),
        };
        Ok(self.count(count))
    }

    /// `symbols("s1 s2")`, `symbols("s1:5")`, `sym('s', [1 4])` and `syms s [1 4] real`.
    fn declare(&mut self, function: &str, given: &[Value]) -> Outcome<Value> {
        let (mut names, mut is_real) = (Vec::<String>::new(), false);

        let size = given.iter().rfind(|value| value.word().is_empty()).map(std::slice::from_ref);
        let mut sides = size.map_or(Ok(Vec::new()), |size| self.shape_from(size, true))?;
        for word in given.iter().flat_map(|text| text.word().split([' ', ',', '[', ']'])) {
            let (head, stop) = word.split_once(':').unwrap_or((word, ""));
            let is_name = regex!(r#"^\pL[^(\\"']*$"#).is_match(word);
            let (stem, first) = head.split_at(head.trim_end_matches(char::is_numeric).len());
            let numbered = |stop| (first.parse().unwrap_or(0)..stop).map(|k| format!("{stem}{k}"));
            match (word.parse(), stop.parse()) {
                _ if word.is_empty() || word == "complex" => {}
                _ if among("real positive integer rational Real Float64", word) => is_real = true,
                (Ok(side), _) => sides.push(side),
                (_, Ok(stop)) if is_name => names.extend(numbered(check_side(stop)?)),
                _ if is_name && stop.is_empty() => names.push(word.into()),
                _ => return fail!("`{word}` is not evaluated as a name of symbols"),
            }
            check_side(names.len())?;
        }
        let (mut values, blank) = (Vec::new(), self.zeros(checked(sides)?, Dtype::Object));
        ensure!(blank.is_line(), "only a row or a column of symbols is evaluated");
        // To SymPy, a real and a complex symbol of one name are two symbols.
        let kind = if self.is_python && is_real { "real " } else { "" };
        for name in names {
            let symbols = Value::from(self.tabulate(blank.clone(), |this, [row, col, ..]| {
                let number = (blank.rank() > 0).then(|| (row + col + 1).to_string());
                let name = name.clone() + &number.unwrap_or_default();
                let id = this.keyed(&format!("{kind}{name}"), &name, Origin::Declared)?;
                this.sources[id].is_real = is_real || function == "sym" && this.sources[id].is_real;
                Ok(Form::symbol(id))
            })?);
            (function == "syms").then(|| self.set(&(self.scope, name), Ok(symbols.clone())));
            values.push(symbols);
        }
        let is_one = values.len() == 1 && !given[0].word().contains([':', ',']);
        if is_one { Ok(values.remove(0)) } else { Value::list(values, true) }
    }
}
