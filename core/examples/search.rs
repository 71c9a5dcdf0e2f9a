//! A random search through a construction that is typed as a formula.

use selfdual_core::formats::link;
use selfdual_core::search::{Keep, Search, Setup, Space};
use selfdual_core::{Error, Fields};

const FORMULA: &str = "A = circ(a); B = circ(b); G = [I, [A, B; B', A']]";

pub(crate) fn main() -> Result<(), Error> {
    let mut setup = Setup::new(Space::Formula { text: FORMULA.into(), length: 44, fixed: Fields::new() }, 8);
    setup.keep = Keep::Enumerators;
    let mut hits = Search::new(setup)?.limited_to(2000).hits();
    for hit in &mut hits {
        let hit = hit?;
        println!("{}\n  {}", hit.record().enumerator(), link::write(&hit.recipe));
    }
    println!("{}", hits.search().conclusion());
    assert!(hits.search().classes() > 0);
    Ok(())
}
