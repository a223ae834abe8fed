"use strict";

const SHAPE_NAMES = {
  square: "fixed",
  diamond: "recharge node",
  invtriangle: "lower node",
  hexagon: "AND gate",
  pentagon: "join or fork",
};

// Legend says what the colours, shapes and lines mean, and how many nodes have each colour.
class Legend {
  constructor(data, process, list) {
    Object.assign(this, { process, list });
    const mostColors = 8;
    const node = (shape, fill) => pen => {
      traceShape(pen, shape, 0, 0, 5.5);
      Object.assign(pen, { fillStyle: fill, strokeStyle: INK });
      pen.fill();
      pen.stroke();
    };
    const line = color => pen => {
      Object.assign(pen, { strokeStyle: color, lineWidth: 1.5 });
      traceLine(pen, -8, 0, 8, 0);
    };

    this.counts = data.palette.slice(0, mostColors).map(color => this.add(node("circle", color.fill), shorten(color.name, 24)));
    if (data.palette.length > mostColors) this.add(() => {}, `and ${data.palette.length - mostColors} more colours`);
    this.add(pen => {
      Object.assign(pen, { strokeStyle: ACCENT, lineWidth: 2 });
      traceShape(pen, "circle", 0, 0, 6);
      pen.stroke();
    }, "switchable");
    for (const [shape, name] of Object.entries(SHAPE_NAMES)) {
      if (data.shapes.includes(shape)) this.add(node(shape, "#d5dae1"), name);
    }
    if (data.strokes[BUNDLES].length > 0) this.add(line("#2f7fd0a0"), "recharges or checks");
    this.add(line(CONFLICT), "edge that urges a node to switch");
    this.add(line(SATISFIED), "edge that holds it");
  }

  // add adds an entry whose symbol paint draws round the origin. It returns a place for a count.
  add(paint, text) {
    const size = 18, ratio = devicePixelRatio;
    const symbol = Object.assign(document.createElement("canvas"), { width: size * ratio, height: size * ratio });
    const pen = symbol.getContext("2d"), entry = document.createElement("li"), tally = document.createElement("span");
    pen.setTransform(ratio, 0, 0, ratio, size * ratio / 2, size * ratio / 2);
    paint(pen);
    entry.append(symbol, text, tally);
    this.list.append(entry);
    return tally;
  }

  update() {
    const counts = new Uint32Array(this.counts.length);
    for (const color of this.process.colors) {
      if (color < counts.length) counts[color]++;
    }
    this.counts.forEach((place, color) => { place.textContent = count(counts[color]); });
  }
}
