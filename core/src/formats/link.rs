//! Permalinks: `#/code?v=1&ring=F2u&a=22120031&b=02331100&c=33331213&xi=101132`.

use crate::algebra::{MAX_LENGTH, Ring, Span, Word};
use crate::atlas::catalogue;
use crate::construction::formula::{PARAMETER_PREFIX, TEXT_FIELD};
use crate::construction::{ALL, Base, Fields, InputError, Recipe, Step, StepKind};
use crate::search::{Filter, Mode, Setup, Shard, Space};
use crate::text::excerpt;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use bitvec::prelude::{BitSlice, BitVec, Msb0};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Longer links are not read.
pub const MAX_LINK: usize = 1 << 18;
const VERSION: &str = "1";
/// The `mode` of a census. The other modes have a parent.
pub const CENSUS: &str = "census";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',');

/// `route?v=1&key=value&…`, with the values escaped.
pub fn with_query<'a>(route: &str, pairs: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
    let pairs = pairs.into_iter().map(|(key, value)| format!("&{}={}", escaped(key), escaped(&value)));
    format!("#/{route}?v={VERSION}{}", pairs.collect::<String>())
}

/// The keys and values of a link, in order and without `v`, and what is wrong with it as a whole.
pub fn query(link: &str) -> (Vec<(String, String)>, Option<String>) {
    if link.len() > MAX_LINK {
        return (Vec::new(), Some(format!("the link has {} characters, past the limit of {MAX_LINK}", link.len())));
    }
    // Mail and LaTeX wrap lines and escape ampersands.
    let link = link.replace(char::is_whitespace, "").replace("&amp;", "&").replace("\\&", "&");
    let fragment = link.split_once('#').map_or(link.as_str(), |(_, fragment)| fragment);
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let pairs = fragment.split_once('?').map_or("", |(_, query)| query).split('&').filter(|pair| !pair.is_empty());
    let pairs =
        pairs.map(|pair| pair.split_once('=').unwrap_or((pair, ""))).map(|(key, value)| (decoded(key), decoded(value)));
    let (versions, pairs): (Vec<_>, Vec<_>) = pairs.partition(|(key, _)| key == "v");
    let problem = versions.iter().find(|(_, version)| version != VERSION).map(|(_, version)| {
        format!("the link has format version “{}”, and this release reads version {VERSION}", excerpt(version))
    });
    (pairs, problem)
}

/// The link to a code. It holds the recipe as it stands, valid or not.
pub fn write(recipe: &Recipe) -> String {
    let (mut pairs, mut keys): (Vec<(&str, String)>, _) = Default::default();
    match &recipe.base {
        Base::Formula { text, fields } => pairs.extend(formula_pairs(text, fields, &mut keys)),
        Base::Classic(name) => pairs.push(("name", name.clone())),
        Base::Matrix { length, rows } => pairs.extend([("length", length.to_string()), ("g", pack(*length, rows))]),
        Base::Construction { id, ring, fields } => {
            pairs.extend(construction_pairs(id, *ring));
            pairs.extend(field_pairs(id, fields));
        }
    }
    pairs.extend(recipe.steps.iter().map(|step| (step.kind.key(), step.text.clone())));
    with_query("code", pairs)
}

/// The key of a formula's parameter. Its prefix keeps it apart from the other keys.
pub fn parameter_key(name: &str) -> String {
    format!("{PARAMETER_PREFIX}{name}")
}

/// The formula comes last, so that a link that is cut short does not lose a twist unnoticed. `keys` holds the keys.
fn formula_pairs<'a>(text: &str, fields: &Fields, keys: &'a mut Vec<String>) -> Vec<(&'a str, String)> {
    keys.extend(fields.keys().map(|name| parameter_key(name)));
    let values = keys.iter().map(String::as_str).zip(fields.values().cloned());
    values.chain([(TEXT_FIELD, text.into())]).collect()
}

/// Takes a formula and the values of its parameters, if there is one.
fn take_formula(pairs: &mut Vec<(String, String)>, problems: &mut Vec<String>) -> Option<(String, Fields)> {
    let text = take(pairs, TEXT_FIELD, problems)?;
    let names: Vec<String> =
        pairs.iter().filter_map(|(key, _)| key.strip_prefix(PARAMETER_PREFIX)).take(64).map(String::from).collect();
    let fields = names
        .into_iter()
        .filter_map(|name| Some((take(pairs, &parameter_key(&name), problems)?, name)))
        .map(|(text, name)| (name, text));
    Some((text, fields.collect()))
}

fn construction_pairs(id: &str, ring: Ring) -> impl Iterator<Item = (&str, String)> {
    (id != ALL[0].id).then(|| ("construction", id.into())).into_iter().chain([("ring", ring.id().into())])
}

/// Optional fields come first, so that a link that is cut short lacks something that it needs.
fn field_pairs<'a>(id: &str, fields: &'a Fields) -> Vec<(&'a str, String)> {
    let place = |name: &str| crate::construction::find(id).ok()?.fields.iter().position(|field| field.name == name);
    let mut pairs: Vec<_> =
        fields.iter().filter(|(_, text)| !text.is_empty()).map(|(name, text)| (name.as_str(), text.clone())).collect();
    pairs.sort_by_key(|(name, _)| place(name));
    pairs
}

