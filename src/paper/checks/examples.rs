//! Examples 1 and 2, their energies, and the block form in Example 3.

use super::determinant::in_group;
use super::{Table, number, numbers, table, whole};
use crate::algebra::{Gaussian, Matrix, Rational, Scalar};
use crate::design::Design;
use crate::paper::exhibit::confirm_as_real;
use crate::paper::formula::{Element, Node, Scope, Size};
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::printed::Printed;
use crate::paper::{AuditError, Formula, Line};
use itertools::{Itertools, iproduct};

const BLOCK_ENTRIES: [&str; 4] = ["t", "alpha", "beta", "gamma"];

fn symbol(group: usize, place: usize) -> String {
    format!("x_{group}{place}")
}

fn scope_of_symbols(groups: usize) -> Scope {
    let mut scope: Scope = Scope::new(Size::Every);
    scope.declare(iproduct!(0..groups, 1..=4).map(|(group, place)| symbol(group, place)));
    scope
}

fn is_identity(scope: &Scope, node: &Node) -> bool {
    scope.difference(node).is_some_and(|difference| difference.is_zero())
}

/// Example 1's codeword, from its printed weights: sign matrices, and j times those.
fn first_codeword(printed: &Printed) -> Result<Table<Element>, AuditError> {
    let signs: Table<Rational> = numbers(printed.section("example-1"), "diagonal")?;
    let term = |k: usize, (group, place): (usize, usize)| {
        let factor: Element =
            &Element::constant(signs[place - 1][k].clone()) * &Element::unknown("j").power(group);
        &factor * &Element::unknown(&symbol(group, place))
    };
    let entry = |row: usize, col: usize| {
        iproduct!(0..2, 1..=4).filter(|_| row == col).map(|name| term(row, name)).sum()
    };
    Ok((0..4).map(|row| (0..4).map(|col| entry(row, col)).collect()).collect())
}

/// Example 2's codeword, and a scope that has its Z_1 … Z_8.
fn second_codeword(printed: &Printed) -> Result<(Table<Element>, Scope), AuditError> {
    let (section, mut scope) = (printed.section("example-2"), scope_of_symbols(4));
    for formula in section.all("symbol")? {
        let [Node::Symbol(name), value] = formula.node().members() else {
            return Err(section.malformed("symbol"));
        };
        scope.define(name, scope.value(value).ok_or_else(|| section.malformed("symbol"))?);
    }
    let codeword: Table<Element> = table(section, "row", &scope)?;
    if codeword.len() == 8 { Ok((codeword, scope)) } else { Err(section.malformed("row")) }
}

/// Checks the designs with four and with three symbols in each group, and their rates.
fn designs(inquiry: &mut Inquiry, codeword: &Table<Element>, groups: usize) -> Outcome {
    let size: usize = codeword.len();
    let weight = |name: String| {
        let coefficient = |entry: &Element| {
            entry.without(|other| other != name).quotient(&Element::unknown(&name))?.number()
        };
        Matrix::from_fn(size, size, |row, col| {
            coefficient(&codeword[row][col]).unwrap_or_else(Gaussian::zero)
        })
    };
    let scope: Scope = Scope::new(Size::Every);
    let mut lines: Vec<Line> = Vec::new();
    for (lambda, rate) in [4, 3].into_iter().zip(inquiry.section().exactly::<2>("rate")?) {
        let design = Design {
            groups: (0..groups)
                .map(|group| (1..=lambda).map(|place| weight(symbol(group, place))).collect())
                .collect(),
        };
        let verdict = confirm_as_real(&design);
        inquiry.check(format!("With {lambda} symbols in each of its {groups} groups, it is a design with unitary, independent weights."), verdict.is_ok());
        if let Err(fault) = verdict {
            inquiry.finding(format!("It is no design: {fault}."));
        }
        lines.push(rate.judged(&scope, |node| {
            scope.value(node).is_some_and(|rate| &rate * &whole(2 * size) == whole(groups * lambda))
        }));
    }
    inquiry.lines("The two rates", lines);
    Ok(())
}

pub fn example_1(inquiry: &mut Inquiry) -> Outcome {
    let (codeword, mut scope) = (first_codeword(inquiry.printed)?, scope_of_symbols(2));
    for (k, row) in codeword.iter().enumerate() {
        scope.define(format!("Z_{}", k + 1), row[k].clone());
        scope.define(format!("Z_{}", k + 5), row[k].without(|name| name.ends_with('4')));
    }
    inquiry.each("four", "The diagonal with four symbols in each group", &scope, |node| {
        is_identity(&scope, node)
    })?;
    inquiry.each("three", "And with three", &scope, |node| is_identity(&scope, node))?;
    designs(inquiry, &codeword, 2)
}

pub fn example_2(inquiry: &mut Inquiry) -> Outcome {
    designs(inquiry, &second_codeword(inquiry.printed)?.0, 4)
}

fn squared_length<'a>(entries: impl IntoIterator<Item = &'a Element>) -> Element {
    entries.into_iter().map(|entry| entry * &entry.adjoint()).sum()
}

