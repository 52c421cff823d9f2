//! The header of an automaton, up to `--BODY--`.

use super::acceptance::{Condition, Priorities};
use super::formula::Labels;
use super::lexer::Lexer;
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, clip};
use crate::format::suggest::one_typo_from;
use crate::game::Player;

/// The most propositions. A decision diagram is this deep, and so is the recursion through it.
pub(super) const MAX_PROPOSITIONS: usize = 1000;
const ITEM: &str =
    "a header has items such as `States: 2` and `AP: 1 \"ask\"`, and then `--BODY--`";
/// The items that bear on the game, in lower case. Spot writes the last in version 1.1.
const NAMES: [&str; 8] = [
    "states",
    "start",
    "ap",
    "alias",
    "acceptance",
    "controllable-ap",
    "spot-state-player",
    "spot.state-player",
];

#[derive(Debug)]
pub(super) struct Header {
    pub(super) name: String,
    /// With the place of the number.
    pub(super) states: Option<Placed>,
    pub(super) starts: Vec<Placed>,
    pub(super) propositions: Vec<String>,
    pub(super) turns: Turns,
    /// Whether its `properties:` say that it is deterministic.
    pub(super) is_deterministic: bool,
    pub(super) priorities: Priorities,
    /// The `acc-name`, if it is not that of the `Acceptance:` line.
    pub(super) wrong_name: Option<String>,
}

/// A number, and its offset in the text.
pub(super) type Placed = (u32, usize);

/// Who chooses what.
#[derive(Debug)]
pub(super) enum Turns {
    /// In each state Dis sets the inputs, and then Con the outputs. It says which are outputs.
    ByProposition(Vec<bool>),
    /// Each state has an owner, who picks a transition. With the offset of the list.
    ByState(Vec<Player>, usize),
}

/// Takes `HOA:` and the start of a version.
pub(super) fn opens(lexer: &mut Lexer) -> bool {
    lexer.eat_token("HOA:") && matches!(lexer.peek(), Some(b'v' | b'V'))
}

#[derive(Default)]
struct Items {
    name: String,
    states: Option<Placed>,
    starts: Vec<Placed>,
    propositions: Option<Vec<String>>,
    condition: Option<Condition>,
    condition_name: Option<String>,
    is_deterministic: bool,
    outputs: Option<Vec<Placed>>,
    owners: Option<(Vec<Player>, usize)>,
}

pub(super) fn read<'a>(lexer: &mut Lexer<'a>, labels: &mut Labels<'a>) -> Result<Header, Problem> {
    let start = *lexer;
    let version = opens(lexer).then(|| lexer.word()).flatten();
    let version =
        version.ok_or_else(|| start.expected("`HOA: v1`").or_help("an automaton starts so"))?;
    if !version.is("v1") && !version.text.starts_with("v1.") {
        return Err(version.is_not("a known version of HOA").help("have the tool write version 1"));
    }
    let mut items = Items::default();
    while !lexer.eat_token("--BODY--") {
        let name = lexer.header_name().ok_or_else(|| lexer.expected("`--BODY--` or an item"));
        name.and_then(|name| items.read(&name, lexer, labels)).map_err(|it| it.or_help(ITEM))?;
    }
    let whole = |cause: &str| Problem::at(start.at..version.span.end, cause);
    let propositions = items.propositions.unwrap_or_default();
    let condition = items.condition.ok_or_else(|| {
        whole("this automaton has no `Acceptance:`")
            .help("add it, as in `Acceptance: 1 Inf(0)` for Büchi")
    })?;
    let wrong_name = items.condition_name.clone().filter(|name| condition.contradicts(name));
    let name = items.condition_name.filter(|_| wrong_name.is_none());
    let priorities = condition.priorities(name.as_deref(), lexer.text)?;
    let turns = match (items.owners, items.outputs) {
        (Some((owners, at)), _) => Turns::ByState(owners, at),
        (None, Some(outputs)) => {
            let mut is_output = vec![false; propositions.len()];
            for output in outputs {
                is_output[declared(output, &propositions, lexer.text)?] = true;
            }
            Turns::ByProposition(is_output)
        }
        (None, None) => {
            return Err(whole(
                "this is an automaton and no game: it does not say who chooses what",
            )
            .help(
                "add `controllable-AP:` with the numbers of the controller's propositions, or \
                 `spot-state-player:` with 1 for each of his states and 0 for each other",
            ));
        }
    };
    let Items { name, states, starts, is_deterministic, .. } = items;
    Ok(Header {
        name,
        states,
        starts,
        propositions,
        turns,
        is_deterministic,
        priorities,
        wrong_name,
    })
}

