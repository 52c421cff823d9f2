// Shows the replay, and takes keys and clicks. Names only ever reach the page as text nodes.

const byId = (id) => document.getElementById(id);
const { first, vertices, conditions, run, ending } = JSON.parse(byId("data").textContent);
const replay = new Replay(vertices, run);
const lastCount = replay.lifts.length;
const stepOf = (count) => BigInt(first) + BigInt(count);

let shown = 0;
let selected = 0;
let typedNumber = "";
let timer = null;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child !== null));
  return made;
}

const energy = (phi) => String(phi ?? "∞");
const spell = ({ node, phi }) => (node ? `(${node.name}, ${energy(phi)})` : "⊤");
const nameOf = (v) => element("bdi", "name", vertices[v].name);
const formula = (text) => element("span", "formula", text);
const row = (className, cells) => element("tr", className, ...cells.map((cell) => element("td", "", cell)));
const atEnd = () => ending !== null && shown === lastCount;

function showGraph({ measurements, progressive, lift }) {
  const play = atEnd() ? ending.plays[selected] : null;
  vertices.forEach(({ edges }, v) => {
    byId(`v${v}`).classList.toggle("current", !play && lift?.vertex === v);
    if (!play && lift?.vertex === v) bringIntoView(byId(`v${v}`));
    byId(`v${v}`).classList.toggle("selected", v === selected);
    const text = byId(`m${v}`).lastElementChild;
    const room = Number(byId(`m${v}`).dataset.room) - 6;
    text.textContent = spell(measurements[v]);
    text.removeAttribute("font-size");
    const width = text.getComputedTextLength();
    if (width > room) text.setAttribute("font-size", (9 * room) / width);
    for (const edge of edges) {
      const classes = byId(`e${edge.id}`).classList;
      const onCycle = Boolean(play?.cycle.includes(edge.id));
      classes.toggle("unprogressive", !progressive[edge.id]);
      classes.toggle("heavy", play ? onCycle : lift?.deciding.edge === edge);
      classes.toggle("stem", !onCycle && Boolean(play?.stem.includes(edge.id)));
    }
  });
  byId("heavy-key").textContent = play ? "the play's cycle" : "decided the Lift";
}

function condition({ edge, target, needs, condition }) {
  if (condition === 0) return target.node ? "nothing less will do" : "its target is at ⊤";
  if (condition !== 3) return conditions[condition - 1];
  const counted = BigInt(edge.counted);
  const sum = `${needs.phi} ${counted < 0n ? `− ${-counted}` : `+ ${counted}`}`;
  // The target of a loop is lifted with its source.
  const isLoop = vertices[edge.target].edges.includes(edge);
  return element("span", "", `${conditions[2]}: `, formula(`${sum} ≥ ${isLoop ? needs.phi : target.phi}`));
}

function showWhy({ lift }) {
  byId("beginning").hidden = lift !== null;
  byId("lift").hidden = lift === null;
  if (lift === null) return;
  const { vertex, before, after, demands, deciding, remark } = lift;
  byId("headline").replaceChildren(
    nameOf(vertex), " went from ", formula(spell(before)), " to ", formula(spell(after)), ".");
  byId("rule").textContent = vertices[vertex].rule;
  byId("demands").replaceChildren(...demands.map((demand) => row(demand === deciding ? "current" : "", [
    demand === deciding ? "▶" : "",
    element("span", "", nameOf(demand.edge.target), " at ", formula(spell(demand.target))),
    demand.edge.cost,
    formula(spell(demand.needs)),
    condition(demand),
  ])));
  byId("remark").textContent = remark ?? "That is the least φ that covers the cost.";
}

function showTable({ measurements, lift }) {
  byId("winner-heading").hidden = !atEnd();
  [...byId("vertices").rows].forEach((tableRow, v) => {
    const [name, , , measurement, winner] = tableRow.cells;
    tableRow.classList.toggle("current", lift?.vertex === v);
    name.firstChild.setAttribute("aria-pressed", v === selected);
    measurement.replaceChildren(formula(spell(measurements[v])));
    winner.hidden = !atEnd();
  });
}

function showTree({ measurements, lift }) {
  const [at, children] = [new Map(), new Map()];
  measurements.forEach(({ node }, v) => {
    at.set(node, [...(at.get(node) ?? []), v]);
    for (let below = node; below?.parent; below = below.parent) {
      children.set(below.parent, (children.get(below.parent) ?? new Set()).add(below));
    }
  });
  const box = (node) => {
    const entry = (v) => element("div", v === lift?.vertex ? "lifted" : "", nameOf(v),
      node ? `: ${energy(measurements[v].phi)}` : null);
    const className = lift && lift.after.node === node ? "node current" : "node";
    return element("div", className, formula(node?.name ?? "⊤"), ...(at.get(node) ?? []).map(entry));
  };
  const subtree = (node) => {
    // An empty node with one child is left out.
    while (node.parent && !at.has(node) && children.get(node).size === 1) [node] = children.get(node);
    const below = [...(children.get(node) ?? [])].sort((a, b) => a.rank - b.rank);
    return element("li", "", box(node), below.length ? element("ul", "", ...below.map(subtree)) : null);
  };
  const root = replay.nodes.find((node) => node.rank === 0);
  byId("tree").replaceChildren(element("ul", "", subtree(root)), ...(at.has(null) ? [box(null)] : []));
}

