//! The census against a plain enumeration, and under stopping, sharding and damage.

use selfdual_core::construction::{ALL, Construction, FieldKind};
use selfdual_core::formats::{Record, link, records};
use selfdual_core::search::{Census, Checkpoint, Covered, Search, Setup, Space};
use selfdual_core::work::{Job, Kernel};
use selfdual_core::{Base, Depth, Fields, Recipe, Ring, SelfDualCode, analyze};
use std::collections::{BTreeSet, HashMap};

fn setup(id: &str, ring: Ring, length: usize, distance: usize, fixed: &[(&str, &str)]) -> Setup {
    let fixed = fixed.iter().map(|&(name, text)| (name.into(), text.into())).collect();
    Setup::new(Space::Census { id: id.into(), ring, length, fixed }, distance)
}

fn finished(mut search: Search) -> (Search, Vec<Record>) {
    search.finish(Kernel::default());
    assert!(search.is_done() && search.fault().is_none(), "{:?}", search.fault());
    let hits = search.take_hits().iter().map(|hit| hit.record()).collect();
    (search, hits)
}

fn run(setup: &Setup) -> (Census, Vec<Record>) {
    let (search, hits) = finished(Search::new(setup.clone()).unwrap());
    assert!(search.is_complete());
    (search.census().unwrap(), hits)
}

fn classes(hits: &[Record]) -> BTreeSet<String> {
    hits.iter().map(|hit| hit.class.clone().unwrap()).collect()
}

#[test]
fn the_counts_are_those_of_a_separate_enumeration() {
    for (length, distance, sets, reaching, classes) in [
        (18, 4, 8_704, 5_632, 2),
        (22, 6, 10_200, 2_000, 1),
        (26, 6, 78_336, 1_728, 1),
        (30, 6, 119_952, 41_944, 5),
        (34, 6, 2_228_224, 926_720, 302),
        (38, 8, 2_776_032, 139_968, 3),
    ] {
        let (census, hits) = run(&setup(ALL[0].id, Ring::F2, length, distance, &[]));
        assert_eq!((census.parameter_sets, census.so_far.reaching, hits.len()), (sets, reaching, classes), "{length}");
        assert!(census.is_complete());
        assert_eq!(census.table().iter().map(|row| row.classes).sum::<u64>(), classes as u64);
    }
}

fn texts(ring: Ring, length: usize) -> Vec<String> {
    let digits = if ring == Ring::F2 { "01" } else { "0123" };
    (0..length).fold(vec![String::new()], |all, _| {
        all.iter().flat_map(|text| digits.chars().map(move |digit| format!("{text}{digit}"))).collect()
    })
}

/// Every parameter set that gives a code. A field is given up as soon as a condition on it alone has failed.
fn every_code(construction: &Construction, ring: Ring, n: usize, fixed: &[(&str, &str)]) -> Vec<SelfDualCode> {
    let recipe =
        |fields: &Fields| Recipe::from(Base::Construction { id: construction.id.into(), ring, fields: fields.clone() });
    let values = |name: &str, kind| match (fixed.iter().find(|(other, _)| *other == name), kind) {
        (Some((_, text)), _) => vec![text.to_string()],
        (_, FieldKind::Unit) => texts(ring, 1).into_iter().filter(|text| "13".contains(text)).collect(),
        (_, FieldKind::Symbols(count)) => texts(ring, count),
        _ => texts(ring, n),
    };
    let start = construction.fields.iter().map(|field| (field.name.into(), values(field.name, field.kind).remove(0)));
    let mut all: Vec<Fields> = vec![start.collect()];
    for field in construction.fields {
        let values = values(field.name, field.kind);
        let with = |fields: &Fields, text: &String| {
            fields.clone().into_iter().chain([(field.name.into(), text.clone())]).collect()
        };
        all = all.iter().flat_map(|fields| values.iter().map(|text| with(fields, text))).collect();
        if ["b", "c"].contains(&field.name) {
            let index = usize::from(field.name == "c");
            all.retain(|fields| recipe(fields).inspect().conditions[index].failure.is_none());
        }
    }
    all.iter().filter_map(|fields| recipe(fields).build().ok()).collect()
}

