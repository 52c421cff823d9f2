//! The punctuation that a Chinese or Japanese keyboard types, such as `：` and `，`.

/// The text with ASCII in place of its full-width punctuation and numbers, or `None` if it has
/// none. What stands in ASCII quotes, and digits that are part of a name, stay as they are.
pub(super) fn narrowed(text: &str) -> Option<String> {
    if text.is_ascii() {
        return None;
    }
    let (mut narrow, mut is_quoted, mut is_escaped) = (String::new(), false, false);
    let mut in_name = false;
    for c in text.chars() {
        let ascii = match c {
            '、' => ',',
            '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
            _ => c,
        };
        let is_replaced = ascii.is_ascii_punctuation() || (ascii.is_ascii_digit() && !in_name);
        narrow.push(if is_replaced && !is_quoted { ascii } else { c });
        is_quoted = c != '\n' && is_quoted != (c == '"' && !is_escaped);
        is_escaped = c == '\\' && !is_escaped;
        in_name = c.is_alphabetic() || (in_name && c.is_numeric());
    }
    (narrow != text).then_some(narrow)
}
