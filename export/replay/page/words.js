"use strict";

// A graph of up to so many nodes shows their names without zooming.
const FEW_NODES = 300;
// The sides of a node on which its name may stand, the best first.
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.9, -0.7], [0.9, 0.7], [-0.9, -0.7], [-0.9, 0.7]];
const NAME_SIZE = 12; // pixels
const MOST_INSIDE = 3, MOST_BESIDE = 60; // letters

// Words places the names of nodes and the captions of a construction. It works in
// the pixels of the stage, so that all can be read at any scale.
class Words {
  constructor(data, camera) {
    Object.assign(this, { data, camera, ruler: document.createElement("canvas").getContext("2d") });
  }

  widthOf(text, size) {
    this.ruler.font = `${size}px sans-serif`;
    return this.ruler.measureText(text).width;
  }

  // inside returns what a node shows close up: the paper's letter, or else a short name.
  inside(v) {
    const { roles, letters, names } = this.data, text = letters[roles.of[v]] ?? names[v];
    return this.camera.view.scale > 1 && shorten(text, MOST_INSIDE) === text ? text : "";
  }

  // beside returns the name of a node that has no place in a gadget, and is too long to stand inside.
  beside(v) {
    const { roles, letters, names } = this.data;
    const crowded = names.length > (names[v].length > MOST_INSIDE ? FEW_NODES : FEW_NODES / 3) && this.camera.view.scale < 2.5;
    return crowded || letters[roles.of[v]] !== null || this.inside(v) ? "" : shorten(names[v], MOST_BESIDE);
  }

  // captionSize grows with the picture, but stays fit for reading.
  get captionSize() { return clamp(this.data.sheet.size * this.camera.view.scale, 11, 20); }

  // overhang returns how far the words reach beyond the right edge of the stage.
  overhang() {
    const { camera, data } = this, ends = [camera.width];
    for (const { text, at, left } of data.sheet?.captions ?? []) {
      if (left) ends.push(camera.project(...at)[0] + this.widthOf(text, this.captionSize) + 4);
    }
    for (let v = 0; v < data.names.length && data.names.length <= FEW_NODES; v++) {
      ends.push(camera.placeOf(v)[0] + 1.5 * camera.radius + this.widthOf(this.beside(v), NAME_SIZE) + 4);
    }
    return Math.max(...ends) - camera.width;
  }

  // draw writes the words among the nodes in sight. One that finds no room appears on zooming in.
  draw(pen, nodes) {
    const { camera, data } = this, taken = [];
    const write = (text, size, places) => {
      const width = this.widthOf(text, size);
      const box = places(width).map(([x, y]) => boxAround(x, y, width + 2, size)).find(box => !taken.some(other => meet(box, other)));
      if (!box) return;
      taken.push(box);
      Object.assign(pen, { font: `${size}px sans-serif`, textAlign: "center", textBaseline: "middle" });
      Object.assign(pen, { fillStyle: INK, strokeStyle: PAPER, lineWidth: 3, lineJoin: "round" });
      pen.strokeText(text, box.x + box.width / 2, box.y + box.height / 2);
      pen.fillText(text, box.x + box.width / 2, box.y + box.height / 2);
    };
    for (const caption of data.sheet?.captions ?? []) {
      Object.assign(pen, { strokeStyle: "#98a2b3", lineWidth: 1 });
      pen.beginPath();
      caption.bracket.forEach(point => pen.lineTo(...camera.project(...point)));
      pen.stroke();
      write(caption.text, this.captionSize, width => this.captionPlaces(caption, width));
    }
    if (nodes.length > 4 * FEW_NODES) return;
    taken.push(...nodes.map(v => boxAround(...camera.placeOf(v), 2 * camera.radius, 2 * camera.radius)));
    for (const v of nodes) {
      if (this.beside(v)) write(this.beside(v), NAME_SIZE, width => this.namePlaces(v, width));
    }
  }

  // namePlaces returns the places round a node, first those where the stage cuts nothing off.
  namePlaces(v, width) {
    const { camera } = this, [x, y] = camera.placeOf(v), gap = 1.5 * camera.radius + 1;
    const places = SIDES.map(([right, down]) => [x + right * (gap + width / 2), y + down * (gap + NAME_SIZE / 2)]);
    return [...places.filter(([x]) => x > width / 2 && x < camera.width - width / 2), ...places];
  }

  // captionPlaces returns the place at a caption's bracket, and for one above or below it two rows farther out.
  captionPlaces({ at, left, bracket }, width) {
    const { camera, captionSize } = this, [x, y] = camera.project(...at);
    if (left) return [[x + width / 2, y]];
    const back = camera.project(...bracket[1])[1], outwards = Math.sign(y - back);
    const inSight = x > 0 && x < camera.width ? clamp(x, width / 2, camera.width - width / 2) : x;
    return [0.7, 1.8, 2.9].map(rows => [inSight, back + outwards * rows * captionSize]);
  }
}
