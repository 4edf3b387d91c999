//! Statements of other languages: printing, importing, quitting, and joined comparisons.

use ourc_parser::Keyword;

use crate::fix::Proposal;
use crate::loose::Kind;
use crate::phrase::Phrase;
use crate::scene::Token;

const PRINTERS: &str = "print printf println puts echo write writeln writeline disp display output show return p log cout";
const HOSTS: [&str; 5] = ["System.out.", "console.", "Console.", "std::", "fmt."];

fn keyword(token: Token<'_>, wanted: Keyword) -> Option<&'static str> {
    let mut keywords = token.scene.site.spec.grammar.keywords.iter();
    keywords.find(|&&(_, keyword)| keyword == wanted).map(|&(word, _)| word)
}

/// `print(x)`, `puts x`, `cout << x << endl`.
pub(super) fn print(token: Token<'_>) -> Option<Proposal> {
    let host = HOSTS.into_iter().find_map(|host| token.spells(host));
    let word = host.map_or(token, Token::next);
    let is_printer = word.is_any_word(PRINTERS)
        && (host.is_some() || (word.is_unknown_word() && !word.is_any_word("log")));
    let after = if word.next().is("!") { word.next().next() } else { word.next() };
    let rest =
        after.rest().filter(|_| token.opens_command() && is_printer && !after.opens_line())?;
    let parts = match after.spells("<<") {
        Some(arrow) => arrow.next().rest()?.split("<<")?,
        None if after.closing() == Some(rest.last) => after.arguments()?,
        None if after.starts_value()
            || after.kind() == Kind::Quoted
            || (after.is("-") && after.touches_next()) =>
        {
            rest.split(",")?
        }
        None => return None,
    };
    let is_decoration = |part: &Phrase<'_>| {
        (part.first == part.last && part.first.kind() == Kind::Quoted) || part.last.is("endl")
    };
    let values: Vec<_> = parts.iter().filter(|part| !is_decoration(part)).collect();
    let Some((first, last)) = values.first().zip(values.last()) else {
        let comment = format!("{} ", token.scene.comment());
        return (!rest.text().contains('{')).then(|| {
            Proposal::guess("make this line a comment")
                .because("only numbers are printed")
                .insert(token.start(), comment)
        });
    };
    let proposal = Proposal::sure("write just the expression").because("every result is printed");
    let between = |proposal: Proposal, pair: &[&Phrase<'_>]| {
        proposal.replace(pair[0].last.end()..pair[1].first.start(), token.scene.separator())
    };
    let proposal =
        values.windows(2).fold(proposal.delete(token.start()..first.first.start()), between);
    // A short word before `(` may be a variable that was never assigned.
    let proposal = proposal.sure_if(!(word.is_any_word("p") && word.touches_next()));
    Some(if last.last == rest.last {
        proposal
    } else {
        proposal.delete(last.last.end()..rest.last.end())
    })
}

/// `import math`.
pub(super) fn import(token: Token<'_>) -> Option<Proposal> {
    let is_import = token.is_any("import from require include using")
        && token.is_unknown_word()
        && (token.next().is_word() || token.next().kind() == Kind::Quoted);
    (token.opens_command() && is_import && !token.rest_of_line().contains('=')).then(|| {
        Proposal::sure("make this line a comment")
            .because("there is nothing to import")
            .insert(token.start(), format!("{} ", token.scene.comment()))
    })
}

/// Pascal's `begin`.
pub(super) fn block_word(token: Token<'_>) -> Option<Proposal> {
    let is_alone = token.opens_command() && token.is_unknown_word() && token.ends_line();
    let proposal = Proposal::sure("make this line a comment").because("a script has no blocks");
    (is_alone && token.is_any_word("begin"))
        .then(|| proposal.insert(token.start(), format!("{} ", token.scene.comment())))
}

/// `exit()`, `Quit`, `bye`.
pub(super) fn quit(token: Token<'_>) -> Option<Proposal> {
    let quit = keyword(token, Keyword::Quit)?;
    let word = token.spells("sys.").or_else(|| token.spells(":")).map_or(token, Token::next);
    let last = word.next().closing().unwrap_or(word);
    let last = if last.next().is_any(". !") { last.next() } else { last };
    let is_alone = token.opens_command() && last.next().is_past_command() && !word.is_variable();
    let is_misspelt = word.is_unknown_word() && strsim::osa_distance(word.text(), quit) == 1;
    (is_alone
        && (is_misspelt || word.is_any_word("quit exit bye end stop halt q"))
        && token.text_to(last) != quit)
        .then(|| {
            let proposal = Proposal::sure(format!("end the program with `{quit}`"))
                .replace(token.to(last), quit);
            proposal.sure_if(word.is_any_word("quit exit bye"))
        })
}

/// `clear(x)`, `clear x, y`, `del x`, `list()`.
pub(super) fn clear(token: Token<'_>) -> Option<Proposal> {
    let (clear, list) = keyword(token, Keyword::Clear).zip(keyword(token, Keyword::List))?;
    let rest = token.next().rest();
    if !token.opens_command() || token.is_variable() {
        return None;
    }
    if token.is_any_word("list ls vars who") && rest.is_none_or(|rest| rest.text() == "()") {
        return Some(
            Proposal::write(token.to(rest.map_or(token, |rest| rest.last)), list)
                .sure_if(token.is_any_word(list)),
        );
    }
    let rest = rest.filter(|_| token.is_any_word("clear del delete unset"))?;
    let names = rest.tokens().filter(|name| !name.is_any("( ) ,"));
    let commands: Option<Vec<_>> =
        names.map(|name| name.is_word().then(|| format!("{clear} {}", name.text()))).collect();
    let commands = commands.filter(|commands| !commands.is_empty())?.join(token.scene.separator());
    Some(Proposal::write(token.to(rest.last), &commands))
}

/// `a > 1 && a < 10`, `0 < x < 10`.
pub(super) fn two_comparisons(token: Token<'_>) -> Option<Proposal> {
    let is_relation = |token: &Token<'_>| token.is_any("< > =") && !token.prev().is(":");
    let first = token.scene.first().until(token).rev().find(is_relation)?;
    if !token.is_culprit()
        || !token.scene.site.has("<")
        || !token.prev().ends_value()
        || token.opens_line()
    {
        return None;
    }
    let proposal =
        Proposal::guess("make two commands of it").because("a command holds one comparison");
    if let Some(and) = token.spells("&&").or(token.is_any_word("and").then_some(token)) {
        return and
            .next()
            .rest()?
            .has_operator("< > = !")
            .then(|| proposal.replace(token.prev().end()..and.end(), ";"));
    }
    let middle = first.next().text_to(token.prev());
    (token.is_any("< >") && !token.next().is(token.text()) && !first.prev().is(first.text()))
        .then(|| proposal.insert(token.prev().end(), format!("; {middle}")))
}
