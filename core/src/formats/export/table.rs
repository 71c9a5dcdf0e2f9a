//! A spreadsheet of properties, one code a row.

use super::common::{Item, one_line};
use crate::analysis::Signature;
use crate::symmetry::Group;
use crate::weights::PARAMETERS;

/// A user's text as a cell. A leading apostrophe keeps a spreadsheet from taking it for a formula.
pub(crate) fn cell(text: &str) -> String {
    let text = one_line(text);
    let guard = if text.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

pub(super) fn csv(items: &[Item]) -> String {
    let row = |&(record, report): &Item| {
        let structure = report.group.as_ref().map(Group::structure);
        let or_blank = |value: Option<String>| value.unwrap_or_default();
        let parameter = |name| or_blank(record.parameters.as_ref().and_then(|all| Some(all.get(name)?.to_string())));
        let free = record.free_parameters.iter().flatten();
        let mut free: Vec<(&String, i128)> =
            free.filter_map(|(name, value)| Some((name, value.parse().ok()?))).collect();
        Signature::sort_values(&mut free);
        let free = free.into_iter().map(|(name, value)| format!("{name}={value}"));
        let cells = [
            cell(&record.name),
            record.n.to_string(),
            (record.n / 2).to_string(),
            or_blank(record.d.map(|d| d.to_string())),
            record.code_type.to_string(),
            cell(record.family.as_deref().unwrap_or("")),
            PARAMETERS.map(parameter).join(","),
            free.collect::<Vec<_>>().join(" "),
            or_blank(record.aut_order.clone()),
            or_blank(record.class.clone()),
            cell(&record.note),
            cell(&record.link),
            cell(structure.as_ref().and_then(|it| it.name.as_deref()).unwrap_or("")),
            cell(&structure.map(|it| it.written_types()).unwrap_or_default()),
        ];
        cells.join(",") + "\n"
    };
    "name,n,k,d,type,family,alpha,beta,gamma,free_parameters,aut_order,class,note,link,group_name,cycle_types\n"
        .to_owned()
        + &items.iter().map(row).collect::<String>()
}
