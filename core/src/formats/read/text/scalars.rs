//! The field or ring that a text declares.

use crate::algebra::Alphabet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Scalars {
    Ours(Alphabet),
    /// An unsupported alphabet, under the name that the text gives it.
    Other(String),
}

/// What programs write before the number of elements.
const SIZED: [&str; 17] = [
    "GF(",
    "GF<",
    "FiniteField(",
    "GaloisField(",
    "Integers(",
    "IntegerRing(",
    "IntegerModRing(",
    "ResidueClassRing(",
    "Zmod(",
    "ZmodnZ(",
    "Z(",
    "ZZ/",
    "order=",
    "Modulus -> ",
    "Modulus->",
    "of size ",
    "integers modulo ",
];

impl Scalars {
    fn of_size(size: &str, is_field: bool, written: impl FnOnce() -> String) -> Self {
        match size {
            "2" | "2^1" | "2,1" => Self::Ours(Alphabet::F2),
            "4" | "2^2" | "2**2" | "2,2" if is_field => Self::Ours(Alphabet::F4),
            _ => Self::Other(written()),
        }
    }

    /// A name such as `F2+uF2`, `GF(4)` or `Z4`, at the start of a plain text.
    pub(crate) fn named(text: &str) -> Option<Self> {
        let joined = text.chars().take(60).collect::<String>().replace(" +", "+").replace("+ ", "+").replace("F ", "F");
        let name = joined.trim_start_matches([' ', '"', '\'']).split([' ', ',', ';', ':', '"', '\'']).next()?;
        let name = name.trim_end_matches(['.', ']']);
        let name = if name.contains('(') { name } else { name.trim_end_matches(')') };
        let size = ["GF(", "GF", "F", "Z/", "Z", "R"].iter().find_map(|letter| name.strip_prefix(letter)).unwrap_or("");
        match name.replace("GF(2)", "F2").replace("GF2", "F2").as_str() {
            "F2" | "Z2" | "Z/2" | "Z/2Z" | "binary" | "2" => Some(Self::Ours(Alphabet::F2)),
            "R1" | "F2[u]" => Some(Self::Ours(Alphabet::F2U)),
            other => match other.parse() {
                Ok(ring) => Some(Self::Ours(ring)),
                Err(_) => size.starts_with(|c: char| c.is_ascii_digit()).then(|| Self::Other(name.into())),
            },
        }
    }

    /// Whether a text begins with a program's notation for a field or ring, such as `GF(`.
    pub(crate) fn begins(text: &str) -> bool {
        SIZED.iter().any(|sign| text.starts_with(sign))
    }

    /// The fields and rings that a plain line names in a program's notation.
    pub(crate) fn constructed_in(line: &str) -> Vec<Self> {
        let mut all = Vec::new();
        for sign in SIZED {
            let starts_word = |&(at, _): &(usize, &str)| !line[..at].ends_with(char::is_alphanumeric);
            for (at, _) in line.match_indices(sign).filter(starts_word) {
                let rest = line[at + sign.len()..].trim_start();
                let size =
                    &rest[..rest.find(|c: char| !c.is_ascii_digit() && !"^,*".contains(c)).unwrap_or(rest.len())];
                let size = size.trim_end_matches([',', '*']);
                let is_meant = (sign != "of size "
                    || line[..at].to_lowercase().ends_with("field ")
                    || line[..at].contains("Field in"))
                    && !size.is_empty();
                let is_field =
                    sign.starts_with("GF") || sign.contains("Field") || ["Z(", "order=", "of size "].contains(&sign);
                let written = || match sign.ends_with('(') {
                    true => format!("{sign}{size})"),
                    false => format!("an alphabet of size {size}"),
                };
                all.extend(
                    is_meant.then(|| Self::of_size(size, is_field, written)).filter(|found| !all.contains(found)),
                );
                if all.len() > 2 {
                    return all;
                }
            }
        }
        for wrapper in ["Mod(", "ZmodnZObj("] {
            let modulus =
                line.split_once(wrapper).and_then(|(_, rest)| Some(rest.split_once(')')?.0.rsplit_once(',')?.1.trim()));
            all.extend(
                modulus.map(|modulus| Self::of_size(modulus, false, || format!("Z{}", crate::text::excerpt(modulus)))),
            );
        }
        all
    }

    pub(crate) fn refusal(name: &str) -> String {
        let order = name.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')).map(|q| format!(" (q = {q})"));
        format!(
            "it is declared over {name}{}; only binary codes and codes over F2+uF2, F4, F4+uF4 and R2 are read",
            order.unwrap_or_default()
        )
    }
}
