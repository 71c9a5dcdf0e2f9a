//! A permutation group as users give it, and codes as the images of a few vectors under it.

use super::cycle_type::CycleType;
use super::pasted::generators_in;
use crate::algebra::permutation::{self, Permutation};
use crate::algebra::{MAX_LENGTH, RowSpace, Word};
use crate::code::{Hint, SelfDualCode};
use crate::construction::formula;
use crate::construction::input::InputError;
use crate::text::{ErrorKind, excerpt, invalid};
use serde::{Deserialize, Serialize};

pub(crate) use formula::MOST_GENERATORS;

/// The field that errors name.
pub(crate) const FIELD: &str = "symmetry";
const LONGEST_TEXT: usize = 1 << 15;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PermutationGroup {
    pub(crate) length: usize,
    pub(crate) generators: Vec<Permutation>,
}

impl PermutationGroup {
    /// Reads a cycle type, or generators as GAP or Magma print them.
    pub(crate) fn parse(text: &str, length: usize) -> Result<Self, InputError> {
        if length % 2 == 1 || !(2..=MAX_LENGTH).contains(&length) {
            return Err(InputError::at("length", format!("length {length}: it must be even, from 2 to {MAX_LENGTH}")));
        }
        let generators = Self::generators(text.trim(), length);
        Ok(Self {
            length,
            generators: generators.map_err(|cause| InputError::at(FIELD, format!("the symmetry: {cause}")))?,
        })
    }

    fn generators(text: &str, length: usize) -> Result<Vec<Permutation>, InputError> {
        if let Some(given @ CycleType { order, cycles, fixed }) = CycleType::parse(text) {
            return match order as u64 * cycles as u64 + fixed as u64 {
                _ if order < 2 || cycles == 0 => {
                    Err(invalid!("{given} moves nothing; p-(c,f) has c cycles of length p ≥ 2"))
                }
                points if points == length as u64 => Ok(vec![given.permutation()]),
                points => Err(invalid!(
                    "{given} has {order}·{cycles} + {fixed} = {points} points, and the length is {length}"
                )),
            };
        }
        if text.len() > LONGEST_TEXT {
            return Err(invalid!("it has more characters than the limit of {LONGEST_TEXT}").of_kind(ErrorKind::Limit));
        }
        if !text.contains(['(', '[']) || text.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(invalid!(
                "“{}” is neither a cycle type, as 13-(4,2), nor generators, as (1,2,3), (1,2)",
                excerpt(text)
            ));
        }
        let mut generators = formula::generators(&generators_in(text)?)?;
        for (generator, number) in generators.iter_mut().zip(1..) {
            if let Some(point) = (length..generator.len()).rfind(|&point| usize::from(generator[point]) != point) {
                return Err(invalid!("generator {number} moves the point {}, and the length is {length}", point + 1));
            }
            generator.truncate(length);
            generator.extend((generator.len()..length).map(|point| point as u8));
        }
        Ok(generators)
    }

    /// The cycle type of the generator, if the group has only one.
    pub(crate) fn cycle_type(&self) -> Option<CycleType> {
        if let [generator] = &self.generators[..] { CycleType::of(generator) } else { None }
    }

    /// The cycle type, if the only generator is that type's standard permutation.
    pub(crate) fn standard_type(&self) -> Option<CycleType> {
        self.cycle_type().filter(|it| it.permutation() == self.generators[0])
    }

    pub(crate) fn written_generators(&self) -> String {
        Vec::from_iter(self.generators.iter().map(|generator| permutation::written(generator))).join(", ")
    }

    /// The group as text that [`Self::parse`] reads back.
    pub(crate) fn text(&self) -> String {
        self.standard_type().map_or_else(|| self.written_generators(), |it| it.to_string())
    }

    pub(crate) fn hint(&self) -> Hint {
        Hint::Generators(self.generators.as_slice().into())
    }

    /// Adds a vector and all its images to a subspace that the group preserves.
    fn add_images(&self, span: &mut RowSpace, vector: Word) {
        let mut pending = vec![vector];
        while let Some(vector) = pending.pop() {
            if span.insert(vector) {
                pending.extend(self.generators.iter().map(|generator| vector.moved(generator)));
            }
        }
    }

    /// A basis of the span of all images of the vectors, which have no 1 past the length.
    pub(crate) fn spanned(&self, vectors: &[Word]) -> Vec<Word> {
        let mut span = RowSpace::default();
        vectors.iter().for_each(|&vector| self.add_images(&mut span, vector));
        span.rows().to_vec()
    }

    /// A few rows of the echelon form of a code that the group preserves, whose images span it.
    pub(crate) fn spanning(&self, code: &SelfDualCode) -> Vec<Word> {
        let (mut span, mut vectors) = (RowSpace::default(), Vec::new());
        for &row in code.generator() {
            if !span.contains(row) {
                self.add_images(&mut span, row);
                vectors.push(row);
            }
        }
        vectors
    }
}
