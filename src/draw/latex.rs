//! Text as LaTeX that `pdflatex` sets with no package and no font but its own.

use super::text::{Font, Text};

/// Our symbols and the Greek letters, each with its command in math mode.
const SYMBOLS: &str = "\
    ⟨langle ⟩rangle ∞infty ⊤top ×times →to ≥ge ≤le ≠ne …ldots ·cdot \
    αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi \
    ρrho σsigma ςvarsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi \
    ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

/// The accented Latin letters that LaTeX's default encoding cannot compose.
const NOT_COMPOSED: &str = "ÐÞðþ÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

pub fn latex(text: &Text) -> String {
    let piece = |(font, text): &(Font, String)| match font {
        Font::Words => words(text),
        Font::Name => format!("\\textit{{{}}}", words(text)),
        Font::Math => format!("${}$", math(text)),
    };
    text.0.iter().map(piece).collect()
}

/// What the user should be told, if some of the texts cannot be set as they are.
pub fn note<'a>(texts: impl IntoIterator<Item = &'a Text>) -> Option<String> {
    let pieces = texts.into_iter().flat_map(|text| &text.0);
    let foreign =
        pieces.flat_map(|(_, piece)| piece.chars()).find(|&it| transliterated(it).is_some())?;
    Some(format!("pdflatex has no letters such as {foreign}, so they are spelled in Latin ones."))
}

/// The Latin spelling of a letter that `pdflatex` cannot set, or else its code point.
pub fn transliterated(letter: char) -> Option<String> {
    let is_composed = ('À'..='ſ').contains(&letter) && !NOT_COMPOSED.contains(letter);
    if letter.is_ascii() || letter == '–' || is_composed || symbol(letter).is_some() {
        return None;
    }
    let latin = deunicode::deunicode_char(letter).filter(|it| !it.contains(char::is_control));
    Some(latin.map_or_else(|| format!("[U+{:04X}]", u32::from(letter)), str::to_owned))
}

fn symbol(letter: char) -> Option<String> {
    if letter == '−' {
        return Some("-".into());
    }
    let name = SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(letter))?;
    Some(format!("\\{name}"))
}

fn math(formula: &str) -> String {
    let mut spelled = String::new();
    let mut letters = formula.chars().peekable();
    while let Some(letter) = letters.next() {
        let Some(command) = symbol(letter) else {
            spelled.push(letter);
            continue;
        };
        spelled += &command;
        if letters.peek().is_some_and(char::is_ascii_alphabetic) {
            spelled.push(' ');
        }
    }
    spelled
}

fn words(text: &str) -> String {
    let mut spelled = String::new();
    for letter in text.chars() {
        match letter {
            '#' | '%' | '_' | '{' | '}' => spelled.extend(['\\', letter]),
            // In italics these two would be set as a pound sign and an ornament.
            '$' | '&' => spelled += &format!("\\textup{{\\char{}}}", u32::from(letter)),
            // The text fonts have other signs in these places.
            '\\' | '^' | '~' | '"' | '`' | '<' | '>' | '|' => {
                spelled += &format!("\\texttt{{\\char{}}}", u32::from(letter));
            }
            // After `\\` these would be its options, and twice over they would be ligatures.
            '[' | ']' | '*' => spelled.extend(['{', letter, '}']),
            '–' => spelled += "--",
            '-' | '\'' if spelled.ends_with(letter) => spelled.extend(['{', '}', letter]),
            _ => match (symbol(letter), transliterated(letter)) {
                (Some(command), _) => spelled += &format!("\\({command}\\)"),
                (_, Some(latin)) => spelled += &words(&latin),
                _ => spelled.push(letter),
            },
        }
    }
    spelled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_measurement_is_mathematics_and_a_name_is_not() {
        let measurement = latex(&Text::math("(⟨0, ε⟩, ∞)"));
        assert_eq!(measurement, r"$(\langle0, \varepsilon\rangle, \infty)$");
        let name = latex(&Text::name(r"l_1 50% \x--é"));
        assert_eq!(name, r"\textit{l\_1 50\% \texttt{\char92}x-{}-é}");
        assert_eq!(latex(&Text::words("Жук α")), r"Zhuk \(\alpha\)");
    }
}
