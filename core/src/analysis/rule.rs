//! Every guess that reading and checking may make.
//!
//! What a text states always binds. A rule only fills a gap, and the result names each rule that was used.
//! `docs/reading.md` lists them for users, and a test holds that list against this one.

use serde::{Deserialize, Serialize};

macro_rules! rules {
    ($($name:ident $id:literal $description:literal)*) => {
        /// A named guess, made where a text leaves something open.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $description] #[serde(rename = $id)] $name),*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// Its name in reports and in JSON.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$name => $id),*
                }
            }

            /// What is assumed, and on what evidence.
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$name => $description),*
                }
            }
        }
    };
}

rules! {
    ConstructionFromNames "construction-from-names" "The text names no construction, so it is the one that takes these vectors"
    BorderFromLength "border-from-length" "The stated length is that of the first row with a border, so the code is bordered"
    UsualBorder "usual-border" "No border is given, so it is the usual (0, 1, 1)"
    RingFromDigits "ring-from-digits" "No ring is named, so 2, 3 and u mean F2+uF2, and w means F4"
    RadixFromCode "radix-from-code" "No radix is named, and only one gives a self-dual code"
    ColumnsFromShape "columns-from-shape" "The rows have no header, so their columns are known by the number and lengths of their vectors"
    FamilyWithoutBeta "family-without-beta" "The row is one cell short, and its family has no β"
    ContinuedTable "continued-table" "A later table with the same names and other columns is about the same codes"
    OnlyOtherCode "only-other-code" "No parent is named, so it is the text's only other code"
    BundledParent "bundled-parent" "The parent is not given, and x₀ is that of a bundled code, so it is that code's parent"
    ChainOfSteps "chain-of-steps" "Several vectors x are steps one after another"
    RightHalf "right-half" "The matrix is square, and gives a self-dual code once the identity is put to its left"
    ColumnsAsRows "columns-as-rows" "The columns of the matrix give a self-dual code, and its rows do not"
    FirstRows "first-rows" "Two rows that are no code by themselves are r_A and r_B of a four circulant code"
    OtherEntries "other-entries" "The numbers give a self-dual code as words or as positions of ones, and not as entries"
    BlankIsZero "blank-is-zero" "Blank cells of a typeset matrix are zeros"
    NearestCode "nearest-code" "A claim between two codes goes the way that the text's other claims of its kind go"
    OtherLetters "other-letters" "The text's letters for a family's parameters are not Selfdual's, and are matched in order"
    OtherSize "other-size" "The stated n is the size of the circulants, or the length over the ring"
}
