//! Typed text, such as `[a b; -b* a*]` or bare rows, as a dialect of MATLAB.

use super::*;
use petgraph::{algo::tarjan_scc, graph::DiGraph};

/// Comments, drawn corners and numbers of equations; and strings, in which `%` starts no comment.
const COMMENT: &str = r"(?ms)\('[^'\n]*'|^ *[%#]\{ *$.*?^ *[%#]\} *$|[%#][^\n]*|[┌┐└┘]|  \(\d+\)$";
const OTHER: &str = r";|^ *(syms|clear|clc|close|format|disp|using|return|end|function|if|else)\b";
const NUMBER: &str = r"\W([ij]|pi|[\d.]+[ij]?)$";
const DIVISOR: &str = r"/ *~?([\w.]+|\w*\([^()]*\))$|\^-?[ij]$";
const PROSE: &str = "\0this is not valid as a formula; write `syms x real`, `x = …` or a comment";
/// What stands before, from the open bracket or else a point on; what is typed; and how MATLAB
/// spells its first group, or after a NUL why it is refused. The first rule that fits holds.
const RULES: [(&str, &str, &str); 38] = [
    ("", r"((?i:where|with|and|let|here)|return|const|using .*)\b", ";"),
    ("", "(:=|≜)", "="),
    (r"(^.|[;\n]) *$", r"((syms|clear|close|format|hold|grid) [^;\n]*)", "$1"),
    // A tab keeps what follows from being taken for a factor.
    (r"\W(function|for|if|elseif|while|switch|case|syms(\s+\w+)?|@\([^)]*\)) *$", "()", "\t"),
    ("", r"(for|function|if|elseif|while) ", "$1"),
    (r"^\.", r"()(\pL{2,} +\pL[^;\n]*=|(are|is|be) real|∈ *[ℝR])", PROSE),
    (r"^\.(?s:.*)=.*\n *$", "()[-+] ", PROSE),
    (r"^\.", r"()\p{Ll}\w*('| *[-+] *\w[\w* ]*) *=[^=]", "\0this is not valid: define one name"),
    (NUMBER, r"(\^)", "^"),
    ("", r"(\^\*|\^\{\*\})", "'.'"),
    ("", r"(\^[H†]|\^\{[H†]\}|[†ᴴ])", "'"),
    ("", r"(\^T|\^\{T\}|ᵀ)", ".'"),
    (DIVISOR, r"()([√Α-ωA-Z]|sqrt|pi|(im?|j)\b)", "\0this factor may be above or below the line"),
    // Unwritten products. In a matrix a space parts the entries.
    (r"[\w)\]}']$|^[(.](?s:.)*[\w)\]}'] +$", r"()[\w√]", "*"),
    (r"[)\]']$|^[(.](?s:.)*[\w)\]}'] +$", r"()[(\[]", "*"),
    (NUMBER, r"()[(\[]", "*"),
    (r"\bQq+$", r"()(\[|\(\D|\(\d+[^\d)])", "*"),
    (r"\b[a-z]$", r"()\(([a-ho-su-zΑ-ω]\w*|\d+) *[-+] *[^ \di-nt]", "*"),
    ("", r"(\*\*)", "^"),
    (NUMBER, r"(\*)", "*"),
    ("", r"(\*)([\w(\[√]|\.\d)", "*"),
    (r"^[(.](?s:.)*\S$", r"(\*) +[\w(\[√]", "\0this could be a product or a conjugate"),
    (r"[\w)\]}']$", r"(\*)", "'.'"),
    // The lowering looks these three up in the file.
    ("", "([·⊗])", "*"),
    ("", "(√)", "~"),
    (r"(\^|\WRe|\WIm)$", r"(\{)", "("),
    (r"^\(", r"(\})", ")"),
    (r"^\[", r"(\|)", ","),
    (r"^\[(?s:.*\n)?[^;\n]*\] *$", r"(,)\s*\[[^;\n]*;? *(\n|$)", "\n"),
    ("", r"(::\w+(\{\w+\})?)", ""),
    ("", r"(im)($|[^\w(])", "1i"),
    ("", r"([ij])([a-moq-z][\d_]|[a-ht-z]\b)", "$1"),
    ("", r"([a-h])[ij]\b", "$1"),
    ("", "(π)", "pi"),
    ("", r"(\d*\.?\d+[eE][+-]?\d+)", "$1"),
    (r"[^/~ ] *$", r"(\d*\.?\d+[ij])\b", "$1"),
    ("", r"(\d*\.?\d+)\pL", "$1"),
    // A Greek letter stands alone, so `bθ` is two names.
    ("", r"(([Α-ω](_?[\d̄]|_[a-z{][\w,}]*)*|[A-Za-z](_\{[\w,]+\}|[[:word:]̄])*)(\[\d+\])?)", "$1"),
];

