//! The space that each searching command names.

use crate::args::{CensusArgs, NeighboursArgs, SearchArgs};
use crate::failure::{Failure, Result};
use crate::source;
use selfdual_core::Base;
use selfdual_core::construction::ALL;
use selfdual_core::search::{Mode, Space};

pub(crate) fn drawn(args: &SearchArgs) -> Result<Space> {
    let given = &args.construction;
    let recipe = match &args.source {
        None => given.recipe(),
        Some(source) => {
            let not_one = || {
                Failure::Input(format!(
                    "{source}: a search needs one formula, with no table; `selfdual formulas` lists some"
                ))
            };
            let (text, fields) = source::formula(source)?.ok_or_else(not_one)?;
            given.applied_to(&text, fields)
        }
    };
    let space = match recipe.base {
        Base::Formula { text, fields } => Space::Formula { text, length: args.length, fixed: fields },
        Base::Construction { id, ring, fields } => Space::Construction { id, ring, length: args.length, fixed: fields },
        _ => return Err(Failure::Input("a search needs a construction or a formula".into())),
    };
    Ok(space)
}

pub(crate) fn around(args: &NeighboursArgs) -> Result<Space> {
    let modes = [
        (args.all, Mode::All),
        (args.walk, Mode::Walk),
        (args.build_up, Mode::BuildUp),
        (args.subtract, Mode::Subtract),
    ];
    let mode = modes.into_iter().find(|&(chosen, _)| chosen).map_or(Mode::Random, |(_, mode)| mode);
    Ok(Space::Around(source::one(&args.source)?.recipe, mode))
}

pub(crate) fn census(args: &CensusArgs) -> Result<Space> {
    match args.construction.recipe().base {
        Base::Construction { id, ring, fields } => Ok(Space::Census { id, ring, length: args.length, fixed: fields }),
        _ => {
            let ids: Vec<&str> = ALL.iter().map(|construction| construction.id).collect();
            Err(Failure::Input(format!(
                "a census is of {}, over F2 or F2u; for any other, use `selfdual search`",
                ids.join(", ")
            )))
        }
    }
}
