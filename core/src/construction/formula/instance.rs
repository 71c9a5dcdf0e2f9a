//! A formula with values: choosing n, and giving the matrix and the conditions.

use super::error::of_parameter;
use super::evaluate::{Arithmetic, Entry, Matrix, constant, digit};
use super::groups::{Listing, Sizes};
use super::parameters::Parameter;
use super::parsed::Formula;
use super::plan::{Id, Kind, Plan};
use crate::algebra::{BlockMatrix, MAX_LENGTH, Part};
use crate::construction::condition::Requirement;
use crate::construction::input::{Fields, InputError};
use crate::construction::notation;
use crate::text::{counted, excerpt};

/// A block's name is cut to this many characters.
const LONGEST_LABEL: usize = 14;

/// A formula at one size, with the values that are given.
pub(super) struct Instance {
    pub(super) plan: Plan,
    pub(super) n: usize,
    uses_n: bool,
    /// The digits of each parameter, where they are given.
    pub(super) given: Vec<Option<Vec<u8>>>,
}

impl Formula {
    fn given(&self, values: &Fields) -> Result<Vec<Option<Vec<u8>>>, InputError> {
        if let Some(name) = values.keys().find(|name| !self.takes(name)) {
            return Err(of_parameter(name, format!("the formula has no parameter “{}”", excerpt(name))));
        }
        let text = |parameter: &Parameter| values.get(&parameter.name).filter(|_| !parameter.is_size);
        let named = |parameter: &Parameter, cause: InputError| {
            of_parameter(&parameter.name, cause.prefixed(format_args!("{}: ", parameter.label())))
        };
        // A hexadecimal number does not show how many entries it has, so the other values are read first.
        let read_digits = |parameter: &Parameter| {
            let text = text(parameter).filter(|text| notation::hexadecimal_digits(text).is_none());
            text.map(|text| notation::vector(text, &self.ring).map_err(|cause| named(parameter, cause))).transpose()
        };
        let mut given: Vec<Option<Vec<u8>>> = self.parameters.iter().map(read_digits).collect::<Result<_, _>>()?;
        let usual = self.usual_length(&given);
        for (parameter, digits) in self.parameters.iter().zip(&mut given).filter(|(_, digits)| digits.is_none()) {
            let Some(text) = text(parameter) else { continue };
            let length = match parameter.last_entry {
                _ if parameter.is_twist || parameter.is_repeated => 1,
                entries @ 1.. if !parameter.is_whole => entries,
                _ => Self::stated_n(values)?.or(usual).ok_or_else(|| of_parameter("n", notation::missing_size()))?,
            };
            let read = notation::vector_or_number(text, &self.ring, length);
            *digits = Some(read.map_err(|cause| named(parameter, cause))?);
        }
        Ok(given)
    }

    /// The length that most first rows of circulants have, or else most of group rings.
    fn usual_length(&self, given: &[Option<Vec<u8>>]) -> Option<usize> {
        let usual = |is_wanted: fn(&Parameter) -> bool| {
            let lengths = self.parameters.iter().zip(given).filter(|(parameter, _)| is_wanted(parameter));
            let lengths: Vec<usize> = lengths.filter_map(|(_, digits)| digits.as_ref().map(Vec::len)).collect();
            lengths.iter().rev().max_by_key(|&length| lengths.iter().filter(|&other| other == length).count()).copied()
        };
        usual(|parameter| parameter.is_first_row).or_else(|| usual(|parameter| parameter.is_in_group_ring))
    }

    fn stated_n(values: &Fields) -> Result<Option<usize>, InputError> {
        let read = |text: &String| text.trim().parse().ok().filter(|n| (1..=MAX_LENGTH).contains(n));
        let wrong = |text: &String| {
            of_parameter("n", format!("n must be a whole number from 1 to {MAX_LENGTH}, not “{}”", excerpt(text)))
        };
        values.get("n").map(|text| read(text).ok_or_else(|| wrong(text))).transpose()
    }

    /// A length that is plainly wrong is reported as an error in its parameter, not in the formula.
    fn check_length(&self, parameter: &Parameter, length: usize, n: Option<usize>) -> Result<(), InputError> {
        let rule = match n {
            Some(n) if parameter.is_first_row && length != n => format!("the circulants have size n = {n}"),
            _ if parameter.is_twist && length != 1 => "it must be one symbol".into(),
            _ if length < parameter.last_entry
                || (!parameter.is_whole && length > parameter.last_entry && parameter.last_entry > 1) =>
            {
                format!("it needs {}", parameter.last_entry)
            }
            _ => return Ok(()),
        };
        Err(of_parameter(&parameter.name, format!("{}: {}, but {rule}", parameter.label(), counted(length, "entry"))))
    }

