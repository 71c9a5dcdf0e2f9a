//! The text of an atlas: a header, then a line for each enumerator with the order of its witness's group, and its link.

use super::decode::lines;
use super::limits::{Usage, check_lines};
use crate::analysis::{Record, Signature};
use crate::atlas::{Atlas, Witness};
use crate::text::excerpt;

const HEADER: &str = "# Selfdual atlas, version ";
const VERSION: &str = "1";
/// The maximum length of an enumerator's text, in bytes.
const LONGEST_ENUMERATOR: usize = 4096;

fn entry(line: &str) -> Result<(Signature, Witness), String> {
    let [enumerator, order, link] = line.split('\t').take(4).collect::<Vec<_>>()[..] else {
        return Err("an enumerator, a group order and a link are needed, with tabs between them".into());
    };
    let has_own_letters = |signature: &Signature| signature.family.is_none() || signature.family_match().is_some();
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
    /// Whether a text begins with the atlas header.
    #[doc(hidden)]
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

    /// The entries that decide a record's status, from the sorted atlas text of one length. A binary search finds
    /// them, so only a few lines are parsed.
    #[doc(hidden)]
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

    /// The atlas as text, with its lines sorted as the tables of papers are.
    pub fn write(&self) -> String {
        let line =
            |(signature, Witness { order, link }): (&Signature, &Witness)| format!("{signature}\t{order}\t{link}\n");
        format!(
            "{HEADER}{VERSION}. Enumerator, |Aut| and link, with tabs between.\n{}",
            String::from_iter(self.0.iter().map(line))
        )
    }
}
