//! `selfdual analyze`, and the analysis of lists of codes for other commands.

use crate::args::{AnalyzeArgs, Common, depth};
use crate::failure::{Failure, Result, warn};
use crate::meter::Meter;
use crate::shelf::{self, Shelf};
use crate::source::{self, Loaded};
use crate::{driver, json, text};
use selfdual_core::formats::Record;
use selfdual_core::{Analysis, Batch, Depth, Report};
use std::ops::ControlFlow::Continue;

pub(crate) fn run(args: &AnalyzeArgs, common: &Common) -> Result {
    let construction = &args.construction;
    let (mut codes, ending) = match (&args.source, construction.fields.is_empty()) {
        (Some(source), true) if construction.ring.is_none() => source::all(source)?,
        (Some(source), _) if let Some((text, fields)) = source::formula(source)? => {
            (vec![Loaded::new("", construction.applied_to(&text, fields))?], Ok(()))
        }
        (Some(source), true) => source::all(source)?,
        (None, false) => (vec![Loaded::new("", construction.recipe())?], Ok(())),
        _ => {
            return Err(Failure::Input(
                "give either a SOURCE or a construction's fields, such as --a, --b, --c and --xi".into(),
            ));
        }
    };
    for loaded in codes.iter_mut().filter(|_| !args.steps.0.is_empty()) {
        loaded.recipe.steps.extend(args.steps.0.iter().cloned());
        loaded.code = loaded.recipe.build()?;
        loaded.name.clear();
    }
    let several = codes.len() > 1 || ending.is_err();
    let mut shelf = Shelf::new(common.atlas.as_deref())?;
    each(&codes, depth(args.only), common, |meter, index, record, report| {
        let status = if report.enumerator.is_some() { shelf.status(&record)? } else { None };
        if several && index == 0 && !common.json {
            meter.print(text::TABLE_HEADING)?;
        }
        Ok(meter.print(match (common.json, several) {
            (true, _) => json::with_fields(&record.json_line(&report), shelf::fields(status.as_ref())),
            (false, true) => text::table_row(&record),
            (false, false) => text::report(&record, &report, status.as_ref().map(|(status, _)| status)),
        })?)
    })?;
    ending
}

/// Analyses the codes and calls `visit` for each, in order. A lone code is visited even if it is
/// interrupted, with what is known by then.
pub(crate) fn each(
    codes: &[Loaded],
    depth: Depth,
    common: &Common,
    mut visit: impl FnMut(&Meter, usize, Record, Report) -> Result + Send,
) -> Result {
    let mut meter = Meter::start();
    let mut deliver = |meter: &Meter, index: usize, report: Report| {
        let Loaded { name, note, origin, recipe, .. } = &codes[index];
        let mut record = Record::new(recipe, &report);
        (record.name, record.note, record.origin) = (name.clone(), note.clone(), origin.clone());
        visit(meter, index, record, report)
    };
    if let [only] = codes {
        let mut analysis = Analysis::new(only.code.clone(), depth);
        let ending = driver::run(&mut analysis, common, |analysis| {
            meter.show_progress(|| analysis.progress());
            Ok(Continue(()))
        });
        deliver(&meter, 0, analysis.report()?.clone())?;
        return ending.inspect_err(|_| warn(analysis.progress().stage));
    }
    let mut done = 0;
    driver::run(&mut Batch::new(codes.iter().map(|loaded| loaded.code.clone()), depth), common, |batch| {
        for (index, report) in batch.take_reports() {
            deliver(&meter, index, report?)?;
            done = index + 1;
        }
        meter.show(|_| (format!("{done} of {} codes", codes.len()), Some(done as f64 / codes.len() as f64)));
        Ok(Continue(()))
    })
}