    fn instance(&self, values: &Fields, given: &[Option<Vec<u8>>], n: usize) -> Result<Instance, InputError> {
        let sizes = Sizes::new(self, values, n);
        let mut plan = Plan::new(self, &sizes).map_err(|error| error.located(&self.text))?;
        for (index, id) in plan.parameters.clone() {
            let (parameter, length) = (&self.parameters[index], given[index].as_ref().map(Vec::len));
            length
                .map_or(Ok(()), |length| self.check_length(parameter, length, values.contains_key("n").then_some(n)))?;
            let order = plan.nodes.iter().find_map(|node| match node.kind {
                Kind::GroupRing { row, group } if plan.resolved(row) == id => Some(&plan.groups[group]),
                _ => None,
            });
            if let Some(((name, group), length)) =
                order.zip(length).filter(|((_, group), length)| group.order() != *length)
            {
                let cause = format!(
                    "{}: {}, but {} has {} elements",
                    parameter.label(),
                    counted(length, "entry"),
                    excerpt(name),
                    group.order()
                );
                return Err(of_parameter(&parameter.name, cause));
            }
            let last_entry = plan.nodes.iter().filter_map(|node| match &node.kind {
                Kind::Entries(row, range) if plan.resolved(*row) == id && !parameter.is_whole => Some(range.end),
                _ => None,
            });
            let implied = || {
                (parameter.is_twist || parameter.is_repeated)
                    .then_some(1)
                    .or(last_entry.max())
                    .or_else(|| parameter.is_first_row.then(|| sizes.n()))
            };
            plan.nodes[id].shape[1] = length.or(order.map(|(_, group)| group.order())).or_else(implied);
        }
        plan.find_shapes(self).map_err(|error| error.located(&self.text))?;
        Ok(Instance { plan, n, uses_n: sizes.uses_n.get(), given: given.into() })
    }

