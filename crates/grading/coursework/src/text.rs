//! Reads names and texts whose encoding nobody has stated.

use std::borrow::Cow;

use encoding_rs::BIG5;

/// Takes each line as UTF-8, or else as Big5, which Traditional Chinese Windows saves. A file that
/// has been through several editors may hold both.
pub fn decode(bytes: &[u8]) -> String {
    let line = |line| match str::from_utf8(line) {
        Ok(line) => Cow::Borrowed(line),
        Err(_) => BIG5.decode_without_bom_handling(line).0,
    };
    bytes.split_inclusive(|&byte| byte == b'\n').map(line).collect()
}

/// A name in UTF-8 or Big5. In any other, each byte past ASCII is spelt as `%A4`, so that two
/// students' names never become one.
pub(crate) fn decode_name(name: &[u8]) -> String {
    if let Ok(name) = str::from_utf8(name) {
        return name.into();
    }
    let spell = |&byte: &u8| match byte {
        ..0x80 => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let big5 = BIG5.decode_without_bom_handling_and_without_replacement(name);
    big5.map_or_else(|| name.iter().map(spell).collect(), Cow::into_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn big5_is_decoded_line_by_line_and_keeps_no_backslash() {
        assert_eq!(decode(b"\"\xa6\xa8\xa5\x5c\"\n\xe4\xb8\xad\n"), "\"成功\"\n中\n");
        assert_eq!(decode_name(b"\xb3\x5c/a"), "許/a");
        assert_eq!(decode_name(b"Ren\xe9/a"), "Ren%E9/a");
    }
}
