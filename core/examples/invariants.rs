//! From a generator matrix to its distance, weight enumerator and automorphism group.

use selfdual_core::weights::Enumerator;
use selfdual_core::{Error, SelfDualCode};

pub(crate) fn main() -> Result<(), Error> {
    let code = SelfDualCode::from_rows(["10000111", "01001011", "00101101", "00011110"])?;
    println!("[{},{},{}], Type {}", code.length(), code.dimension(), code.distance()?, code.code_type());
    for (weight, count) in Enumerator::nonzero(&code.enumerator()?.weights) {
        println!("A{weight} = {count}");
    }
    let group = code.automorphism_group()?;
    println!("|Aut| = {} = {}", group.order(), group.factorised());
    assert_eq!(group.order(), 1344u32.into());
    Ok(())
}
