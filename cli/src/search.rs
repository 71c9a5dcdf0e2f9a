//! Running `selfdual search`, `census` and `neighbours`.

use crate::args::{CensusFormat, Common, SearchOptions};
use crate::failure::{Failure, Result, warn};
use crate::journal::Journal;
use crate::meter::Meter;
use crate::summary::Run;
use crate::{census, driver, json, source, text};
use selfdual_core::formats::Record;
use selfdual_core::search::{Known, Search, Setup, Space};
use serde_json::json;
use std::ops::ControlFlow::{Break, Continue};

/// Seconds between checkpoints: a tenth of the time run so far, within these bounds.
const LEAST_INTERVAL: f64 = 0.5;
const GREATEST_INTERVAL: f64 = 30.0;

fn setup(space: Space, options: &SearchOptions) -> Result<Setup> {
    let mut setup = Setup::new(space, options.distance);
    (setup.seed, setup.shard) = (options.seed, options.shard.unwrap_or((1, 1)));
    setup.filter.family.clone_from(&options.family);
    for (name, range) in [("alpha", &options.alpha), ("beta", &options.beta), ("gamma", &options.gamma)] {
        range.as_ref().map_or(Ok(()), |range| setup.filter.limit(name, range))?;
    }
    Ok(setup)
}

fn known_lists(options: &SearchOptions) -> Result<Vec<(String, Known)>> {
    let mut lists = vec![("the paper".to_owned(), Known::of_paper())];
    for path in &options.known {
        lists.push((
            path.display().to_string(),
            Known::read(&source::file_text(path)?).map_err(|cause| Failure::file(path, cause))?,
        ));
    }
    Ok(lists)
}

/// The lists that hold the record's values; none if it has no named family to compare by.
fn listed_in<'a>(lists: &'a [(String, Known)], record: &Record) -> Option<Vec<&'a str>> {
    record.family.as_ref()?;
    Some(lists.iter().filter(|(_, list)| list.contains(record) == Some(true)).map(|(name, _)| name.as_str()).collect())
}

/// With a format, only a census's statement and table are printed.
pub(crate) fn run(space: Space, options: &SearchOptions, format: Option<CensusFormat>, common: &Common) -> Result {
    let (setup, lists) = (setup(space, options)?, known_lists(options)?);
    let mut search = Search::new(setup.clone())?;
    let mut journal = None;
    if let Some(path) = &options.out {
        let (opened, held) = Journal::open(path, &setup)?;
        if held.checkpoint.is_some() || !held.records.is_empty() {
            search = Search::resume(setup.clone(), held.checkpoint.unwrap_or_default(), &held.records)?;
            warn(format!(
                "resuming after {} candidates, with {} hits in {}",
                search.checkpoint().tried,
                held.records.len(),
                path.display()
            ));
        }
        journal = Some(opened);
    } else if options.count {
        search = search.counting_only();
    }
    let mut search = search.limited_to(options.candidates.unwrap_or(u64::MAX));

    let (mut meter, mut run, mut checkpoint_due) = (Meter::start(), Run::begin(&search, options), 0.0);
    let prints_hits = !options.count && format.is_none();
    let ending = driver::run(&mut search, common, |search| {
        let hits = Some(search.take_hits()).filter(|_| prints_hits || journal.is_some()).unwrap_or_default();
        let records: Vec<Record> = hits.iter().map(|hit| hit.record()).collect();
        let lines = hits.iter().zip(&records).map(|(hit, record)| record.json_line(&hit.report));
        let lines: Vec<String> = lines.take_while(|_| common.json || journal.is_some()).collect();
        if let Some(journal) = &mut journal {
            lines.iter().try_for_each(|line| journal.append(line))?;
            if meter.seconds() >= checkpoint_due {
                journal.checkpoint(search.checkpoint(), options.candidates)?;
                checkpoint_due = meter.seconds() + (meter.seconds() / 10.0).clamp(LEAST_INTERVAL, GREATEST_INTERVAL);
            }
        }
        for (i, record) in records.iter().enumerate().filter(|_| prints_hits) {
            meter.print(match (common.json, listed_in(&lists, record)) {
                (true, Some(names)) => json::with_fields(&lines[i], json!({"listed_in": names})),
                (true, None) => lines[i].clone(),
                (false, names) => text::hit(record, names.as_deref()),
            })?;
        }
        if let Some(advice) = run.advice(search, meter.seconds()) {
            meter.warn(advice);
        }
        meter.show(|seconds| run.status(search, seconds));
        Ok(if options.seconds.is_some_and(|limit| meter.seconds() >= limit.as_secs_f64()) {
            Break(())
        } else {
            Continue(())
        })
    });
    if let Some(fault) = search.fault() {
        return Err(fault.clone().into());
    }
    if let Some(refusal) = search.refusal() {
        return Err(refusal.clone().into());
    }
    if matches!(ending, Err(Failure::Output(_))) {
        return ending;
    }

    let now = search.checkpoint();
    let summary = run.summary(&search, &setup, meter.seconds())?.to_string();
    if let Some(journal) = &mut journal {
        journal.checkpoint(now, options.candidates)?;
        journal.append(&summary)?;
    }
    let names: Vec<&str> = lists.iter().map(|(name, _)| name.as_str()).collect();
    meter.print(match (format, search.census()) {
        _ if common.json => summary,
        (Some(CensusFormat::Latex), Some(census)) => census::latex(&census),
        _ => run.conclusion(&search, meter.seconds(), prints_hits.then_some(&names)),
    })?;
    ending
}
