//! A parsed formula, independent of the values that it is later given.

use super::comments::without_comments;
use super::error::{Result, Span, TEXT_FIELD, fail_at};
use super::parameters::{Parameter, ParameterCollector};
use super::statements::{Statement, continues_on_next_line, is_in_name, is_value, spelt_out, statements};
use super::syntax::{Expr, Form, parse};
use crate::algebra::Alphabet;
use crate::construction::input::{Fields, InputError};
use crate::text::{ErrorKind, invalid};
use std::collections::BTreeMap;

/// No formula has more bytes than this.
pub(crate) const LONGEST_FORMULA: usize = 16 << 10;
const MOST_CONDITIONS: usize = 16;

/// A construction as text. The notation is described in `docs/formulas.md`.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(super) text: String,
    /// The text with spaces for its comments.
    pub(super) uncommented: String,
    pub(super) ring: Alphabet,
    pub(super) definitions: BTreeMap<String, Expr>,
    pub(super) conditions: Vec<[Expr; 2]>,
    pub(super) parameters: Vec<Parameter>,
    /// The values that the text gives.
    values: Fields,
}

impl Formula {
    /// Reads a formula. Sizes are checked once there are values.
    pub fn parse(text: &str) -> std::result::Result<Self, InputError> {
        if text.len() > LONGEST_FORMULA {
            return Err(InputError::at(
                TEXT_FIELD,
                invalid!("the formula has {} bytes, past the limit of {LONGEST_FORMULA}", text.len())
                    .of_kind(ErrorKind::Limit),
            ));
        }
        let (definitions, conditions, parameters, values) = Default::default();
        let mut formula = Self {
            text: text.into(),
            uncommented: without_comments(text),
            ring: Alphabet::F2,
            definitions,
            conditions,
            parameters,
            values,
        };
        formula.read().map_err(|error| error.located(text))?;
        Ok(formula)
    }

    fn read(&mut self) -> Result<()> {
        let all: Vec<Statement> = statements(&self.uncommented).collect();
        for (i, statement) in all.iter().enumerate() {
            if statement.name != "require" && all[..i].iter().any(|earlier| earlier.name == statement.name) {
                return fail_at(&statement.span, format!("{} is given twice", statement.name));
            }
            self.add_statement(statement)?;
        }
        if let Some(Statement { body, .. }) = all.iter().find(|statement| statement.name == "bits") {
            let names: Vec<&str> = self.uncommented[body.clone()]
                .split([',', ' ', '(', ')', '[', ']'])
                .filter(|name| !name.is_empty())
                .collect();
            let wrong = || {
                fail_at(body, format!("the bits over {} are {}, in any order", self.ring, self.ring.basis().join(", ")))
            };
            self.ring = self.ring.reordered(&names).map_or_else(wrong, Ok)?;
        }
        let Some(generator) = self.definitions.get("G") else {
            return fail_at(
                &(0..0),
                invalid!("G, the generator matrix, is not defined").hint("add a line such as G = [I, circ(a)]"),
            );
        };
        let roots = [generator].into_iter().chain(self.conditions.iter().flatten());
        self.parameters = ParameterCollector::parameters(&self.definitions, roots, &self.ring, |name| {
            self.values.contains_key(name)
        })?;
        // First rows are listed in the order in which the text names them.
        let named_at = |name: &str| {
            all.iter().position(|statement| {
                self.uncommented[statement.body.clone()].split(|c| !is_in_name(c)).any(|word| spelt_out(word) == name)
            })
        };
        let mut parameters = std::mem::take(&mut self.parameters);
        parameters.sort_by_cached_key(|it| (!it.is_size, !it.is_twist, it.last_entry > 0, named_at(&it.name)));
        self.parameters = parameters;
        match all.iter().find(|statement| self.values.contains_key(&statement.name) && !self.takes(&statement.name)) {
            Some(unused) => fail_at(&unused.span, format!("{} has a value, but G does not use it", unused.name)),
            None => Ok(()),
        }
    }

    fn add_statement(&mut self, Statement { span, name, body }: &Statement) -> Result<()> {
        let text = &self.uncommented[body.clone()];
        match name.as_str() {
            "" => {
                return fail_at(
                    span,
                    "each line must be a definition such as A = circ(a), a value, or a condition after “require”",
                );
            }
            "ring" => self.ring = text.parse().or_else(|cause: String| fail_at(body, cause))?,
            "bits" => {}
            _ if is_value(name, text) => drop(self.values.insert(name.clone(), text.into())),
            "require" if self.conditions.len() == MOST_CONDITIONS => {
                return fail_at(span, format!("there are more conditions than the limit of {MOST_CONDITIONS}"));
            }
            "require" => self.conditions.push(
                parse(&self.uncommented, body)?
                    .try_into()
                    .or_else(|_| fail_at(body, "a condition has two sides, as in require A*A' = I"))?,
            ),
            _ => {
                let [definition] = parse(&self.uncommented, body)?
                    .try_into()
                    .or_else(|_| fail_at(body, "a definition has one equals sign"))?;
                self.definitions.insert(name.clone(), definition);
            }
        }
        Ok(())
    }