/// What could be read of a link to a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Opened {
    /// As much of the recipe as the link holds.
    pub recipe: Recipe,
    /// What was damaged or not understood. With any of these, the recipe may not be the one meant.
    pub problems: Vec<String>,
}

/// Removes a key's value, and notes a problem if it was given twice.
fn take(pairs: &mut Vec<(String, String)>, key: &str, problems: &mut Vec<String>) -> Option<String> {
    let mut values =
        pairs.extract_if(.., |(other, _)| other == key).map(|(_, value)| value).collect::<Vec<_>>().into_iter();
    let first = values.next();
    if values.any(|other| Some(other) != first) {
        problems.push(format!("the link gives “{key}” twice; the first was kept"));
    }
    first
}

/// Takes the construction, its ring and its fields.
fn take_construction(pairs: &mut Vec<(String, String)>, problems: &mut Vec<String>) -> (String, Ring, Fields) {
    let named = take(pairs, "construction", problems).map_or(Ok(ALL[0]), |id| crate::construction::find(&id));
    let construction = named.unwrap_or_else(|problem| {
        problems.push(problem);
        ALL[0]
    });
    let ring =
        take(pairs, "ring", problems).ok_or_else(|| "the link names no ring".to_owned()).and_then(|ring| ring.parse());
    let names = construction.fields.iter().map(|field| field.name).chain(["n"]);
    let fields: Fields = names.filter_map(|name| Some((name.into(), take(pairs, name, problems)?))).collect();
    let ring = ring.unwrap_or_else(|problem| {
        problems.push(problem);
        if fields.iter().any(|(name, text)| name != "n" && text.contains(['2', '3'])) { Ring::F2u } else { Ring::F2 }
    });
    (construction.id.into(), ring, fields)
}

fn note_leftovers(pairs: &[(String, String)], problems: &mut Vec<String>) {
    problems
        .extend(pairs.first().map(|(key, _)| format!("the link has a part “{}” that is not understood", excerpt(key))));
}

/// Reads a link to a code, with or without the address before `#`.
pub fn read(link: &str) -> Opened {
    let (mut pairs, problem) = query(link);
    let mut problems = Vec::from_iter(problem);
    let base = if let Some(name) = take(&mut pairs, "name", &mut problems) {
        Base::Classic(name)
    } else if let Some((text, fields)) = take_formula(&mut pairs, &mut problems) {
        Base::Formula { text, fields }
    } else if let Some(length) = take(&mut pairs, "length", &mut problems) {
        unpack(&length, &take(&mut pairs, "g", &mut problems).unwrap_or_default(), &mut problems)
    } else {
        let (id, ring, fields) = take_construction(&mut pairs, &mut problems);
        Base::Construction { id, ring, fields }
    };
    let mut steps = Vec::new();
    pairs.retain(|(key, text)| {
        let kind = StepKind::ALL.iter().find(|kind| kind.key() == key);
        steps.extend(kind.map(|&kind| Step { kind, text: text.clone() }));
        kind.is_none()
    });
    note_leftovers(&pairs, &mut problems);
    Opened { recipe: Recipe { base, steps }, problems }
}

/// The reduced row echelon form in base 64: a bit for each column that tells whether it is a pivot,
/// then each row without the pivot columns.
fn pack(length: usize, rows: &[Word]) -> String {
    let (span, length) = (Span::of(rows.iter().copied()), length.min(MAX_LENGTH));
    let rest = span.non_pivots(length);
    let mut bits: BitVec<u8, Msb0> = (0..length).map(|j| span.pivots().contains(&(j as u8))).collect();
    bits.extend(span.rows().iter().flat_map(|row| rest.iter().map(|&j| row.get(j.into()))));
    bits.set_uninitialized(false);
    URL_SAFE_NO_PAD.encode(bits.as_raw_slice())
}

