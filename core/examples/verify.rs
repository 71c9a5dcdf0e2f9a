//! Checking the claims of a table, one of which is wrong.

use selfdual_core::Error;
use selfdual_core::verification::{Verdict, Verification};

const TABLE: &str = "
code  a              b              c              xi      d   |Aut|
C1    0111000101101  1101110000100  0101111110011  001101  10  3
C2    0111000101101  1101110000100  0101111110011  001101  12  3
";

pub(crate) fn main() -> Result<(), Error> {
    let verification = Verification::of_text(TABLE)?;
    println!("{}", Verification::headline(verification.rows()));
    for row in verification.rows() {
        row.findings().iter().for_each(|finding| println!("{}: {finding}", row.found.label()));
    }
    assert_eq!(verification.rows()[1].verdict(), Verdict::Differs);
    Ok(())
}
