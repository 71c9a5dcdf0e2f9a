//! Writing codes for another program, and reading them back from a file.

use selfdual_core::{SelfDualCode, formats};

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let codes: [SelfDualCode; 2] = ["golay".parse()?, "C54,1".parse()?];
    let path = std::env::temp_dir().join(format!("selfdual-example-{}.g", std::process::id()));
    std::fs::write(&path, formats::write_codes("gap", &codes)?)?;
    let read = formats::read_file(&path)?;
    std::fs::remove_file(&path)?;
    assert_eq!(read, codes);
    print!("{}", formats::write_codes("csv-table", &read)?);
    Ok(())
}
