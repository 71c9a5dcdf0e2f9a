//! The rules of the collection: one entry for each class, with a name and a note.

use selfdual_core::Record;

/// The key of a record: its class, or its link if the class was not computed.
pub fn key(record: &Record) -> &str {
    record.class.as_deref().unwrap_or(&record.link)
}

/// Whether the user has given the record a name or a note.
pub fn is_labelled(record: &Record) -> bool {
    !record.name.is_empty() || !record.note.is_empty()
}

/// Adds the name and note of another record of the same class to `kept`, so that neither is lost.
pub fn merge_labels(kept: &mut Record, other: &Record) {
    let mut extra = Vec::new();
    if kept.name.is_empty() {
        kept.name.clone_from(&other.name);
    } else if !other.name.is_empty() && other.name != kept.name {
        extra.push(format!("also named {}", other.name));
    }
    extra.push(other.note.clone());
    for text in extra {
        if !kept.note.contains(&text) {
            kept.note = if kept.note.is_empty() { text } else { format!("{}; {text}", kept.note) };
        }
    }
}

/// The record with this name, ignoring case and outer spaces. It is an error if several have it.
pub fn find_named<'a>(records: &'a [Record], name: &str) -> Result<Option<&'a Record>, String> {
    let name = name.trim().to_lowercase();
    match Vec::from_iter(records.iter().filter(|record| record.name.trim().to_lowercase() == name))[..] {
        [] => Ok(None),
        [only] => Ok(Some(only)),
        ref all => Err(format!("{} codes of the collection have this name; rename one, or give its link", all.len())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labelled(name: &str, note: &str) -> Record {
        let mut record = crate::testing::record(1, 0);
        (record.name, record.note) = (name.into(), note.into());
        record
    }

    #[test]
    fn the_key_is_the_class_if_there_is_one() {
        let mut record = labelled("", "");
        assert_eq!(key(&record), record.link);
        record.class = Some("abc".into());
        assert_eq!(key(&record), "abc");
    }

    #[test]
    fn merging_keeps_every_label_once() {
        let mut kept = labelled("", "");
        assert!(!is_labelled(&kept));
        for other in [labelled("A", "first"), labelled("B", "second"), labelled("B", "second"), labelled("", "")] {
            merge_labels(&mut kept, &other);
        }
        assert_eq!(kept, labelled("A", "first; also named B; second"));
    }

    #[test]
    fn a_name_must_be_whole_and_unique() {
        let records = [labelled("Mine ", ""), labelled("twin", ""), labelled("Twin", "")];
        assert_eq!(find_named(&records, " mine"), Ok(Some(&records[0])));
        assert_eq!(find_named(&records, "min"), Ok(None));
        assert!(find_named(&records, "twin").unwrap_err().starts_with("2 codes"));
    }
}