/// The index of a proposition, if `AP:` has so many.
pub(super) fn declared((number, at): Placed, all: &[String], text: &str) -> Result<usize, Problem> {
    let digits = text[at..].bytes().take_while(u8::is_ascii_digit).count();
    Some(number as usize).filter(|&index| index < all.len()).ok_or_else(|| {
        Problem::at(at..at + digits, format!("there is no proposition {number}"))
            .help(format!("`AP:` declares {}, and they are numbered from 0", all.len()))
    })
}

/// Takes the number of a state, which must not be one of a conjunction.
pub(super) fn state(lexer: &mut Lexer) -> Result<Placed, Problem> {
    let (at, state) = (lexer.at, lexer.number("the number of a state")?);
    if lexer.peek() == Some(b'&') {
        let cause = "this is an alternating automaton, which is in several states at once";
        return Err(Problem::at(at..lexer.at + 1, cause)
            .help("Spot's `autfilt --parity --deterministic` converts it"));
    }
    Ok((state, at))
}

impl Items {
    fn read<'a>(
        &mut self,
        name: &Word,
        lexer: &mut Lexer<'a>,
        labels: &mut Labels<'a>,
    ) -> Result<(), Problem> {
        let (at, text) = (lexer.at, lexer.text);
        let mut numbers = |what| {
            let next = || lexer.at_number().then(|| Ok((lexer.at, lexer.number(what)?)));
            std::iter::from_fn(next)
                .map(|it| it.map(|(at, n)| (n, at)))
                .collect::<Result<Vec<_>, Problem>>()
        };
        let is_repeated = match &*name.text.to_lowercase() {
            "controllable-ap" => {
                self.outputs.replace(numbers("the number of a proposition")?).is_some()
            }
            "spot-state-player" | "spot.state-player" => {
                let owner = |(number, at): Placed| {
                    let owner = Player::BOTH.get(number as usize).copied();
                    owner.ok_or_else(|| {
                        Lexer { text, at }.expected("0 or 1").help("write 1 for the controller")
                    })
                };
                let owners = numbers("0 or 1")?.into_iter().map(owner).collect::<Result<_, _>>()?;
                self.owners.replace((owners, at)).is_some()
            }
            "states" => self.states.replace((lexer.number("the number of states")?, at)).is_some(),
            "ap" => self.propositions.replace(propositions(lexer)?).is_some(),
            "acceptance" => self.condition.replace(Condition::read(lexer)?).is_some(),
            "start" => return state(lexer).map(|start| self.starts.push(start)),
            "alias" => return labels.define(lexer),
            "acc-name" => self.condition_name.replace(values(lexer)?).is_some(),
            "properties" => {
                self.is_deterministic |= values(lexer)?.split(' ').any(|it| it == "deterministic");
                false
            }
            "name" => return values(lexer).map(|name| self.name = name),
            "state" => {
                return Err(Problem::at(
                    name.span.clone(),
                    "no `--BODY--` comes before this state",
                ));
            }
            other => {
                if let Some(meant) = one_typo_from(other, &NAMES).filter(|_| other != "stats") {
                    return Err(name
                        .is_not("a known item")
                        .help(format!("did you mean `{meant}`?")));
                } else if name.text.starts_with(char::is_uppercase) {
                    let cure = "in HOA a capital says that it changes the meaning; if it does not, remove it";
                    return Err(name.is_not("a known item").help(cure));
                }
                return values(lexer).map(drop);
            }
        };
        if is_repeated {
            let cause = format!("`{}:` is given twice", clip(&name.text));
            return Err(Problem::at(name.span.clone(), cause).help("remove one of the two"));
        }
        Ok(())
    }
}

fn propositions(lexer: &mut Lexer) -> Result<Vec<String>, Problem> {
    let (at, count) = (lexer.at, lexer.number("the number of propositions")? as usize);
    let problem = |cause: String| Problem::at(at..at + count.to_string().len(), cause);
    if count > MAX_PROPOSITIONS {
        return Err(problem(format!(
            "{count} propositions are above the limit of {MAX_PROPOSITIONS}"
        ))
        .help("leave out those that no label uses, or split the specification"));
    }
    let mut names = Vec::new();
    while let Some(name) = lexer.string()? {
        names.push(name.into_owned());
    }
    if names.len() != count {
        return Err(problem(format!("`AP:` declares {count} and names {}", names.len()))
            .help("name each in quotes, as in `AP: 2 \"ask\" \"give\"`"));
    }
    Ok(names)
}

/// Takes all that an item holds, with a space between its parts.
fn values(lexer: &mut Lexer) -> Result<String, Problem> {
    let mut values = Vec::new();
    loop {
        // Version 1.1 negates a property with `!`.
        let sign = if lexer.eat(b'!') { "!" } else { "" };
        match lexer.string()?.or_else(|| lexer.word().map(|word| word.text)) {
            Some(value) => values.push(format!("{sign}{value}")),
            None => return Ok(values.join(" ")),
        }
    }
}
