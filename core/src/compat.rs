//! Names that earlier releases made public, and that have been superseded. Each is re-exported at its old path.

pub type Plane = crate::atlas::ParameterSpace;
pub type Offer = crate::construction::Suggestion;
pub type Outlook = crate::search::HuntStatus;
pub type Letter = crate::formats::verification::ReportFormat;
