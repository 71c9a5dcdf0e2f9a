//! A formula as mathematics. Only names, digits and our own marks go into it, so it is safe as markup.

use super::groups::written_generators;
use super::parsed::Formula;
use super::statements::{letter_and_subscript, spelt_out};
use super::syntax::{Expr, Form};

/// A markup language for typesetting a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// The contents of a `math` element.
    MathMl,
    /// LaTeX for mathematics mode, with amsmath.
    Latex,
}

impl Markup {
    fn either(self, mathml: String, latex: String) -> String {
        if self == Self::MathMl { mathml } else { latex }
    }

    /// Letters that pdfLaTeX lacks become question marks.
    fn word(self, tag: &str, text: &str) -> String {
        let latex = match spelt_out(text) {
            greek if greek != text && greek.is_ascii() && text.chars().count() == 1 => format!("\\{greek} "),
            _ if tag == "mi" && text.len() > 1 => {
                format!("\\mathrm{{{}}}", text.replace(|c: char| !c.is_ascii_alphanumeric(), "?"))
            }
            _ => text.replace(|c: char| !c.is_ascii() || c == '_', "?"),
        };
        // Words are set upright.
        let tag = if tag == "mi" && text.chars().count() > 1 { "mtext" } else { tag };
        self.either(format!("<{tag}>{text}</{tag}>"), latex)
    }

    fn sign(self, sign: char) -> String {
        let latex = [('×', "\\times "), ('⊗', "\\otimes "), ('⟨', "\\langle "), ('⟩', "\\rangle "), ('⋊', "\\rtimes ")]
            .into_iter()
            .find(|&(other, _)| other == sign);
        let fixed = if "()⟨⟩".contains(sign) { " stretchy=\"false\"" } else { "" };
        self.either(
            format!("<mo{fixed}>{}</mo>", if sign == '-' { '−' } else { sign }),
            latex.map_or(sign.into(), |(_, latex)| latex.into()),
        )
    }

    fn subscript(self, base: &str, index: &str) -> String {
        self.either(format!("<msub><mrow>{base}</mrow><mrow>{index}</mrow></msub>"), format!("{{{base}}}_{{{index}}}"))
    }

    fn superscript(self, base: &str, index: &str) -> String {
        self.either(format!("<msup><mrow>{base}</mrow><mrow>{index}</mrow></msup>"), format!("{{{base}}}^{{{index}}}"))
    }

    fn bracketed(self, inner: &str) -> String {
        format!("{}{inner}{}", self.sign('('), self.sign(')'))
    }

    /// A parameter's or a matrix's name, such as λ or r_B.
    pub(crate) fn name(self, name: &str) -> String {
        match letter_and_subscript(name) {
            (letter, "") => self.word("mi", letter),
            (letter, index) if index.chars().count() <= 2 || index.bytes().all(|byte| byte.is_ascii_digit()) => self
                .subscript(
                    &self.word("mi", letter),
                    &self.word(if index.starts_with(|c: char| c.is_ascii_digit()) { "mn" } else { "mi" }, index),
                ),
            _ => self.word("mi", name),
        }
    }

    /// In MathML the brackets are the table's borders, as few machines have a font that can stretch them.
    fn blocks(self, rows: &[Vec<Expr>]) -> String {
        let cells = |row: &Vec<Expr>| row.iter().map(|block| self.expression(block)).collect::<Vec<_>>();
        let row = |row: &Vec<Expr>| {
            self.either(format!("<mtr><mtd>{}</mtd></mtr>", cells(row).join("</mtd><mtd>")), cells(row).join(" & "))
        };
        let columns = "c".repeat(rows.iter().map(Vec::len).max().unwrap_or(1));
        let rows: Vec<String> = rows.iter().map(row).collect();
        self.either(
            format!("<mtable>{}</mtable>", rows.concat()),
            format!("\\left(\\begin{{array}}{{{columns}}}{}\\end{{array}}\\right)", rows.join(" \\\\ ")),
        )
    }

    fn call(self, name: &str, arguments: &[Expr]) -> String {
        let all: Vec<String> = arguments.iter().map(|argument| self.expression(argument)).collect();
        let applied = |function: String, argument: &str| function + &self.bracketed(argument);
        let letter = |letter: &str, index: &str| self.subscript(&self.word("mi", letter), index);
        match (name, &all[..]) {
            ("circ" | "rev", [row, twist]) => applied(letter(name, twist), row),
            ("sigma", [row, group]) => applied(letter("σ", group), row),
            ("rep", [entry, count]) => {
                format!("{entry}{}", self.subscript(&self.either("<mn>𝟏</mn>".into(), "\\mathbf{1}".into()), count))
            }
            ("kron", [left, right]) => self.bracketed(&format!("{left}{}{right}", self.sign('⊗'))),
            ("cyclic" | "dihedral" | "quaternion" | "alternating" | "symmetric", [order]) => {
                letter(&name[..1].to_uppercase(), order)
            }
            ("eye" | "I", [size]) => letter("I", size),
            (_, [index]) if !["circ", "rev", "transpose", "blockcirc", "zeros", "ones"].contains(&name) => {
                self.subscript(&self.name(name), index)
            }
            _ => applied(self.word("mi", name), &all.join(&self.sign(','))),
        }
    }

    fn expression(self, expr: &Expr) -> String {
        match &expr.form {
            Form::Number(digits) => self.word("mn", digits),
            Form::Name(name) => self.name(name),
            Form::Call(name, arguments) => self.call(name, arguments),
            Form::Generators(all) => {
                format!("{}{}{}", self.sign('⟨'), self.word("mtext", &written_generators(all)), self.sign('⟩'))
            }
            Form::Blocks(rows) => self.blocks(rows),
            Form::Bracketed(inner) => self.bracketed(&self.expression(inner)),
            Form::Transposed(inner) if matches!(&inner.form, Form::Call(name, _) if name == "rep") => {
                self.superscript(&self.bracketed(&self.expression(inner)), &self.word("mi", "T"))
            }
            Form::Transposed(inner) => self.superscript(&self.expression(inner), &self.word("mi", "T")),
            Form::Binary(sign, sides) => match (sign, sides.each_ref().map(|side| self.expression(side))) {
                ('^', [base, exponent]) => self.superscript(&base, &exponent),
                ('*', [left, right]) if !matches!(sides[1].form, Form::Number(_)) => format!("{left} {right}"),
                (&sign, [left, right]) => format!("{left}{}{right}", self.sign(sign)),
            },
        }
    }
}

impl Formula {
    /// The formula's equations as markup: G first, then the other definitions in the text's order, then the conditions.
    pub fn typeset(&self, markup: Markup) -> Vec<String> {
        let mut definitions = Vec::from_iter(&self.definitions);
        definitions.sort_by_key(|(name, definition)| (*name != "G", definition.span.start));
        let equation = |left: String, right: &Expr| format!("{left}{}{}", markup.sign('='), markup.expression(right));
        let conditions = self.conditions.iter().map(|[left, right]| equation(markup.expression(left), right));
        definitions
            .into_iter()
            .map(|(name, definition)| equation(markup.name(name), definition))
            .chain(conditions)
            .collect()
    }
}