pub fn without_comments(file: &str) -> String {
    let blank = |x: &str| if x.starts_with('(') { x.into() } else { " ".repeat(x.len()) };
    regex!(COMMENT).replace_all(file, |found: &regex::Captures| blank(&found[0])).into()
}

fn opens(c: char) -> i32 {
    i32::from("([{".contains(c)) - i32::from(")]}".contains(c))
}

/// What stands before a row of a matrix that has a line to itself, the row, and what follows it.
fn row(line: &str) -> Option<[&str; 3]> {
    let line = line.trim_end_matches([' ', ';']);
    let barred = regex!(r"^([^|│⎡⎢⎣⎛⎜⎝]*)[|│⎡⎢⎣⎛⎜⎝](.*)[|│⎤⎥⎦⎞⎟⎠](.*)$");
    let enclosed = regex!(r"^([^=]*=|) *[\[(](.*)[\])]( */.*|)$");
    let (named, bare) = (regex!(r"^(\w+ *=)(.*[\w*)] +-?\w.*)()$"), regex!("^()([^=\n]*)()$"));
    let depth = |row: &str| row.chars().try_fold(0, |n, c| Some(n + opens(c)).filter(|n| *n >= 0));
    let forms = (!regex!(OTHER).is_match(line)).then_some([barred, enclosed, named, bare])?;
    forms.iter().filter_map(|x| Some(x.captures(line)?.extract().1)).find(|x| depth(x[1]) > None)
}

/// The lines of a text, each with what is put after it. Rows on lines of their own become one
/// matrix, which one of them may name.
pub fn pieces(text: &str) -> Vec<(&str, &'static str)> {
    let (mut depth, mut pieces, mut at) = (0, Vec::<(&str, &str)>::new(), 0);
    let lines = text.split(|c| (depth += opens(c), c == '\n' && depth <= 0).1).collect_vec();
    while let Some(&line) = lines.get(at) {
        // A blank line parts rows only if they are numbers without a name, or are named midway.
        let is_named = pieces.last().is_some_and(|last| last.1 == " ") && !line.trim().is_empty();
        let (mut heads, mut goes_on) = (0, is_named || regex!("[a-hk-z]").is_match(line));
        let run = lines[at..].iter().map_while(|line| row(line)).take_while(|[head, row, _]| {
            heads += usize::from(!head.trim().is_empty());
            goes_on &= head.trim().is_empty() || line.contains(head);
            heads < 2 && (goes_on || !row.trim().is_empty())
        });
        let (blanks, rows): (Vec<_>, Vec<_>) = run.partition(|row| row[1].trim().is_empty());
        at += if rows.len() > 1 { rows.len() + blanks.len() } else { 1 };
        if let [_, .., [_, _, last]] = rows[..] {
            let parts = |k: usize, glue| rows.iter().map(move |row| (row[k], glue));
            pieces.extend(parts(0, "").chain([(&rows[0][1][..0], " [")]).chain(parts(1, ";")));
            pieces.extend(once((&last[..0], "]")).chain(parts(2, "")).chain([(&last[..0], "\n")]));
        } else if !line.trim().is_empty() {
            pieces.push((line, if line.trim_end().ends_with('=') { " " } else { "\n" }));
        }
        // Julia's real parameters.
        let reals = regex!(r"(\w+)::(Real|Float64)").captures_iter(line).map(|x| x.extract().1);
        pieces.extend(reals.flat_map(|[x, kind]| [(&x[..0], "syms "), (x, " "), (kind, "\n")]));
    }
    pieces
}

