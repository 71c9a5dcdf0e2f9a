//! A formula at one length as a circuit: the binary generator matrix, and the wires that must be zero.

use crate::algebra::{MAX_LENGTH, Word};
use crate::construction::formula::circuit::{Circuit, FIRST_UNKNOWN, Wire, ZERO};
use crate::construction::formula::evaluate::{Arithmetic, Entry, constant};
use crate::construction::formula::instance::Instance;
use crate::construction::formula::parsed::Formula;
use crate::construction::input::{Fields, InputError};
use std::ops::Range;

/// A circuit with more products than this is too slow to search.
const LARGEST_CIRCUIT: usize = 1 << 21;

pub(super) struct Compiled {
    pub(super) formula: Formula,
    values: Fields,
    instance: Instance,
    /// The unknowns of each parameter, entry by entry. A parameter with a given value has none.
    pub(super) unknowns: Vec<Range<usize>>,
    pub(super) circuit: Circuit,
    pub(super) equations: Vec<Wire>,
    /// The binary generator matrix.
    pub(super) columns: Vec<Vec<Wire>>,
}

impl Formula {
    fn binary_length(&self, instance: &Instance) -> usize {
        instance.plan.shape(instance.plan.generator)[1] * self.ring.bits()
    }

    /// The binary lengths up to `limit` that the formula can have with these values fixed, or why it has none.
    pub fn lengths(&self, fixed: &Fields, limit: usize) -> Result<Vec<usize>, InputError> {
        let (values, mut lengths) = (self.values_with(fixed), Vec::new());
        for length in self.instances(&values)?.flatten().map(|instance| self.binary_length(&instance)) {
            if length > limit && !lengths.is_empty() {
                break;
            }
            lengths.push(length);
        }
        lengths.sort_unstable();
        lengths.dedup();
        if lengths.is_empty() { self.first_instance(&values).map(|_| lengths) } else { Ok(lengths) }
    }

    fn at_length(&self, values: &Fields, length: usize, limit: usize) -> Result<Instance, InputError> {
        let short_enough =
            self.instances(values)?.flatten().take_while(|instance| self.binary_length(instance) <= limit);
        if let Some(instance) = short_enough.into_iter().find(|instance| self.binary_length(instance) == length) {
            return Ok(instance);
        }
        let lengths = self.lengths(values, limit)?;
        let at = lengths.partition_point(|&other| other < length);
        let near: Vec<String> = lengths.iter().take(at + 1).skip(at.saturating_sub(1)).map(usize::to_string).collect();
        let cause = if length > limit {
            format!("length {length} is past the limit of {limit}")
        } else {
            format!("the formula has no code of length {length}")
        };
        let reason = if lengths.len() == 1 {
            "its groups and the values that are given allow only length"
        } else {
            "the nearest possible length is"
        };
        Err(InputError::at("length", format!("{cause}; {reason} {}", near.join(" or "))))
    }
}

impl Compiled {
    pub(super) fn new(formula: Formula, fixed: &Fields, length: usize, limit: usize) -> Result<Self, InputError> {
        let (values, bits) = (formula.values_with(fixed), formula.ring.bits());
        let instance = formula.at_length(&values, length, limit)?;
        let (plan, mut count) = (&instance.plan, 0);
        let range = |(index, given): (usize, &Option<Vec<u8>>)| {
            let start = count;
            count += plan.parameters.get(&index).filter(|_| given.is_none()).map_or(0, |&id| plan.shape(id)[1] * bits);
            start..count
        };
        let unknowns: Vec<Range<usize>> = instance.given.iter().enumerate().map(range).collect();
        if count > MAX_LENGTH {
            return Err(format!(
                "the parameters to be drawn have {count} bits, past the limit of {MAX_LENGTH}; fix some"
            )
            .into());
        }
        let entries = |(range, given): (&Range<usize>, &Option<Vec<u8>>)| -> Vec<Entry> {
            let unknown = |first: usize| {
                std::array::from_fn(|i| if i < bits { (FIRST_UNKNOWN + first + i) as Wire } else { ZERO })
            };
            given.iter().flatten().copied().map(constant).chain(range.clone().step_by(bits).map(unknown)).collect()
        };
        let mut arithmetic = Arithmetic::new(formula.ring, count);
        let all = arithmetic.evaluate(plan, &Vec::from_iter(unknowns.iter().zip(&instance.given).map(entries)));
        let (generator, mut equations) = (&all[plan.generator], Vec::new());
        for &[left, right] in &plan.conditions {
            equations.extend(
                all[left].iter().flatten().zip(all[right].iter().flatten()).flat_map(|(a, b)| arithmetic.plus(a, b)),
            );
        }
        for (i, row) in generator.iter().enumerate() {
            equations.extend(generator[..=i].iter().flat_map(|other| arithmetic.dot(row.iter().zip(other))));
            if arithmetic.circuit.size() > LARGEST_CIRCUIT {
                return Err(format!(
                    "the formula needs more than the limit of {LARGEST_CIRCUIT} products for each candidate"
                )
                .into());
            }
        }
        equations.sort_unstable();
        equations.dedup();
        let (Arithmetic { ring, mut circuit, .. }, width) = (arithmetic, length / bits);
        let column = |j: usize| {
            let rows =
                (0..bits).flat_map(|t| generator.iter().map(move |row| (ring.gray_bits(t, j / width), row[j % width])));
            rows.map(|(summed, entry)| circuit.sum((0..bits).filter(|i| (summed >> i) & 1 == 1).map(|i| entry[i])))
                .collect()
        };
        let columns = (0..length).map(column).collect();
        circuit.close();
        Ok(Self { formula, values, instance, unknowns, circuit, equations, columns })
    }

    /// The values of all parameters: the given ones, and the rest read from `solution`.
    pub(super) fn fields(&self, solution: Word) -> Fields {
        let bits = self.formula.ring.bits();
        let digit = |first: usize| (0..bits).fold(0, |digit, i| digit | (u8::from(solution.get(first + i)) << i));
        let digits = |(range, given): (&Range<usize>, &Option<Vec<u8>>)| {
            given.clone().unwrap_or_else(|| range.clone().step_by(bits).map(digit).collect())
        };
        self.formula.written(
            &self.values,
            &Vec::from_iter(self.unknowns.iter().zip(&self.instance.given).map(digits)),
            self.instance.n,
        )
    }
}
