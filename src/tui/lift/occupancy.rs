//! Which vertices are at each node of the tree. It takes a pass over all of them.

use std::mem::replace;
use std::sync::Arc;

pub use crate::diagnose::tree::Address;
use crate::game::Vertex;
use crate::measure::{Energy, Measurement, OrderedTree};
use crate::runtime::{Monitor, Stopped};
use crate::session::Session;

use crate::tui::recent::{Recent, is_small};

pub struct Occupancy {
    /// The nodes of the ordered tree in increasing order, and then `⊤`.
    pub nodes: Vec<Node>,
    pub liftable: Vec<Vertex>,
    /// For each of the nodes, the number of vertices at those before it.
    before: Vec<usize>,
}

pub struct Node {
    pub address: Address,
    /// In the order of their measurements.
    pub vertices: Vec<(Energy, Vertex)>,
}

impl Occupancy {
    /// That of the labelling on show. In a large game it may be a moment behind.
    pub fn latest(recent: &mut Recent<Self>, session: &Session) -> Option<Arc<Self>> {
        recent.get(session, session.run().revision(), is_small(session), || {
            let (game, moment) = (session.game().clone(), session.run().moment());
            move |monitor: &Monitor| {
                let measurements = game.vertices().map(|v| (v, moment.measurement(v)));
                Self::of(measurements, moment.liftable().to_vec(), monitor)
            }
        })
    }

    fn of(
        measurements: impl Iterator<Item = (Vertex, Measurement)> + Clone,
        liftable: Vec<Vertex>,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let tree = OrderedTree::of_measurements(measurements.clone());
        monitor.proceed()?;
        let below = tree.nodes.into_iter().map(|node| {
            let mut vertices: Vec<_> = node.vertices.into_iter().map(|(v, phi)| (phi, v)).collect();
            vertices.sort_unstable();
            Node { address: Address::At(node.sequence), vertices }
        });
        let tops = measurements.filter(|(_, measurement)| measurement.is_top());
        let vertices = tops.map(|(v, _)| (Energy::Infinite, v)).collect();
        let nodes: Vec<_> = below.chain([Node { address: Address::Top, vertices }]).collect();
        let count = |sum: &mut usize, node: &Node| Some(replace(sum, *sum + node.vertices.len()));
        Ok(Self { before: nodes.iter().scan(0, count).collect(), nodes, liftable })
    }

    /// The position of a node, or of the next one if the tree does not have it.
    pub fn position(&self, address: Address) -> usize {
        self.nodes.partition_point(|node| node.address < address)
    }

    /// The number of vertices from one address up to another, which is not counted.
    pub fn count_between(&self, first: Address, end: Address) -> usize {
        self.before[self.position(end)] - self.before[self.position(first)]
    }

    pub fn vertices_at(&self, address: Address) -> &[(Energy, Vertex)] {
        let node = &self.nodes[self.position(address)];
        if node.address == address { &node.vertices } else { &[] }
    }
}
