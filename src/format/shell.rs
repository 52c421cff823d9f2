//! Words of a command that is printed for the user to paste into a shell.

use std::ffi::OsStr;

use crate::game::escape;

/// A word that the shell reads back as it is, and that is safe to print.
pub fn shell_word(word: impl AsRef<OsStr>) -> String {
    let word = word.as_ref();
    if cfg!(windows) { for_windows(&word.to_string_lossy()) } else { for_posix(word) }
}

/// What cannot be printed, such as a tab or a byte that is not UTF-8, is spelled for `printf`.
fn for_posix(word: &OsStr) -> String {
    if let Some(text) = word.to_str().filter(|text| escape(text) == *text)
        && let Ok(quoted) = shlex::try_quote(text)
    {
        return quoted.into_owned();
    }
    let bytes = word.as_encoded_bytes();
    let newlines = bytes.iter().rev().take_while(|&&byte| byte == b'\n').count();
    let spell = |(place, &byte): (usize, &u8)| {
        let is_plain = byte.is_ascii_alphanumeric() || b"./_ ".contains(&byte);
        // A dash at the start would be an option of `printf`.
        if is_plain || (byte == b'-' && place > 0) {
            char::from(byte).to_string()
        } else {
            format!("\\{byte:03o}")
        }
    };
    let spelled: String = bytes[..bytes.len() - newlines].iter().enumerate().map(spell).collect();
    // `$(…)` drops the newlines at its end.
    format!("\"$(printf '{spelled}')\"{}", r"$'\n'".repeat(newlines))
}

/// Double quotes mean the same to `cmd` and PowerShell. Where they do not, PowerShell is served.
fn for_windows(word: &str) -> String {
    let word = escape(word);
    let is_plain = |c: char| c.is_alphanumeric() || r"\/.:_-+".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into_owned();
    }
    if !word.contains(['"', '“', '”', '„', '$', '`', '%', '!']) && !word.ends_with('\\') {
        return format!("\"{word}\"");
    }
    let times = |c| if matches!(c, '\'' | '‘' | '’' | '‚' | '‛') { 2 } else { 1 };
    let doubled: String = word.chars().flat_map(|c| std::iter::repeat_n(c, times(c))).collect();
    format!("'{doubled}'")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn a_shell_reads_every_word_back() {
        use std::os::unix::ffi::OsStrExt;

        let words: [&[u8]; 7] =
            [b"a.mppg", b"it's $HOME", b"a\tb 1", b"-\xff%s\\n", b"a\nb", b"\x1b[2J`x`", b""];
        for word in words {
            let spelled = shell_word(OsStr::from_bytes(word));
            assert_eq!(escape(&spelled), spelled);
            let line = format!("printf %s {spelled}");
            let output = std::process::Command::new("sh").args(["-c", &line]).output().unwrap();
            assert_eq!(output.stdout, word, "{line}");
        }
        assert_eq!(shell_word("a\n"), r#""$(printf 'a')"$'\n'"#);
    }

    #[test]
    fn on_windows_a_backslash_is_plain_and_nothing_is_expanded() {
        assert_eq!(for_windows(r"C:\games\a.mppg"), r"C:\games\a.mppg");
        assert_eq!(for_windows(r"C:\my games\a&b.mppg"), r#""C:\my games\a&b.mppg""#);
        assert_eq!(for_windows("play v' con"), r#""play v' con""#);
        assert_eq!(for_windows("it's $5%"), "'it''s $5%'");
    }
}
