//! The built-in constructions.

use super::definition::Construction;
use super::{bordered_double_circulant, double_circulant, four_circulant, modified_bordered};

/// Every construction. The first is the paper's, and is the default.
pub const ALL: &[&Construction] = &[
    &modified_bordered::CONSTRUCTION,
    &double_circulant::CONSTRUCTION,
    &bordered_double_circulant::CONSTRUCTION,
    &four_circulant::CONSTRUCTION,
];

/// The construction with this id.
pub fn find(id: &str) -> Result<&'static Construction, String> {
    ALL.iter().copied().find(|construction| construction.id == id).ok_or_else(|| {
        let known: Vec<&str> = ALL.iter().map(|construction| construction.id).collect();
        format!("there is no construction “{}”; there are {}", crate::text::excerpt(id), known.join(", "))
    })
}
