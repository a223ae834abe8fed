"use strict";

const LARGEST_FIT = 3; // the scale at which a small graph is shown

// Camera decides which part of the graph is on the stage.
class Camera {
  constructor(data, stage) {
    Object.assign(this, { data, stage, width: stage.clientWidth, height: stage.clientHeight });
    this.view = { scale: 1, x: 0, y: 0 }; // a point p is at p * scale + x on the stage
    this.everything = this.boxOf(data.names.keys());
    if (data.sheet) {
      const [[left, top], [right, bottom]] = data.sheet.corners;
      this.everything = { x: left, y: top, width: right - left, height: bottom - top };
    }
  }

  boxOf(nodes) {
    const { x, y, radius } = this.data;
    let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
    for (const v of nodes) {
      left = Math.min(left, x[v]);
      right = Math.max(right, x[v]);
      top = Math.min(top, y[v]);
      bottom = Math.max(bottom, y[v]);
    }
    if (left > right) left = right = top = bottom = 0;
    const margin = 1.9 * radius;
    return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
  }

  project(x, y) {
    return [x * this.view.scale + this.view.x, y * this.view.scale + this.view.y];
  }

  placeOf(v) { return this.project(this.data.x[v], this.data.y[v]); }

  // radius is that of a node on the stage.
  get radius() { return this.data.radius * this.view.scale; }

  // viewOf returns the view that has a box in its middle, at no more than maxScale.
  // It leaves so many pixels free at the right.
  viewOf(box, maxScale, right = 0) {
    const side = Math.min(24, this.width / 30), top = Math.min(48, this.height / 6); // clear of the status
    const width = this.width - right;
    const scale = Math.max(1e-9, Math.min(maxScale, (width - 2 * side) / box.width, (this.height - 2 * top) / box.height));
    return { scale, x: width / 2 - (box.x + box.width / 2) * scale, y: this.height / 2 - (box.y + box.height / 2) * scale };
  }

  // fit shows everything. The function overhang tells how far words reach beyond the right edge.
  fit(overhang) {
    this.view = this.viewOf(this.everything, LARGEST_FIT);
    this.view = this.fitted = this.viewOf(this.everything, LARGEST_FIT, Math.min(1.3 * overhang(), this.width / 2));
  }

  // resize takes the stage's new size, and keeps the scale and what is in the middle.
  resize() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    this.pan((width - this.width) / 2, (height - this.height) / 2);
    Object.assign(this, { width, height });
  }

  // follow moves in on some nodes, unless they are well in sight already.
  follow(nodes, maxScale) {
    const inSight = v => {
      const [x, y] = this.placeOf(v);
      return Math.abs(x / this.width - 0.5) < 0.47 && Math.abs(y / this.height - 0.5) < 0.47;
    };
    if (nodes.length === 0) return;
    const wanted = this.viewOf(this.boxOf(nodes), maxScale);
    if (!nodes.every(inSight) || this.view.scale < wanted.scale / 2) this.view = wanted;
  }

  pan(dx, dy) {
    this.view = { ...this.view, x: this.view.x + dx, y: this.view.y + dy };
  }

  // zoom keeps the point (x, y) of the stage where it is.
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const old = this.view, scale = clamp(old.scale * factor, this.viewOf(this.everything, LARGEST_FIT).scale / 2, 8);
    this.view = { scale, x: x - (x - old.x) * scale / old.scale, y: y - (y - old.y) * scale / old.scale };
  }

  // nodeAt returns the nearest node within reach of a point of the stage, or -1.
  nodeAt(x, y, reach) {
    let nearest = -1, distance = Math.max(reach, 1.3 * this.radius);
    for (let v = 0; v < this.data.names.length; v++) {
      const [vx, vy] = this.placeOf(v), d = Math.hypot(vx - x, vy - y);
      if (d < distance) [nearest, distance] = [v, d];
    }
    return nearest;
  }
}
