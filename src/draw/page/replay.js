"use strict";

// Replays the Lifts that recording.rs wrote. Nothing here decides a Lift.
//
// A measurement is { node, phi }. At ⊤ the node is null, and an infinite phi is null.

const TOP = { node: null, phi: null };

class Replay {
  static CHECKPOINT_EVERY = 500;

  constructor(vertices, { nodes, start, remarks, distinct, lifts }) {
    this.vertices = vertices;
    this.remarks = remarks;
    this.nodes = [];
    const inOrder = [];
    for (const [number, name, parent] of nodes) {
      this.nodes[number] = { name, rank: inOrder.length, parent: inOrder[parent] ?? null };
      inOrder.push(this.nodes[number]);
    }
    const unfolded = (item) => (Array.isArray(item) ? Array(item[0]).fill(item.slice(1)).flat() : item);
    const all = lifts.flatMap(unfolded).map((number) => distinct[number]);
    const measurements = start.measurements.map((spelled) => this.measurement(spelled));
    const state = { measurements, progressive: start.progressive, lift: null };
    all.splice(0, start.earlier).forEach((lift) => this.apply(lift, state));
    this.lifts = all;
    this.checkpoints = [];
    // For each Lift, whether it takes its vertex to another node.
    this.moves = [];
    for (let done = 0; done <= all.length; done++) {
      if (done % Replay.CHECKPOINT_EVERY === 0) this.checkpoints.push(Replay.copy(state));
      if (done === all.length) break;
      this.apply(all[done], state);
      this.moves.push(state.lift.before.node !== state.lift.after.node);
    }
  }

  static copy({ measurements, progressive, lift }) {
    return { measurements: [...measurements], progressive: [...progressive], lift };
  }

  measurement(spelled, target) {
    if (spelled === "top") return TOP;
    if (!spelled.includes(":")) return { node: target.node, phi: target.phi + BigInt(spelled) };
    const [node, phi] = spelled.split(":");
    return { node: this.nodes[node], phi: phi === "inf" ? null : BigInt(phi) };
  }

  apply([vertex, deciding, remark, spelledDemands, flipped], state) {
    const demands = spelledDemands.split(" ").map((spelled, place) => {
      const edge = this.vertices[vertex].edges[place];
      const target = state.measurements[edge.target];
      return { edge, target, condition: Number(spelled[0]), needs: this.measurement(spelled.slice(1), target) };
    });
    const [before, after] = [state.measurements[vertex], demands[deciding].needs];
    state.measurements[vertex] = after;
    for (const edge of flipped) state.progressive[edge] = !state.progressive[edge];
    state.lift = { vertex, before, after, demands, deciding: demands[deciding], remark: this.remarks[remark] };
  }

  // The state after so many of the recorded Lifts.
  after(count) {
    const checkpoint = Math.floor(count / Replay.CHECKPOINT_EVERY);
    const state = Replay.copy(this.checkpoints[checkpoint]);
    this.lifts.slice(checkpoint * Replay.CHECKPOINT_EVERY, count).forEach((lift) => this.apply(lift, state));
    return state;
  }

  // The nearest count in a direction whose last Lift passes a test, or else that end of the run.
  find(from, direction, passes) {
    let count = from + direction;
    while (count > 0 && count < this.lifts.length && !passes(count - 1)) count += direction;
    return count;
  }
}

