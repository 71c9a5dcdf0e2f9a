//! A program written against the first release. It must go on compiling and passing, so never edit it:
//! what a later release adds gets a file of its own.

use selfdual_core::catalogue::{self, Check, Claims, Entry};
use selfdual_core::construction::{self, Block, Condition, Construction, Field, FieldKind, RingMatrix, Symbol};
use selfdual_core::formats::link::{self, Opened};
use selfdual_core::formats::records::{self, Records};
use selfdual_core::formats::{self, Format, Found, Record};
use selfdual_core::search::{Checkpoint, Filter, Hit, Known, MAX_SEARCH_LENGTH, Mode, Search, Setup, Space};
use selfdual_core::weights::{
    self, Enumerator, FAMILIES, Family, FamilyMatch, FamilyTerm, FreeParameter, GeneralForm, GeneralTerm, Standing,
};
use selfdual_core::work::{Job, Kernel, Outcome, Unit};
use selfdual_core::{
    Analysis, Base, Batch, BigUint, CodeType, Comparison, Depth, Equivalence, Fault, Fields, Group, InputError,
    Inspection, MAX_LENGTH, Progress, Recipe, Report, Ring, SelfDualCode, Stage, Step, StepKind, Word, analyze,
};
use std::collections::BTreeMap;
use std::panic::{RefUnwindSafe, UnwindSafe};

fn named(id: &str) -> SelfDualCode {
    catalogue::find(id).unwrap().recipe.build().unwrap()
}

fn through_json<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

/// A job of the program's own, with only the methods that the release requires.
struct Counting(Box<dyn Job>, usize);

impl Job for Counting {
    fn next_unit(&mut self) -> Option<Unit> {
        self.0.next_unit().map(|unit| through_json(&unit))
    }

    fn merge(&mut self, outcome: Outcome) {
        self.1 += 1;
        let (): () = self.0.merge(through_json(&outcome));
    }

    fn is_done(&self) -> bool {
        self.0.is_done()
    }
}

#[test]
fn jobs_can_be_wrapped_and_sent() {
    fn portable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug + 'static>() {}
    portable::<(Unit, Outcome, Analysis, Batch, Equivalence, Search, Report, Recipe, Setup, Found, Known, Kernel)>();

    let mut job = Counting(Box::new(through_json(&Analysis::new(named("C68,1"), Depth::Group).clone())), 0);
    job.finish("portable".parse::<Kernel>().unwrap());
    assert!(job.is_done() && job.1 > 0);
    assert_eq!(Kernel::available()[0].to_string(), Kernel::default().to_string());

    let mut batch = Batch::new([named("e8"), named("golay")], Depth::Distance);
    while let Some(unit) = batch.next_unit() {
        batch.merge(unit.run(Kernel::default()));
    }
    let reports: Vec<(usize, Result<Report, Fault>)> = batch.take_reports();
    assert_eq!(reports[1].1.as_ref().unwrap().distance_bounds(), (8, 8));

    let mut equivalence = Equivalence::new([named("C68,3"), named("C34*,1")]);
    let Progress { stage, fraction, .. } = equivalence.progress();
    assert!(matches!(stage, Stage::Distance(..) | Stage::Weights | Stage::Group(_)) && fraction.is_some());
    equivalence.finish(Kernel::default());
    match equivalence.answer().unwrap().as_ref().unwrap() {
        Comparison::Equivalent(map) => assert_eq!(named("C68,3").permuted(map), Some(named("C34*,1"))),
        Comparison::Different { invariant, values: [first, second] } => panic!("{invariant} {first} {second}"),
    }
    assert_eq!(Progress::time_left(0.5, 3.0).as_deref(), Some("about 3 seconds"));
}

