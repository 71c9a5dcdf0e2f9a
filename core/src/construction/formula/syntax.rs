//! Expressions, and their parser. Whether one is a matrix, a number or a group is decided later, by its context.

use super::error::{FormulaError, Result, Span, fail_at};
use super::lexer::{Kind, Token, tokens};
use super::statements::spelt_out;
use crate::algebra::{MOST_POINTS, Permutation};
use crate::text::{InputError, excerpt};

/// Brackets and operations may be nested this deep, through definitions too.
pub(super) const DEEPEST: usize = 64;
pub(crate) const MOST_GENERATORS: usize = 32;
/// The keywords that introduce generators in GAP, in Magma and in our notation.
const GROUP_KEYWORDS: [&str; 4] = ["group", "Group", "PermutationGroup", "sub"];

#[derive(Clone, Debug)]
pub(super) struct Expr {
    pub(super) form: Form,
    pub(super) span: Span,
    depth: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Number(String),
    Name(String),
    Call(String, Vec<Expr>),
    Generators(Vec<Permutation>),
    Blocks(Vec<Vec<Expr>>),
    Bracketed(Box<Expr>),
    Transposed(Box<Expr>),
    /// A binary operation, whose operator is one of `: + - * / ^ × ⊗`.
    Binary(char, Box<[Expr; 2]>),
}

impl Expr {
    fn new(form: Form, span: Span) -> Result<Self> {
        let mut expr = Self { form, span, depth: 0 };
        expr.depth = 1 + expr.children().map(|child| child.depth).max().unwrap_or(0);
        if expr.depth > DEEPEST { too_deep(&expr.span) } else { Ok(expr) }
    }

    pub(super) fn children(&self) -> impl Iterator<Item = &Self> {
        let (rows, list): (&[Vec<Self>], &[Self]) = match &self.form {
            Form::Blocks(rows) => (rows, &[]),
            Form::Call(_, arguments) => (&[], arguments),
            Form::Bracketed(inner) | Form::Transposed(inner) => (&[], std::slice::from_ref(inner)),
            Form::Binary(_, sides) => (&[], &sides[..]),
            Form::Number(_) | Form::Name(_) | Form::Generators(_) => (&[], &[]),
        };
        rows.iter().flatten().chain(list)
    }
}

pub(super) fn too_deep<T>(span: &Span) -> Result<T> {
    fail_at(span, format!("this is nested more than the limit of {DEEPEST} deep"))
}

/// A circulant may have the entries of its first row for arguments, as in `circ(0, 1, 1)`.
fn call(word: &str, arguments: Vec<Expr>) -> Result<Form> {
    let name = if ["circ", "circulant"].contains(&&*word.to_lowercase()) { "circ".into() } else { spelt_out(word) };
    let are_entries = match &arguments[..] {
        [Expr { form: Form::Number(digits), .. }, second] => {
            digits.len() == 1
                && !matches!(&second.form, Form::Name(twist) if twist.len() > 1 && !twist.starts_with('u'))
        }
        all => all.len() > 2,
    };
    if !are_entries || !["circ", "rev"].contains(&name.as_str()) {
        return Ok(Form::Call(name, arguments));
    }
    let span = arguments[0].span.start..arguments[arguments.len() - 1].span.end;
    Ok(Form::Call(name, vec![Expr::new(Form::Blocks(vec![arguments]), span)?]))
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    /// The brackets that are open. In square ones, spaces and line ends separate blocks.
    open: Vec<char>,
}

/// Parses a list of permutations, with or without what GAP and Magma write around them.
pub(crate) fn generators(text: &str) -> std::result::Result<Vec<Permutation>, InputError> {
    let text = text.trim_end_matches(';');
    let opening = if text.starts_with(char::is_alphabetic) { "" } else { "group(" };
    let whole = format!("{opening}{text}{}", if opening.is_empty() { "" } else { ")" });
    let locate =
        |FormulaError { at, cause }| FormulaError { at: at.saturating_sub(opening.len()), cause }.located(text);
    match &parse(&whole, &(0..whole.len())).map_err(locate)?[..] {
        [Expr { form: Form::Generators(generators), .. }] => Ok(generators.clone()),
        _ => Err("give permutations in cycles, with commas between them, as (1,2,3)(4,5,6), (1,4)(2,5)(3,6)".into()),
    }
}