    /// Whether `name` is one of the formula's parameters, or `n`.
    pub fn takes(&self, name: &str) -> bool {
        name == "n" || self.parameters.iter().any(|parameter| parameter.name == name)
    }

    /// The ring of the formula's entries.
    pub fn alphabet(&self) -> Alphabet {
        self.ring
    }

    /// The parameters, whose values must be given or drawn at random.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// The text's own values, overridden by `fields`. Blank values are left out.
    #[doc(hidden)]
    pub fn values_with(&self, fields: &Fields) -> Fields {
        let mut all = self.values.clone();
        all.extend(fields.clone());
        all.retain(|_, text| !text.trim().is_empty());
        all
    }

    /// The text without its values, which [`Self::values_with`] gives.
    #[doc(hidden)]
    pub fn text_without_values(&self) -> String {
        let mut text = self.text.clone();
        let values: Vec<Statement> =
            statements(&self.uncommented).filter(|statement| self.values.contains_key(&statement.name)).collect();
        for Statement { span, .. } in values.iter().rev() {
            let is_first = text[..span.start].trim_end_matches([' ', '\t']).ends_with('\n') || span.start == 0;
            let rest = text[span.end..].trim_start_matches([' ', '\t', ',', ';', '\r']);
            let rest = rest.strip_prefix('\n').filter(|_| is_first).unwrap_or(rest);
            text.replace_range(span.start..text.len() - rest.len(), "");
        }
        text.trim().into()
    }

    /// The statements other than values, one to a line and without comments.
    pub(crate) fn plain_text(&self) -> String {
        let kept = statements(&self.uncommented).filter(|statement| !self.values.contains_key(&statement.name));
        kept.map(|statement| self.source(&statement.span)).collect::<Vec<_>>().join("\n")
    }

    /// A formula's text rewritten over another ring, with the usual order of its bits.
    #[doc(hidden)]
    pub fn text_over(text: &str, ring: Alphabet) -> String {
        let uncommented = without_comments(text);
        let mut text = text.to_owned();
        let old: Vec<Statement> =
            statements(&uncommented).filter(|statement| ["ring", "bits"].contains(&statement.name.as_str())).collect();
        for Statement { span, name, .. } in old.iter().rev() {
            text.replace_range(span.clone(), &if name == "ring" { format!("ring = {ring}") } else { String::new() });
        }
        if old.iter().any(|statement| statement.name == "ring") { text } else { format!("ring = {ring}\n{text}") }
    }

    /// The names that the formula uses as the group of a σ.
    pub(crate) fn group_names(&self) -> Vec<String> {
        let (mut pending, mut names) = (Vec::from_iter(self.definitions.values()), Vec::new());
        while let Some(expr) = pending.pop() {
            if let Form::Call(function, arguments) = &expr.form
                && let ("sigma", [_, Expr { form: Form::Name(name), .. }]) = (function.as_str(), &arguments[..])
                && !names.contains(name)
            {
                names.push(name.clone());
            }
            pending.extend(expr.children());
        }
        names
    }

    /// A formula's text with the definition of `name` replaced where it stands, or appended if it had none.
    pub(crate) fn text_with(text: &str, name: &str, definition: &str) -> String {
        match statements(&without_comments(text)).find(|statement| statement.name == name) {
            Some(Statement { body, .. }) => format!("{}{definition}{}", &text[..body.start], &text[body.end..]),
            None => format!("{text}\n{name} = {definition}"),
        }
    }

    /// Part of the text, on one line.
    pub(super) fn source(&self, span: &Span) -> String {
        let rows = self.uncommented[span.clone()]
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .filter(|line| !line.is_empty());
        let is_grid = self.uncommented[span.clone()].contains('[') && !self.uncommented[span.clone()].contains("roup");
        let join = |all: String, line: String| {
            let is_row_end =
                is_grid && !all.ends_with([';', '[']) && !line.starts_with(']') && !continues_on_next_line(&all, &line);
            format!("{all}{} {line}", if is_row_end { ";" } else { "" })
        };
        rows.reduce(join).unwrap_or_default()
    }
}
