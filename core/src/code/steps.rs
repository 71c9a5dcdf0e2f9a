//! Neighbours, building-up, extension and subtraction.

use super::SelfDualCode;
use crate::algebra::{Alphabet, MAX_LENGTH, RowSpace, Symbol, Word};
use crate::text::{ErrorKind, InputError, invalid};

impl SelfDualCode {
    fn check_within(&self, x: Word) -> Result<(), InputError> {
        match x.last_one().filter(|&last| last >= self.length()) {
            Some(_) => Err(invalid!("x is longer than the code, which has length {}", self.length())),
            None => Ok(()),
        }
    }

    /// The neighbour through x: the span of x and the codewords orthogonal to it. x has even weight, and is no codeword.
    ///
    /// ```
    /// use selfdual_core::{SelfDualCode, Word};
    ///
    /// let golay: SelfDualCode = "golay".parse()?;
    /// let neighbour = golay.neighbour(Word::with_support([0, 1, 2, 3])?)?;
    /// assert_eq!(neighbour.distance()?, 4);
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn neighbour(&self, x: Word) -> Result<Self, InputError> {
        self.check_within(x)?;
        if x.dot(&x) {
            return Err(invalid!("x has odd weight {}; a neighbour needs even weight", x.weight()));
        }
        if self.contains(x) {
            return Err("x is already in the code, so it gives no neighbour".into());
        }
        let rows: Vec<Word> = self.orthogonal_to(x).chain([x]).collect();
        Self::new(self.length(), &rows).map_err(InputError::from)
    }

    /// All 2ᵏ − 2 neighbours, each once: the self-dual codes that share a subcode of dimension k − 1 with this one.
    ///
    /// A [`Search`](crate::search::Search) with [`Mode::All`](crate::search::Mode::All) gives one of each class, on all
    /// threads. If only those of some distance are wanted, it is far quicker, as it never builds the others.
    pub fn neighbours(&self) -> impl Iterator<Item = Self> {
        let [_, outside] = self.halves();
        let even = (1..=u128::MAX >> (128 - self.dimension())).filter(|bits| bits.count_ones() % 2 == 0);
        // Each subcode is orthogonal to one x outside the information set, and lies in two other self-dual codes.
        let pair = move |bits: u128| {
            let x = outside.spread(bits);
            [x, x ^ self.generator().iter().find(|row| row.dot(&x)).copied().unwrap_or_default()]
        };
        even.flat_map(pair).map(|x| Self::of_span(RowSpace::of(self.orthogonal_to(x).chain([x]))))
    }

    /// The code with this one's words on its first coordinates, and the other's on the rest.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, InputError> {
        let (shift, length) = (self.length(), self.length() + other.length());
        let shifted = |row: &Word| Word::from_fn(length.min(MAX_LENGTH), |i| i >= shift && row.get(i - shift));
        Self::from_words(
            length,
            &Vec::from_iter(self.generator().iter().copied().chain(other.generator().iter().map(shifted))),
        )
    }

    /// Building-up: the code two longer with rows (1, 0, x) and (y, y, r), where y = ⟨x, r⟩ for each row r. x has odd weight.
    ///
    /// ```
    /// use selfdual_core::SelfDualCode;
    ///
    /// let e8: SelfDualCode = "e8".parse()?;
    /// let longer = e8.built_up("11100000".parse()?)?;
    /// assert_eq!(longer.length(), 10);
    /// assert_eq!(longer.subtracted(0, 1)?, e8);
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn built_up(&self, x: Word) -> Result<Self, InputError> {
        self.check_within(x)?;
        if !x.dot(&x) {
            return Err(invalid!("x has even weight {}; building-up needs odd weight", x.weight()));
        }
        let length = self.length() + 2;
        let extend = |first, second, row: &Word| {
            Word::from_fn(length.min(MAX_LENGTH), |i| match i {
                0 => first,
                1 => second,
                _ => row.get(i - 2),
            })
        };
        let mut rows = vec![extend(true, false, &x)];
        rows.extend(self.generator().iter().map(|row| extend(row.dot(&x), row.dot(&x), row)));
        Self::new(length, &rows).map_err(InputError::from)
    }

    /// Extension over F2+uF2: from the Gray image of a code with rows r, makes the image of the code with rows (1, 0,
    /// X) and (y, cy, r), where y = ⟨r, X⟩.
    pub(crate) fn extended(&self, c: Symbol, x: &[Symbol]) -> Result<Self, InputError> {
        let (half, length) = (self.dimension(), self.length() + 4);
        let dot = |row: &[Symbol]| row.iter().zip(x).fold(Symbol::ZERO, |sum, (&a, &b)| sum + a * b);
        // Multiplying by 1 + u exchanges the halves of the image.
        if !self.is_fixed_by(&Vec::from_iter((0..2 * half).map(|i| ((i + half) % (2 * half)) as u8))) {
            return Err(
                "this code is not the Gray image of one over F2+uF2, as exchanging its halves changes it".into()
            );
        }
        match (c.is_unit(), dot(x)) {
            _ if length > MAX_LENGTH => {
                return Err(invalid!("length {length} is past the limit of {MAX_LENGTH}").of_kind(ErrorKind::Limit));
            }
            (false, _) => return Err(invalid!("c is {c}; it must be a unit, 1 or 3")),
            (true, Symbol::ONE) => {}
            (true, square) => return Err(invalid!("⟨X, X⟩ is {square}; the extension needs 1")),
        }
        let extend = |word: &Word| {
            let entry = |j: usize| {
                Symbol::from_digit(u8::from(word.get(j) != word.get(half + j)) | (u8::from(word.get(j)) << 1))
            };
            let row: Vec<Symbol> = (0..half).map(entry).collect();
            [&[dot(&row), c * dot(&row)], &row[..]].concat()
        };
        let rows = [[&[Symbol::ONE, Symbol::ZERO], x].concat()].into_iter().chain(self.generator().iter().map(extend));
        let rows: Vec<Vec<u8>> = rows.map(|row| row.into_iter().map(Symbol::digit).collect()).collect();
        Self::new(length, &Alphabet::F2U.binary_rows(&rows)).map_err(InputError::from)
    }

    /// Subtraction: the words that agree in coordinates `i` and `j`, counted from 0, with those two deleted.
    pub fn subtracted(&self, i: usize, j: usize) -> Result<Self, InputError> {
        if i == j || i.max(j) >= self.length() {
            return Err(invalid!("subtraction needs two different coordinates below {}", self.length()));
        }
        if self.length() == 2 {
            return Err("a code of length 2 has nothing left after subtraction".into());
        }
        let kept: Vec<u8> = (0..self.length()).filter(|&c| c != i && c != j).map(|c| c as u8).collect();
        let rows: Vec<Word> = self.orthogonal_to(Word::from_support([i, j])).map(|row| row.select(&kept)).collect();
        Self::new(kept.len(), &rows).map_err(InputError::from)
    }

    /// Rows that span the codewords orthogonal to `x`.
    pub(crate) fn orthogonal_to(&self, x: Word) -> impl Iterator<Item = Word> {
        let odd = self.generator().iter().find(|row| row.dot(&x)).copied().unwrap_or_default();
        self.generator().iter().map(move |&row| if row.dot(&x) { row ^ odd } else { row })
    }
}
