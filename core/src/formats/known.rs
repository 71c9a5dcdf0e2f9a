//! Lists of known values, from text and from records.

use super::limits::{MOST_VALUES, MOST_VALUES_WITH_REPEATS, check_lines, refusal};
use super::value_lists::Reader;
use super::{lines, records};
use crate::atlas::Known;

impl Known {
    /// Reads a list. A line may name a family, which then holds for later lines too, and gives
    /// values in order (`W94,1 4646 -92`) or by name (`β = 1, α ∈ {20, 28, 32..37}`, `α ∈ {46z : z = 75, 80}`).
    /// Search output and collections are read as well.
    pub fn read(text: &str) -> Result<Self, String> {
        if let Some(read) = records::read(text) {
            return match read.problems.into_iter().next() {
                Some(problem) => Err(problem),
                None => Ok(Self(read.records.iter().filter_map(|record| record.signature().family_match()).collect())),
            };
        }
        check_lines(text)?;
        let (mut known, mut reader, mut count) = (Self::default(), Reader::default(), 0);
        for (line, number) in lines(text).zip(1..) {
            let values = reader.line(line, MOST_VALUES.saturating_sub(known.0.len()));
            let values = values.map_err(|cause| format!("line {number}: {cause}"))?;
            count += values.len();
            if count > MOST_VALUES_WITH_REPEATS {
                return Err(
                    refusal(number, MOST_VALUES_WITH_REPEATS, "values with repeats", "give each value once").into()
                );
            }
            known.0.extend(values);
        }
        if known.0.is_empty() {
            return Err("no values were found; write lines such as “W68,2 alpha=20 beta=1”".into());
        }
        Ok(known)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Record;
    use crate::testing::named;
    use crate::{Depth, analyze, catalogue};

    #[test]
    fn known_values_are_read_as_papers_write_them() {
        let values = |text| {
            Known::read(text)
                .unwrap()
                .values()
                .map(|(family, values)| format!("{family} {values:?}"))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            values("Table 3\nW_{94,1}\nβ = −46 and α ∈ {46z : z = 75, 80}"),
            ["W94,1 [3450, -46]", "W94,1 [3680, -46]"]
        );
        assert_eq!(
            values("family,alpha,beta\n\"W68,2\",20,1\nW54,1: 0..1 # old"),
            ["W54,1 [0]", "W54,1 [1]", "W68,2 [20, 1]"]
        );
        assert_eq!(values("W68,2 gamma=3 beta=90"), ["W68,2 [90, 3]"]);
        for (text, cause) in [
            ("20 1", "line 1: name the family"),
            ("W68,2\n20", "line 2: W68,2 needs"),
            ("W54,1 3-7", "ambiguous"),
            ("W54,1 2, 4, ..., 8", "step"),
        ] {
            assert!(Known::read(text).unwrap_err().contains(cause), "{text}");
        }
        for text in [
            "W82,2 & $-$738 & 18 \\\\",
            "W82,2 α = − 738, β = 18.",
            "W82,2\nbeta,alpha\n18,-738",
            "\\alpha=-\\,738, \\beta=18 in $W_{82,2}$",
        ] {
            assert_eq!(values(text), ["W82,2 [-738, 18]"], "{text}");
        }
        for list in [
            "104, . . . , 120",
            "104 ⋯ 120",
            "104--120",
            "104 - 120",
            "104—120",
            "104:120",
            "{1..9} \\ {5}",
            "104 [110]",
            "1.5",
        ] {
            assert!(Known::read(&format!("W68,1 {list}")).unwrap_err().contains("ambiguous"), "{list}");
        }
        let entry = catalogue::find("C68,14").unwrap();
        let record = Record::new(&entry.recipe, &analyze(&named("C68,14"), Depth::Weights).unwrap());
        assert_eq!(
            [Known::of_paper().contains(&record), Known::default().contains(&record)],
            [Some(true), Some(false)]
        );
    }
}
