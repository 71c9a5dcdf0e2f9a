//! How a code was made.

use super::all::{ALL, find};
use super::classics;
use super::condition::{Condition, Requirement};
use super::formula::draw::Sampler;
use super::formula::{Formula, Template};
use super::input::{Fields, InputError};
use super::invariant::PermutationGroup;
use super::step::{Step, StepKind};
use crate::algebra::{Alphabet, BlockMatrix, MAX_LENGTH, Ring, RingMatrix, Word};
use crate::code::{Hint, SelfDualCode};
use crate::text::{ErrorKind, excerpt};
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
        /// The ring of the matrix's entries.
        ring: Ring,
        /// The values of the construction's parameters.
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
    /// A construction that is typed as a [`Formula`].
    Formula {
        /// The formula, which may give values too.
        text: String,
        /// Values for the formula's parameters, which override any in the text.
        fields: Fields,
    },
    /// The span of all images of some vectors under a group.
    Invariant {
        /// A cycle type such as `13-(4,2)`, whose cycles are consecutive and come first; or generators.
        symmetry: String,
        /// The number of coordinates.
        length: usize,
        /// The vectors whose images span the code.
        vectors: Vec<Word>,
    },
}

/// A [`Recipe`]'s matrix, conditions and result, available whether or not it gives a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inspection {
    /// The matrix of a formula or a built-in construction, if its fields could be read.
    pub layout: Option<BlockMatrix>,
    /// The conditions of the formula or built-in construction, evaluated.
    pub checklist: Vec<Requirement>,
    /// A built-in construction's matrix, in the types of its two rings.
    #[doc(hidden)]
    pub matrix: Option<RingMatrix>,
    /// A built-in construction's conditions, as constant texts.
    #[doc(hidden)]
    pub conditions: Vec<Condition>,
    /// Why the base is not self-dual, found from its binary rows and not from the conditions.
    pub not_self_dual: Option<String>,
    /// The code after the last step.
    pub code: Result<SelfDualCode, InputError>,
}