impl Prepared {
    /// A name that MATLAB would not take is written `Qq…`, and looked up in the file later.
    pub fn typed(&self, rest: &str) -> Step {
        static COMPILED: LazyLock<[(Regex, Regex, &str); RULES.len()]> = LazyLock::new(|| {
            RULES.map(|(before, own, new)| (compiled(before), compiled(&format!("^{own}")), new))
        });
        let tail = &self.text[self.text.ceil_char_boundary(self.text.len().saturating_sub(128))..];
        let before = format!("{}{tail}", self.open.last().map_or('.', |open| open.0));
        let rest = &rest[..rest.floor_char_boundary(4096)];
        let rule = COMPILED.iter().find(|x| x.1.is_match(rest) && x.0.is_match(&before))?;
        let own = rule.1.captures(rest)?.get(1)?.as_str();
        let is_odd = regex!(r"^\pL[^ ]*$").is_match(own) && !regex!("^[[:alnum:]]+$").is_match(own);
        let kept = if is_odd { format!("Q{}", "q".repeat(own.len() - 1)) } else { own.into() };
        Some((own.len(), rule.2.replace("$1", &kept)))
    }
}

/// The names in the value of a statement.
fn names((action, _): &Statement) -> BTreeSet<String> {
    let (Action::Assign(_, value, _) | Action::Show(value)) = action else { return [].into() };
    value.all().into_iter().map(Expr::path).collect()
}

/// Makes a function of `A(x, y) = …`, and puts each definition before the first use of its name.
pub fn arranged(mut all: Vec<Statement>) -> Outcome<Vec<Statement>> {
    within(all.len(), MAX_TYPED, "statements in typed text")?;
    let defined = all.chunks(1).zip(0..).map(|(x, k)| changes(x).into_iter().zip(repeat(k)));
    let first: BTreeMap<String, u32> = defined.flatten().sorted().rev().collect();
    let (used, mut needs) = (all.iter().map(names).collect_vec(), Vec::new());
    let plain = first.keys().chain(used.iter().flatten()).unique().map(|x| x.replace('_', ""));
    plain.duplicates().try_for_each(|x| fail!("`{x}` reads as two names, with `_` and without"))?;
    let free = used.iter().flatten().filter(|x| !first.contains_key(*x) && stem(root(x)) != *x);
    let vectors: BTreeSet<_> = free.map(|name| stem(root(name))).filter(|x| *x >= "a").collect();
    for (k, (action, span), used) in itertools::izip!(0.., &mut all, &used) {
        // A later `j = …` does not reach back to √−1.
        let forms = |x: &String| [x.clone(), split_part(x).unwrap_or_default().0, letter(x).into()];
        let all = used.iter().flat_map(forms).filter(|name| !among("i j", name));
        needs.extend(all.flat_map(|x| first.get(&x)).chain([&k]).map(|&at| (k, at)));
        let Action::Assign(target, value, _) = action else { continue };
        // `z = U*s` and `z_k = …` do not give `z1` a value.
        let own = regex!("[ik-n]$").replace(&target.path(), "").into_owned();
        let is_bound = vectors.contains(&*own) && !used.iter().any(|x| x.starts_with(&own));
        let fault = error("this binds the symbols, and cannot be applied").at(*span);
        ensure!(!is_bound, fault.help("define each on its own, or index it as in `z(1)`"));
        let is_free = |x: &Expr| x.is_path() && !x.is_name("end") && !first.contains_key(&x.path());
        if target.kind == Kind::Call && target.parts[1..].iter().all(is_free) {
            let parameters = target.parts[1..].iter().map(Expr::path).collect_vec();
            let own = function("", parameters.clone(), returning(value.clone())).of([], *span);
            *value = if parameters.iter().all(|x| used.contains(x)) { own } else { value.clone() };
            *target = target.parts[0].clone();
        }
    }
    let order = tarjan_scc(&DiGraph::<(), ()>::from_edges(needs)).into_iter().flatten();
    Ok(order.map(|node| all[node.index()].clone()).collect())
}