fn assert_equals_plain_enumeration(construction: &Construction, ring: Ring, n: usize, fixed: &[(&str, &str)]) {
    let codes = every_code(construction, ring, n, fixed);
    let mut known: HashMap<&SelfDualCode, (usize, String)> = HashMap::new();
    for code in &codes {
        known.entry(code).or_insert_with(|| {
            let report = analyze(code, Depth::Group).unwrap();
            (report.distance().unwrap(), report.group.unwrap().class)
        });
    }
    for distance in [2, 4, 6, 8].into_iter().filter(|&distance| distance <= codes[0].length()) {
        let reaching: Vec<&(usize, String)> =
            codes.iter().map(|code| &known[code]).filter(|it| it.0 >= distance).collect();
        let (census, hits) = run(&setup(construction.id, ring, codes[0].length(), distance, fixed));
        let case = format!("{} over {ring}, n = {n}, d = {distance}, {fixed:?}", construction.id);
        assert_eq!(
            (census.parameter_sets, census.so_far.reaching),
            (codes.len() as u128, reaching.len() as u128),
            "{case}"
        );
        assert_eq!(classes(&hits), reaching.iter().map(|(_, class)| class.clone()).collect(), "{case}");
    }
}

#[test]
fn the_other_constructions_equal_a_plain_enumeration() {
    for (construction, binary, quaternary) in [(ALL[1], 12, 6), (ALL[2], 11, 4), (ALL[3], 6, 3)] {
        (1..=binary).for_each(|n| assert_equals_plain_enumeration(construction, Ring::F2, n, &[]));
        (1..=quaternary).for_each(|n| assert_equals_plain_enumeration(construction, Ring::F2u, n, &[]));
    }
    assert_equals_plain_enumeration(ALL[2], Ring::F2u, 5, &[("border", "213")]);
}

#[test]
fn the_papers_construction_equals_a_plain_enumeration() {
    (2..=4).for_each(|n| assert_equals_plain_enumeration(ALL[0], Ring::F2, n, &[]));
    assert_equals_plain_enumeration(ALL[0], Ring::F2, 6, &[("xi", "101010")]);
    for xi in ["101132", "320123", "013310", "000013"] {
        assert_equals_plain_enumeration(ALL[0], Ring::F2u, 2, &[("xi", xi)]);
    }
    assert_equals_plain_enumeration(ALL[0], Ring::F2u, 3, &[("xi", "301223")]);
}

#[test]
fn every_hit_of_a_random_search_is_in_the_census() {
    for (id, ring, length, distance) in [
        (ALL[0].id, Ring::F2, 54, 10),
        (ALL[0].id, Ring::F2u, 36, 8),
        (ALL[0].id, Ring::F2u, 44, 8),
        (ALL[1].id, Ring::F2, 60, 10),
        (ALL[2].id, Ring::F2u, 56, 10),
        (ALL[3].id, Ring::F2u, 64, 12),
    ] {
        let fixed: &[_] = if length == 44 { &[("xi", "301223"), ("lambda", "3")] } else { &[] };
        let census = setup(id, ring, length, distance, fixed);
        let Space::Census { fixed, .. } = census.space.clone() else { panic!() };
        let random = Setup::new(Space::Construction { id: id.into(), ring, length, fixed }, distance);
        let found = classes(&finished(Search::new(random).unwrap().limited_to(4000)).1);
        assert!(!found.is_empty() && found.is_subset(&classes(&run(&census).1)), "{id} at {length}");
    }
}

#[test]
fn each_hit_is_a_parameter_set_of_the_construction() {
    let (_, hits) = run(&setup(ALL[0].id, Ring::F2u, 36, 6, &[("xi", "101132"), ("mu", "3")]));
    assert!(!hits.is_empty());
    for hit in hits {
        assert!(hit.link.contains("mu=3") && hit.link.ends_with("xi=101132"), "{}", hit.link);
        let report = analyze(&link::read(&hit.link).recipe.build().unwrap(), Depth::Group).unwrap();
        assert_eq!(Some(report.group.unwrap().class), hit.class);
    }
}

