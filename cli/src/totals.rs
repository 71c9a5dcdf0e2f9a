//! The totals of merged searches, with no candidate counted twice and every gap told.

use crate::failure::warn;
use crate::json;
use selfdual_core::formats::link;
use selfdual_core::search::{Coverage, Covered, Gap, Keep, Setup};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// A warning names no more shards than this.
const MOST_NAMED: usize = 20;
/// The summary lists no more absent shards than this, whatever a link says their number is.
const MOST_LISTED: usize = 1 << 20;

/// How far one shard came, as a `checkpoint` or a `summary` tells it.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Run {
    tried: u64,
    #[serde(default)]
    passed: u64,
    #[serde(default)]
    seconds: f64,
    #[serde(default)]
    complete: bool,
    /// The first release's `--json` output does not tell this.
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<u64>,
    /// The limit that it ran under.
    #[serde(skip_serializing_if = "Option::is_none")]
    candidates: Option<u64>,
    #[serde(flatten)]
    census: Option<Covered>,
}

impl Run {
    fn sum<'a>(runs: impl IntoIterator<Item = &'a Self>) -> Self {
        runs.into_iter().fold(Self { complete: true, ..Self::default() }, |sum, run| Self {
            tried: sum.tried.saturating_add(run.tried),
            passed: sum.passed.saturating_add(run.passed),
            seconds: sum.seconds + run.seconds,
            complete: sum.complete && run.complete,
            ..Self::default()
        })
    }
}

/// The shards that were given of one way to divide a search.
struct Division {
    /// The unsharded search.
    link: String,
    /// The set-up of any one shard, if its link can be read.
    setup: Option<Setup>,
    count: u64,
    shards: BTreeMap<u64, Run>,
}

impl Division {
    fn go_own_ways(&self) -> bool {
        self.setup.as_ref().is_some_and(Setup::follows_hits)
    }

    fn absent(&self) -> impl Iterator<Item = u64> {
        (1..=self.count).filter(|shard| !self.shards.contains_key(shard))
    }

    /// What the unfinished shards have left out, if they tell where they stopped.
    fn coverage(&self) -> Option<Coverage> {
        let positions = self.shards.iter().filter_map(|(&shard, run)| Some((shard, run.position?)));
        let limit = self.shards.values().filter_map(|run| run.candidates).max();
        let mut coverage = Coverage::of(self.setup.as_ref()?, &positions.collect(), limit).ok()?;
        coverage.gaps.retain(|gap| !self.shards[&gap.shard].complete);
        Some(coverage).filter(|coverage| !coverage.gaps.is_empty())
    }

    /// Warns of what is missing, and gives it as objects.
    fn report_gaps(&self) -> Vec<Value> {
        let (link, count) = (&self.link, self.count);
        let place = |shard: u64| json!({"link": link, "shard": shard, "shards": count});
        let mut missing = Vec::new();
        let absent: Vec<u64> = self.absent().take(MOST_LISTED).collect();
        if !absent.is_empty() {
            let named = listed(absent.iter().map(u64::to_string), count as usize - self.shards.len(), ", ");
            warn(format!("only {} of the {count} shards of {link} were given; missing: {named}", self.shards.len()));
            missing.extend(absent.iter().map(|&shard| place(shard)));
        }
        if let Some(Coverage { goal, gaps, .. }) = self.coverage() {
            let told = |Gap { shard, from, candidates, .. }: &Gap| {
                let who = if count == 1 { "the search".into() } else { format!("shard {shard}/{count}") };
                format!("{who} stopped at candidate {from}, with {candidates} untried")
            };
            let (total, named) =
                (gaps.iter().map(|gap| gap.candidates).sum::<u64>(), listed(gaps.iter().map(told), gaps.len(), "; "));
            warn(format!(
                "unfinished: {total} of the first {goal} candidates of {link} are missing: {named}. \
                 Run the same command again to resume from its --out file"
            ));
            missing.extend(
                gaps.iter().map(|gap| {
                    json::joined([place(gap.shard), json!({"from": gap.from, "candidates": gap.candidates})])
                }),
            );
        }
        for (&shard, _) in self.shards.iter().filter(|(_, run)| run.position.is_none() && !run.complete && count > 1) {
            warn(format!("shard {shard}/{count} of {link} does not tell where it stopped, so it may be unfinished"));
            missing.push(json::joined([place(shard), json!({"from": null})]));
        }
        let exhaustive = self.setup.as_ref().is_some_and(Setup::is_exhaustive);
        if exhaustive && absent.is_empty() && !Run::sum(self.shards.values()).complete {
            warn(format!("not exhaustive: {link} has not run to its end"));
        }
        missing
    }
}

