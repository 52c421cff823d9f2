//! What `verify` and `simulate` share: they read two files.

use std::path::Path;

use anyhow::ensure;

pub fn one_standard_input(game: &Path, other: Option<&Path>) -> anyhow::Result<()> {
    let dash = Path::new("-");
    ensure!(
        game != dash || other != Some(dash),
        "both files are `-`, and standard input can give only one; save the other to a file"
    );
    Ok(())
}