/// The expressions in part of a text, which equals signs separate.
pub(super) fn parse(text: &str, part: &Span) -> Result<Vec<Expr>> {
    let mut parser = Parser { text, tokens: tokens(text, part)?, next: 0, open: Vec::new() };
    let mut sides = vec![parser.expression(0)?];
    while parser.eat('=') {
        parser.eat('=');
        sides.push(parser.expression(0)?);
    }
    if parser.peek().kind == Kind::End { Ok(sides) } else { parser.unexpected("an operator such as * or +") }
}

impl Parser<'_> {
    fn peek(&mut self) -> Token {
        while self.tokens[self.next].kind == Kind::Sign('\n') && self.open.last() != Some(&'[') {
            self.next += 1;
        }
        self.tokens[self.next].clone()
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_there = self.peek().kind == Kind::Sign(sign);
        self.next += usize::from(is_there);
        is_there
    }

    fn unexpected<T>(&mut self, wanted: &str) -> Result<T> {
        let Token { kind, span, .. } = self.peek();
        let found = if kind == Kind::End {
            "the line ends".into()
        } else {
            format!("there is “{}”", excerpt(&self.text[span.clone()]))
        };
        fail_at(&span, format!("{wanted} is needed here, but {found}"))
    }

    /// The span from `start` to the end of the last token consumed.
    fn since(&self, start: usize) -> Span {
        start..self.tokens[self.next - 1].span.end
    }

    /// The operator that comes next, with its precedence. In `[A -B]` and `[A x]` there is none.
    fn operator(&mut self) -> Option<(char, u8)> {
        let token = self.peek();
        let is_in_blocks = self.open.last() == Some(&'[');
        match token.kind {
            Kind::Sign('-') if is_in_blocks && token.follows_space && !self.tokens[self.next + 1].follows_space => None,
            Kind::Sign(':') => Some((':', 1)),
            Kind::Sign(sign @ ('+' | '-')) => Some((sign, 2)),
            Kind::Sign(sign @ ('*' | '/' | '×' | '⊗')) => Some((sign, 3)),
            Kind::Name if !is_in_blocks && &self.text[token.span] == "x" => Some(('×', 3)),
            _ => None,
        }
    }

    fn expression(&mut self, outer_precedence: u8) -> Result<Expr> {
        let mut left = self.factor()?;
        while let Some((sign, precedence)) = self.operator().filter(|&(_, precedence)| precedence > outer_precedence) {
            self.next += 1;
            let (start, right) = (left.span.start, self.expression(precedence)?);
            left = Expr::new(Form::Binary(sign, Box::new([left, right])), self.since(start))?;
        }
        Ok(left)
    }

    fn factor(&mut self) -> Result<Expr> {
        // In characteristic 2, −A is A.
        while self.eat('-') {}
        let mut factor = self.primary()?;
        loop {
            let start = factor.span.start;
            let form = if self.peek().kind == Kind::Transpose {
                self.next += 1;
                Form::Transposed(Box::new(factor))
            } else if self.eat('^') {
                Form::Binary('^', Box::new([factor, self.primary()?]))
            } else {
                return Ok(factor);
            };
            factor = Expr::new(form, self.since(start))?;
        }
    }

    fn primary(&mut self) -> Result<Expr> {
        let Token { kind, span, .. } = self.peek();
        if !matches!(kind, Kind::Number | Kind::Name | Kind::Sign('(' | '[')) {
            return self.unexpected("a name, a number or a bracket");
        }
        self.next += 1;
        let (word, after) = (&self.text[span.clone()], self.tokens[self.next].clone());
        let form = match (kind, after.kind) {
            (Kind::Number, _) => Form::Number(word.into()),
            (Kind::Name, Kind::Sign('(' | '<')) if GROUP_KEYWORDS.contains(&word) => {
                Form::Generators(self.generators()?)
            }
            (Kind::Name, Kind::Sign('(')) if !after.follows_space || self.open.last() != Some(&'[') => {
                self.next += 1;
                call(word, self.rows('(', &span)?.concat())?
            }
            (Kind::Name, _) => Form::Name(spelt_out(word)),
            (Kind::Sign('('), _) => match self.rows('(', &span)? {
                rows if rows.len() == 1 && rows[0].len() == 1 => Form::Bracketed(Box::new(rows.concat().remove(0))),
                rows => Form::Blocks(rows),
            },
            _ => Form::Blocks(self.rows('[', &span)?),
        };
        Expr::new(form, self.since(span.start))
    }

    /// Parses the rows of entries after an opening bracket, up to the closing one.
    fn rows(&mut self, opening: char, opened: &Span) -> Result<Vec<Vec<Expr>>> {
        self.open.push(opening);
        if self.open.len() > DEEPEST {
            return too_deep(opened);
        }
        let (closing, mut rows) = (if opening == '(' { ')' } else { ']' }, vec![Vec::new()]);
        let mut is_separated = true;
        while !self.eat(closing) {
            if self.eat(';') || self.eat('\n') {
                rows.push(Vec::new());
                is_separated = true;
            } else if self.peek().kind == Kind::End {
                return fail_at(opened, format!("this “{opening}” is never closed"));
            } else if !is_separated && (self.eat(',') || self.eat('|')) {
                is_separated = true;
            } else if is_separated || (opening == '[' && self.peek().follows_space) {
                let entry = self.expression(0)?;
                rows.last_mut().into_iter().zip([entry]).for_each(|(row, entry)| row.push(entry));
                is_separated = false;
            } else {
                return self.unexpected(&format!("an operator, a comma or “{closing}”"));
            }
        }
        self.open.pop();
        rows.retain(|row| !row.is_empty());
        if rows.is_empty() { fail_at(opened, "these brackets are empty") } else { Ok(rows) }
    }

    /// Permutations in cycles, inside `group(…)`, GAP's `Group([…])` or Magma's `PermutationGroup<8 | …>`.
    fn generators(&mut self) -> Result<Vec<Permutation>> {
        self.open.push('(');
        let closing = if self.peek().kind == Kind::Sign('<') { '>' } else { ')' };
        self.next += 1;
        while closing == '>' && !self.eat('|') {
            if self.peek().kind == Kind::End {
                return self.unexpected("“|” and the generators");
            }
            self.next += 1;
        }
        let (is_listed, mut all) = (closing == ')' && self.eat('['), Vec::new());
        while all.is_empty() || self.eat(',') {
            if all.len() == MOST_GENERATORS {
                return fail_at(
                    &self.peek().span,
                    format!("there are more generators than the limit of {MOST_GENERATORS}"),
                );
            }
            all.push(self.permutation()?);
        }
        if (is_listed && !self.eat(']')) || !self.eat(closing) {
            return self.unexpected("a comma or the closing bracket");
        }
        self.open.pop();
        Ok(all)
    }

    /// Parses the points up to a closing bracket, and numbers them from 0. No point may be in `used`.
    fn points(&mut self, closing: char, used: &[usize]) -> Result<Vec<usize>> {
        let mut points = Vec::new();
        while !self.eat(closing) {
            let Token { span, .. } = self.peek();
            let Some(point) =
                self.text[span.clone()].parse::<usize>().ok().filter(|point| (1..=MOST_POINTS).contains(point))
            else {
                return self.unexpected(&format!("a point from 1 to {MOST_POINTS}"));
            };
            if used.contains(&(point - 1)) || points.contains(&(point - 1)) {
                return fail_at(&span, format!("the point {point} comes twice in one permutation"));
            }
            points.push(point - 1);
            self.next += 1;
            self.eat(',');
        }
        Ok(points)
    }

    /// Parses a permutation in cycles, or as Magma's list of images.
    fn permutation(&mut self) -> Result<Permutation> {
        let start = self.peek().span.start;
        if self.eat('[') {
            let images = self.points(']', &[])?;
            if images.is_empty() || images.iter().any(|&image| image >= images.len()) {
                return fail_at(&self.since(start), "a list of images must hold each point from 1 to its length");
            }
            return Ok(images.into_iter().map(|image| image as u8).collect());
        }
        if self.peek().kind != Kind::Sign('(') {
            return self.unexpected("a permutation such as (1,2,3)(4,5)");
        }
        let (mut images, mut moved) = (vec![0], Vec::new());
        while self.eat('(') {
            let cycle = self.points(')', &moved)?;
            moved.extend(&cycle);
            images.extend((images.len()..=cycle.iter().copied().max().unwrap_or(0)).map(|point| point as u8));
            cycle.iter().zip(cycle.iter().cycle().skip(1)).for_each(|(&from, &to)| images[from] = to as u8);
        }
        Ok(images)
    }
}