function showEnding() {
  byId("ending").hidden = !atEnd();
  if (!atEnd()) return;
  const { winner, words } = ending.plays[selected];
  const loser = winner === "Con" ? "Dis" : "Con";
  byId("outcome").textContent = ending.outcome;
  byId("play-from").replaceChildren(`${winner} wins from `, nameOf(selected), words
    ? `. This is ${loser}'s best try against the winning strategy:`
    : ", by a strategy with too much memory to show a play.");
  byId("play").textContent = words?.[0] ?? "";
  byId("verdict").textContent = words?.[1] ?? "";
}

function show(count) {
  shown = Math.max(0, Math.min(lastCount, count));
  const state = replay.after(shown);
  for (const part of [showGraph, showWhy, showTable, showTree, showEnding]) part(state);
  byId("slider").value = shown;
  byId("slider").setAttribute("aria-valuetext", `step ${stepOf(shown)}`);
  byId("step").textContent = `Step ${stepOf(shown)} of ${stepOf(lastCount)}`;
  byId("step").href = `#step=${stepOf(shown)}`;
  if (shown === lastCount && timer !== null) togglePlaying();
}

function go(count) {
  show(count);
  try {
    history.replaceState(null, "", byId("step").hash);
  } catch {
    // Browsers limit how often the address may change. The step's own link is still right.
  }
}

function select(v) {
  selected = (v + vertices.length) % vertices.length;
  show(shown);
}

function togglePlaying() {
  clearInterval(timer);
  timer = timer === null ? setInterval(() => go(shown + 1), 500) : null;
  byId("autoplay").setAttribute("aria-pressed", timer !== null);
}

function seek(direction, times, passes) {
  let count = shown;
  for (let left = Math.min(times, lastCount); left > 0; left--) count = replay.find(count, direction, passes);
  go(count);
}

const countOf = (step) => Number(BigInt(step) - BigInt(first));
const isMove = (lift) => replay.moves[lift];
const isOfSelected = (lift) => replay.lifts[lift][0] === selected;

// The debugger's keys. Each gets the number that was typed before it, or 1.
const KEYS = {
  s: (times) => go(shown + times),
  S: (times) => go(shown - times),
  n: (times) => seek(1, times, isMove),
  N: (times) => seek(-1, times, isMove),
  w: (times) => seek(1, times, isOfSelected),
  W: (times) => seek(-1, times, isOfSelected),
  g: () => go(0),
  G: () => go(typedNumber ? countOf(typedNumber) : lastCount),
  j: (times) => select(selected + (times % vertices.length)),
  k: (times) => select(selected - (times % vertices.length)),
  p: togglePlaying,
};
const SYNONYMS = { " ": "s", ArrowRight: "s", ArrowLeft: "S", c: "G", End: "G", C: "g", Home: "g" };

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.key === "Shift") return;
  // Space belongs to the button that has the focus.
  if (event.key === " " && event.target.closest("button, summary")) return;
  const action = KEYS[SYNONYMS[event.key] ?? event.key];
  if (action) {
    event.preventDefault();
    action(Number(typedNumber || 1));
  }
  typedNumber = /^\d$/.test(event.key) ? typedNumber + event.key : "";
});

function followAddress() {
  const step = /^#step=(\d+)$/.exec(location.hash);
  show(step ? countOf(step[1]) : 0);
}

// Where the graph is wider than its pane, the pane follows the vertex. The page itself stays.
function bringIntoView(vertex) {
  const pane = vertex.closest(".scrolls");
  const [own, shown] = [vertex, pane].map((it) => it.getBoundingClientRect());
  if (own.left < shown.left || own.right > shown.right) {
    pane.scrollLeft += (own.left + own.right - shown.left - shown.right) / 2;
  }
}

vertices.forEach(({ owner, priority }, v) => {
  const button = element("button", "", nameOf(v));
  for (const target of [button, byId(`v${v}`)]) target.addEventListener("click", () => select(v));
  byId("vertices").append(row("", [button, owner, String(priority), "", ending?.plays[v].winner ?? ""]));
});
for (const button of document.querySelectorAll("[data-key]")) {
  button.addEventListener("click", () => KEYS[button.dataset.key](1));
}
const graph = document.querySelector(".figure");
// Narrower than this its letters cannot be read, so it scrolls.
graph.style.minWidth = `${0.9 * graph.viewBox.baseVal.width}px`;
byId("slider").max = lastCount;
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
window.addEventListener("hashchange", followAddress);
followAddress();
