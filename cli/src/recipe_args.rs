//! Options that are made from core's lists of constructions and steps.

use crate::text::inert;
use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};
use selfdual_core::construction::formula::{Formula, TEMPLATES, Template};
use selfdual_core::construction::{ALL, FieldKind, find};
use selfdual_core::{Alphabet, Base, Fields, Recipe, Ring, Step, StepKind};

pub(crate) struct ConstructionArgs {
    pub(crate) id: String,
    /// Whether `--construction` was given.
    pub(crate) is_named: bool,
    /// The value of `--ring`, if it was given.
    pub(crate) ring: Option<Alphabet>,
    /// The values of the built-in constructions' fields, and those given with `--set`.
    pub(crate) fields: Fields,
}

impl ConstructionArgs {
    /// The recipe with the given values, even if some that it needs are missing.
    pub(crate) fn recipe(&self) -> Recipe {
        let ring = self.ring.unwrap_or(Ring::F2.into());
        match Template::find(&self.id).filter(|_| find(&self.id).is_err()) {
            Some(template) => self.applied_to(template.text, Fields::new()),
            None => Recipe::over(&self.id, ring, self.fields.clone()),
        }
    }

    /// A formula with the ring and the values that were given in place of its own.
    pub(crate) fn applied_to(&self, text: &str, mut fields: Fields) -> Recipe {
        fields.extend(self.fields.clone());
        Base::Formula {
            text: self.ring.map_or_else(|| text.into(), |ring| Formula::text_over(text, ring)).trim().into(),
            fields,
        }
        .into()
    }
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.trim().into(), value.trim().into()))
}

/// Each field's name once, with its help.
fn fields() -> Vec<(&'static str, String)> {
    let mut fields = Vec::new();
    for field in ALL.iter().flat_map(|construction| construction.fields) {
        let what = match field.kind {
            FieldKind::Unit => "a unit, 1 or 3".into(),
            FieldKind::Symbols(count) => format!("{count} symbols"),
            _ => "a first row in digits 0, 1, 2 (u), 3 (1+u), or as 0x… with --n".into(),
        };
        if fields.iter().all(|&(name, _)| name != field.name) {
            fields.push((field.name, format!("{}: {what}", field.label)));
        }
    }
    fields.push(("n", "The size of the circulants, for hexadecimal first rows".into()));
    fields
}

impl Args for ConstructionArgs {
    fn augment_args(command: Command) -> Command {
        let option = |name: &'static str| Arg::new(name).long(name).help_heading("Construction");
        let ids = PossibleValuesParser::new(TEMPLATES.iter().map(|template| template.id));
        command
            .arg(
                option("construction")
                    .value_name("NAME")
                    .value_parser(ids)
                    .default_value(ALL[0].id)
                    .help("The first is the paper's; `selfdual formulas` describes them"),
            )
            .arg(
                option("ring")
                    .value_name("RING")
                    .value_parser(str::parse::<Alphabet>)
                    .help("F2, F2u for F2+uF2, F4, F4u or R2 [default: a formula's own, or F2]"),
            )
            .arg(
                option("set")
                    .value_name("NAME=VALUE")
                    .value_parser(assignment)
                    .action(ArgAction::Append)
                    .help("Any parameter of a formula"),
            )
            .args(fields().into_iter().map(|(name, help)| option(name).value_name("DIGITS").help(help)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for ConstructionArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let given = |name: &str| matches.get_one::<String>(name).cloned();
        let own = fields().into_iter().filter_map(|(name, _)| Some((name.into(), given(name)?)));
        let mut fields = Fields::new();
        for (name, value) in own.chain(matches.get_many::<(String, String)>("set").into_iter().flatten().cloned()) {
            if fields.insert(name.clone(), value.clone()).is_some_and(|earlier| earlier != value) {
                return Err(Error::raw(ErrorKind::ArgumentConflict, format!("{} is given two values", inert(&name))));
            }
        }
        Ok(Self {
            id: given("construction").unwrap_or_default(),
            is_named: matches.value_source("construction") == Some(ValueSource::CommandLine),
            ring: matches.get_one("ring").copied(),
            fields,
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

/// Steps of all kinds, in the order in which they were written.
pub(crate) struct StepArgs(pub(crate) Vec<Step>);

const STEPS: [(StepKind, &str, &str, &str); 5] = [
    (
        StepKind::Neighbour,
        "neighbour",
        "X",
        "The neighbour through x, whole or its second half x0 as in the paper, or its support",
    ),
    (StepKind::StandardNeighbour, "standard-neighbour", "X", "The same after the pivot columns are moved to the front"),
    (StepKind::BuildUp, "build-up", "X", "Length + 2, through x of odd weight"),
    (StepKind::Subtract, "subtract", "I,J", "Length − 2, by deleting two coordinates, counted from 1"),
    (StepKind::Extend, "extend", "C,X", "Length + 4: the extension over F2+uF2 with the unit c and the vector X"),
];

impl Args for StepArgs {
    fn augment_args(command: Command) -> Command {
        command.args(STEPS.map(|(_, name, value, help)| {
            Arg::new(name)
                .long(name)
                .value_name(value)
                .help(help)
                .action(ArgAction::Append)
                .help_heading("Steps, applied in order")
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for StepArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut steps = Vec::new();
        for (kind, name, ..) in STEPS {
            let texts = matches.get_many::<String>(name).into_iter().flatten();
            steps.extend(
                matches.indices_of(name).into_iter().flatten().zip(texts.map(|text| Step { kind, text: text.clone() })),
            );
        }
        steps.sort_by_key(|&(index, _)| index);
        Ok(Self(steps.into_iter().map(|(_, step)| step).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}
