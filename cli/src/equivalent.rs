//! `selfdual equivalent`.

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::progress::ProgressDisplay;
use crate::{driver, source};
use selfdual_core::{Comparison, Equivalence, Group};
use serde_json::json;
use std::ops::ControlFlow::Continue;

pub(crate) fn run([first, second]: [&str; 2], common: &Common) -> Result {
    let mut job = Equivalence::new([source::one(first)?.code, source::one(second)?.code]);
    let mut display = ProgressDisplay::start();
    driver::run(&mut job, common, |job| {
        display.show_progress(|| job.progress());
        Ok(Continue(()))
    })?;
    let (object, text, ending) = match job.answer().ok_or(Failure::Interrupted)?.clone()? {
        Comparison::Equivalent(map) => {
            let (images, cycles) = (map.iter().map(|&i| usize::from(i) + 1).collect::<Vec<_>>(), Group::cycles(&map));
            let text = format!(
                "Equivalent. This permutation of the coordinates takes the first code to the second:\n{cycles}"
            );
            (json!({"kind": "equivalence", "equivalent": true, "permutation": images, "cycles": cycles}), text, Ok(()))
        }
        Comparison::Different { invariant, values } => {
            let text = format!("Not equivalent. They differ in the {invariant}: {} against {}.", values[0], values[1]);
            (
                json!({"kind": "equivalence", "equivalent": false, "invariant": invariant, "values": values}),
                text,
                Err(Failure::Refuted),
            )
        }
    };
    let printed = display.print(if common.json { object.to_string() } else { text });
    ending.and(Ok(printed?))
}
