//! Vectors and permutations in URL-safe base 64.

use crate::algebra::permutation::{self, Permutation};
use crate::algebra::{MAX_LENGTH, RowSpace, Word};
use crate::construction::invariant::PermutationGroup;
use crate::text::excerpt;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use bitvec::prelude::{BitSlice, BitVec, Msb0};

type Bits = BitVec<u8, Msb0>;

pub(super) fn read_length(text: &str, problems: &mut Vec<String>) -> Option<usize> {
    let length = text.parse().ok().filter(|length| (1..=MAX_LENGTH).contains(length));
    if length.is_none() {
        problems
            .push(format!("the link's length “{}” is not a number from 1 to the limit of {MAX_LENGTH}", excerpt(text)));
    }
    length
}

fn encoded(mut bits: Bits) -> String {
    bits.set_uninitialized(false);
    URL_SAFE_NO_PAD.encode(bits.as_raw_slice())
}

/// As many bytes as can be read, and whether stray characters follow them.
fn decoded(packed: &str) -> (Vec<u8>, bool) {
    let sound = packed.find(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').unwrap_or(packed.len());
    let bytes = URL_SAFE_NO_PAD.decode(&packed[..sound]).or_else(|_| URL_SAFE_NO_PAD.decode(&packed[..sound / 4 * 4]));
    (bytes.unwrap_or_default(), sound < packed.len())
}

/// Encodes the reduced row echelon form: a bit for each column that marks the pivots, then each row without the pivot
/// columns.
fn echelon_bits(length: usize, rows: impl IntoIterator<Item = Word>) -> Bits {
    let span = RowSpace::of(rows);
    let rest = span.non_pivots(length);
    let mut bits: Bits = (0..length).map(|j| span.pivots().contains(&(j as u8))).collect();
    bits.extend(span.rows().iter().flat_map(|row| rest.iter().map(|&j| row.get(j.into()))));
    bits
}

/// Decodes [`echelon_bits`]. Returns the complete rows, and whether there is one for every pivot, or `None` for that if
/// bits are left over.
fn echelon_rows(length: usize, bits: &BitSlice<u8, Msb0>) -> (Vec<Word>, Option<bool>) {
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
    let is_whole = marks.len() == length && rows.len() == marks.count_ones();
    let has_more = is_whole && entries.len() >= rows.len() * rest.len() + 8;
    (rows, (!has_more).then_some(is_whole))
}

pub(super) fn pack(length: usize, rows: &[Word]) -> String {
    encoded(echelon_bits(length.min(MAX_LENGTH), rows.iter().copied()))
}

pub(super) fn unpack(length: usize, packed: &str, problems: &mut Vec<String>) -> Vec<Word> {
    let (bytes, has_stray) = decoded(packed);
    let (rows, is_whole) = echelon_rows(length, BitSlice::from_slice(&bytes));
    if is_whole == Some(false) {
        problems.push(format!("the link's matrix is cut off or damaged after row {} of {}", rows.len(), length / 2));
    } else if has_stray || is_whole.is_none() {
        problems.push("the link's matrix is followed by stray characters".into());
    }
    rows
}

/// Encodes vectors: a bit for each column that marks those in use, then the echelon form in those columns.
pub(super) fn pack_vectors(length: usize, vectors: &[Word]) -> String {
    let mut bits: Bits = (0..length.min(MAX_LENGTH)).map(|j| vectors.iter().any(|vector| vector.get(j))).collect();
    let used: Vec<u8> = bits.iter_ones().map(|j| j as u8).collect();
    bits.extend(echelon_bits(used.len(), vectors.iter().map(|vector| vector.select(&used))).iter().by_vals());
    encoded(bits)
}

pub(super) fn unpack_vectors(length: usize, packed: &str, problems: &mut Vec<String>) -> Vec<Word> {
    let (bytes, has_stray) = decoded(packed);
    let (marks, rest) = BitSlice::<u8, Msb0>::from_slice(&bytes).split_at(length.min(8 * bytes.len()));
    let used: Vec<u8> = marks.iter_ones().map(|j| j as u8).collect();
    let (vectors, is_whole) = echelon_rows(used.len(), rest);
    if marks.len() < length || has_stray || is_whole != Some(true) {
        problems.push("the link's vectors are cut off or damaged".into());
    }
    vectors.iter().map(|vector| vector.moved(&used)).collect()
}

/// Encodes a group: a byte for the image of each point under each generator.
pub(super) fn pack_group(group: &PermutationGroup) -> String {
    URL_SAFE_NO_PAD.encode(group.generators.concat())
}

/// Decodes a group, and returns its generators in cycle notation.
pub(super) fn unpack_group(length: usize, packed: &str, problems: &mut Vec<String>) -> String {
    let ((bytes, has_stray), all) = (decoded(packed), Word::from_fn(length, |_| true));
    let is_permutation = |images: &&[u8]| Word::from_support(images.iter().map(|&i| i.into())) == all;
    let mut generators: Vec<Permutation> = bytes.chunks(length).filter(is_permutation).map(Vec::from).collect();
    if has_stray || generators.is_empty() || generators.len() * length < bytes.len() {
        problems.push("the link's group is cut off or damaged".into());
        generators.push(permutation::identity(length));
    }
    PermutationGroup { length, generators }.text()
}
