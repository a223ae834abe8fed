"use strict";

// The edges to the pool, the bundles, the fans and the wires.
const STROKES = ["#00000014", "#2f7fd030", "#1d243040", "#1d2430a0"];
const BUNDLES = 1;
// The side of the squares in which nodes are drawn, in pixels of the canvas.
const TILE = 64;

// Picture draws a process on three canvases: the edges and words, the nodes, and the
// highlights. Where a node changes, its tiles are cleared and drawn anew, so that the
// picture of a frame does not depend on the way there.
class Picture {
  constructor(data, process, camera) {
    Object.assign(this, { data, process, camera, words: new Words(data, camera) });
    this.drawnView = null;
    this.drawnColors = process.colors.slice();
    this.drawTime = 0;
    this.redraw = 0; // the timer that ends the stretching

    const members = data.gadgets.texts.map(() => []);
    data.gadgets.of.forEach((gadget, v) => members[gadget].push(v));
    this.gadgetBoxes = members.map(nodes => camera.boxOf(nodes));
  }

  // begin clears a canvas and returns its context, set to the graph's coordinates.
  begin(id) {
    const canvas = byId(id), ratio = devicePixelRatio;
    const width = Math.round(this.camera.width * ratio), height = Math.round(this.camera.height * ratio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext("2d");
    pen.resetTransform();
    pen.clearRect(0, 0, width, height);
    this.transform(pen, this.camera.view);
    return pen;
  }

  transform(pen, { scale, x, y }) {
    const ratio = devicePixelRatio;
    pen.setTransform(ratio * scale, 0, 0, ratio * scale, ratio * x, ratio * y);
  }

  // draw brings the edges and the nodes up to date.
  draw() {
    const { view, width, height } = this.camera;
    if (this.drawnSize !== `${width} ${height} ${devicePixelRatio}` || view !== this.drawnView && !this.stretch()) return this.drawAll();
    const stale = new Set();
    this.process.colors.forEach((color, v) => color !== this.drawnColors[v] && this.eachTileOf(v, tile => stale.add(tile)));
    this.drawTiles(stale);
  }

  // stretch moves the old picture into the view for a moment, and reports whether it did.
  // That is for a graph that is slow to draw, and only while the old picture is nearly right.
  stretch() {
    const { view: now, width, height } = this.camera, then = this.drawnView, factor = now.scale / then.scale;
    const x = now.x - then.x * factor, y = now.y - then.y * factor;
    const covered = (start, size) => clamp(start / size + factor, 0, 1) - clamp(start / size, 0, 1);
    if (this.drawTime < 12 || factor > 2 || covered(x, width) * covered(y, height) < 0.6) return false;
    byId("layers").style.transform = `translate(${x}px, ${y}px) scale(${factor})`;
    this.redraw ||= setTimeout(() => this.drawAll(), 2 * this.drawTime + 100);
    return true;
  }

  drawAll() {
    const started = performance.now(), { x, y, strokes, radius } = this.data, { view, width, height } = this.camera;
    clearTimeout(this.redraw);
    Object.assign(this, { redraw: 0, drawnView: view, drawnSize: `${width} ${height} ${devicePixelRatio}` });
    byId("layers").style.transform = "";
    const left = -view.x / view.scale - 2 * radius, right = left + width / view.scale + 4 * radius;
    const top = -view.y / view.scale - 2 * radius, bottom = top + height / view.scale + 4 * radius;
    const side = v => (x[v] < left) | (x[v] > right) << 1 | (y[v] < top) << 2 | (y[v] > bottom) << 3;

    // The more edges there are to a node, the fainter each is.
    const pen = this.begin("edges"), crowding = strokes.at(-1).length / this.process.order;
    pen.globalAlpha = clamp(3 / crowding, 0.06, 1);
    pen.lineWidth = Math.min(1, 1 / view.scale);
    strokes.forEach((ends, stroke) => {
      pen.strokeStyle = STROKES[stroke];
      for (let i = 0; i < ends.length; i += 2) {
        if (!(side(ends[i]) & side(ends[i + 1]))) this.drawEdge(pen, ends[i], ends[i + 1]);
      }
    });
    pen.globalAlpha = 1;
    const inSight = [...this.process.colors.keys()].filter(v => side(v) === 0);
    this.transform(pen, { scale: 1, x: 0, y: 0 });
    this.words.draw(pen, inSight);

    const { canvas } = this.begin("nodes");
    this.columns = Math.ceil(canvas.width / TILE);
    this.rows = Math.ceil(canvas.height / TILE);
    this.tiles = Array.from({ length: this.columns * this.rows }, () => []); // the nodes that reach into each
    this.texts = new Map(inSight.map(v => [v, this.words.inside(v)]));
    for (const v of inSight) this.eachTileOf(v, tile => this.tiles[tile].push(v));
    this.drawTiles(this.tiles.keys());
    this.drawTime = performance.now() - started;
  }

  eachTileOf(v, visit) {
    const { scale, x, y } = this.drawnView, reach = 1.5 * this.data.radius * scale + 1;
    const span = (middle, tiles) => [
      Math.max(0, Math.floor((middle - reach) * devicePixelRatio / TILE)),
      Math.min(tiles - 1, Math.floor((middle + reach) * devicePixelRatio / TILE)),
    ];
    const [left, right] = span(this.data.x[v] * scale + x, this.columns), [top, bottom] = span(this.data.y[v] * scale + y, this.rows);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) visit(row * this.columns + column);
    }
  }

  drawTiles(tiles) {
    const pen = byId("nodes").getContext("2d");
    this.drawnColors.set(this.process.colors);
    for (const tile of tiles) {
      if (this.tiles[tile].length === 0) continue;
      const square = [tile % this.columns * TILE, Math.floor(tile / this.columns) * TILE, TILE, TILE];
      pen.save();
      pen.resetTransform();
      pen.clearRect(...square);
      pen.beginPath();
      pen.rect(...square);
      pen.clip();
      this.transform(pen, this.drawnView);
      Object.assign(pen, { strokeStyle: INK, lineWidth: Math.min(1.2, 1.2 / this.drawnView.scale) });
      Object.assign(pen, { font: `${this.data.radius}px sans-serif`, textAlign: "center", textBaseline: "middle" });
      for (const v of this.tiles[tile]) this.drawNode(pen, v);
      pen.restore();
    }
  }

  // drawEdge draws a line, or a short piece at each end if it goes round the back of a torus.
  drawEdge(pen, u, v) {
    const { x, y, torusPitch = Infinity } = this.data;
    const dx = x[v] - x[u], dy = y[v] - y[u], length = Math.abs(dx) + Math.abs(dy);
    if (length <= torusPitch) return traceLine(pen, x[u], y[u], x[v], y[v]);
    const share = 0.55 * torusPitch / length;
    traceLine(pen, x[u], y[u], x[u] - share * dx, y[u] - share * dy);
    traceLine(pen, x[v], y[v], x[v] + share * dx, y[v] + share * dy);
  }

  drawNode(pen, v) {
    const { palette, roles, shapes, radius } = this.data, x = this.data.x[v], y = this.data.y[v];
    const color = palette[this.drawnColors[v]], text = this.texts.get(v);
    traceShape(pen, shapes[roles.of[v]], x, y, radius);
    pen.fillStyle = color.fill;
    pen.fill();
    pen.stroke();
    if (!text) return;
    pen.fillStyle = color.dark ? "#fff" : INK;
    pen.fillText(text, x, y + 0.4, 1.6 * radius);
  }

  // highlight marks the gadgets at work, the switchable nodes, and the edges of the
  // chosen node, unless that is -1.
  highlight(gadgets, chosen) {
    const { x, y, radius } = this.data, { colors, switchable, rule } = this.process;
    const pen = this.begin("overlay"), pixel = 1 / this.camera.view.scale;
    pen.fillStyle = ACCENT + "24";
    for (const gadget of gadgets) {
      const box = this.gadgetBoxes[gadget];
      pen.beginPath();
      pen.roundRect(box.x, box.y, box.width, box.height, radius);
      pen.fill();
    }
    const ring = (v, size) => {
      pen.beginPath();
      pen.arc(x[v], y[v], size, 0, 2 * Math.PI);
      pen.stroke();
    };
    // A few rings stay large enough to be found; many would hide their nodes.
    const few = switchable.length < 200, size = Math.max(1.4 * radius, few ? 4 * pixel : 0);
    pen.strokeStyle = ACCENT;
    pen.lineWidth = Math.max(2.4, (few ? 2 : 1) * pixel);
    switchable.forEach(v => ring(v, size));
    if (chosen < 0) return;

    pen.lineWidth = 1.3 * pixel;
    this.process.neighbors(chosen).subarray(0, 2000).forEach((w, i) => {
      pen.strokeStyle = (rule.satisfied(chosen, i, colors) ? SATISFIED : CONFLICT) + "b0";
      this.drawEdge(pen, chosen, w);
    });
    pen.strokeStyle = INK;
    ring(chosen, size + 3 * pixel);
  }
}
