//! Numbers as other languages and other countries write them.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::scene::Token;

/// A number with a larger exponent is no use written out.
const LARGEST_EXPONENT: i32 = 40;

/// The last token of the run of letters, digits and marks that starts with `token`.
fn cluster(token: Token<'_>) -> Token<'_> {
    let is_part = |part: Token<'_>| part.is_number() || part.is_word();
    let mut last = token;
    while last.touches_next()
        && (is_part(last.next())
            || (last.next().is_any(", ' .")
                && last.next().touches_next()
                && last.next().next().is_number()))
    {
        last = last.next();
    }
    last
}

/// `digits` with its point moved `places` to the right. `None` for anything but a plain decimal.
pub(super) fn shifted(digits: &str, places: i32) -> Option<String> {
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if places.unsigned_abs() > LARGEST_EXPONENT.unsigned_abs()
        || digits.contains(|c: char| !c.is_ascii_digit() && c != '.')
    {
        return None;
    }
    let zeros = "0".repeat(places.unsigned_abs() as usize);
    let all = format!("{zeros}{whole}{fraction}{zeros}");
    let (whole, fraction) =
        all.split_at((zeros.len() + whole.len()).checked_add_signed(places as isize)?);
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    Some(format!(
        "{}{}{fraction}",
        if whole.is_empty() { "0" } else { whole },
        if fraction.is_empty() { "" } else { "." }
    ))
}

/// `1,200`, `1_000`, `3,14`, `1.234,5`, `1 000`.
pub(super) fn separators(token: Token<'_>) -> Option<Vec<Proposal>> {
    let is_group = |next: Token<'_>| {
        next.is_number() && next.text().split('.').next().is_some_and(|digits| digits.len() == 3)
    };
    let is_continuation = token.prev().touches_next()
        && token.prev().is_any(", '")
        && token.prev().prev().is_number();
    let mut last =
        if token.is_number() && !is_continuation { cluster(token) } else { return None };
    while is_group(last.next()) && &token.scene.text[last.end()..last.next().start()] == " " {
        last = cluster(last.next());
    }
    let is_mark = |c: char| ",._' ".contains(c);
    let written = token.text_to(last);
    let written = written
        [..written.find(|c: char| !c.is_ascii_digit() && !is_mark(c)).unwrap_or(written.len())]
        .trim_end_matches(['_', ',']);
    let (groups, marks): (Vec<_>, Vec<_>) =
        (written.split(is_mark).collect(), written.matches(is_mark).collect());
    let write = |text: String| Proposal::write(token.start()..token.start() + written.len(), &text);
    if marks.iter().all(|&mark| mark == ".") && written.matches('.').count() < 2 {
        return None;
    }
    if written.contains("..") {
        return Some(vec![write(written.replace("..", ".")).sure_if(false)]);
    }
    let is_grouped = |groups: &[&str], marks: &[&str]| {
        let is_uniform = marks.iter().all(|mark| *mark == marks[0]);
        marks.is_empty()
            || (is_uniform
                && (marks[0] == "_"
                    || ((1..=3).contains(&groups[0].len())
                        && !groups[0].starts_with('0')
                        && groups[1..].iter().all(|group| group.len() == 3))))
    };
    let ((fraction, whole), (point, grouping)) = (groups.split_last()?, marks.split_last()?);
    let mut readings = Vec::new();
    if is_grouped(&groups, &marks) {
        readings.push(
            write(groups.concat())
                .because("a number has nothing between its thousands")
                .sure_if(*point != " " || fraction.ends_with("00")),
        );
    }
    // Nobody writes two and a half as `2,500`.
    let is_round = !readings.is_empty() && fraction.ends_with('0');
    if [",", "."].contains(point)
        && !grouping.contains(point)
        && is_grouped(whole, grouping)
        && !is_round
    {
        let reason = if *point == "," {
            "the decimal mark is a point"
        } else {
            "a number has nothing between its thousands"
        };
        readings.push(write(format!("{}.{fraction}", whole.concat())).because(reason));
    }
    Some(readings)
}

