//! Runs the commands that the README and the manual show, and holds them to the output shown.
//!
//! `TRYCMD=overwrite cargo test --test docs` writes the present output into the pages.
#![cfg(feature = "cli")]

#[test]
fn every_example_in_the_manual_prints_what_the_manual_says() {
    trycmd::TestCases::new().case("README.md").case("docs/*.md");
}