pub fn energy(inquiry: &mut Inquiry) -> Outcome {
    let (p, factor) =
        (numbers(inquiry.printed.section("eq-10"), "P")?, number(inquiry.section(), "inverse")?);
    let p: Matrix<Rational> = Matrix::from_fn(4, 4, |row, col| p[row][col].clone());
    let inverse: Matrix<Rational> = p.scaled(&factor);
    inquiry.check(
        format!("The inverse of P is {factor} P."),
        inverse.times(&p) == Matrix::identity(4),
    );
    let metric: Matrix<Rational> = inverse.transpose().times(&inverse);
    inquiry.check(
        "It scales all lengths alike.",
        metric == Matrix::identity(4).scaled(&metric.get(0, 0)),
    );
    let mut scope: Scope = Scope::new(Size::Every);
    // An orthogonal G keeps the squared length 4 of a vector of ±1.
    scope.declare(["e"]).define(
        "E",
        &Element::unknown("e").power(2) * &Element::constant(&metric.get(0, 0) * &4.into()),
    );
    inquiry.each(
        "point",
        "The energy of x = e·P⁻¹·G·z, for an orthogonal G",
        &scope,
        |node| is_identity(&scope, node),
    )?;
    let codewords = [
        ("example-1", first_codeword(inquiry.printed)?, 2),
        ("example-2", second_codeword(inquiry.printed)?.0, 4),
    ];
    for (example, (key, codeword, groups)) in (1..).zip(codewords) {
        let symbols: Vec<Element> = iproduct!(0..groups, 1..=4)
            .map(|(group, place)| Element::unknown(&symbol(group, place)))
            .collect();
        let share: Option<Element> =
            squared_length(codeword.iter().flatten()).quotient(&squared_length(&symbols));
        let mut scope: Scope = Scope::new(Size::Every);
        if let Some((share, per_entry)) = share.zip(whole(codeword.len().pow(2)).inverse()) {
            scope.declare(["E"]).define(
                "E_avg",
                [share, per_entry, whole(groups), Element::unknown("E")].into_iter().product(),
            );
        }
        inquiry.each(
            key,
            &format!("The average energy of an entry in Example {example}"),
            &scope,
            |node| is_identity(&scope, node),
        )?;
    }
    Ok(())
}

fn determinant(matrix: &Table<Element>) -> Element {
    let term = |columns: Vec<usize>| {
        let inversions: usize = columns.iter().array_combinations().filter(|[x, y]| x > y).count();
        let entries = matrix.iter().zip(columns).map(|(row, col)| row[col].clone());
        entries.chain([Element::constant(-1).power(inversions)]).product()
    };
    (0..matrix.len()).permutations(matrix.len()).map(term).sum()
}

/// The two blocks Φ, where `scope` says what t, α, β and γ are.
fn blocks(inquiry: &Inquiry, scope: &Scope) -> Result<Vec<Table<Element>>, AuditError> {
    let section = inquiry.section();
    let block = |arguments: &Formula| {
        let mut inner: Scope = Scope::new(Size::Every);
        for (name, value) in
            BLOCK_ENTRIES.into_iter().zip(scope.values(arguments.node()).unwrap_or_default())
        {
            inner.define(name, value);
        }
        table(section, "Phi", &inner)
            .and_then(|rows| if rows.len() == 4 { Ok(rows) } else { Err(section.malformed("Phi")) })
    };
    section.exactly::<2>("blocks")?.iter().map(block).collect()
}

pub fn block_form(inquiry: &mut Inquiry) -> Outcome {
    let (codeword, mut scope) = second_codeword(inquiry.printed)?;
    let product = |row: usize, col: usize| -> Element {
        codeword[row].iter().zip(&codeword[col]).map(|(x, y)| x * &y.adjoint()).sum()
    };
    let mut free: Scope = Scope::new(Size::Every);
    scope.range('i', 1..9);
    for (col, name) in BLOCK_ENTRIES.into_iter().enumerate() {
        scope.define(name, product(0, col));
        free.define(name, Element::unknown(&format!("u_{col}")));
    }
    inquiry.each(
        "entry",
        "The first row of ΔS·ΔSᴴ, where Z_1 to Z_8 are differences",
        &scope,
        |node| is_identity(&scope, node),
    )?;
    let printed: Vec<Table<Element>> = blocks(inquiry, &scope)?;
    let expected = |row: usize, col: usize| {
        if row / 4 == col / 4 {
            printed[row / 4][row % 4][col % 4].clone()
        } else {
            Element::default()
        }
    };
    inquiry.check(
        "All 64 entries are those of the printed block form, as polynomials.",
        iproduct!(0..8, 0..8).all(|(row, col)| product(row, col) == expected(row, col)),
    );
    let determinants: Vec<Option<Element>> =
        blocks(inquiry, &free)?.iter().map(|block| Some(determinant(block))).collect();
    let factored =
        inquiry.each("determinant", "The determinant of either block", &free, |node| {
            determinants.iter().all(|known| *known == free.value(node))
        })?;
    let factors: Vec<Element> = match factored[0].node() {
        Node::Product(factors) => factors.iter().filter_map(|factor| scope.value(factor)).collect(),
        _ => Vec::new(),
    };
    let splits: bool = factors
        .iter()
        .all(|factor| (0..4).map(|group| in_group(factor, group)).sum::<Element>() == *factor);
    inquiry.check("Each factor is the sum of its values for a difference in one group.", splits);
    for (group, place) in iproduct!(0..4, 1..=4) {
        scope.define(format!("d_{group}{place}"), Element::unknown(&symbol(group, place)));
    }
    let caption: &str =
        "Those values are squares, so any one group i gives the lower bound with these factors";
    inquiry.matched("bound", caption, &scope, factors.len(), |node| {
        let place_in = |group: usize| {
            let value: Element = scope.value_at(node, &[('i', group)])?;
            factors.iter().position(|factor| in_group(factor, group).power(2) == value)
        };
        (0..4).map(place_in).collect::<Option<Vec<usize>>>().map(|places| places[0])
    })
}
