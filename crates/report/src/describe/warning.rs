use ourc_checker::CheckWarning;
use ourc_session::{CommandView, Warning};
use ourc_source::Span;

use super::name;
use crate::report::Label;
use crate::scene::Scene;
use crate::spelling::Speller;
use crate::{Code, Report};

pub(super) fn describe(warning: &Warning, command: CommandView<'_>, speller: &Speller) -> Report {
    let scene = |span| Scene::new(command, span, speller);
    match *warning {
        Warning::Check(CheckWarning::Unassigned(span)) => unassigned(&scene(span)),
        Warning::Check(CheckWarning::SignedBase { base, power }) => {
            signed_base(&scene(base), power)
        }
        Warning::DoubtfulTestNumber { ref number, next } => {
            let number =
                Label { place: number.clone(), text: "skipped as the judge's test number".into() };
            let report = Report::new(Code::TEST_NUMBER, number)
                .with_labels([scene(next).label(next, "but this could have continued it")])
                .or_help(
                    "if the line is code, pass `--test-number no`; if not, `--test-number yes`"
                        .to_owned(),
                );
            Report {
                message: "the first line was skipped as a test number; `--test-number no` runs it"
                    .into(),
                ..report
            }
        }
    }
}

fn unassigned(scene: &Scene<'_>) -> Report {
    let message = format!("`{}` has no value, and is read as 0", scene.quote(scene.span));
    Report { message, ..name::without_value(scene, Code::UNASSIGNED) }
}

fn signed_base(scene: &Scene<'_>, power: Span) -> Report {
    let base = scene.quote(Span::new(scene.next.span.start(), scene.span.end()));
    let rest = scene.quote(Span::new(scene.span.end(), power.end()));
    let report = scene.report(Code::SIGNED_BASE, "all of this is the base").or_help(format!(
        "write `-({base}{rest})` to negate the power, or `(-{base}){rest}` to keep this meaning"
    ));
    Report { message: "the minus sign binds tighter than `^`".into(), ..report }
}