/// `3 .5`, `3. 5`, `3 . 5`.
pub(super) fn spaced_point(token: Token<'_>) -> Option<Proposal> {
    let last = token.onward().skip(1).take(2).find(|next| next.is_number())?;
    let written = token.text_to(last);
    let (whole, fraction) = written.split_once('.').filter(|_| written.contains(' '))?;
    let (whole, fraction) = (whole.trim_end_matches(' '), fraction.trim_start_matches(' '));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    // `1. 2 + 3` is a line of a numbered list.
    let is_label = token.opens_command() && token.text().ends_with('.');
    (is_digits(whole) && is_digits(fraction) && !is_label).then(|| {
        Proposal::write(token.to(last), &format!("{whole}.{fraction}"))
            .because("a number holds no space")
            .sure_if(false)
    })
}

/// `0xFF`, `0b101`, `0o17`.
pub(super) fn radix(token: Token<'_>) -> Option<Proposal> {
    let word = token.next().text().to_ascii_lowercase().replace('_', "");
    let (prefix, digits) =
        word.split_at_checked(1).filter(|_| token.is("0") && token.touches_next())?;
    let (_, radix) =
        [("x", 16), ("b", 2), ("o", 8)].into_iter().find(|&(known, _)| known == prefix)?;
    let value = u64::from_str_radix(digits, radix).ok()?;
    Some(Proposal::write(token.to(token.next()), &value.to_string()).because("numbers are decimal"))
}

/// `2.5f`, `10L`.
pub(super) fn suffix(token: Token<'_>) -> Option<Proposal> {
    let suffix = token.next();
    let is_float = token.text().contains('.');
    let is_suffix =
        suffix.is_any("L LL ll u U UL ul ULL f F") || (is_float && suffix.is_any("d D"));
    (token.is_number() && token.touches_next() && is_suffix && !suffix.is_variable()).then(|| {
        let proposal = Proposal::sure(format!("leave the `{}` out", suffix.text()))
            .because("a number takes no suffix")
            .delete(suffix.range());
        proposal.sure_if(is_float || !suffix.is_any("f F"))
    })
}

/// `1O0`, `l5`.
pub(super) fn letter_for_digit(token: Token<'_>) -> Option<Proposal> {
    let last = cluster(token);
    let written = token.text_to(last);
    let digits = written.replace(['O', 'o'], "0").replace(['l', 'I'], "1");
    let is_number = digits.chars().all(|c| c.is_ascii_digit() || c == '.')
        && written.contains(|c: char| c.is_ascii_digit());
    let is_whole = !token.prev().touches_next() || !token.prev().ends_value();
    let is_name =
        token.until(last.next()).any(Token::is_variable) || last.next().assign_sign().is_some();
    (is_number && is_whole && !is_name && digits != written && !written.starts_with("0o")).then(
        || {
            let proposal = Proposal::write(token.to(last), &digits)
                .because("a letter stands among the digits");
            proposal.sure_if(token.is_number() && !written.ends_with(['l', 'I']))
        },
    )
}

/// `1e-3` where there are no exponents, and `2e` where there are.
pub(super) fn exponent(token: Token<'_>) -> Option<Vec<Proposal>> {
    let (mantissa, exponent) = token
        .text()
        .split_once(['e', 'E'])
        .filter(|_| token.is_number() && !token.scene.site.has("1e1"))?;
    let digits = shifted(mantissa, exponent.parse().ok()?)?;
    let write =
        |text: &str| Proposal::write(token.range(), text).because("a number has no exponent");
    // An int and a float print differently, and either may be meant.
    let (int, float) = (write(&digits), write(&format!("{digits}.0")));
    Some(match digits.parse::<i64>() {
        _ if digits.contains('.') => vec![int],
        Ok(_) if mantissa.contains('.') => vec![float, int],
        Ok(_) => vec![int, float],
        Err(_) => vec![float],
    })
}

/// An int that does not fit, as it is written or as it comes out.
pub(super) fn too_large(token: Token<'_>) -> Option<Proposal> {
    let range = &token.scene.diagnostic.range;
    let proposal = Proposal::guess("compute with floats, which keep about 16 digits");
    if token.shows(DiagnosticKind::HugeLiteral) {
        return (!token.scene.text[range.clone()].contains('.'))
            .then(|| proposal.insert(range.end, ".0"));
    }
    (token.shows(DiagnosticKind::Overflow) && !token.is_edited())
        .then(|| proposal.insert(range.start, "1.0 * "))
}
