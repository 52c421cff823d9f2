//! Questions about the game itself.

use std::sync::Arc;

use super::spec::{Binding, Spec};
use crate::diagnose::{CheckReport, Explanation};
use crate::game::Vertex;
use crate::session::message::{Message, Refusal, Tone};
use crate::session::playback::opening::replay;
use crate::session::state::{Action, Session};

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "explain",
        usage: "[VERTEX]",
        summary: "Say why the winner wins, with the opponent's best try.",
        keys: &[Binding::char('x').hint("explain")],
        parse: |args| Ok(DiagnosisCommand::Explain(args.vertex_or_selected()?).into()),
    },
    Spec {
        name: "replay",
        usage: "[VERTEX]",
        summary: "Open that best try in the Play view.",
        keys: &[Binding::char('X')],
        parse: |args| Ok(DiagnosisCommand::Replay(args.vertex_or_selected()?).into()),
    },
    Spec {
        name: "check",
        usage: "",
        summary: "Test the game's expect lines, and warn of likely slips.",
        keys: &[Binding::char('T')],
        parse: |_| Ok(DiagnosisCommand::Check.into()),
    },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DiagnosisCommand {
    Explain(Vertex),
    Replay(Vertex),
    Check,
}

impl Action for DiagnosisCommand {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let analysis = Arc::clone(session.analysis());
        match *self {
            Self::Explain(v) => session.start_job(
                "solving",
                move |monitor| Explanation::of(&*analysis, v, monitor),
                move |session, explanation| {
                    session.select(v);
                    let mut lines = explanation.describe(session.file());
                    lines.extend(explanation.play().and(replay_hint(session)));
                    session.say(Message::panel(explanation.title(session.game()), lines));
                    Ok(())
                },
            ),
            Self::Replay(v) => session.start_job(
                "solving",
                move |monitor| {
                    let explanation = Explanation::of(&*analysis, v, monitor)?;
                    Ok((explanation.follows_solution(&*analysis, monitor)?, explanation))
                },
                |session, (is_toughest, explanation)| {
                    let none = "no play that repeats shows why the winner wins here; `explain` \
                                says it in words";
                    let play = explanation.play().cloned().ok_or_else(|| Refusal::new(none))?;
                    replay(session, play, is_toughest)
                },
            ),
            Self::Check => session.start_job(
                "checking",
                move |monitor| CheckReport::of(&*analysis, monitor),
                |session, check_report| {
                    let mut lines = check_report.describe_passes(session.file());
                    lines.extend(check_report.describe_failures(session.file()));
                    if let Some(first) =
                        check_report.lines.iter().find_map(|it| it.explanation.as_ref())
                    {
                        session.select(first.vertex);
                        lines.extend(first.play().and(replay_hint(session)));
                    }
                    lines.extend(check_report.describe_warnings(session.file()));
                    lines.extend(check_report.describe_suggestion(session.file(), "repair"));
                    let tone = if check_report.passed() { Tone::Plain } else { Tone::Failed };
                    session.say(Message::panel(check_report.summary(), lines).toned(tone));
                    Ok(())
                },
            ),
        }
    }
}

/// Only a screen has keys.
fn replay_hint(session: &Session) -> Option<String> {
    let name = session.game().name(session.selected());
    session.has_screen().then(|| format!("Press X to replay the play from {name}."))
}
