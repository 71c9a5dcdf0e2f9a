//! The link to a report. It holds the text, and the report is computed again from that.

use crate::link::query::{MAX_LINK, query, with_query};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// Longer texts get no link, and no link may unpack to one.
const LONGEST_TEXT: usize = 4 << 20;

/// The link to the report on a text, unless the text is too long for one.
pub fn write_link(text: &str) -> Option<String> {
    let packed = (text.len() <= LONGEST_TEXT).then(|| compress_to_vec_zlib(text.as_bytes(), 6))?;
    Some(with_query("verify", [("z", URL_SAFE_NO_PAD.encode(packed))])).filter(|link| link.len() <= MAX_LINK)
}

/// The text in a link: packed under `z`, or as it is under `text`. It is empty if the link has neither.
pub fn read_link(link: &str) -> Result<String, String> {
    let (pairs, problem) = query(link);
    problem.map_or(Ok(()), Err)?;
    match &pairs[..] {
        [] => Ok(String::new()),
        [(key, text)] if key == "text" => Ok(text.clone()),
        [(key, packed)] if key == "z" => unpacked(packed),
        _ => Err("the link has parts that are not understood".into()),
    }
}

fn unpacked(packed: &str) -> Result<String, String> {
    let damaged = || "the link's text is cut off or damaged".to_owned();
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&bytes, LONGEST_TEXT) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| damaged()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(format!(
            "the link's text is larger than the limit of {} MiB for a link; give it as a file",
            LONGEST_TEXT >> 20
        )),
        Err(_) => Err(damaged()),
    }
}
