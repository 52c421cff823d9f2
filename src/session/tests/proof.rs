//! The tree and the proof, as a script sees them.

use crate::session::{Session, quote};

#[test]
fn the_tree_has_the_size_that_the_bits_give_it() {
    let mut session = Session::of_example("deep-tree");
    assert!(session.ask("tree").contains("has 176 nodes: 3 levels"));
    assert!(session.ask("bits 0; tree").contains("has 4 nodes: 3 levels"));
}

#[test]
fn a_batch_is_told_each_step_of_the_proof_that_it_comes_to() {
    let mut session = Session::of_example("halving");
    let first = session.ask("view proof");
    assert!(first.starts_with("proof step 0 of 24, Lemma 4"), "{first}");
    assert!(session.ask("step 3").contains("T: gate, road; B: hub"));
    assert_eq!(session.ask("back 3"), first);
    assert!(session.ask("proof coding").contains("there are 5 leaves"));
    assert!(session.ask("step 4").contains("no address has more than 2 bits"));
    assert!(session.ask("view lift; step").starts_with("step 1: "));
}

#[test]
fn a_saved_script_reopens_the_step_of_the_proof() {
    let folder = tempfile::tempdir().unwrap();
    let file = quote(&folder.path().join("moment").to_string_lossy()).to_string();
    for (lines, view) in [("view proof", "proof"), ("view tree", "tree")] {
        let mut session = Session::of_example("layers");
        let there = session.ask("step 9; proof measure; step 2");
        session.ask(&format!("{lines}; save {file}"));
        let mut reopened = Session::of_example("layers");
        reopened.ask(&format!("proof con; source {file}"));
        assert_eq!((reopened.view().keyword(), reopened.run().step()), (view, 9));
        assert_eq!(reopened.ask("view proof"), there);
    }
}
