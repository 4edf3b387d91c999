//! Finds the Big5 characters that a C or C++ compiler misreads, as the judge's does too. The second
//! byte of 功, 許, 蓋 and some others is that of a backslash.

use std::path::Path;

use super::tokens::tokens;
use crate::{files, text};

/// The number of the first line of code that such a character makes part of the comment above.
pub(crate) fn swallowed_line(source: &Path) -> Option<usize> {
    swallowed(&files::contents(source))
}

/// The number of the first line where such a character hides the quote that closes a string.
pub(crate) fn broken_string(source: &Path) -> Option<usize> {
    broken(&files::contents(source))
}

fn swallowed(code: &[u8]) -> Option<usize> {
    let lines: Vec<_> = code.split_inclusive(|&byte| byte == b'\n').collect();
    let tokens_before = |end: usize| tokens(&text::decode(&lines[..end].concat())).len();
    let is_swallowed = |&index: &usize| {
        let above = lines[index - 1].trim_ascii_end();
        let is_comment = |line: String| line.contains("//") && !line.ends_with('\\');
        above.ends_with(b"\\")
            && is_comment(text::decode(above))
            && tokens_before(index + 1) > tokens_before(index)
    };
    (1..lines.len()).find(is_swallowed).map(|index| index + 1)
}

fn broken(code: &[u8]) -> Option<usize> {
    let is_broken = |line: &[u8]| {
        let ends_in_backslash = |string: &str| {
            let last = string.strip_suffix('"').and_then(|text| text.chars().next_back());
            last.is_some_and(|c| {
                !c.is_ascii() && encoding_rs::BIG5.encode(&c.to_string()).0.ends_with(b"\\")
            })
        };
        str::from_utf8(line).is_err()
            && tokens(&text::decode(line)).into_iter().any(ends_in_backslash)
    };
    code.split(|&byte| byte == b'\n').position(is_broken).map(|index| index + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn big5(text: &str) -> Vec<u8> {
        encoding_rs::BIG5.encode(text).0.into()
    }

    #[test]
    fn a_line_is_swallowed_only_if_it_is_code_below_a_big5_comment() {
        assert_eq!(swallowed(&big5("a;\r\nb; // 成功 \r\nc;\r\n")), Some(3));
        for harmless in
            ["// 成功\n\nc;", "// 成功\n// x\nc;", "/* // 功\nc */", "// 功能\nc;", "// 中\\\nc;"]
        {
            assert_eq!(swallowed(&big5(harmless)), None, "{harmless}");
        }
        assert_eq!(swallowed("// 成功\nc;".as_bytes()), None);
    }

    #[test]
    fn a_string_is_broken_only_by_its_last_character() {
        assert_eq!(broken(&big5("a;\nputs(\"成功\");")), Some(2));
        assert_eq!(broken(&big5("puts(\"功能\"); // \"成功\"")), None);
        assert_eq!(broken("puts(\"成功\");".as_bytes()), None);
    }
}
