//! From a file's bytes to its text and lines.

use encoding_rs::Encoding;

/// The largest file that is read, in bytes.
pub const MAX_FILE: u64 = 64 << 20;

/// Refuses a file by its size, before it is loaded.
pub fn check_size(bytes: u64) -> Result<(), String> {
    if bytes > MAX_FILE {
        Err(format!("the file is larger than the limit of {} MiB; split it", MAX_FILE >> 20))
    } else {
        Ok(())
    }
}

/// Whether the bytes are UTF-8 but for a few. One stray byte must not send Greek letters through a code page.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let balance = |chunk: std::str::Utf8Chunk| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64 - 2 * chunk.invalid().len() as i64
    };
    bytes.utf8_chunks().map(balance).sum::<i64>() >= 0
}

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is taken as
/// Windows-1252: code pages agree on digits, so a wrong guess can only garble words.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    decode_with(bytes, |label, bytes| {
        let encoding = Encoding::for_label(label.as_bytes())?;
        Some(encoding.decode_without_bom_handling(bytes).0.into_owned())
    })
}

/// Like [`decode`], with another decoder of the Encoding Standard, which is given the encoding's label. A
/// browser has one, so a page need not download the tables of every encoding.
pub fn decode_with(bytes: &[u8], decoder: impl Fn(&str, &[u8]) -> Option<String>) -> Result<String, String> {
    check_size(bytes.len() as u64)?;
    let zeros = |offset| bytes.iter().take(4096).skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |count: usize| 4 * count > bytes.len().min(4096);
    // The Encoding Standard has no UTF-32.
    let utf32 = |read: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter();
        Some(units.map(|&unit| char::from_u32(read(unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
    };
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] => decoder("utf-16le", bytes),
        [0xFE, 0xFF, ..] => decoder("utf-16be", bytes),
        [0xEF, 0xBB, 0xBF, ..] => decoder("utf-8", bytes),
        _ if mostly(zeros(1)) => decoder("utf-16le", bytes),
        _ if mostly(zeros(0)) => decoder("utf-16be", bytes),
        _ if is_mostly_utf8(bytes) => decoder("utf-8", bytes),
        _ => decoder("windows-1252", bytes),
    };
    let text = text.ok_or("the file could not be decoded")?;
    // DOS ended files with Ctrl-Z, and some programs pad them with NULs.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') || text.starts_with("%PDF") {
        return Err("this is not a text file; save or copy the matrix as text or CSV".into());
    }
    Ok(text.into())
}

/// The lines of a text, split at LF, CRLF, CR and the Unicode line separators.
pub fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split('\n').flat_map(|line| line.trim_end_matches('\r').split(['\r', '\u{85}', '\u{2028}', '\u{2029}']))
}
