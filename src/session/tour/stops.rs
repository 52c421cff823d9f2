//! What the tour says and shows. `docs/tutorial.md` has the same stops.

pub struct Stop {
    pub title: &'static str,
    /// A built-in game.
    pub game: &'static str,
    /// They lead from step 0 to what the text speaks of.
    pub commands: &'static [&'static str],
    /// One paragraph, of at most six rows in a window 80 wide. Keys stand between backticks.
    pub text: &'static str,
}

pub const STOPS: &[Stop] = &[
    Stop {
        title: "The game",
        game: "dis-chooses",
        commands: &["play middle", "step 4"],
        text: "Two players move a token ● along the edges for ever. The owner of a vertex picks \
               the edge: Con owns the double frames, and Dis the round ones. Each of the n \
               vertices has a priority π, up to d, and each edge a cost. Con wins a play if the \
               highest priority that keeps coming back is odd, and the mean cost is below θ, here \
               0. Otherwise Dis wins. Press `s` to move. Here Dis always goes left, so the mean \
               is 1/2.",
    },
    Stop {
        title: "Energies, and Lift",
        game: "zero-mean",
        commands: &["step"],
        text: "The algorithm searches for a proof that Dis wins. One half of the proof is an \
               energy φ at each vertex: a reserve against the negative costs ahead. An edge v → u \
               is progressive, and drawn solid, if φ(v) + cost ≥ φ(u). Every φ starts at 0. A \
               Lift raises one vertex just enough to make its edges progressive: all of them if \
               Con owns it, or any one if Dis does. Press `s`, and read Why. (μ and ⟨⟩ come \
               later.)",
    },
    Stop {
        title: "Guess first",
        game: "memory",
        commands: &["goto 3", "practice"],
        text: "Your turn. The vertex marked ? is lifted next. Con owns it, so both of its edges \
               must have φ + cost ≥ the φ of their target. What is the least φ that will do? \
               Press `=`, type it, and press `Enter`. Then `=` asks for the next. Outside the \
               tour, `v` starts this practice in any game.",
    },
    Stop {
        title: "What settled energies prove",
        game: "zero-mean",
        commands: &["end"],
        text: "Here lifting has ended: every edge is progressive, so nothing can be lifted. \
               Follow any play, and add up φ(v) + cost ≥ φ(u) over its moves. The energies in \
               between cancel, and no φ is below 0. So the sum of the costs never falls below \
               minus the first φ, however long the play is. Then the mean cannot be below 0, and \
               Dis wins.",
    },
    Stop {
        title: "Why the cap is n·C",
        game: "memory",
        commands: &["goto 10"],
        text: "Round a cycle of negative cost, energies would rise for ever, so the search must \
               know when to give up. The energy that Dis needs is the deepest that Con can make \
               the sum fall. If she can keep him from negative cycles, a cycle never deepens a \
               fall, so the deepest fall repeats no vertex. With n vertices and no cost below −C, \
               it is less than n·C. So that cap loses nothing: only a negative cycle, like this \
               one, drives an energy past it.",
    },
    Stop {
        title: "The tree",
        game: "memory",
        commands: &["view tree", "goto 10"],
        text: "Energy has failed here, but Dis may still win on parity. So each vertex also sits \
               at a node μ of an ordered tree, whose branches are named by bits. The root ⟨⟩ is \
               earliest, and then each branch from left to right. An edge to an earlier node is \
               progressive whatever it costs. So a vertex whose energy passes the cap moves on to \
               the next node, with φ = 0. After the last node comes ⊤ (top), which means no \
               proof. Press `n` for each move.",
    },
    Stop {
        title: "Even priorities",
        game: "infinity",
        commands: &["view tree", "end"],
        text: "The tree has a level for each odd priority, the highest at the top. A vertex does \
               not see the levels of priorities below its own. So the vertex named top, with π = \
               2, sees low as being at its own node. An even vertex may then take φ = ∞, which \
               makes the edge progressive whatever it costs. That is how the proof lets a \
               negative cycle pass if its top priority is even. An odd vertex has no such way \
               out.",
    },
    Stop {
        title: "The three kinds of progressive edge",
        game: "infinity",
        commands: &["goto 4"],
        text: "That makes three ways for an edge to be progressive, the paper's conditions. 1, \
               higher μ: the vertex sees the target at an earlier node. 2, even ∞: an even vertex \
               with φ = ∞ sees the target at its own node. 3, paid: both are at one node, and a \
               finite φ covers the cost. A Lift gives a vertex the least (μ, φ) that will do: \
               more energy if it can, else a later node. Press `S` and `s`: Why names the \
               condition that each Lift meets.",
    },
    Stop {
        title: "Why a finished measure shows that Dis wins",
        game: "infinity",
        commands: &["end"],
        text: "When nothing can be lifted, the pairs (μ, φ) are a progress measure: below ⊤, Dis \
               can make every move progressive. If the top priority that keeps coming back is \
               even, she wins. If it is odd, then at its level of the tree the play can only stay \
               or go earlier, so it settles at one node. That odd vertex cannot use ∞, and a paid \
               edge keeps the next φ finite, so from then on every edge is paid. The mean is at \
               least 0, and she wins.",
    },
    Stop {
        title: "From the measure to her strategy",
        game: "halving",
        commands: &["proof dis", "step 3"],
        text: "The Proof view makes that argument one set at a time, as the paper's Lemma 4 does. \
               W is the set that is still to be explained. Reading the tree from its earliest \
               node, it splits W into sets where Dis wins on parity, wins on the mean, or can \
               force the play into such a set. The result is called a decomposition, and its \
               moves are her strategy. Press `s` and `S` to go through it, and `Esc` for more \
               room.",
    },
    Stop {
        title: "Every win of Dis has a measure",
        game: "halving",
        commands: &["proof measure", "step 4"],
        text: "It works the other way too. Taking off the top priority, again and again, splits \
               any game into a decomposition for each player, so one of them wins from each \
               vertex. Dis's can be turned back into a progress measure: each set gets a node, \
               and each energy is a deepest fall, so it is below n·C. Every leaf holds a vertex, \
               so there are at most n leaves. But the tree's shape depends on the game, and the \
               search cannot know it beforehand.",
    },
    Stop {
        title: "Why ⌈lg n⌉ bits are enough",
        game: "halving",
        commands: &["proof coding", "step"],
        text: "Only the order of a node's children matters, so we may name them by bit strings, \
               ordered like 0 < 01 < ε < 10 < 1 (ε is empty). Give ε to the child that holds the \
               middle leaf. Those before it get a 0, those after it a 1, and each side is split \
               likewise. A side has at most half of the leaves, so each bit halves those left. \
               There are at most n, which can be halved only lg n = log₂ n times. So no path has \
               over ⌈lg n⌉ bits.",
    },
    Stop {
        title: "One small tree holds them all",
        game: "memory",
        commands: &["view tree", "goto 67"],
        text: "So the search needs just one tree: that of all paths with at most ⌈lg n⌉ bits. \
               Every tree that a win of Dis might need fits into it, which is why it is called \
               universal. A path has few bits to share among its levels, so this tree grows only \
               quasi-polynomially with the game, where the older method's tree is exponential in \
               the levels. That is the paper's result. It shows only on large games: `:tree` \
               gives the numbers.",
    },
    Stop {
        title: "Why ⊤ shows that Con wins",
        game: "halving",
        commands: &["proof con", "back"],
        text: "Suppose that Dis wins from a vertex. Then there is a progress measure with that \
               vertex below ⊤, and it fits our limits: ⌈lg n⌉ bits, and energies up to n·C. Lifting \
               starts at the bottom, and a Lift raises a vertex only as far as its edges \
               force it, so lifting can never overtake that measure. The vertex would stay \
               below ⊤. So if it does reach ⊤, Dis does not win there. One of the two always has \
               a winning strategy, so Con does.",
    },
    Stop {
        title: "With too few bits",
        game: "deep-tree",
        commands: &["bits 0", "end"],
        text: "That argument needs both limits. Here the tree has no bits, so the measure that \
               proves Dis's win does not fit, and lifting runs to ⊤ although she wins. What \
               stays below ⊤ is still hers. Try `:bits 1`, which happens to be enough for this \
               game, and then `:cap 0`.",
    },
    Stop {
        title: "Con's strategy",
        game: "memory",
        commands: &["proof con", "step"],
        text: "⊤ says that Con wins, but not how. The paper finds his strategy by lifting again, \
               on smaller and smaller parts of the game. He needs two things at once, and gets a \
               set of moves for each: τ leads to the highest odd priority, in the set B, and λ \
               keeps the mean below 0. Press `s` to see them found.",
    },
    Stop {
        title: "Why Con needs memory",
        game: "memory",
        commands: &["play middle", "step 9"],
        text: "Con must win on parity and on the mean. Without memory, he makes the same choice \
               at middle every time. Always left shows the odd priority, but the mean is +1/2. \
               Always right has mean −1/2, but its highest priority is 0, which is even. So he \
               must take turns: go left once, remember the debt, and go right until it is more \
               than repaid. Dis needs no memory, since she has to spoil only one of the two, and \
               one fixed choice does that.",
    },
    Stop {
        title: "The order of the Lifts",
        game: "layers",
        commands: &["orders"],
        text: "Any vertex that can be lifted may go next. No order overtakes the least progress \
               measure, so every order ends at that same measure, and only the number of steps \
               differs. `K` compares the orders on any game, and `Enter` lifts the selected \
               vertex out of turn.",
    },
    Stop {
        title: "Your own games",
        game: "server",
        commands: &["view model"],
        text: "That is the whole algorithm. The same program debugs models, like this one in the \
               Model view: `x` says why the winner wins, `X` plays it out, and `e` opens the game \
               in your editor. If the wrong player wins, `:repair` finds the line to change. `?` \
               lists every key and symbol. `]` ends the tour.",
    },
];
