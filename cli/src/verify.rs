//! `selfdual verify`.

use crate::analyze;
use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::source::Loaded;
use selfdual_core::Depth;
use selfdual_core::catalogue::{self, Check, Claims, Entry};
use serde_json::json;
use std::io::{self, Write};

fn claimed(id: &str) -> Result<(&'static Entry, &'static Claims)> {
    let entry = catalogue::find(id)
        .ok_or_else(|| Failure::Input(format!("the paper has no code {id}; `selfdual catalogue` lists the ids")))?;
    let claims = entry
        .claims
        .as_ref()
        .ok_or_else(|| Failure::Input(format!("the paper makes no claims for {id}; use `selfdual analyze`")))?;
    Ok((entry, claims))
}

fn row(id: &str, cells: impl Iterator<Item = String>, verdict: &str) -> String {
    let cells: String = cells.zip([25, 15, 13, 11, 9]).map(|(cell, width)| format!("{cell:<width$} ")).collect();
    format!("{id:<8}{cells}{verdict}").trim_end().into()
}

pub(crate) fn run(ids: &[String], common: &Common) -> Result {
    let mut rows: Vec<_> = ids.iter().map(|id| claimed(id)).collect::<Result<_>>()?;
    if ids.is_empty() {
        rows.extend(catalogue::entries().iter().filter_map(|entry| Some((entry, entry.claims.as_ref()?))));
    }
    let codes: Vec<Loaded> =
        rows.iter().map(|(entry, _)| Loaded::new(&entry.id, entry.recipe.clone())).collect::<Result<_>>()?;
    if !common.json {
        let heading = row("code", ["[n,k,d]", "family", "α", "β", "|Aut|"].map(String::from).into_iter(), "");
        writeln!(io::stdout(), "Each cell is published = computed.\n{heading}")?;
    }
    let mut matched = 0;
    analyze::each(&codes, Depth::Group, common, |meter, index, record, report| {
        let (_, claims) = rows[index];
        let checks = claims.check(Some(&report));
        let holds = checks.iter().all(Check::holds);
        matched += usize::from(holds);
        if common.json {
            let checks: Vec<_> = checks.iter().map(|check| json!({"name": check.name, "published": check.published, "computed": check.computed, "holds": check.holds()})).collect();
            return Ok(meter.print(crate::json::with_fields(
                &record.json_line(&report),
                json!({"id": record.name, "verified": holds, "checks": checks}),
            ))?);
        }
        let cell = |check: &Check| match &check.computed {
            Some(computed) => format!("{} {} {computed}", check.published, if check.holds() { '=' } else { '≠' }),
            None => format!("{} unchecked", check.published),
        };
        let differs = checks.iter().any(|check| check.computed.is_some() && !check.holds());
        Ok(meter.print(row(
            &record.name,
            checks.iter().map(cell),
            if holds {
                "ok"
            } else if differs {
                "MISMATCH"
            } else {
                ""
            },
        ))?)
    })?;
    if !common.json {
        writeln!(io::stdout(), "{matched} / {} verified", rows.len())?;
    }
    if matched == rows.len() { Ok(()) } else { Err(Failure::Refuted) }
}
