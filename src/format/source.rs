//! From the bytes that people save to text with plain line ends.

use std::path::Path;
use std::{fs, io};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::detect::detect;
use super::diagnostic::{Diagnostic, Problem};
use super::suggest::nearest;
use super::unpack::{self, Compression, MAX_FILE};
use crate::game::escape;

/// The text of an input, and what to call it in a message.
#[derive(Clone, Debug)]
pub struct Source {
    origin: String,
    text: String,
    /// What had to be guessed about the encoding.
    pub(super) guess: Option<&'static str>,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    ///
    /// # Errors
    /// If it cannot be read, is past a limit, or is not text.
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        let origin = if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy() };
        match unpack::load(path) {
            Ok(bytes) => Self::from_bytes(&origin, bytes),
            Err(error) => Err(Diagnostic::of_input(&escape(&origin), unopened(path, &error))),
        }
    }

    /// Unpacks and decodes bytes.
    ///
    /// # Errors
    /// If they are damaged, past a limit, or not text.
    pub fn from_bytes(origin: &str, bytes: Vec<u8>) -> Result<Self, Diagnostic> {
        let origin = escape(origin).into_owned();
        match unpacked(bytes).and_then(decode) {
            Ok((text, guess)) => Ok(Self { origin, text, guess }),
            Err(problem) => Err(Diagnostic::of_input(&origin, problem)),
        }
    }

    /// The same input with another text, that has the same lines.
    pub(super) fn with_text(&self, text: String) -> Self {
        Self { origin: self.origin.clone(), text, guess: self.guess }
    }

    /// The name of the input, safe to print.
    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// The text, in which every line ends with `\n`, except perhaps the last.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The first one's line, if the offsets are the starts of consecutive lines, as in most large
    /// files. This takes a fraction of the time of finding each line.
    fn run_of_lines(&self, offsets: &[u32]) -> Option<u32> {
        let bytes = self.text.as_bytes();
        let ends_in = |part: &[u8]| memchr::memchr_iter(b'\n', part).count();
        let (&first, &last) = offsets.first().zip(offsets.last())?;
        let starts_later_line =
            |&earlier: &&u32, &at: &&u32| earlier < at && bytes[*at as usize - 1] == b'\n';
        let is_run = offsets.iter().is_sorted_by(starts_later_line)
            && ends_in(&bytes[first as usize..last as usize]) == offsets.len() - 1;
        is_run.then(|| ends_in(&bytes[..first as usize]) as u32 + 1)
    }

    /// Turns offsets into the text into line numbers, from 1.
    pub(super) fn to_lines(&self, offsets: &mut [u32]) {
        if let Some(first) = self.run_of_lines(offsets) {
            return offsets.iter_mut().zip(first..).for_each(|(offset, line)| *offset = line);
        }
        let mut ends = memchr::memchr_iter(b'\n', self.text.as_bytes()).peekable();
        if offsets.is_sorted() {
            let mut line = 1;
            for offset in offsets {
                while ends.next_if(|&end| end < *offset as usize).is_some() {
                    line += 1;
                }
                *offset = line;
            }
        } else {
            let ends: Vec<u32> = ends.map(|end| end as u32).collect();
            for offset in offsets {
                *offset = ends.partition_point(|end| end < offset) as u32 + 1;
            }
        }
    }
}

fn unopened(path: &Path, error: &io::Error) -> Problem {
    let (cause, cure) = match error.kind() {
        io::ErrorKind::NotFound => ("there is no such file".into(), misspelt(path)),
        io::ErrorKind::IsADirectory => ("it is a folder".into(), "name a file inside it".into()),
        io::ErrorKind::FileTooLarge => (error.to_string(), LIMITS.into()),
        _ => (error.to_string(), "check the file and its permissions".into()),
    };
    Problem::general(cause).help(cure)
}

const LIMITS: &str = "a plain file may have 2 GiB, and a pipe or a packed file may yield 1 GiB";

fn misspelt(path: &Path) -> String {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let entries = fs::read_dir(folder.unwrap_or(Path::new("."))).into_iter().flatten().flatten();
    let names: Vec<String> =
        entries.take(10_000).filter_map(|entry| entry.file_name().into_string().ok()).collect();
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    let names = names.iter().map(String::as_str).filter(|name| *name != wanted);
    let with_extension = names.clone().find(|name| Path::new(name).file_stem() == path.file_name());
    match with_extension.or_else(|| nearest(&wanted, names)) {
        Some(name) => {
            format!("did you mean `{}`?", escape(&path.with_file_name(name).to_string_lossy()))
        }
        None => "check the path, or give `-` to read standard input".into(),
    }
}

