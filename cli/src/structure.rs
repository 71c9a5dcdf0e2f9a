//! What `analyze --structure` adds: the designs of the lightest weights, and the covering radius.

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::progress::ProgressDisplay;
use crate::{json, signals, words};
use selfdual_core::Report;
use selfdual_core::frontend::{CoveringRadius, Design, WordList, examined_weights};
use serde_json::{Value, json};

pub(crate) struct Structure {
    length: usize,
    designs: Vec<Design>,
    /// The least and the greatest value that the covering radius may have.
    radius: (usize, usize),
}

impl Structure {
    /// `None` if the report lacks the enumerator or the group, as after an interruption.
    pub(crate) fn of(report: &Report, common: &Common) -> Result<Option<Self>> {
        let Some((enumerator, group)) = report.enumerator.as_ref().zip(report.group.as_ref()) else { return Ok(None) };
        let (length, mut designs, mut display) = (report.code.length(), Vec::new(), ProgressDisplay::start());
        for weight in examined_weights(enumerator) {
            let mut words = words::collect(WordList::new(&report.code, weight, false)?, common)?;
            designs.extend(Design::of(&mut words, length, group));
        }
        let mut search = CoveringRadius::new(&report.code, enumerator);
        while !signals::is_interrupted() {
            if let Some(radius) = search.advance() {
                return Ok(Some(Self { length, designs, radius }));
            }
            display.show(|_| (format!("covering radius: trying {}", search.weight()), None));
        }
        Err(Failure::Interrupted)
    }

    pub(crate) fn fields(&self) -> Value {
        let design = |it: &Design| json!({"weight": it.weight, "t": it.t, "lambda": it.lambda.to_string()});
        let radius = match self.radius {
            (low, high) if low == high => json!({"covering_radius": low}),
            (low, high) => json!({"covering_radius_bounds": [low, high]}),
        };
        json::joined([radius, json!({"designs": Vec::from_iter(self.designs.iter().map(design))})])
    }

    pub(crate) fn text(&self) -> String {
        let radius = match self.radius {
            (low, high) if low == high => format!("The covering radius is {low}."),
            (low, high) => format!(
                "The covering radius is from {low} to {high}. It is computed only up to length {}.",
                CoveringRadius::LONGEST
            ),
        };
        let design = |&Design { weight, t, lambda, .. }: &Design| match t {
            0 => format!("The words of weight {weight} form no 1-design."),
            _ => format!("The words of weight {weight} form a {t}-({},{weight},{lambda}) design.", self.length),
        };
        Vec::from_iter(self.designs.iter().map(design).chain([radius])).join("\n")
    }
}
