//! The inequivalent neighbours of a code, found in two ways.

use selfdual_core::search::{Mode, Search, Setup};
use selfdual_core::{Error, SelfDualCode};
use std::collections::BTreeSet;

pub(crate) fn main() -> Result<(), Error> {
    let e8: SelfDualCode = "e8".parse()?;
    let code = e8.direct_sum(&e8)?;

    // Plainly: make every neighbour, and collect the class ids.
    let classes: BTreeSet<String> =
        code.neighbours().map(|neighbour| neighbour.class_id()).collect::<Result<_, _>>()?;

    // As a search, which uses every core and gives one code of each class that reaches the distance.
    let hits = Search::new(Setup::around(&code, Mode::All, 2))?.hits().collect::<Result<Vec<_>, _>>()?;
    for hit in &hits {
        println!("{}", hit.record().enumerator());
    }
    assert_eq!(hits.len(), classes.len());
    Ok(())
}
