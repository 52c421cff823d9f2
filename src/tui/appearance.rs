//! What the terminal may be sent. Views draw as if it were everything, and a last pass over the
//! frame takes out the rest.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::{ascii, widths};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Appearance {
    pub colour: bool,
    pub characters: Characters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Characters {
    Unicode,
    /// Our symbols are spelled out, and the user's names are left as they are.
    AsciiSymbols,
    /// The terminal does not read UTF-8, so what is not ASCII in a name is a `?`.
    AsciiOnly,
}

impl Appearance {
    pub fn from_environment(ascii: bool) -> Self {
        Self::from_variables(ascii, |name| Some(std::env::var_os(name)?.to_string_lossy().into()))
    }

    /// Honours the locale, `TERM`, and `NO_COLOR` as <https://no-color.org> defines it.
    fn from_variables(ascii: bool, variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name| variable(name).filter(|value| !value.is_empty());
        let term = set("TERM").unwrap_or_default();
        let model = term.split('-').next().unwrap_or_default();
        let is_dec = model.strip_prefix("vt").is_some_and(|it| it.starts_with(char::is_numeric));
        let is_old = is_dec || matches!(model, "ansi" | "cons25" | "sun");
        let has_few_colours =
            ["-m", "-mono", "-color", "-8color", "-16color"].iter().any(|end| term.ends_with(end));
        // With no locale at all, as in a container, the terminal is most likely a modern one.
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let is_utf8 = |locale: String| locale.to_lowercase().replace('-', "").contains("utf8");
        let characters = if is_old || (cfg!(unix) && !locale.is_none_or(is_utf8)) {
            Characters::AsciiOnly
        } else if ascii {
            Characters::AsciiSymbols
        } else {
            Characters::Unicode
        };
        Self { colour: set("NO_COLOR").is_none() && !is_old && !has_few_colours, characters }
    }

    /// Takes out of a finished frame what the terminal may not be sent.
    pub fn finish(self, buffer: &mut Buffer) {
        if !self.colour {
            for cell in &mut buffer.content {
                cell.set_fg(Color::Reset).set_bg(Color::Reset);
            }
        }
        if self.characters != Characters::Unicode {
            ascii::transcribe(buffer);
        }
        if self.characters == Characters::AsciiOnly {
            for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_char('?');
            }
        }
        widths::restore(buffer);
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::Characters::{AsciiOnly, Unicode};
    use super::*;

    fn appearance(variables: &str) -> (bool, Characters) {
        let value = |name: &str| {
            let mut pairs = variables.split(' ').filter_map(|pair| pair.split_once('='));
            pairs.find(|&(it, _)| it == name).map(|(_, value)| value.to_owned())
        };
        let Appearance { colour, characters } = Appearance::from_variables(false, value);
        (colour, characters)
    }

    #[test]
    fn the_first_locale_variable_that_is_set_decides_on_the_characters() {
        assert_eq!(appearance(""), (true, Unicode));
        assert_eq!(appearance("LC_ALL=C LANG=en_GB.UTF-8"), (true, AsciiOnly));
        assert_eq!(appearance("LC_ALL= LC_CTYPE=C.utf8 LANG=C"), (true, Unicode));
        assert_eq!(appearance("LANG=de_DE.ISO-8859-1"), (true, AsciiOnly));
    }

    #[test]
    fn a_terminal_without_the_palette_gets_no_colour() {
        assert_eq!(appearance("TERM=vt100 LANG=C.UTF-8"), (false, AsciiOnly));
        assert_eq!(appearance("TERM=xterm-16color"), (false, Unicode));
        assert_eq!(appearance("TERM=vte-256color"), (true, Unicode));
    }
}
