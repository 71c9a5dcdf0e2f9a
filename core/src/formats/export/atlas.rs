//! The points of the atlas as tables, for spreadsheets and for papers.

use super::latex::{PREAMBLE as LATEX_PREAMBLE, definition as latex_definition, symbol as latex_symbol, value_lists};
use super::table::cell as csv_cell;
use crate::atlas::{CAVEAT, Sheet, Status};
use std::collections::BTreeMap;

impl Sheet {
    /// A row for each point that has a witness or was read in a paper, under one heading for any sheets.
    pub fn csv(sheets: &[Self]) -> String {
        let mut text = "n,k,d,type,family,alpha,beta,gamma,free_parameters,status,link\n".to_owned();
        for sheet @ Self { plane, witnesses } in sheets {
            let mut points: BTreeMap<&Vec<i64>, Vec<&str>> =
                witnesses.keys().map(|point| (point, Vec::new())).collect();
            sheet.published().for_each(|it| points.entry(&it.values).or_default().push(it.doi()));
            for (point, sources) in points {
                let named = || plane.keys.iter().zip(point);
                let value =
                    |name| named().find(|(key, _)| *key == name).map_or(String::new(), |(_, value)| value.to_string());
                let free = named().filter(|_| plane.family.is_none()).map(|(key, value)| format!("{key}={value}"));
                let status = if sources.is_empty() { Status::InAtlas } else { Status::Published(sources) };
                text += &format!(
                    "{},{},{},{},{},{},{},{},{}\n",
                    plane.length,
                    plane.length / 2,
                    plane.distance,
                    plane.code_type,
                    csv_cell(plane.family.map_or("", |family| family.name)),
                    crate::weights::PARAMETERS.map(value).join(","),
                    Vec::from_iter(free).join(" "),
                    csv_cell(&status.to_string()),
                    csv_cell(witnesses.get(point).map_or("", String::as_str)),
                );
            }
        }
        text
    }

    /// A document that lists the values with a witness, as papers list known values.
    pub fn latex(sheets: &[Self]) -> String {
        let mut text = format!("{LATEX_PREAMBLE}\\raggedright\n{CAVEAT}\n");
        for Self { plane, witnesses } in sheets.iter().filter(|sheet| !sheet.witnesses.is_empty()) {
            let brackets = crate::text::brackets(plane.length, Some(plane.distance));
            let family = plane.family.map(|family| format!(" with enumerator ${}$", latex_symbol(family.name)));
            text += &format!(
                "\n\\subsection*{{Type {} ${brackets}$ codes{}}}\n",
                plane.code_type,
                family.unwrap_or_default()
            );
            text += &plane.family.map_or(String::new(), |family| latex_definition(family) + "\n");
            let lists = value_lists(&plane.keys, witnesses.keys());
            text += &match &lists[..] {
                [] => "The atlas has a witness for the one enumerator.\n".into(),
                _ => format!("The atlas has a witness for\n\n{}.\n", lists.join(";\n\n")),
            };
        }
        text + "\n\\end{document}\n"
    }
}
