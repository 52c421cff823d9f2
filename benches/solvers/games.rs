//! The files that are solved.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use flate2::read::MultiGzDecoder;
use mpplift::generate::{self, Ranges};
use mpplift::{Game, Vertex};
use tempfile::TempDir;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Random,
    Grid,
}

pub const SHAPES: [Shape; 2] = [Shape::Random, Shape::Grid];
pub const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];

/// A scratch folder of generated games, in PGSolver's format.
pub struct Games(TempDir);

impl Games {
    pub fn new() -> Self {
        Self(TempDir::new().expect("there is a folder for temporary files"))
    }

    pub fn scratch(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// With no priorities it is a plain mean-payoff game, and with no costs a plain parity game.
    pub fn game(&self, shape: Shape, n: usize, priorities: u32, max_cost: i64) -> PathBuf {
        let name = format!("{shape:?}-{n}-{priorities}-{max_cost}.pg");
        let ranges = Ranges { priorities, max_cost };
        self.file(&name, shape, n, ranges, |game, v| game.priority(v).0.into(), max_cost > 0)
    }

    /// A mean-payoff game with vertex weights, which is what the fork reads.
    pub fn weighted(&self, shape: Shape, n: usize) -> PathBuf {
        let weight = |game: &Game, v| game.edges(v).next().map_or(0, |edge| game.cost(edge));
        let ranges = Ranges { priorities: 0, max_cost: 1000 };
        self.file(&format!("{shape:?}-{n}-weights.pg"), shape, n, ranges, weight, false)
    }

    /// Unpacked copies, by name, of the files with this ending in the folder that a variable names.
    pub fn unpacked(&self, variable: &str, ending: &str) -> Option<Vec<PathBuf>> {
        let entries = fs::read_dir(env::var_os(variable)?).expect("a folder").flatten();
        let mut files: Vec<_> = entries.map(|entry| entry.path()).collect();
        files.retain(|path| path.to_string_lossy().ends_with(ending));
        files.sort();
        let unpack = |packed: &PathBuf| -> io::Result<PathBuf> {
            let copy = self.scratch(&name(packed));
            let mut text = MultiGzDecoder::new(fs::File::open(packed)?);
            io::copy(&mut text, &mut fs::File::create(&copy)?).map(|_| copy)
        };
        Some(files.iter().map(|packed| unpack(packed).expect("a gzip file")).collect())
    }

    fn file(
        &self,
        name: &str,
        shape: Shape,
        n: usize,
        ranges: Ranges,
        second_column: impl Fn(&Game, Vertex) -> i64,
        with_costs: bool,
    ) -> PathBuf {
        let path = self.scratch(name);
        if !path.exists() {
            let game = match shape {
                Shape::Random => generate::random(n, 5, ranges, 1),
                Shape::Grid => generate::grid(n, ranges, 1),
            };
            let game = &game.expect("it is within the limits");
            let mut text = format!("parity {};\n", game.vertex_count());
            for v in game.vertices() {
                let successor = |edge| match with_costs {
                    true => format!("{}:{}", game.target(edge).index(), game.cost(edge)),
                    false => game.target(edge).index().to_string(),
                };
                let edges = game.edges(v).map(successor).collect::<Vec<_>>().join(",");
                let (id, column, owner) =
                    (v.index(), second_column(game, v), game.owner(v).index());
                writeln!(text, "{id} {column} {owner} {edges};").expect("a string has room");
            }
            fs::write(&path, text).expect("the scratch folder has room");
        }
        path
    }
}

/// A file's name without its last extension.
pub fn name(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The public games, from the largest file.
pub fn public() -> Option<Vec<PathBuf>> {
    let folders = env::var_os("MPPLIFT_PUBLIC")?;
    let entries =
        env::split_paths(&folders).flat_map(|folder| fs::read_dir(folder).expect("a folder"));
    let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|path| path.is_file() && !path.ends_with("LICENSE"));
    files.retain(|path| path.extension().is_none_or(|extension| extension == "pg"));
    files.sort_by_key(|path| std::cmp::Reverse(fs::metadata(path).map_or(0, |data| data.len())));
    Some(files)
}
