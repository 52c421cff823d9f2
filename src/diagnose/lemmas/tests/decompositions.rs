//! The claims of Lemmas 4 and 8.

use super::*;

impl Check<'_> {
    pub(super) fn lemma_4(&self) {
        let (game, least) = (self.game, &self.proof.least);
        let least_node = || self.w.iter().map(|&v| least.measurement(v).mu().unwrap()).min();
        let r = self.set(Role::R);
        match self.step.claim {
            Claim::Trap => {
                let w = self.set(Role::W);
                assert!(game.vertices().all(|v| w.contains(&v) != least.measurement(v).is_top()));
                assert_eq!(self.played(&w, Player::Dis), self.step.moves);
                assert!(self.lead_into(&self.step.moves, &w));
                for &edge in &self.step.moves {
                    let ends = [game.source(edge), game.target(edge)];
                    let [from, to] = ends.map(|v| least.measurement(v).mu());
                    assert_eq!(to < from, self.condition(least, edge) == Some(Condition::One));
                }
                assert!(self.step.moves.iter().all(|&edge| self.condition(least, edge).is_some()));
            }
            Claim::Cycle { ref edges, sum } => {
                let next = edges.iter().cycle().skip(1);
                assert!(edges.iter().zip(next).all(|(&a, &b)| game.target(a) == game.source(b)));
                assert!(edges.iter().all(|edge| self.proof.steps[0].moves.contains(edge)));
                assert_eq!(edges.iter().map(|&edge| game.excess(edge)).sum::<i128>(), sum);
                let on: Set = edges.iter().map(|&edge| game.source(edge)).collect();
                let (first, top) = (game.source(edges[0]), self.top(&on));
                let lowest = least.measurement(first);
                assert!(on.iter().all(|&v| lowest <= least.measurement(v)));
                let is_paid = |&edge: &Edge| self.condition(least, edge) == Some(Condition::Three);
                match lowest.phi() {
                    Energy::Infinite => assert_eq!((game.priority(first), top.0 % 2), (top, 0)),
                    Energy::Finite(_) => assert!(sum >= 0 && edges.iter().all(is_paid)),
                }
            }
            Claim::EvenTop { b } => {
                self.b_is_the_top(b, Player::Dis);
                self.played_within(&self.set(Role::B), Player::Dis);
            }
            Claim::LeastFinite { b, node } => {
                assert_eq!((self.top(&self.w), b.0 % 2, least_node()), (b, 1, Some(node)));
                let infinite = Measurement::At { mu: node, phi: Energy::Infinite };
                assert!(
                    self.w.iter().all(|&v| r.contains(&v) == (least.measurement(v) < infinite))
                );
                let edges = self.played_within(&r, Player::Dis);
                assert!(
                    edges.iter().all(|&it| self.condition(least, it) == Some(Condition::Three))
                );
                assert!(self.lead_into(&edges, &r) && !self.has_negative_cycle(&edges, |c| c));
            }
            Claim::LeastInfinite { b, node, inner } => {
                assert_eq!((self.top(&self.w), b.0 % 2, least_node()), (b, 1, Some(node)));
                assert_eq!((self.top(&r), inner.0 % 2), (inner, 0));
                assert!(self.is_trap(&r, Player::Con, &self.w));
                for &v in &self.w {
                    let Measurement::At { mu, phi } = least.measurement(v) else { panic!() };
                    assert_eq!(r.contains(&v), mu.truncate(node.len()) == node);
                    assert!(mu != node || phi == Energy::Infinite);
                }
            }
            Claim::Decomposed { .. } => {
                let w = self.set(Role::W);
                assert!(w.is_subset(&won(game, &game.vertices().collect(), Player::Dis)));
                assert!(self.lead_into(&self.played(&w, Player::Dis), &w));
            }
            _ => self.shared(),
        }
    }

    pub(super) fn lemma_8(&self) {
        let (game, top) = (self.game, self.set(Role::Top));
        let everything = game.vertices().collect();
        match self.step.claim {
            Claim::ReachTop => {
                assert_eq!(top, won(game, &everything, Player::Con));
                assert!(self.is_trap(&top, Player::Dis, &everything));
                let at_top = game.vertices().filter(|&v| self.proof.least.measurement(v).is_top());
                assert_eq!(self.w, at_top.collect());
            }
            Claim::Avoid { b } => {
                self.b_is_the_top(b, Player::Dis);
                self.attracts(Player::Dis, Role::B, Role::R);
                assert!(!self.set(Role::R).is_empty());
            }
            Claim::LiftAgain => {
                let r = alone(game, &self.w);
                let mut lifting = Lifting::new(&r, Budget::paper(&r), Order::Worklist);
                lifting.run(u64::MAX, |_| false);
                let lifted = r.vertices().map(|v| lifting.measurement(v).is_top());
                assert!(lifted.eq(self.w.iter().map(|v| top.contains(v))) && !top.is_empty());
                assert!(self.is_trap(&top, Player::Dis, &self.w));
            }
            Claim::OddTop { b } => {
                self.b_is_the_top(b, Player::Con);
                let (edges, n) = (self.played_within(&self.w, Player::Con), self.w.len() as i128);
                assert!(!self.has_negative_cycle(&edges, |cost| -(n + 1) * cost - 1));
            }
            Claim::Decomposed { .. } => assert_eq!(self.w, won(game, &everything, Player::Con)),
            _ => self.shared(),
        }
    }

    pub(super) fn shared(&self) {
        match self.step.claim {
            Claim::NothingBelowTop => {
                assert!(self.game.vertices().all(|v| self.proof.least.measurement(v).is_top()));
            }
            Claim::Attract { player, to } => {
                let rest = if to == Role::B { Role::R } else { Role::U };
                self.attracts(player, to, rest);
                let mut inner = [Role::R, Role::U].map(|role| self.set(role)).into_iter();
                assert!(inner.all(|set| set.is_empty() || won(self.game, &set, player) == set));
                assert!(to == Role::B || self.is_trap(&self.set(to), player.opponent(), &self.w));
            }
            ref other => panic!("{other:?} in {:?}", self.step.construction),
        }
    }
}
