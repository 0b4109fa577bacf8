// The parse tree of one run. It is laid out once, whole, so that nodes stay put as it grows.

const LETTER = 9.7; // the width of a character, in the tree's own units
const LEVEL = 42; // the height of a level
const SMALLEST_SCALE = 0.8; // below this the view follows the current node instead of shrinking

class RecordedTree {
  constructor(run, strings) {
    this.kind = run.kind;
    this.nodes = run.nodes.map(([symbol, label, parent, step]) => ({
      symbol: strings[symbol],
      label: strings[label],
      parent,
      step: step < 0 ? Infinity : step, // the step that expands, matches, shifts or builds it
      children: [],
    }));
    for (const node of this.nodes) {
      node.parent = this.nodes[node.parent];
      node.parent?.children.push(node);
    }
    this.roots = this.nodes.filter((node) => !node.parent);
    this.layOut();
  }

  // The nodes are in preorder, so parents come first one way and children the other.
  layOut() {
    const childrenFirst = [...this.nodes].reverse();
    for (const node of childrenFirst) {
      node.width = [...node.label].length * LETTER + 14;
      node.inner = node.children.reduce((sum, child) => sum + child.room, 0);
      node.room = Math.max(node.width + 8, node.inner);
      node.height = node.children.reduce((most, child) => Math.max(most, child.height + 1), 0);
    }
    const place = (siblings, left) =>
      siblings.reduce((x, node) => (node.left = x) + node.room, left);
    this.width = Math.max(place(this.roots, 0), 1);
    const top = this.roots.reduce((most, root) => Math.max(most, root.height), 0);
    this.height = (top + 1) * LEVEL;
    for (const node of this.nodes) {
      place(node.children, node.left + (node.room - node.inner) / 2);
      node.depth = node.parent ? node.parent.depth + 1 : 0;
      node.y = ((this.kind === "lr" ? top - node.height : node.depth) + 0.5) * LEVEL;
    }
    for (const node of childrenFirst) {
      const { children, left, room, width } = node;
      const middle = children.length ? (children[0].x + children.at(-1).x) / 2 : left + room / 2;
      node.x = clamp(middle, left + width / 2, left + room - width / 2);
    }
  }

  // A predictive parser knows a node once its parent is expanded; the others, once they meet it.
  exists(node, now) {
    if (this.kind === "lr") return node.step < now;
    return !node.parent || (this.kind === "ll1" ? node.parent.step < now : node.step <= now);
  }

  // What the step is about to work on: the handle, or the node to expand or match.
  isCurrent(node, now) {
    if (this.kind === "lr") return node.parent?.step === now;
    return node.step === now && node.symbol !== "";
  }

  // The sentential form before a step: the edge of what has been built.
  frontier(now) {
    const edge = [];
    const pending = [...this.roots].reverse();
    while (pending.length) {
      const node = pending.pop();
      const isPassed = this.kind === "lr" ? node.step >= now : node.step < now;
      if (isPassed && node.children.length) {
        for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
      } else if (node.symbol !== "" || this.isCurrent(node, now)) {
        edge.push(node);
      }
    }
    return edge;
  }

  draw(svg, now, isWhole) {
    const view = this.viewBox(svg, now, isWhole);
    const isInView = (a, b) =>
      Math.max(a.x, b.x) > view.x - 150 && Math.min(a.x, b.x) < view.x + view.width + 150 &&
      Math.max(a.y, b.y) > view.y - LEVEL && Math.min(a.y, b.y) < view.y + view.height + LEVEL;
    const edges = shape("g", {});
    const boxes = shape("g", {});
    for (const node of this.nodes.filter((each) => this.exists(each, now))) {
      const { parent } = node;
      if (parent && this.exists(parent, now) && isInView(node, parent)) {
        edges.append(shape("line", { x1: parent.x, y1: parent.y + 12, x2: node.x, y2: node.y - 12 }));
      }
      if (isInView(node, node)) boxes.append(this.box(node, now));
    }
    svg.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
    svg.replaceChildren(edges, boxes);
  }

  viewBox(svg, now, isWhole) {
    const across = svg.clientWidth || 600;
    const down = svg.clientHeight || 300;
    const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const fitting = Math.min(across / (this.width + 12), down / this.height, 1.3 * zoom);
    const scale = isWhole ? fitting : Math.max(fitting, SMALLEST_SCALE * zoom);
    const [width, height] = [across / scale, down / scale];
    const focus = this.latest(now) ?? { x: 0, y: this.height };
    const start = (middle, size, whole) =>
      size >= whole ? (whole - size) / 2 : clamp(middle - size / 2, -6, whole - size + 6);
    return { x: start(focus.x, width, this.width), y: start(focus.y, height, this.height), width, height };
  }

  // The node that a step has dealt with most recently.
  latest(now) {
    const last = this.kind === "lr" ? now - 1 : now;
    let found = null;
    for (const node of this.nodes) {
      if (node.step <= last && (!found || node.step > found.step)) found = node;
    }
    return found;
  }

  box(node, now) {
    const isLeaf = !node.children.length && node.step !== Infinity;
    const group = shape("g", { transform: `translate(${node.x} ${node.y})` });
    group.classList.toggle("leaf", isLeaf);
    group.classList.toggle("open", node.step >= now);
    group.classList.toggle("current", this.isCurrent(node, now));
    const text = shape("text", {});
    text.textContent = node.step <= now || node.symbol === "" ? node.label : node.symbol;
    const width = Math.max(node.width, [...text.textContent].length * LETTER + 14);
    group.append(shape("rect", { x: -width / 2, y: -12, width, height: 24, rx: isLeaf ? 0 : 10 }), text);
    return group;
  }
}

function shape(name, attributes) {
  const element = document.createElementNS(document.querySelector("svg").namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

