//! Matrices, lists and argument lists in MATLAB, plain text and Python.

use super::scanner::{Context, Parser};
use crate::input::diagnostic::{Outcome, Span, error};
use crate::input::syntax::{Expr, Kind, Row, Target};

type Arguments = (Vec<Expr>, Vec<(String, Expr)>);

impl Parser<'_> {
    /// Takes the zeros that are each followed by a separator and another entry that starts with 0.
    fn zeros(&mut self) -> Option<Expr> {
        let start: usize = self.at;
        let (bytes, needs_comma) = (self.rest().as_bytes(), self.is_python());
        let (mut taken, mut count): (usize, usize) = (0, 0);
        while bytes.get(taken) == Some(&b'0') {
            let has_comma: bool = bytes.get(taken + 1) == Some(&b',');
            let mut next: usize = taken + 1 + usize::from(has_comma);
            while bytes.get(next) == Some(&b' ') {
                next += 1;
            }
            if next == taken + 1 || needs_comma && !has_comma || bytes.get(next) != Some(&b'0') {
                break;
            }
            (taken, count) = (next, count + 1);
        }
        self.at += taken;
        (count > 0).then(|| Expr::new(Kind::Zeros(count), self.since(start)))
    }

    /// The entries up to the end of a row.
    pub fn row(&mut self) -> Outcome<Row> {
        self.skip_blanks();
        let start: usize = self.at;
        let mut cells: Vec<Expr> = Vec::new();
        while !matches!(self.peek(), None | Some('\n' | ';' | ']' | '}' | ')')) {
            cells.extend(self.zeros());
            cells.push(self.expression()?);
            let is_parted: bool = self.eat(",") | self.skip_blanks();
            if !is_parted && !matches!(self.peek(), None | Some('\n' | ';' | ']' | '}' | ')')) {
                return Err(self.unexpected("an operator or the next entry"));
            }
        }
        let end: usize = cells.last().map_or(start, |cell| cell.span.end);
        Ok(Row { cells, span: Span::new(start, end) })
    }

    pub fn matlab_brackets(&mut self) -> Outcome<Expr> {
        let start: usize = self.at;
        let opener: Option<char> = self.peek();
        self.at += 1;
        if opener == Some('(') {
            let inner: Expr = self.within(Context::Brackets, |parser| {
                let inner: Expr = parser.expression()?;
                parser.expect(")").map(|()| inner)
            })?;
            return self.node(inner.kind, start);
        }
        let closer: &str = if opener == Some('[') { "]" } else { "}" };
        let rows: Vec<Row> = self.within(Context::Matrix, |parser| {
            let mut rows: Vec<Row> = Vec::new();
            loop {
                rows.extend(Some(parser.row()?).filter(|row| !row.cells.is_empty()));
                if parser.peek().is_none() {
                    return Err(
                        error("this bracket is never closed").at(Span::new(start, start + 1))
                    );
                }
                if !parser.eat(";") && !parser.eat("\n") {
                    return parser.expect(closer).map(|()| rows);
                }
            }
        })?;
        if rows.len() > 1 {
            self.last_matrix = Some(start);
        }
        let list = |row: Row| Expr::new(Kind::List(row.cells), row.span);
        let kind: Kind = if closer == "]" {
            Kind::Rows(rows)
        } else if rows.len() == 1 || rows.iter().all(|row| row.cells.len() == 1) {
            Kind::List(rows.into_iter().flat_map(|row| row.cells).collect())
        } else {
            Kind::List(rows.into_iter().map(list).collect())
        };
        self.node(kind, start)
    }

    pub fn python_brackets(&mut self) -> Outcome<Expr> {
        let start: usize = self.at;
        let closer: &str = if self.peek() == Some('(') { ")" } else { "]" };
        self.at += 1;
        let kind: Kind = self.within(Context::Brackets, |parser| {
            let mut items: Vec<Expr> = Vec::new();
            while !parser.eat(closer) {
                parser.skip_blanks();
                if parser.peek().is_none() {
                    return Err(
                        error("this bracket is never closed").at(Span::new(start, start + 1))
                    );
                }
                items.extend(parser.zeros());
                let item: Expr = parser.item()?;
                let is_alone: bool = closer == ")" || matches!(item.kind, Kind::Comprehension(..));
                if items.is_empty() && is_alone && parser.eat(closer) {
                    return Ok(item.kind);
                }
                items.push(item);
                if !parser.eat(",") && !parser.sees(closer) {
                    return Err(parser.unexpected(&format!("`,` or `{closer}`")));
                }
            }
            if items.len() > 1 && matches!(items[0].kind, Kind::List(_)) {
                parser.last_matrix = Some(start);
            }
            Ok(Kind::List(items))
        })?;
        self.node(kind, start)
    }

    /// An expression, or in Python a comprehension.
    fn item(&mut self) -> Outcome<Expr> {
        let item: Expr = self.expression()?;
        let mut loops: Vec<(Target, Expr)> = Vec::new();
        while self.is_python() && self.eat("for") {
            self.descend()?;
            loops.push(self.python_loop_head()?);
        }
        self.depth -= loops.len();
        if loops.is_empty() {
            return Ok(item);
        }
        let start: usize = item.span.start;
        self.node(Kind::Comprehension(Box::new(item), loops), start)
    }

    /// From an opening bracket to `closer`.
    pub fn arguments(&mut self, closer: &str) -> Outcome<Arguments> {
        self.at += 1;
        self.within(Context::Brackets, |parser| {
            let (mut arguments, mut keywords): Arguments = Default::default();
            while !parser.eat(closer) {
                let argument: Expr = parser.argument(closer)?;
                match argument.name() {
                    Some(name) if parser.is_python() && closer == ")" && parser.eat_equals() => {
                        keywords.push((name.into(), parser.expression()?));
                    }
                    _ => arguments.push(argument),
                }
                if !parser.eat(",") && !parser.sees(closer) {
                    return Err(parser.unexpected(&format!("`,` or `{closer}`")));
                }
            }
            Ok((arguments, keywords))
        })
    }

    fn argument(&mut self, closer: &str) -> Outcome<Expr> {
        self.skip_blanks();
        let start: usize = self.at;
        if !self.is_python() && self.eat(":") {
            return self.node(Kind::Range([None, None, None]), start);
        }
        if self.is_python() && self.eat("*") {
            return Ok(self.expression()?.apply("*", self.since(start)));
        }
        if closer != "]" {
            return self.item();
        }
        let mut bounds: [Option<Box<Expr>>; 3] = [None, None, None];
        for (place, bound) in bounds.iter_mut().enumerate() {
            if ![":", ",", "]"].iter().any(|token| self.sees(token)) {
                *bound = Some(Box::new(self.expression()?));
            }
            match (self.eat(":"), place) {
                (false, 0) => {
                    return bound
                        .take()
                        .map(|index| *index)
                        .ok_or_else(|| self.unexpected("an index"));
                }
                (false, _) => break,
                _ => {}
            }
        }
        self.node(Kind::Range(bounds), start)
    }
}
