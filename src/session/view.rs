//! The ways to look at a game.

/// Declares [`View`] from one entry for each: its keyword, and the key that shows it.
macro_rules! views {
    ($first:ident: $first_word:literal, $first_key:literal; $($view:ident: $word:literal, $key:literal;)*) => {
        /// A way to look at a game.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum View {
            #[default]
            $first,
            $($view,)*
        }

        impl View {
            /// In the order of the header's tabs.
            pub const ALL: &[Self] = &[Self::$first, $(Self::$view,)*];

            pub(super) const KEYWORDS: &str = concat!($first_word, $("|", $word,)*);

            /// What the `view` command calls it.
            pub const fn keyword(self) -> &'static str {
                match self {
                    Self::$first => $first_word,
                    $(Self::$view => $word,)*
                }
            }

            /// The key that shows it.
            pub const fn key(self) -> char {
                match self {
                    Self::$first => $first_key,
                    $(Self::$view => $key,)*
                }
            }
        }
    };
}

views! {
    Lift: "lift", 'L';
    Decomposition: "decomposition", 'D';
    Play: "play", 'P';
    Tree: "tree", 'R';
    Proof: "proof", 'F';
    Model: "model", 'E';
}
