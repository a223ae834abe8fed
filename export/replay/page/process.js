"use strict";

// Process is the colouring at one frame of a recorded run. Frame 0 is the start,
// and each later frame follows a step in which some node switched, or the last step.
class Process {
  constructor(data) {
    this.order = data.names.length;
    this.colors = Uint16Array.from(data.start);
    this.frame = 0;
    this.readAdjacency(data.adjacency);
    this.rule = new Rule(data, this.offsets, this.targets);
    this.readRun(data.run, Number(data.steps));
    this.countConflicts();
    this.findSwitchable();
  }

  readAdjacency(code) {
    const targets = [];
    this.offsets = new Uint32Array(this.order + 1);
    for (let v = 0, at = 0; v < this.order; v++) {
      for (let runs = code[at++], w = 0; runs > 0; runs--) {
        w += code[at++];
        for (const end = w + code[at++]; w < end; w++) targets.push(w);
      }
      this.offsets[v + 1] = targets.length;
    }
    this.targets = Uint32Array.from(targets);
  }

  readRun(code, lastStep) {
    const switched = [], after = [], ends = [0];
    this.steps = [0];
    for (let at = 0; at < code.length;) {
      this.steps.push(this.steps.at(-1) + Number(code[at++]));
      for (let size = code[at++]; size > 0; size--) {
        switched.push(code[at++]);
        after.push(code[at++]);
      }
      ends.push(switched.length);
    }
    if (lastStep > this.steps.at(-1)) {
      this.steps.push(lastStep);
      ends.push(switched.length);
    }
    this.lastFrame = this.steps.length - 1;
    this.ends = Uint32Array.from(ends); // the number of switches up to each frame
    this.switched = Uint32Array.from(switched);
    this.after = Uint16Array.from(after);
  }

  // countConflicts goes through the run once. It notes the conflicts at each frame,
  // and the colour that each switch leaves.
  countConflicts() {
    const { offsets, targets, switched, after, ends } = this, colors = this.colors.slice();
    const neighborsOf = (v, color) => {
      let found = 0;
      for (let i = offsets[v]; i < offsets[v + 1]; i++) found += colors[targets[i]] === color;
      return found;
    };
    let conflicts = colors.reduce((sum, color, v) => sum + neighborsOf(v, color), 0) / 2;
    this.before = new Uint16Array(after.length);
    this.conflictsAt = new Uint32Array(ends.length);
    for (let frame = 0, i = 0; frame < ends.length; frame++) {
      for (; i < ends[frame]; i++) {
        const v = switched[i];
        conflicts += neighborsOf(v, after[i]) - neighborsOf(v, colors[v]);
        this.before[i] = colors[v];
        colors[v] = after[i];
      }
      this.conflictsAt[frame] = conflicts;
    }
  }

  get conflicts() { return this.conflictsAt[this.frame]; }

  neighbors(v) {
    return this.targets.subarray(this.offsets[v], this.offsets[v + 1]);
  }

  // upcoming returns the nodes that switch on the way to the next frame.
  upcoming() {
    return this.switched.subarray(this.ends[this.frame], this.ends[Math.min(this.frame + 1, this.lastFrame)]);
  }

  seek(frame) {
    frame = Math.max(0, Math.min(this.lastFrame, frame));
    if (frame === this.frame) return;
    const from = this.ends[this.frame], to = this.ends[frame];
    for (let i = from; i < to; i++) this.colors[this.switched[i]] = this.after[i];
    for (let i = from - 1; i >= to; i--) this.colors[this.switched[i]] = this.before[i];
    this.frame = frame;
    this.findSwitchable();
  }

  findSwitchable() {
    this.switchable = [];
    for (let v = 0; v < this.order; v++) {
      if (this.rule.switchable(v, this.colors)) this.switchable.push(v);
    }
  }
}