impl Recipe {
    /// The paper's construction, from its fields `a`, `b`, `c`, `xi` and optionally `lambda` and `mu`.
    pub fn theorem<'a>(ring: Ring, fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        Base::Construction { id: ALL[0].id.into(), ring, fields: owned(fields) }.into()
    }

    /// A built-in construction or a formula of the gallery, by its id, over a ring such as `F2`, `F2u` or `F4`.
    ///
    /// ```
    /// use selfdual_core::Recipe;
    ///
    /// let code = Recipe::construction("double-circulant", "F2", [("a", "0111")])?.build()?;
    /// assert_eq!((code.length(), code.distance()?), (8, 4));
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn construction<'a>(
        id: &str,
        ring: &str,
        fields: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, InputError> {
        let ring: Alphabet = ring.parse().map_err(|cause: String| InputError::at("ring", cause))?;
        match (find(id), Template::find(id)) {
            (Ok(_), _) => Ok(Self::over(id, ring, owned(fields))),
            (_, Some(template)) => Ok(Self::formula(Formula::text_over(template.text, ring).trim(), fields)),
            (Err(cause), None) => Err(InputError::at("construction", cause)),
        }
    }

    /// A [`Formula`] with values for its parameters. The text may give values too.
    ///
    /// ```
    /// use selfdual_core::Recipe;
    ///
    /// let recipe = Recipe::formula("G = [I, circ(a)]", [("a", "0x97"), ("n", "11")]);
    /// assert_eq!(recipe.build()?.distance()?, 6);
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn formula<'a>(text: &str, fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        Base::Formula { text: text.into(), fields: owned(fields) }.into()
    }

    /// This recipe with one more step. The step's text counts coordinates from 1, as links and the command do.
    ///
    /// ```
    /// use selfdual_core::{Recipe, StepKind, formats::link};
    ///
    /// let recipe = "golay".parse::<Recipe>()?.then(StepKind::Subtract, "1,2");
    /// assert_eq!(recipe.build()?.length(), 22);
    /// assert_eq!(link::write(&recipe), "#/code?v=1&name=golay&sub=1,2");
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    #[must_use]
    pub fn then(mut self, kind: StepKind, text: &str) -> Self {
        self.steps.push(Step { kind, text: text.into() });
        self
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

    /// Random values for a formula that give a self-dual code of this binary length, keeping those that are fixed.
    pub fn random_for(formula: &str, fixed: &Fields, length: usize, seed: u64) -> Result<Self, InputError> {
        let fields = Sampler::shared(formula, fixed, length, MAX_LENGTH)?.first(seed)?;
        Ok(Base::Formula { text: Formula::parse(formula)?.text_without_values(), fields }.into())
    }

    /// A built-in construction over any ring. Rings other than F2 and F2+uF2 use its formula from the gallery.
    #[doc(hidden)]
    pub fn over(id: &str, ring: Alphabet, fields: Fields) -> Self {
        match (ring.ring(), Template::find(id)) {
            (None, Some(template)) => {
                Base::Formula { text: Formula::text_over(template.text, ring).trim().into(), fields }
            }
            (ring, _) => Base::Construction { id: id.into(), ring: ring.unwrap_or(Ring::F2), fields },
        }
        .into()
    }

    /// The same code with its built-in construction as a formula.
    #[doc(hidden)]
    pub fn as_formula(&self) -> Option<Self> {
        let Base::Construction { id, ring, fields } = self.tidied().base else { return None };
        let text = Formula::text_over(Template::find(&id)?.text, ring.into()).trim().into();
        Some(Self { base: Base::Formula { text, fields }, steps: self.steps.clone() })
    }

    /// Builds the code: the base, and then each step in turn.
    pub fn build(&self) -> Result<SelfDualCode, InputError> {
        self.inspect().code
    }

    /// Builds the code, and returns it with the construction's matrix and conditions.
    pub fn inspect(&self) -> Inspection {
        let (mut matrix, mut conditions, mut not_self_dual) = (None, Vec::new(), None);
        let (mut layout, mut checklist) = (None, Vec::new());
        let mut rows_of = |matrix: BlockMatrix| (matrix.binary_length(), layout.insert(matrix).binary_image());
        let mut hint = Hint::None;
        let rows = match &self.base {
            Base::Matrix { length, rows } => Ok((*length, rows.clone())),
            Base::Invariant { symmetry, length, vectors } => PermutationGroup::parse(symmetry, *length).map(|group| {
                hint = group.hint();
                let are_within = vectors.iter().all(|vector| vector.support().all(|i| i < *length));
                (*length, if are_within { group.spanned(vectors) } else { vectors.clone() })
            }),
            Base::Classic(name) => {
                hint = classics::hint(name);
                classics::rows(name).ok_or_else(|| format!("there is no code named “{}”", excerpt(name)).into())
            }
            Base::Construction { id, ring, fields } => find(id).map_err(InputError::from).and_then(|construction| {
                let parameters = construction.read(*ring, fields)?;
                conditions = (construction.conditions)(&parameters);
                checklist = conditions.iter().map(Condition::requirement).collect();
                Ok(rows_of(matrix.insert(construction.matrix(&parameters)).layout()))
            }),
            Base::Formula { text, fields } => {
                Formula::parse(text).and_then(|formula| formula.evaluate(fields)).map(|(matrix, requirements)| {
                    checklist = requirements;
                    rows_of(matrix)
                })
            }
        };
        let hint = layout.as_ref().map_or(hint, |layout| Hint::Blocks { planes: layout.alphabet.bits() });
        let base = rows.and_then(|(length, rows)| {
            SelfDualCode::new(length, &rows).map_err(|cause| {
                not_self_dual = Some(cause.to_string());
                failed_conditions_error(&checklist, cause.into())
            })
        });
        let code = self.steps.iter().zip(1..).fold(base.map(|code| code.with_hint(hint)), |code, (step, number)| {
            step.apply(&code?).map_err(|cause| {
                InputError::at(&format!("step{number}"), cause.prefixed(format_args!("step {number}: ")))
            })
        });
        Inspection { layout, checklist, matrix, conditions, not_self_dual, code }
    }

    /// For a construction: the size of its circulants, and its length over its ring.
    pub(crate) fn sizes(&self) -> Option<[usize; 2]> {
        if let Base::Formula { text, fields } = &self.base {
            return Formula::parse(text).ok()?.sizes(fields);
        }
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
        if let Base::Formula { text, fields } = &mut base
            && let Ok(formula) = Formula::parse(text)
        {
            (*text, *fields) = (formula.text_without_values(), formula.tidied(fields));
        }
        Self { base, steps: self.steps.iter().map(Step::tidied).collect() }
    }
}

fn owned<'a>(fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> Fields {
    fields.into_iter().map(|(name, text)| (name.into(), text.into())).collect()
}

/// An error that names the conditions that fail, or `direct_cause` if none does.
fn failed_conditions_error(conditions: &[Requirement], direct_cause: InputError) -> InputError {
    let failed = || conditions.iter().filter_map(|condition| Some((condition, condition.failure.as_ref()?)));
    let causes: Vec<String> =
        failed().map(|(condition, why)| format!("{} fails: {why}", condition.statement)).collect();
    match failed().next() {
        Some((first, _)) => InputError::at(&first.field, format!("not self-dual: {}", causes.join("; ")))
            .of_kind(ErrorKind::NotSelfDual),
        None => direct_cause,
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