#[test]
fn recipes_build_codes() {
    let fields: Fields = BTreeMap::from([("a".to_owned(), "0x97".to_owned()), ("n".to_owned(), "11".to_owned())]);
    let base = Base::Construction { id: "double-circulant".into(), ring: Ring::F2, fields };
    let mut recipe = Recipe { base, steps: vec![Step { kind: StepKind::Subtract, text: "1, 2".into() }] };
    assert_eq!(recipe.tidied().steps[0].text, "1,2");
    recipe.steps.push(Step::random(StepKind::BuildUp, &recipe.build().unwrap(), 1));
    let Inspection { matrix, conditions, not_self_dual, code, .. } = recipe.inspect();
    let (matrix, code): (RingMatrix, SelfDualCode) = (matrix.unwrap(), code.unwrap());
    let Condition { statement, failure, field, .. } = conditions[0].clone();
    let _: [&'static str; 2] = [statement, field];
    assert_eq!((statement, failure, field, not_self_dual), ("AAᵀ = I", None, "a", None));
    let Block { name, row, column, height, width, .. } = matrix.blocks()[1].clone();
    let name: &'static str = name;
    assert_eq!((name, row, column, height, width), ("A", 0, 11, matrix.height(), matrix.width() / 2));
    let one: Symbol = matrix.row(0)[0];
    assert_eq!(((one + one * one).digit(), one.to_string(), matrix.binary_image().len()), (0, "1".into(), 11));
    let ring_name = match matrix.ring() {
        Ring::F2 => "F2",
        Ring::F2u => "F2u",
    };
    assert_eq!((ring_name.parse::<Ring>().unwrap().id(), Ring::F2u.to_string()), ("F2", "F2+uF2".into()));

    let (standard, order): (SelfDualCode, Vec<u8>) = code.standard_form();
    let first: Word = standard.generator()[0];
    assert!(standard.contains(first ^ (first & Word::default())) && first.get(0) && first.weight().is_multiple_of(2));
    assert_eq!((code.length(), code.dimension(), order.len(), first.digits(1)), (22, 11, 22, "1".into()));
    assert_eq!(Recipe::from(&through_json(&code)).build().unwrap(), code);
    assert!(Recipe::from(Base::Matrix { length: MAX_LENGTH + 2, rows: Vec::new() }).build().is_err());
    assert_eq!(Recipe::from(Base::Classic("golay".into())).build().unwrap().code_type(), CodeType::II);

    let InputError { field, message, .. } = Recipe::theorem(Ring::F2, [("a", "11")]).build().unwrap_err();
    assert_eq!((field.as_str(), message.as_str()), ("b", "b is missing"));
    assert_eq!(InputError::from("why".to_owned()).to_string(), "why");
    let Construction { id, title, form, fields, .. } = *construction::find(construction::ALL[0].id).unwrap();
    let Field { name, label, kind, .. } = fields[5];
    assert_eq!((title, name, label, kind), ("Modified bordered", "xi", "ξ", FieldKind::Symbols(6)));
    assert!(form.starts_with("G = ") && fields[0].kind == FieldKind::Unit && fields[2].kind == FieldKind::FirstRow);
    assert_eq!(Recipe::random(id, Ring::F2u, 68, 1).unwrap().build().unwrap().length(), 68);
    let kinds = [StepKind::Neighbour, StepKind::StandardNeighbour, StepKind::BuildUp, StepKind::Subtract];
    assert_eq!(kinds.map(StepKind::key), ["x", "xs", "up", "sub"]);
    assert!(kinds.iter().all(|kind| StepKind::ALL.contains(kind) && !kind.title().is_empty()));
}

#[test]
fn reports_hold_the_papers_values() {
    let entry: &'static Entry = catalogue::identify(&catalogue::entries()[0].recipe).unwrap();
    assert!(entry.title.contains(&entry.id));
    let claims: Claims = catalogue::find("C68,3").unwrap().claims.clone().unwrap();
    let Claims { n, k, d, ref family, alpha, beta, aut_order, .. } = claims;
    assert_eq!((n, k, d, family.as_str(), alpha, beta, aut_order), (68, 34, 12, "W68,2", 20i64, Some(1i64), 2u64));
    let report: Report = analyze(&named("C68,3"), Depth::Group).unwrap();
    let checks: Vec<Check> = claims.check(Some(&report));
    let name: &'static str = checks[2].name;
    assert_eq!((name, checks[2].published.as_str(), checks[2].computed.as_deref()), ("alpha", "20", Some("20")));
    assert!(checks.len() == 5 && checks.iter().all(Check::holds));

    assert_eq!((report.parameters(), report.distance()), ("[68,34,12]".into(), Some(12)));
    assert!(report.code.contains(report.witness().unwrap()));
    let Standing { bound, extremal, status, comparison, source, .. } = report.standing().unwrap();
    let _: (String, [Option<&'static str>; 2]) = (comparison, [status, source]);
    assert!(extremal && bound == weights::distance_bound(68, CodeType::I));
    let found: FamilyMatch = report.family().unwrap();
    let Family { name, length, parameters, terms, shadow, .. } = *found.family;
    assert_eq!((name, length, parameters, shadow), ("W68,2", 68, &["alpha", "beta"][..], &[(2usize, 0u8)][..]));
    let FamilyTerm { weight, constant, factors, .. } = terms[0];
    assert_eq!((weight, constant, factors), (found.family.distance(), 442i64, &[4i64][..]));
    assert_eq!((found.parameters().next(), &found.values[..]), (Some(("alpha", 20)), &[20, 1][..]));
    assert!(FAMILIES.contains(found.family) && Family::letter("beta") == "β");

    let all: &Enumerator = report.enumerator.as_ref().unwrap();
    assert_eq!(Enumerator::nonzero(&all.weights).nth(1), Some((12, &BigUint::from(522u32))));
    assert_eq!((all.words_counted_below, all.shadow_counted_below, all.shadow.len()), (11, 11, 69));
    assert!(all.method().contains("Gleason") && all.family() == Some(found));
    let form: GeneralForm = all.general_form();
    let FreeParameter { name, value, .. } = all.free_parameters().remove(0);
    assert_eq!((name, value), (form.parameters[0].name.clone(), form.parameters[0].value.clone()));
    assert!(form.first_terms(&form.weights, 1) == "1 + ..." && !form.shadow.is_empty());
    let term = GeneralTerm::from(&terms[0]);
    assert_eq!((term.weight, term.constant.to_string(), term.factors.len()), (12, "442".into(), 1));
    assert_eq!(term.parts(["α"]), [(false, "442".into(), ""), (false, "4".into(), "α")]);

    let group: &Group = report.group.as_ref().unwrap();
    assert_eq!((group.order(), group.factorised(), group.factors[&2]), (2u8.into(), "2".into(), 1u32));
    assert!(group.class.starts_with("v1-") && Group::cycles(&group.generators[0]).starts_with('('));
    assert_eq!((group.orbits().len(), group.orbit_sizes()), (34, "34 of size 2".into()));
}

#[test]
fn texts_are_read_and_written() {
    let text = formats::decode(b"1100\n0011").unwrap();
    let Found { line, name, note, recognised, code, .. } = through_json(&formats::read(&text).unwrap().remove(0));
    let (recipe, code): (Recipe, SelfDualCode) = code.map_err(|cause: String| cause).unwrap();
    assert_eq!((line, name + &note, recognised.as_str()), (1, String::new(), "2 × 4 binary matrix (plain rows)"));
    assert_eq!(formats::read_one(&text), Ok(recipe.clone()));
    assert!(formats::check_size(formats::MAX_FILE + 1).is_err());

    let Opened { recipe: opened, problems, .. } = link::read(&link::write(&recipe));
    assert_eq!((opened, problems), (recipe.clone(), Vec::<String>::new()));
    let address = link::with_query("compare", [("a", "C68,1".to_owned())]);
    assert!(address.len() < link::MAX_LINK && link::query(&address) == (vec![("a".into(), "C68,1".into())], None));

    let report = analyze(&code, Depth::Weights).unwrap();
    let mut record = Record::new(&recipe, &report);
    (record.name, record.note, record.origin) = ("name".into(), "note".into(), "origin".into());
    let Record { n, d, code_type, family, parameters, free_parameters, aut_order, class, link, candidate, .. } =
        record.clone();
    let _: Option<BTreeMap<String, i64>> = parameters;
    let _: Option<BTreeMap<String, String>> = free_parameters;
    assert_eq!((n, d, code_type, candidate), (4, Some(2), CodeType::I, None::<u64>));
    assert_eq!([family, aut_order, class], [None::<String>, None, None]);
    let values: Vec<(&str, i128)> = record.values();
    assert_eq!((record.brackets(), record.enumerator(), values), ("[4,2,2]".into(), "[4,2,2] Type I".into(), vec![]));
    assert!(record.json_line(&report).starts_with("{\"kind\":\"code\"") && link.starts_with("#/code?v=1&"));
    let format: &Format = "gap".parse().unwrap();
    assert!(format.write(&[(&record, &report)]).contains("GeneratorMatCode") && Format::ALL.len() >= 11);
    assert_eq!([format.id, format.title, format.extension], ["gap", "GAP", "g"]);
    assert_eq!(records::read(&records::write_collection([&record])).unwrap().records, [record]);
}

#[test]
fn searches_run_and_resume() {
    let space =
        Space::Construction { id: "modified-bordered".into(), ring: Ring::F2, length: 54, fixed: Fields::new() };
    let mut setup = Setup::new(space, 10);
    (setup.seed, setup.shard, setup.filter) = (1u64, (1u64, 2u64), Filter::default());
    setup.filter.limit(Filter::PARAMETERS[0], "0..").unwrap();
    assert_eq!((&setup.filter.family, setup.filter.ranges["alpha"]), (&None::<String>, (0, i64::MAX)));
    assert_eq!(setup.filter.written().collect::<Vec<_>>(), [("alpha", "0..".to_owned())]);
    assert_eq!(link::read_search(&link::write_search(&setup)).as_ref(), Ok(&setup));

    let mut search = Search::new(setup.clone()).unwrap().limited_to(300);
    search.finish(Kernel::default());
    let hits: Vec<Hit> = search.take_hits();
    let checkpoint @ Checkpoint { position, tried, passed, .. } = search.checkpoint();
    assert_eq!((position, tried, search.remaining(), search.classes()), (300, 300, Some(0), hits.len()));
    assert!(search.fault().is_none() && search.gives_hits() && !search.is_complete() && passed > 0);
    assert!(search.conclusion().starts_with("300 candidates") && search.enumerators() == Vec::<(String, u64)>::new());
    let Hit { candidate, recipe, report, .. } = through_json(&hits[0]);
    assert_eq!((Some(candidate), recipe.build().unwrap()), (hits[0].record().candidate, report.code));

    let mut held = Records::default();
    let lines = [records::header_line(&setup), hits[0].record().json_line(&hits[0].report)];
    lines.into_iter().chain([records::checkpoint_line(checkpoint)]).for_each(|line| held.read_line(&line, 1));
    assert!(held.search.is_some() && held.places == [1] && held.problems.is_empty());
    assert_eq!(Search::resume(setup, held.checkpoint.unwrap(), &held.records).unwrap().classes(), 1);

    let known = Known::read("W54,1 0..30\nW54,2 0..30").unwrap();
    assert_eq!((known.contains(&held.records[0]), known.values().len()), (Some(true), 62));
    assert_eq!(Known::of_paper().values().len(), 45);
    let modes = [Mode::Random, Mode::Walk, Mode::All, Mode::BuildUp, Mode::Subtract];
    assert!(modes.iter().all(|mode| Mode::ALL.contains(mode) && !mode.key().is_empty()) && MAX_SEARCH_LENGTH >= 128);
    let around = Setup::new(Space::Around(Base::Classic("golay".into()).into(), Mode::All), 8);
    let mut all = Search::new(around).unwrap().counting_only();
    all.finish(Kernel::default());
    assert!(all.is_complete() && all.checkpoint().passed == 276);
}
