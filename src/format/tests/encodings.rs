//! Files as people really save them.

use std::io::Write;

use super::*;

const CLEAN: &str = "# A café.\ncafé con 1 -> b:-1\nb dis 2 -> café:+1, b:0\nthreshold -1/2\n";

#[track_caller]
fn is_the_clean_game(bytes: impl AsRef<[u8]>) {
    let facts = |file: GameFile| {
        let lines: Vec<_> = file.game.vertices().map(|v| file.line(v)).collect();
        (one_line(&file.game), file.game.threshold(), lines, file.comment)
    };
    assert_eq!(facts(read(bytes)), facts(read(CLEAN)));
}

fn packed(bytes: &[u8]) -> [Vec<u8>; 3] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    let mut xz =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    for encoder in [&mut gzip as &mut dyn Write, &mut bzip2, &mut xz] {
        encoder.write_all(bytes).unwrap();
    }
    [gzip.finish().unwrap(), bzip2.finish().unwrap(), xz.finish().unwrap()]
}

#[test]
fn every_encoding_gives_the_same_game() {
    let marked = format!("\u{feff}{CLEAN}");
    is_the_clean_game(&marked);
    is_the_clean_game(marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    is_the_clean_game(marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    let dashed = CLEAN.replace('-', "–");
    let legacy = encoding_rs::WINDOWS_1252.encode(&dashed).0;
    is_the_clean_game(&legacy);
    assert!(read(legacy).notes[0].contains("Windows-1252"));
}

#[test]
fn every_line_end_space_arrow_and_minus_gives_the_same_game() {
    for end in ["\r\n", "\r", "\u{85}", "\u{2028}", " \t\n"] {
        is_the_clean_game(CLEAN.replace('\n', end) + "\u{1a}");
    }
    let (comment, body) = CLEAN.split_once('\n').unwrap();
    for space in ["\t", "\u{a0}", "\u{2009}", "\u{3000}", "\u{200b} "] {
        is_the_clean_game(format!("{comment}\n{}", body.replace(' ', space)));
    }
    is_the_clean_game(CLEAN.replace(" -> ", "→").replace('-', "−"));
    is_the_clean_game(CLEAN.replace('-', "−"));
}

#[test]
fn packed_files_are_known_by_their_content_and_may_have_several_members() {
    let (head, tail) = CLEAN.as_bytes().split_at(20);
    for (head, tail) in packed(head).into_iter().zip(packed(tail)) {
        is_the_clean_game([head, tail].concat());
    }
}

#[test]
fn zeros_after_a_packed_stream_are_padding_and_anything_else_is_damage() {
    for bytes in packed(CLEAN.as_bytes()) {
        for zeros in [1, 4, 10_240] {
            is_the_clean_game([&bytes[..], &vec![0; zeros]].concat());
        }
        assert!(refusal([&bytes[..], b"\0\0more"].concat()).contains("damaged"));
    }
}

#[test]
fn an_xz_dictionary_past_the_limit_is_not_called_damage() {
    let [_, _, mut bytes] = packed(CLEAN.as_bytes());
    // The first block's header has the dictionary's size in its fifth byte, and then a checksum.
    bytes[16] = 36;
    let mut checksum = flate2::Crc::new();
    checksum.update(&bytes[12..20]);
    bytes[20..24].copy_from_slice(&checksum.sum().to_le_bytes());
    let message = refusal(bytes);
    assert!(message.contains("dictionary") && !message.contains("damaged"), "{message}");
}

#[test]
fn a_file_with_zero_bytes_is_read_to_its_end_if_it_is_packed_or_utf16() {
    let mut random = crate::runtime::Random::new(0);
    let noise: String = (0..2000).map(|_| random.below(1 << 30).to_string()).collect();
    let text = format!("\u{feff}{CLEAN}# {noise}\nexpect con b");
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in packed(&utf16).iter().chain([&utf16]) {
        std::fs::write(&file, bytes).unwrap();
        assert_eq!(
            GameFile::open(file.path(), &ReadOptions::default()).unwrap().expectations.len(),
            1
        );
    }
}

#[test]
fn a_packed_file_that_is_cut_short_is_refused() {
    for bytes in packed(CLEAN.as_bytes()) {
        for cut in [1, 5, bytes.len() / 2] {
            assert!(refusal(&bytes[..bytes.len() - cut]).contains("cut short"));
        }
    }
}

#[test]
fn what_is_not_plain_text_is_named() {
    let unmarked: Vec<u8> = CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, cause) in [
        (&unmarked[..], "UTF-16 with no byte-order mark"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
        (b"\xff\xfea\0b", "not valid UTF-16"),
        (b"\xef\xbb\xbf\ncaf\xe9 con 1 -> a", "line 2 is not valid UTF-8"),
        (b"caf\xe9 con 1 \xe2\x86\x92 caf\xe9", "mix UTF-8"),
        (b"PK\x03\x04", "zip"),
        (b"{\\rtf1 a}", "RTF"),
        (&packed(&packed(b"a")[0])[0], "packed twice"),
    ] {
        assert!(refusal(bytes).contains(cause), "{}", refusal(bytes));
    }
}
