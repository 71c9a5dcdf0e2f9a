//! Lines of JSON. Objects keep the order of their fields.

use serde_json::{Map, Value, json};

/// One object with the fields of each of these, in order.
pub(crate) fn joined(objects: impl IntoIterator<Item = Value>) -> Value {
    let fields = |object| if let Value::Object(fields) = object { fields } else { Map::new() };
    Value::Object(objects.into_iter().flat_map(fields).collect())
}

/// A line that core wrote, with more fields at its end.
pub(crate) fn with_fields(line: &str, more: Value) -> String {
    joined([serde_json::from_str(line).expect("core writes JSON"), more]).to_string()
}

/// The fields that every summary begins with.
pub(crate) fn summary(tried: u64, passed: u64, seconds: f64) -> Value {
    json!({"kind": "summary", "tried": tried, "passed": passed, "seconds": (seconds * 1000.0).round() / 1000.0})
}