fn unpacked(bytes: Vec<u8>) -> Result<Vec<u8>, Problem> {
    let Some(compression) = Compression::of(&bytes) else { return Ok(bytes) };
    let name = compression.name();
    compression.unpack(&bytes).map_err(|error| {
        Problem::general(format!("unpacking its {name} data failed: {error}")).help(
            match error.kind() {
                io::ErrorKind::FileTooLarge => LIMITS.into(),
                io::ErrorKind::OutOfMemory if compression == Compression::Xz => {
                    "its dictionary may be above the limit of 256 MiB; unpack it with `xz -d`, or \
                     pack it again with `xz -9` or less"
                        .into()
                }
                _ => format!(
                    "it may be damaged or cut short; try `{name} -d` on it, or copy it again"
                ),
            },
        )
    })
}

fn decode(bytes: Vec<u8>) -> Result<(String, Option<&'static str>), Problem> {
    if let Some((what, cure)) = other_file_type(&bytes) {
        return Err(Problem::general(format!("it is {what}")).help(cure));
    }
    let (text, guess) = match Encoding::for_bom(&bytes) {
        Some((encoding, mark)) => (marked(encoding, &bytes[mark..])?, None),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => decode_windows_1252(error.as_bytes()),
        },
    };
    if text.len() as u64 > MAX_FILE {
        return Err(Problem::general(unpack::too_large(MAX_FILE).to_string()).help(LIMITS));
    }
    if let Some(at) = memchr::memchr(0, text.as_bytes()) {
        let line = text[..at].matches('\n').count() + 1;
        return Err(Problem::general(format!("it is not text: line {line} has a zero byte"))
            .help("if it is UTF-16 with no byte-order mark, save it as UTF-8"));
    }
    Ok((plain_line_ends(text), guess))
}

/// What the bytes are, and the cure, if they are something known that is not plain text.
fn other_file_type(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    const UNPACK: &str = "unpack it first; one file in gzip, bzip2 or xz is read as it is";
    const SAVE: &str = "save it as plain text, in UTF-8";
    Some(match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32", SAVE),
        [b'P', b'K', 3, 4, ..] => ("a zip archive or an office document", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("packed with zstd", UNPACK),
        _ if Compression::of(bytes).is_some() => ("packed twice", UNPACK),
        _ if bytes.get(257..263) == Some(b"ustar\0") => ("a tar archive", UNPACK),
        _ if bytes.get(257..265) == Some(b"ustar  \0") => ("a tar archive", UNPACK),
        _ if bytes.starts_with(b"%PDF-") => ("a PDF document", SAVE),
        _ if bytes.starts_with(b"{\\rtf") => ("rich text (RTF)", SAVE),
        _ => return None,
    })
}

/// Decodes what a byte-order mark has named the encoding of.
fn marked(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, Problem> {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    if !damaged {
        return Ok(text.into_owned());
    }
    let line = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or("").split('\n').count();
    let name = if encoding == UTF_8 { "UTF-8" } else { "UTF-16" };
    Err(Problem::general(format!("it is marked as {name}, but line {line} is not valid {name}"))
        .help("it may be cut short, or mix two encodings; save it again as UTF-8"))
}

fn decode_windows_1252(bytes: &[u8]) -> (String, Option<&'static str>) {
    let guess = if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        "the text is not UTF-8, so it was read as Windows-1252"
    } else {
        "the text seems to mix UTF-8 with another encoding, and all of it was read as \
         Windows-1252; if a name looks wrong, save the file as UTF-8"
    };
    (WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(), Some(guess))
}

fn plain_line_ends(mut text: String) -> String {
    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        let crlf = text.contains("\r\n");
        if crlf {
            text = text.replace("\r\n", "\n");
        }
        if !crlf || text.contains('\r') {
            text = text.replace('\r', "\n");
        }
    }
    const UNICODE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];
    if !text.is_ascii() && text.contains(UNICODE_ENDS) {
        // In JSON on one line they can only stand for themselves, inside a string.
        let are_the_only_ends = !text.contains('\n') && !text.trim_start().starts_with('{');
        if are_the_only_ends || detect(&text, None).format.syntax().has_unicode_line_ends {
            text = text.replace(UNICODE_ENDS, "\n");
        }
    }
    text
}
