//! Getting the bytes of an input, unpacked and within the limits on size.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;

const MIB: u64 = 1 << 20;
/// The largest file. Every offset into its text fits in a `u32`.
pub(super) const MAX_FILE: u64 = 2048 * MIB;
/// The most that a pipe or a packed file may yield.
const MAX_STREAM: u64 = 1024 * MIB;
/// How much of a stream is held in memory before it is known to end within the limit.
const HELD: u64 = 48 * MIB;
/// How much of an input is enough to tell that it is no text.
const SAMPLE: u64 = 4096;
/// The most memory that an xz header may ask for, in KiB. `xz -9` asks for a quarter of it.
const XZ_MEMORY: u32 = 260 * 1024;

/// The bytes of a file, or of standard input for `-`. Of what is no text, only the first few.
pub(super) fn load(path: &Path) -> io::Result<Vec<u8>> {
    if path == Path::new("-") {
        return gather(io::stdin().lock(), HELD, MAX_STREAM);
    }
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return gather(file, HELD, MAX_STREAM);
    }
    if metadata.len() > MAX_FILE {
        return Err(too_large(MAX_FILE));
    }
    let mut bytes = sample(&mut file)?;
    if goes_on(&bytes) {
        bytes.try_reserve_exact(metadata.len() as usize)?;
        file.take(MAX_FILE).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn sample(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(SAMPLE).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Whether to read on after a sample. One that is no text is refused as it is, at no more cost.
fn goes_on(sample: &[u8]) -> bool {
    let is_utf16 = matches!(sample, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    sample.len() as u64 == SAMPLE
        && (is_utf16 || Compression::of(sample).is_some() || !sample.contains(&0))
}

/// A way to pack one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Compression {
    Gzip,
    Bzip2,
    Xz,
}

impl Compression {
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // The first three letters alone could start a name.
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, 0x26, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            _ => None,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
        }
    }

    pub(super) fn unpack(self, packed: &[u8]) -> io::Result<Vec<u8>> {
        gather(Members { compression: self, member: self.member(packed) }, HELD, MAX_STREAM)
    }

    fn member(self, packed: &[u8]) -> Member<'_> {
        match self {
            Self::Gzip => Member::Gzip(GzDecoder::new(packed)),
            Self::Bzip2 => Member::Bzip2(BzDecoder::new(packed)),
            Self::Xz => Member::Xz(Box::new(XzReader::new_mem_limit(packed, false, XZ_MEMORY))),
        }
    }
}

/// One of the compressed streams that a file may have several of, end to end.
enum Member<'a> {
    Gzip(GzDecoder<&'a [u8]>),
    Bzip2(BzDecoder<&'a [u8]>),
    Xz(Box<XzReader<&'a [u8]>>),
}

/// Reads each member in turn, and passes over the zeros that a tape or a transfer pads them with.
struct Members<'a> {
    compression: Compression,
    member: Member<'a>,
}

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, rest) = match &mut self.member {
                Member::Gzip(member) => (member.read(buffer)?, *member.get_ref()),
                Member::Bzip2(member) => (member.read(buffer)?, *member.get_ref()),
                Member::Xz(member) => (member.read(buffer)?, *member.inner()),
            };
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let Some(next) = rest.iter().position(|&byte| byte != 0) else { return Ok(0) };
            self.member = self.compression.member(&rest[next..]);
        }
    }
}

/// Reads a stream of unknown length. What comes after the first `held` bytes waits in an unnamed
/// temporary file, so that a stream past the limit is refused in little memory.
fn gather(stream: impl Read, held: u64, limit: u64) -> io::Result<Vec<u8>> {
    let mut stream = stream.take(limit + 1);
    let mut bytes = sample(&mut stream)?;
    if goes_on(&bytes) && stream.by_ref().take(held).read_to_end(&mut bytes)? as u64 == held {
        match tempfile::tempfile() {
            Ok(mut rest) => {
                let mut writer = io::BufWriter::with_capacity(MIB as usize, &mut rest);
                let length = io::copy(&mut stream, &mut writer)?;
                writer.flush()?;
                drop(writer);
                if stream.limit() > 0 {
                    rest.rewind()?;
                    bytes.try_reserve_exact(length as usize)?;
                    rest.read_to_end(&mut bytes)?;
                }
            }
            Err(_) => drop(stream.read_to_end(&mut bytes)?),
        }
    }
    if stream.limit() == 0 { Err(too_large(limit)) } else { Ok(bytes) }
}

pub(super) fn too_large(limit: u64) -> io::Error {
    io::Error::new(
        io::ErrorKind::FileTooLarge,
        format!("it is above the limit of {} MiB", limit / MIB),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_is_whole_up_to_the_limit_and_refused_past_it() {
        let bytes: Vec<u8> = (0..=MIB).map(|at| (at % 251) as u8 + 1).collect();
        let within = &bytes[..MIB as usize];
        assert_eq!(gather(within, 1000, MIB).unwrap(), within);
        assert_eq!(gather(&bytes[..], 1000, MIB).unwrap_err().kind(), io::ErrorKind::FileTooLarge);
    }

    #[test]
    fn endless_zeros_are_not_read_to_the_limit() {
        assert_eq!(gather(io::repeat(0), HELD, MAX_STREAM).unwrap().len() as u64, SAMPLE);
    }
}
