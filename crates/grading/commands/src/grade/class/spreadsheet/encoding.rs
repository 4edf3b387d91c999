//! Decodes a CSV file. Excel saves one in the system's code page, and does not say which that is.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

/// The likeliest first. The last can read any bytes.
const CODE_PAGES: [&Encoding; 5] = [BIG5, GBK, SHIFT_JIS, EUC_KR, WINDOWS_1252];

/// The text, and whether its code page is a mere guess. The one that shows the most of
/// `likely_words` is taken.
pub(super) fn decode(bytes: &[u8], likely_words: &[&str]) -> (String, bool) {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        let (text, has_errors) = encoding.decode_with_bom_removal(bytes);
        return (text.into_owned(), has_errors);
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.into(), false);
    }
    let reading = |code_page: &&'static Encoding| {
        let text = code_page.decode_without_bom_handling_and_without_replacement(bytes)?;
        let found = likely_words.iter().filter(|word| !word.is_ascii() && text.contains(**word));
        Some((found.count(), text))
    };
    // Of equals, `max_by_key` takes the last.
    let best = CODE_PAGES.iter().rev().filter_map(reading).max_by_key(|&(found, _)| found);
    let (found, text) = best.unwrap_or_default();
    (text.into_owned(), found == 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_known_name_tells_the_code_page() {
        for (name, code_page) in [("許功蓋", BIG5), ("张伟", GBK), ("Renée", WINDOWS_1252)] {
            let text = format!("{name},passed\r\n");
            assert_eq!(decode(&code_page.encode(&text).0, &["Amy", name]), (text, false));
        }
        assert_eq!(decode(&BIG5.encode("Amy,遲交").0, &["Amy"]), ("Amy,遲交".into(), true));
    }
}
