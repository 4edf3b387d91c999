//! Cuts a variable such as `CXX` into words. A shell's rules would eat the backslashes of Windows.

/// Cuts at spaces outside quotes. A backslash is itself, unless it stands before a space on Unix.
pub(super) fn split(line: &str) -> Vec<String> {
    let (mut words, mut word) = (Vec::new(), String::new());
    let mut rest = line.chars();
    while let Some(c) = rest.next() {
        match c {
            // The apostrophe of `C:\Users\O'Neil` opens nothing.
            '"' | '\'' if rest.as_str().contains(c) => {
                word.extend(rest.by_ref().take_while(|&quoted| quoted != c));
            }
            '\\' if cfg!(unix) && rest.as_str().starts_with(' ') => word.extend(rest.next()),
            _ if c.is_whitespace() => words.push(std::mem::take(&mut word)),
            _ => word.push(c),
        }
    }
    words.into_iter().chain([word]).filter(|word| !word.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_keep_words_together_and_backslashes_stay() {
        let words = split(r#" "C:\My Tools\g++.exe"  -O2 -I'a b' -DX="1 2" C:\O'Neil "#);
        assert_eq!(words, [r"C:\My Tools\g++.exe", "-O2", "-Ia b", "-DX=1 2", r"C:\O'Neil"]);
    }
}