/// The first of `count` items, and how many more there are.
fn listed(items: impl Iterator<Item = String>, count: usize, separator: &str) -> String {
    let more = (count > MOST_NAMED).then(|| format!("and {} more", count - MOST_NAMED));
    items.take(MOST_NAMED).chain(more).collect::<Vec<_>>().join(separator)
}

/// The furthest state of each shard of each search, by its link.
#[derive(Default)]
pub(crate) struct Totals(BTreeMap<String, Run>);

impl Totals {
    /// Takes a `checkpoint` or a `summary`, and tells whether it had totals.
    /// One that names no search belongs to `search`.
    pub(crate) fn add(&mut self, object: &Value, search: &str) -> bool {
        if let Some(runs) = object["runs"].as_array() {
            runs.iter().for_each(|run| _ = self.add(run, search));
            return true;
        }
        let Ok(told) = Run::deserialize(object) else { return false };
        let run = self.0.entry(object["link"].as_str().unwrap_or(search).into()).or_default();
        let further = if (told.tried, told.position) >= (run.tried, run.position) { told } else { *run };
        *run = Run {
            seconds: run.seconds.max(told.seconds),
            complete: run.complete || told.complete,
            position: run.position.max(told.position),
            ..further
        };
        true
    }

    /// Notes a file that has only its first line, as a search that is killed at once leaves it.
    pub(crate) fn begin(&mut self, search: &str) {
        self.0.entry(search.into()).or_insert(Run { position: Some(0), ..Run::default() });
    }

    /// The divisions that count. Those of one search overlap, so only its fullest does.
    ///
    /// But shard I of a hunt or a walk is the same for every N from 2 on, and the unsharded run is another.
    /// So all its shards form one division, which counts beside that run.
    fn divisions(&self) -> Vec<Division> {
        let mut all: BTreeMap<(String, u64), Division> = BTreeMap::new();
        for (search, &run) in &self.0 {
            let setup = link::read_search(search).ok().filter(|setup| {
                let (shard, count) = setup.shard;
                (1..=count).contains(&shard)
            });
            let (shard, count) = setup.as_ref().map_or((1, 1), |setup| setup.shard);
            let link = setup.clone().map_or(search.clone(), |mut whole| {
                whole.shard = (1, 1);
                link::write_search(&whole)
            });
            let division = Division { link: link.clone(), setup, count, shards: BTreeMap::new() };
            let division =
                all.entry((link, if division.go_own_ways() { count.min(2) } else { count })).or_insert(division);
            division.count = division.count.max(count);
            let furthest = division.shards.entry(shard).or_insert(run);
            *furthest = std::cmp::max_by_key(*furthest, run, |run| run.tried);
        }
        let mut divisions: Vec<Division> = all.into_values().collect();
        divisions.sort_by_cached_key(|division| {
            (division.link.clone(), std::cmp::Reverse(Run::sum(division.shards.values()).tried))
        });
        divisions.dedup_by(|later, first| later.link == first.link && !first.go_own_ways());
        divisions
    }

    pub(crate) fn all_keep_enumerators(&self) -> bool {
        let keeps_them = |search: &String| link::read_search(search).is_ok_and(|setup| setup.keep == Keep::Enumerators);
        !self.0.is_empty() && self.0.keys().all(keeps_them)
    }

    /// If all the runs are of one census: its set-up, and what each shard has covered.
    pub(crate) fn census(&self) -> Option<(Setup, Vec<Covered>)> {
        let [Division { setup, shards, .. }] = <[Division; 1]>::try_from(self.divisions()).ok()?;
        Some((setup.filter(Setup::is_census)?, shards.values().filter_map(|run| run.census).collect()))
    }

    /// The summary line. It lists its runs, so that it can be merged again. Gaps are warned of.
    /// `untold` are the files that have hits and no totals.
    pub(crate) fn summary(&self, hits: usize, untold: &[String]) -> Value {
        let divisions = self.divisions();
        let mut missing: Vec<Value> = divisions.iter().flat_map(Division::report_gaps).collect();
        for file in untold {
            warn(format!(
                "{file} has hits but no summary, as a search that was killed leaves it; its candidates are not counted"
            ));
            missing.push(json!({"file": file}));
        }
        let total = Run::sum(divisions.iter().flat_map(|division| division.shards.values()));
        let complete = total.complete && missing.is_empty() && !divisions.is_empty();
        let runs: Vec<Value> =
            self.0.iter().map(|(link, run)| json::joined([json!({"link": link}), json!(run)])).collect();
        let more = json!({"hits": hits, "complete": complete, "missing": missing, "runs": runs});
        json::joined([json::summary(total.tried, total.passed, total.seconds), more])
    }
}
