//! How a code was made.

use super::all::{ALL, find};
use super::classics;
use super::condition::Condition;
use super::input::{Fields, InputError};
use super::step::Step;
use crate::algebra::{MAX_LENGTH, Ring, RingMatrix, Word};
use crate::code::SelfDualCode;
use crate::text::excerpt;
use serde::{Deserialize, Serialize};

/// A starting code and any number of steps. It holds the user's text, which `build` checks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recipe {
    /// The starting code.
    pub base: Base,
    /// The steps, first to last.
    pub steps: Vec<Step>,
}

/// Where a [`Recipe`] starts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Base {
    /// One of [`construction::ALL`](crate::construction::ALL).
    Construction {
        /// The construction's id.
        id: String,
        /// The ring of its entries.
        ring: Ring,
        /// Its parameters.
        fields: Fields,
    },
    /// Binary rows.
    Matrix {
        /// The number of columns.
        length: usize,
        /// The rows, which need not be independent.
        rows: Vec<Word>,
    },
    /// A classical code by name, such as `golay`.
    Classic(String),
}

/// All that can be said of a [`Recipe`] at once, whether or not it gives a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inspection {
    /// The construction's matrix, if its fields could be read.
    pub matrix: Option<RingMatrix>,
    /// The construction's conditions.
    pub conditions: Vec<Condition>,
    /// Why the base is not self-dual, found from its binary rows and not from the conditions.
    pub not_self_dual: Option<String>,
    /// The code after the last step.
    pub code: Result<SelfDualCode, InputError>,
}

impl Recipe {
    /// The paper's construction, from its fields `a`, `b`, `c`, `xi` and optionally `lambda` and `mu`.
    pub fn theorem<'a>(ring: Ring, fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let fields = fields.into_iter().map(|(name, text)| (name.into(), text.into())).collect();
        Base::Construction { id: ALL[0].id.into(), ring, fields }.into()
    }

    /// Random parameters of the construction `id` that give a self-dual code of this binary length.
    pub fn random(id: &str, ring: Ring, length: usize, seed: u64) -> Result<Self, InputError> {
        let construction = find(id)?;
        let mut draw = construction.sampler(ring, construction.size_for(ring, length, MAX_LENGTH)?, &Fields::new())?;
        let fields = (0..64).find_map(|stream| {
            draw.restart(seed, stream);
            draw.next().map(|parameters| construction.write(parameters))
        });
        let fields = fields.ok_or_else(|| format!("no parameters were found at length {length}"))?;
        Ok(Base::Construction { id: id.into(), ring, fields }.into())
    }

    /// The code.
    pub fn build(&self) -> Result<SelfDualCode, InputError> {
        self.inspect().code
    }

    /// The code, with the construction's matrix and conditions.
    pub fn inspect(&self) -> Inspection {
        let (mut matrix, mut conditions, mut not_self_dual) = (None, Vec::new(), None);
        let rows = match &self.base {
            Base::Matrix { length, rows } => Ok((*length, rows.clone())),
            Base::Classic(name) => {
                classics::rows(name).ok_or_else(|| format!("there is no code named “{}”", excerpt(name)).into())
            }
            Base::Construction { id, ring, fields } => find(id).map_err(InputError::from).and_then(|construction| {
                let parameters = construction.read(*ring, fields)?;
                conditions = (construction.conditions)(&parameters);
                let matrix = matrix.insert(construction.matrix(&parameters));
                Ok((matrix.width() * ring.bits(), matrix.binary_image()))
            }),
        };
        let base = rows.and_then(|(length, rows)| {
            SelfDualCode::new(length, &rows)
                .map_err(|cause| unmet(&conditions, not_self_dual.insert(cause.to_string())))
        });
        let code = self.steps.iter().zip(1..).fold(base, |code, (step, number)| {
            step.apply(&code?)
                .map_err(|cause| InputError::at(&format!("step{number}"), format!("step {number}: {cause}")))
        });
        Inspection { matrix, conditions, not_self_dual, code }
    }

    /// For a construction: the size of its circulants, and its length over its ring.
    pub(crate) fn sizes(&self) -> Option<[usize; 2]> {
        let Base::Construction { id, ring, fields } = &self.base else { return None };
        let construction = find(id).ok()?;
        let size = construction.read_size(*ring, fields).ok()?;
        Some([size, (construction.ring_length)(size)])
    }

    /// The same recipe in plain digits, as far as it can be read.
    pub fn tidied(&self) -> Self {
        let mut base = self.base.clone();
        if let Base::Construction { id, ring, fields } = &mut base
            && let Ok(construction) = find(id)
            && let Ok(parameters) = construction.read(*ring, fields)
        {
            *fields = construction.write(&parameters);
        }
        Self { base, steps: self.steps.iter().map(Step::tidied).collect() }
    }
}

/// Names the conditions that fail, or else gives the direct cause.
fn unmet(conditions: &[Condition], direct_cause: &str) -> InputError {
    let failed = || conditions.iter().filter_map(|condition| Some((condition, condition.failure.as_ref()?)));
    let causes: Vec<String> =
        failed().map(|(condition, why)| format!("{} fails: {why}", condition.statement)).collect();
    match failed().next() {
        Some((first, _)) => InputError::at(first.field, format!("not self-dual: {}", causes.join("; "))),
        None => direct_cause.to_owned().into(),
    }
}

impl From<Base> for Recipe {
    fn from(base: Base) -> Self {
        Self { base, steps: Vec::new() }
    }
}

impl From<&SelfDualCode> for Recipe {
    fn from(code: &SelfDualCode) -> Self {
        Base::Matrix { length: code.length(), rows: code.generator().to_vec() }.into()
    }
}
