//! The text of an atlas: a header, then a line for each enumerator with the order of its witness's group, and its link.

use crate::analysis::Signature;
use crate::code::CodeType;
use crate::formats::limits::{Usage, check_lines};
use crate::formats::{Record, lines};
use crate::text::excerpt;
use crate::weights::Family;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The atlas has a file for each even length in this range.
pub const LENGTHS: RangeInclusive<usize> = 52..=96;
const HEADER: &str = "# Selfdual atlas, version ";
const VERSION: &str = "1";
/// No enumerator is written in more bytes than this.
const LONGEST_ENUMERATOR: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Witness {
    order: String,
    link: String,
}

/// One code for each of some enumerators, of any lengths. What it says of them is only as sure as its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Atlas(BTreeMap<Signature, Witness>);

impl Witness {
    fn record(&self, signature: &Signature) -> Record {
        let family = signature.family.as_deref().and_then(Family::find);
        let values = || signature.values.iter();
        let named = |family: &Family| {
            family.parameters.iter().zip(values()).map(|(&name, &(_, value))| (name.into(), value as i64)).collect()
        };
        Record {
            name: String::new(),
            n: signature.length,
            d: signature.distance,
            code_type: signature.code_type,
            family: signature.family.clone(),
            parameters: family.map(named),
            free_parameters: family
                .is_none()
                .then(|| values().map(|(name, value)| (name.clone(), value.to_string())).collect()),
            aut_order: Some(self.order.clone()),
            class: None,
            link: self.link.clone(),
            candidate: None,
            note: String::new(),
            origin: String::new(),
        }
    }
}

fn entry(line: &str) -> Result<(Signature, Witness), String> {
    let [enumerator, order, link] = line.split('\t').take(4).collect::<Vec<_>>()[..] else {
        return Err("an enumerator, a group order and a link are needed, with tabs between them".into());
    };
    let has_own_letters = |signature: &Signature| {
        let letters = signature.values.iter().map(|(name, _)| name.as_str());
        let family = signature.family.as_deref().and_then(Family::find);
        family.is_none_or(|family| letters.eq(family.parameters.iter().map(|name| Family::letter(name))))
    };
    let signature = Some(enumerator)
        .filter(|text| text.len() <= LONGEST_ENUMERATOR)
        .and_then(Signature::parse)
        .filter(has_own_letters)
        .ok_or_else(|| format!("“{}” names no enumerator", excerpt(enumerator)))?;
    if order.is_empty() || !order.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(format!("“{}” is no group order", excerpt(order)));
    }
    Ok((signature, Witness { order: order.into(), link: link.trim().into() }))
}

impl Atlas {
    /// Whether a text begins as an atlas does.
    pub fn is_one(text: &str) -> bool {
        text.trim_start_matches(crate::text::is_invisible).trim_start().starts_with(HEADER)
    }

    /// Reads what [`Self::write`] writes.
    pub fn read(text: &str) -> Result<Self, String> {
        let rest = text.trim_start_matches(crate::text::is_invisible).trim_start().strip_prefix(HEADER);
        let version = rest.ok_or("line 1: this is no atlas")?.split(['.', '\n', '\r']).next().unwrap_or("").trim();
        if version != VERSION {
            return Err(format!(
                "line 1: this is atlas version “{}”, and this release reads {VERSION}",
                excerpt(version)
            ));
        }
        check_lines(text)?;
        let (mut atlas, mut usage) = (Self::default(), Usage::of(text));
        for (line, number) in
            lines(text).zip(1..).map(|(line, number)| (line.trim_matches(crate::text::is_invisible).trim(), number))
        {
            if !line.is_empty() && !line.starts_with('#') {
                let (signature, witness) = entry(line).map_err(|cause| format!("line {number}: {cause}"))?;
                // The estimate covers the entry and the record that is made of it.
                usage.add_bytes(number, 1280 + 256 * signature.values.len() + 2 * line.len());
                usage.check()?;
                if atlas.0.insert(signature, witness).is_some() {
                    return Err(format!("line {number}: an earlier line has this enumerator too"));
                }
            }
        }
        Ok(atlas)
    }

    /// As much of the sorted text of one length as tells a record's status. It reads only a few lines.
    pub fn excerpt(text: &str, record: &Record) -> Self {
        let (mut rest, wanted) = (text.split_once('\n').map_or("", |(_, rest)| rest), record.signature());
        let ends = [rest.lines().next(), rest.lines().next_back()];
        let mut atlas = Self(ends.into_iter().flatten().flat_map(entry).collect());
        while !rest.is_empty() {
            let start =
                rest.as_bytes()[..rest.len() / 2].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            let (line, after) = rest[start..].split_once('\n').unwrap_or((&rest[start..], ""));
            let Ok((signature, witness)) = entry(line) else { break };
            rest = if signature < wanted { after } else { &rest[..start] };
            atlas.0.insert(signature, witness);
        }
        atlas
    }

    /// The lines are sorted as the tables of papers are.
    pub fn write(&self) -> String {
        let line =
            |(signature, Witness { order, link }): (&Signature, &Witness)| format!("{signature}\t{order}\t{link}\n");
        format!(
            "{HEADER}{VERSION}. Enumerator, |Aut| and link, with tabs between.\n{}",
            String::from_iter(self.0.iter().map(line))
        )
    }

    /// The number of enumerators.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The witnesses, in order.
    pub fn records(&self) -> Vec<Record> {
        self.0.iter().map(|(signature, witness)| witness.record(signature)).collect()
    }

    /// The witness for the enumerator of a record.
    pub fn witness(&self, record: &Record) -> Option<Record> {
        self.0.get_key_value(&record.signature()).map(|(signature, witness)| witness.record(signature))
    }

    /// The greatest distance of its codes of one length and type.
    pub fn distance(&self, length: usize, code_type: CodeType) -> Option<usize> {
        let first = Signature::new(length, None, code_type, None, Vec::new());
        let is_alike = |signature: &&Signature| (signature.length, signature.code_type) == (length, code_type);
        self.0.range(first..).map(|(signature, _)| signature).next().filter(is_alike)?.distance
    }

    /// Whether [`Self::add`] would take a record: its distance is as great as any of its length and type, and
    /// its enumerator is missing or has a longer link.
    pub fn would_take(&self, record: &Record) -> bool {
        record.d.is_some()
            && record.d >= self.distance(record.n, record.code_type)
            && self.0.get(&record.signature()).is_none_or(|kept| kept.link.len() > record.link.len())
    }

    /// Takes the record of a whole analysis, if it should. Codes of its length and type with a lower distance go.
    pub fn add(&mut self, record: &Record) -> bool {
        let (Some(order), true) = (record.aut_order.clone(), self.would_take(record)) else { return false };
        if record.d > self.distance(record.n, record.code_type) {
            self.0.retain(|other, _| (other.length, other.code_type) != (record.n, record.code_type));
        }
        self.0.insert(record.signature(), Witness { order, link: record.link.clone() });
        true
    }

    /// Each enumerator, with the link of its witness.
    pub(super) fn links(&self) -> impl Iterator<Item = (&Signature, &String)> {
        self.0.iter().map(|(signature, witness)| (signature, &witness.link))
    }
}