#[test]
fn shards_add_up_and_a_stopped_census_resumes() {
    let whole = setup(ALL[0].id, Ring::F2, 34, 6, &[]);
    let (census, hits) = run(&whole);
    let shards: Vec<(Census, Vec<Record>)> = (1..=3)
        .map(|index| {
            let mut shard = whole.clone();
            shard.shard = (index, 3);
            run(&shard)
        })
        .collect();
    assert!(shards.iter().all(|(part, _)| !part.is_complete() && part.statement().starts_with("Not complete")));
    let covered: Vec<Covered> = shards.iter().map(|(part, _)| part.so_far).collect();
    let by_class: HashMap<_, _> = shards.iter().flat_map(|(_, hits)| hits).map(|hit| (&hit.class, hit)).collect();
    assert_eq!(Census::of_shards(&whole, &covered, by_class.into_values()).unwrap(), census);

    // Stopped after each unit in turn, which may be in the middle of an orbit's borders.
    let (mut checkpoint, mut found, mut units) = (Checkpoint::default(), Vec::new(), 0);
    let resumed = loop {
        let mut search = Search::resume(whole.clone(), checkpoint, &found).unwrap();
        units += 1;
        for _ in 0..units {
            search.next_unit().into_iter().for_each(|unit| search.merge(unit.run(Kernel::default())));
        }
        found.extend(search.take_hits().iter().map(|hit| hit.record()));
        checkpoint = records::read(&records::checkpoint_line(search.checkpoint())).unwrap().checkpoint.unwrap();
        if search.is_done() {
            break search.census().unwrap();
        }
    };
    assert!(units > 2);
    assert_eq!((resumed, found), (census, hits));
}

#[test]
fn a_checkpoint_that_does_not_add_up_is_never_called_complete() {
    let whole = setup(ALL[3].id, Ring::F2, 40, 8, &[]);
    let (search, hits) = finished(Search::new(whole.clone()).unwrap().limited_to(4000));
    let resumed = |checkpoint, hits: &[Record]| Search::resume(whole.clone(), checkpoint, hits);
    assert!(resumed(search.checkpoint(), &hits[1..]).unwrap_err().message.contains("are stored"));
    let mut short = search.checkpoint();
    short.census.iter_mut().for_each(|census| census.covered -= 1);
    let mut search = resumed(short, &hits).unwrap();
    search.finish(Kernel::default());
    assert!(search.fault().unwrap().to_string().contains("the orbits hold") && !search.is_complete());
    short.census = None;
    assert!(resumed(short, &hits).unwrap_err().message.contains("damaged"));
}

#[test]
fn a_random_search_tells_how_far_it_has_saturated() {
    let space = Space::Construction { id: ALL[0].id.into(), ring: Ring::F2, length: 34, fixed: Fields::new() };
    let after = |candidates| finished(Search::new(Setup::new(space.clone(), 6)).unwrap().limited_to(candidates)).0;
    let (first, early, late) = (after(4), after(1500), after(12_000));
    assert_eq!(first.saturation().and_then(|saturation| saturation.left), None);
    let (left, truly) = (early.saturation().unwrap().left.unwrap(), 302 - early.classes() as u64);
    assert!(truly / 3 < left && left < 2 * truly, "{left} for {truly}");
    let saturation = late.saturation().unwrap();
    assert!(saturation.recent == 1000 && saturation.unseen < 20, "{saturation}");
    assert_eq!(late.quicker_census(), Some(setup(ALL[0].id, Ring::F2, 34, 6, &[])));

    let vast = Space::Construction { id: ALL[0].id.into(), ring: Ring::F2, length: 102, fixed: Fields::new() };
    assert_eq!(finished(Search::new(Setup::new(vast, 18)).unwrap().limited_to(1000)).0.quicker_census(), None);
}
