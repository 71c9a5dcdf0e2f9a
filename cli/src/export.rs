//! `selfdual export`. Every code is recomputed, whatever its file says of it.

use crate::args::Common;
use crate::failure::Result;
use crate::{analyze, source};
use selfdual_core::Depth;
use selfdual_core::formats::Format;
use selfdual_core::search::Keep;
use std::collections::HashSet;
use std::io::{self, Write};

pub(crate) fn run(source: &str, format: &Format, depth: Depth, keep: Option<Keep>, common: &Common) -> Result {
    let (codes, ending) = source::all(source)?;
    let (mut analysed, mut seen) = (Vec::new(), HashSet::new());
    let finished = analyze::each(&codes, depth, common, |_, _, record, report| {
        let key = keep.map(|keep| if keep == Keep::Classes { record.class.clone() } else { Some(record.enumerator()) });
        if key.is_none_or(|key| seen.insert(key)) {
            analysed.push((record, report));
        }
        Ok(())
    });
    let items: Vec<_> = analysed.iter().map(|(record, report)| (record, report)).collect();
    io::stdout().write_all(format.write(&items).as_bytes())?;
    finished.and(ending)
}
