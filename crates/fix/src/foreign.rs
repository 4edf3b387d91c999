//! Tells a script from a file of another kind, by its name and by its lines as a whole.
//!
//! A line counts as a command if it has the words and symbols of one, right or wrong, and stands in
//! no block. A file is a script unless more of its lines are something else.

mod evidence;
mod kind;
mod tally;

use ourc_dialect::Spec;

pub use kind::{ForeignFile, Origin};
use tally::Tally;

const BANNERS: [&str; 3] = ["Program starts", "Our-C running", "Welcome to OurScheme"];
/// This many comments of another language weigh as much as one line that is no command.
const COMMENTS_PER_LINE: usize = 5;
/// A text that is meant as a script may have this many odd lines before they count.
const FORGIVEN_LINES: usize = 2;

impl ForeignFile {
    /// What kind of file the decoded `text` is, unless it is a script.
    pub fn of(text: &[u8], spec: &Spec, origin: Origin) -> Option<Self> {
        if let Origin::Named(kind) = origin {
            return Some(kind);
        }
        if BANNERS.iter().any(|banner| text.trim_ascii_start().starts_with(banner.as_bytes())) {
            return Some(Self::Output);
        }
        let tally = Tally::of(text, spec);
        let Tally { commands, doubtful, others, comments, .. } = tally;
        let against = match origin {
            Origin::Stream => others.saturating_sub(FORGIVEN_LINES),
            Origin::Script => {
                others + doubtful.saturating_sub(FORGIVEN_LINES) + comments / COMMENTS_PER_LINE
            }
            _ if commands == 0 => others + doubtful + comments,
            _ => others + doubtful + comments / COMMENTS_PER_LINE,
        };
        let (kind, signs) = tally.likeliest_kind();
        (against > commands || signs >= commands.max(2)).then_some(kind)
    }
}

#[cfg(test)]
mod tests {
    use ourc_dialect::Dialect;

    use super::*;

    fn kind(text: &str) -> Option<ForeignFile> {
        ForeignFile::of(text.as_bytes(), Spec::of(Dialect::OurC), Origin::File)
    }

    #[test]
    fn no_single_word_makes_a_script_foreign() {
        for script in [
            "",
            "// needs no #include\nx = 1;\n",
            "car := 1; bus := 2\n(car + bus) * 12\n",
            "1\nx := 1;\nif (x > 1) y := 2;\n2 + $ 5;\nquit\nThe rest\nis not\nread at\nall here\n",
            "# rent\nimport math\nr = 2\nprint(math.pi * r ** 2)\n",
            "Work out the area\n2 * 3;\n",
            "unit price = 1,200\nunit price * 3\n",
        ] {
            assert_eq!(kind(script), None, "{script}");
        }
    }

    #[test]
    fn no_single_word_makes_a_source_a_script() {
        let sums = "  a = a + 1;\n".repeat(50);
        for source in [
            format!("int main() {{\n  puts(\":=\");\n{sums}}}\n"),
            format!("class A\n{{\nvoid f()\n{{\n{}}}\n}}\n", sums.replace("  ", "")),
            format!("def main():\n{}", sums.replace(';', "")),
        ] {
            assert_eq!(kind(&source), Some(ForeignFile::Source), "{source}");
        }
    }

    #[test]
    fn data_and_settings_are_no_scripts() {
        for text in [
            "1,200\n3,400\n",
            "1\n2\n3\n",
            "3.11\n",
            "2024-01-02\n2024/03/04\n",
            "# all is\n# commented out\n",
            "CC := gcc\nall:\n\t$(CC) main.c\n",
            "[user]\nname = ann\nage = 3\n",
            "net.core.limit = 4096\n",
            "numpy==1.26\nscipy>=1.0\n",
            "width: 3\nheight: 4\n",
        ] {
            assert_eq!(kind(text), Some(ForeignFile::Other), "{text}");
        }
    }

    #[test]
    fn the_course_s_other_files_are_named() {
        let later = "1\nint a ;\na = 10 ;\nif ( a > 1 ) cout << a ;\nDone() ;\n";
        assert_eq!(kind(later), Some(ForeignFile::LaterProject));
        assert_eq!(kind("1\n(define a 5)\n(+ a 1)\n(exit)\n"), Some(ForeignFile::Scheme));
        assert_eq!(kind("> 5\n> Unexpected token : '*'\n"), Some(ForeignFile::Output));
    }
}