fn unpack(length: &str, packed: &str, problems: &mut Vec<String>) -> Base {
    let Some(length) = length.parse().ok().filter(|length| (1..=MAX_LENGTH).contains(length)) else {
        problems.push(format!(
            "the link's length “{}” is not a number from 1 to the limit of {MAX_LENGTH}",
            excerpt(length)
        ));
        return Base::Matrix { length: 2, rows: Vec::new() };
    };
    let sound = packed.find(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').unwrap_or(packed.len());
    let decoded =
        URL_SAFE_NO_PAD.decode(&packed[..sound]).or_else(|_| URL_SAFE_NO_PAD.decode(&packed[..sound / 4 * 4]));
    let bytes = decoded.unwrap_or_default();
    let bits = BitSlice::<u8, Msb0>::from_slice(&bytes);
    let (marks, entries) = bits.split_at(length.min(bits.len()));
    let rest: Vec<usize> = marks.iter_zeros().collect();
    let row = |(pivot, row): (usize, &BitSlice<u8, Msb0>)| {
        Word::from_support(row.iter_ones().map(|j| rest[j]).chain([pivot]))
    };
    let rows: Vec<Word> = if rest.is_empty() {
        Vec::new()
    } else {
        marks.iter_ones().zip(entries.chunks_exact(rest.len())).map(row).collect()
    };
    if marks.len() < length || rows.len() < marks.count_ones() {
        problems.push(format!("the link's matrix is cut off or damaged after row {} of {}", rows.len(), length / 2));
    } else if sound < packed.len() || entries.len() >= rows.len() * rest.len() + 8 {
        problems.push("the link's matrix is followed by stray characters".into());
    }
    Base::Matrix { length, rows }
}

/// The link to a search's set-up.
pub fn write_search(setup: &Setup) -> String {
    let (mut pairs, mut keys): (Vec<(&str, String)>, _) = Default::default();
    match &setup.space {
        Space::Formula { text, length, fixed } => {
            pairs.extend(formula_pairs(text, fixed, &mut keys).into_iter().chain([("length", length.to_string())]));
        }
        Space::Around(parent, mode) => pairs.extend([("mode", mode.key().into()), ("from", write(&parent.tidied()))]),
        Space::Construction { id, ring, length, fixed } | Space::Census { id, ring, length, fixed } => {
            pairs.extend(setup.is_census().then(|| ("mode", CENSUS.into())));
            pairs.extend(construction_pairs(id, *ring).chain([("length", length.to_string())]));
            pairs.extend(field_pairs(id, fixed));
        }
    }
    pairs.extend(setup.filter.family.clone().map(|family| ("family", family)));
    pairs.extend(setup.filter.written());
    let Shard { index, count } = setup.share();
    pairs.extend(((index, count) != (1, 1)).then(|| ("shard", format!("{index}/{count}"))));
    pairs.extend((!setup.is_census()).then(|| ("seed", setup.seed.to_string())));
    pairs.push(("distance", setup.distance.to_string()));
    with_query("search", pairs)
}

fn parent(text: &str) -> Result<Recipe, String> {
    match (catalogue::find(text.trim()), read(text)) {
        (Some(entry), _) => Ok(entry.recipe.clone()),
        _ if !text.contains("#/code?") => Err("give a code's link, or an id such as C68,3".into()),
        (None, Opened { recipe, problems }) => problems.into_iter().next().map_or(Ok(recipe), Err),
    }
}

fn number<T: std::str::FromStr>(key: &str, text: Option<&str>) -> Result<T, InputError> {
    let text = text.ok_or_else(|| InputError::at(key, format!("the {key} is missing")))?;
    text.trim()
        .parse()
        .map_err(|_| InputError::at(key, format!("the {key} must be a whole number in range, not “{}”", excerpt(text))))
}

/// Reads a search's set-up. Its parent, `from`, is a link to a code or a catalogue id.
pub fn read_search(link: &str) -> Result<Setup, InputError> {
    let (mut pairs, problem) = query(link);
    let mut problems = Vec::from_iter(problem);
    let mode = take(&mut pairs, "mode", &mut problems);
    let is_census = mode.as_deref() == Some(CENSUS);
    let space = if let Some(key) = mode.filter(|_| !is_census) {
        let mode = Mode::ALL.iter().find(|mode| mode.key() == key);
        let mode = mode.ok_or_else(|| InputError::at("mode", format!("there is no mode “{}”", excerpt(&key))))?;
        let parent = parent(&take(&mut pairs, "from", &mut problems).unwrap_or_default());
        Space::Around(parent.map_err(|cause| InputError::at("from", format!("the parent: {cause}")))?, *mode)
    } else if let Some((text, fixed)) = take_formula(&mut pairs, &mut problems) {
        if is_census {
            return Err(InputError::at("mode", "a census is of a built-in construction, not of a formula"));
        }
        Space::Formula { text, length: number("length", take(&mut pairs, "length", &mut problems).as_deref())?, fixed }
    } else {
        let (id, ring, fixed) = take_construction(&mut pairs, &mut problems);
        let length = number("length", take(&mut pairs, "length", &mut problems).as_deref())?;
        if is_census {
            Space::Census { id, ring, length, fixed }
        } else {
            Space::Construction { id, ring, length, fixed }
        }
    };
    let mut take = |key| take(&mut pairs, key, &mut problems);
    let mut setup = Setup::new(space, number("distance", take("distance").as_deref())?);
    setup.seed = number("seed", take("seed").filter(|_| !is_census).as_deref().or(Some("1")))?;
    setup.filter.family = take("family");
    for name in Filter::PARAMETERS {
        take(name).map_or(Ok(()), |range| setup.filter.limit(name, &range))?;
    }
    if let Some(shard) = take("shard") {
        let mut parts = shard.splitn(2, '/');
        setup.shard = (number("shard", parts.next())?, number("shard", parts.next())?);
    }
    note_leftovers(&pairs, &mut problems);
    problems.into_iter().next().map_or(Ok(setup), |problem| Err(problem.into()))
}