    /// The instance at each n that the values allow, the likeliest first.
    pub(super) fn instances<'a>(
        &'a self,
        values: &'a Fields,
    ) -> Result<impl Iterator<Item = Result<Instance, InputError>>, InputError> {
        let given = self.given(values)?;
        let is_circulant =
            |(parameter, digits): (&Parameter, &Option<Vec<u8>>)| parameter.is_first_row && digits.is_some();
        let (stated, usual) = (Self::stated_n(values)?, self.usual_length(&given));
        let is_settled = stated.is_some() || self.parameters.iter().zip(&given).any(is_circulant);
        let first = stated.or(usual).or_else(|| self.fixed_order(values));
        let others = (1..=MAX_LENGTH / 2).filter(move |&n| !is_settled && Some(n) != first);
        // A formula that is large for one n is not tried for all.
        let (mut should_continue, mut work) = (true, 0);
        Ok(first.into_iter().chain(others).map_while(move |n| {
            work += self.text.len();
            let instance = (should_continue && work <= 1 << 17).then(|| self.instance(values, &given, n))?;
            should_continue = instance.as_ref().is_ok_and(|instance| instance.uses_n) || instance.is_err();
            Some(instance)
        }))
    }

    /// The order of the formula's first group, if that does not depend on n.
    fn fixed_order(&self, values: &Fields) -> Option<usize> {
        let orders = [12, 24].map(|n| {
            Plan::new(self, &Sizes::new(self, values, n)).ok()?.groups.first().map(|(_, group)| group.order())
        });
        orders[0].filter(|_| orders[0] == orders[1])
    }

    /// The instance that these values mean. A twist that is not given is 1.
    fn complete(&self, fields: &Fields) -> Result<Instance, InputError> {
        let mut values = self.values_with(fields);
        for parameter in &self.parameters {
            if parameter.is_twist {
                values.entry(parameter.name.clone()).or_insert_with(|| notation::written(&[self.ring.one()]));
            } else if !values.contains_key(&parameter.name) {
                // A mistake in the formula matters more.
                self.first_instance(&values)?;
                return Err(of_parameter(&parameter.name, format!("{} is missing", parameter.label())));
            }
        }
        self.first_instance(&values)
    }

    pub(super) fn first_instance(&self, values: &Fields) -> Result<Instance, InputError> {
        let (mut all, given) = (self.instances(values)?, self.given(values)?);
        let first = all.next().unwrap_or_else(|| Err("the formula has no size".to_owned().into()));
        first.or_else(|error| all.find_map(Result::ok).ok_or(error)).map_err(|error| {
            let mut lengths = self
                .parameters
                .iter()
                .zip(&given)
                .filter_map(|(parameter, digits)| Some((parameter, digits.as_ref()?.len())));
            lengths
                .find_map(|(parameter, length)| self.check_length(parameter, length, self.usual_length(&given)).err())
                .unwrap_or(error)
        })
    }

    /// The groups, as far as these values determine their sizes.
    #[doc(hidden)]
    pub fn listings(&self, fields: &Fields) -> Vec<Listing> {
        let groups = self
            .first_instance(&self.values_with(fields))
            .or_else(|_| self.first_instance(&Fields::new()))
            .map(|instance| instance.plan.groups);
        groups.unwrap_or_default().into_iter().map(|(name, group)| Listing::new(name, &group)).collect()
    }

    /// The values in plain digits, without twists that are 1, and with n only where it is needed.
    pub(super) fn written(&self, values: &Fields, digits: &[Vec<u8>], n: usize) -> Fields {
        let given: Vec<Option<Vec<u8>>> = digits.iter().cloned().map(Some).collect();
        let needed = self
            .parameters
            .iter()
            .zip(digits)
            .filter(|(parameter, digits)| !parameter.is_twist || **digits != [self.ring.one()]);
        let text = |parameter: &Parameter, digits| {
            values
                .get(&parameter.name)
                .filter(|_| parameter.is_size)
                .map_or_else(|| notation::written(digits), |size| size.trim().into())
        };
        let stated = (self.usual_length(&given) != Some(n) && !self.definitions.contains_key("n"))
            .then(|| ("n".into(), n.to_string()));
        needed.map(|(parameter, digits)| (parameter.name.clone(), text(parameter, digits))).chain(stated).collect()
    }

    pub(crate) fn tidied(&self, fields: &Fields) -> Fields {
        let values = self.values_with(fields);
        let tidy = |instance: Instance| {
            self.written(
                &values,
                &Vec::from_iter(instance.given.into_iter().map(Option::unwrap_or_default)),
                instance.n,
            )
        };
        self.complete(fields).map_or(values.clone(), tidy)
    }

    /// The size n, and the code's length over the ring.
    pub(crate) fn sizes(&self, fields: &Fields) -> Option<[usize; 2]> {
        self.complete(fields).ok().map(|Instance { plan, n, .. }| [n, plan.shape(plan.generator)[1]])
    }

    /// The generator matrix, and each condition with a witness where it fails.
    pub(crate) fn evaluate(&self, fields: &Fields) -> Result<(BlockMatrix, Vec<Requirement>), InputError> {
        let Instance { plan, given, .. } = self.complete(fields)?;
        let entries: Vec<Vec<Entry>> =
            given.iter().map(|digits| digits.iter().flatten().copied().map(constant).collect()).collect();
        let all = Arithmetic::new(self.ring, 0).evaluate(&plan, &entries);
        let digits =
            |matrix: &Matrix| matrix.iter().map(|row| row.iter().map(digit).collect()).collect::<Vec<Vec<u8>>>();
        let requirement = |(sides, [left, right]): (&[Id; 2], &[super::syntax::Expr; 2])| {
            let [own, wanted] = sides.map(|side| digits(&all[side]));
            let mut positions = own.iter().enumerate().flat_map(|(i, row)| (0..row.len()).map(move |j| (i, j)));
            let witness = |(i, j): (usize, usize)| {
                format!(
                    "entry ({}, {}) is {}, not {}",
                    i + 1,
                    j + 1,
                    self.ring.element(own[i][j]),
                    self.ring.element(wanted[i][j])
                )
            };
            let statement = self.source(&(left.span.start..right.span.end)).replace('\'', "ᵀ").replace('*', "·");
            Requirement {
                statement,
                failure: positions.find(|&(i, j)| own[i][j] != wanted[i][j]).map(witness),
                field: String::new(),
            }
        };
        let requirements = plan.conditions.iter().zip(&self.conditions).map(requirement).collect();
        let mut parts = Vec::new();
        self.add_parts(&plan, plan.generator, [0, 0], &mut parts);
        Ok((BlockMatrix { alphabet: self.ring, rows: digits(&all[plan.generator]), parts }, requirements))
    }

    /// Appends a matrix's innermost blocks to `parts`. A row of blocks that has a name of its own counts as one.
    fn add_parts(&self, plan: &Plan, id: Id, [mut row, column]: [usize; 2], parts: &mut Vec<Part>) {
        let ([height, width], inner) = (plan.shape(id), plan.resolved(id));
        match &plan.nodes[inner].kind {
            _ if height * width == 0 => {}
            Kind::Zero => {}
            Kind::Blocks(rows) if inner == id || height > 1 => {
                for blocks in rows {
                    blocks.iter().fold(column, |column, &block| {
                        self.add_parts(plan, block, [row, column], parts);
                        column + plan.shape(block)[1]
                    });
                    row += plan.shape(blocks[0])[0];
                }
            }
            _ => parts.push(Part { name: self.label(&plan.nodes[id].span), row, column, height, width }),
        }
    }

    fn label(&self, span: &super::error::Span) -> String {
        let text = self.source(span).replace(['*', ' '], "").replace('\'', "ᵀ");
        let text = [("sigma", "σ"), ("lambda", "λ"), ("xi", "ξ")]
            .iter()
            .fold(text, |text, (word, letter)| text.replace(word, letter));
        let repeated = text.strip_prefix("rep(").and_then(|rest| rest.split(',').next());
        let text = repeated.unwrap_or(&text);
        if text.chars().count() > LONGEST_LABEL {
            text.chars().take(LONGEST_LABEL - 1).chain(['…']).collect()
        } else {
            text.into()
        }
    }
}
