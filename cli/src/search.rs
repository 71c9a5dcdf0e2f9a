//! `selfdual search` and `selfdual neighbours`.

use crate::args::{Common, NeighboursArgs, SearchArgs, SearchOptions};
use crate::failure::{Failure, Result, warn};
use crate::journal::Journal;
use crate::meter::Meter;
use crate::{driver, json, source, text};
use selfdual_core::Base;
use selfdual_core::formats::{Record, link};
use selfdual_core::search::{Checkpoint, Known, Mode, Search, Setup, Space};
use serde_json::{Value, json};
use std::ops::ControlFlow::{Break, Continue};

/// Seconds between checkpoints: a tenth of the time run so far, within these bounds.
const LEAST_INTERVAL: f64 = 0.5;
const GREATEST_INTERVAL: f64 = 30.0;

pub(crate) fn construction(args: &SearchArgs, common: &Common) -> Result {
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
    run(space, &args.options, common)
}

pub(crate) fn around(args: &NeighboursArgs, common: &Common) -> Result {
    let modes = [
        (args.all, Mode::All),
        (args.walk, Mode::Walk),
        (args.build_up, Mode::BuildUp),
        (args.subtract, Mode::Subtract),
    ];
    let mode = modes.into_iter().find(|&(chosen, _)| chosen).map_or(Mode::Random, |(_, mode)| mode);
    run(Space::Around(source::one(&args.source)?.recipe, mode), &args.options, common)
}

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

/// The last line, for a run that began at `start`.
fn summary(search: &Search, setup: &Setup, options: &SearchOptions, start: Checkpoint, seconds: f64) -> Value {
    let now = search.checkpoint();
    let listed = |(name, classes)| json!({"enumerator": name, "classes": classes});
    let enumerators: Vec<Value> = search.enumerators().into_iter().map(listed).collect();
    let always = json!({
        "complete": search.is_complete(),
        "statement": search.conclusion(),
        "link": link::write_search(setup),
        "position": now.position,
    });
    let sometimes = [
        options.candidates.map(|limit| json!({"candidates": limit})),
        search.gives_hits().then(|| json!({"hits": search.classes()})),
        (start.tried > 0).then(|| json!({"resumed_after": start.tried})),
        (!enumerators.is_empty()).then(|| json!({"enumerators": enumerators})),
    ];
    json::joined(
        [json::summary(now.tried, now.passed, seconds), always].into_iter().chain(sometimes.into_iter().flatten()),
    )
}

fn run(space: Space, options: &SearchOptions, common: &Common) -> Result {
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

    let (mut meter, start, mut checkpoint_due) = (Meter::start(), search.checkpoint(), 0.0);
    let ending = driver::run(&mut search, common, |search| {
        let hits = search.take_hits();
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
        for (i, record) in records.iter().enumerate().filter(|_| !options.count) {
            meter.print(match (common.json, listed_in(&lists, record)) {
                (true, Some(names)) => json::with_fields(&lines[i], json!({"listed_in": names})),
                (true, None) => lines[i].clone(),
                (false, names) => text::hit(record, names.as_deref()),
            })?;
        }
        meter.show(|seconds| {
            let now = search.checkpoint();
            let done = (now.position - start.position) as f64;
            let status = format!(
                "{} tried, {:.0} a second, {} passed, {} hits",
                now.tried,
                done / seconds,
                now.passed,
                search.classes()
            );
            let by_time = options.seconds.map(|limit| seconds / limit.as_secs_f64());
            (
                status,
                search.remaining().map(|left| done / (done + left as f64)).into_iter().chain(by_time).reduce(f64::max),
            )
        });
        Ok(if options.seconds.is_some_and(|limit| meter.seconds() >= limit.as_secs_f64()) {
            Break(())
        } else {
            Continue(())
        })
    });
    if let Some(fault) = search.fault() {
        return Err(fault.clone().into());
    }
    if matches!(ending, Err(Failure::Output(_))) {
        return ending;
    }

    let now = search.checkpoint();
    let summary = summary(&search, &setup, options, start, meter.seconds()).to_string();
    if let Some(journal) = &mut journal {
        journal.checkpoint(now, options.candidates)?;
        journal.append(&summary)?;
    }
    let names: Vec<&str> = lists.iter().map(|(name, _)| name.as_str()).collect();
    meter.print(if common.json {
        summary
    } else {
        text::conclusion(&search, meter.seconds(), (!options.count).then_some(&names))
    })?;
    ending
}
