"use strict";

// Whatever comes from the graph reaches the page as textContent, never as markup.

const SPEEDS = [1, 2, 5, 10, 20, 60, 200, 1000, 5000]; // frames a second
const SLIP = 8; // the pixels by which a click or a tap may move before it is a drag

// listPaths joins gadget paths, and leaves out what one repeats of the one before.
function listPaths(paths) {
  const most = 4, parent = path => path.slice(0, path.lastIndexOf("/") + 1);
  const shown = paths.slice(0, most).map((path, i) =>
    i > 0 && parent(path) === parent(paths[i - 1]) ? path.slice(parent(path).length) : path);
  return shown.join(", ") + (paths.length > most ? ` and ${count(paths.length - most)} more` : "");
}

// Player ties the controls to a process and its picture.
class Player {
  constructor(data) {
    this.data = data;
    this.process = new Process(data);
    this.camera = new Camera(data, byId("stage"));
    this.picture = new Picture(data, this.process, this.camera);
    this.tip = new Tip(data, this.process, this.camera, byId("tip"));
    this.legend = new Legend(data, this.process, byId("legend"));
    this.curve = new Curve(this.process, byId("curve"));
    this.playing = false;
    this.following = false;
    this.followScale = 1.5;
    this.pointer = null; // where the mouse rests on the picture
    this.chosen = -1; // the node that was clicked

    byId("rule").textContent = data.rule;
    byId("step").style.minWidth = `${2 * count(this.process.steps.at(-1)).length + 3}ch`;
    byId("slider").max = this.process.lastFrame;
    byId("least").textContent = count(this.curve.least);
    byId("most").textContent = count(this.curve.most);
    byId("speed").append(...SPEEDS.map(speed => new Option(`${count(speed)} / s`, speed)));
    // The slowest speed, from 2 up, that shows the whole run within two minutes.
    byId("speed").value = SPEEDS.slice(1).find(speed => this.process.lastFrame / speed <= 120) ?? SPEEDS.at(-1);
    this.bindControls();
    this.bindPointer();
    new ResizeObserver(() => this.resize()).observe(byId("stage"));
    addEventListener("pageshow", () => this.show()); // after the browser has restored its idea of the controls
    this.camera.resize();
    this.fit();
  }

  bindControls() {
    const stepBy = n => this.pauseAt(this.process.frame + n);
    const buttons = {
      "first": () => this.pauseAt(0),
      "back": event => stepBy(event.shiftKey ? -10 : -1),
      "play": () => this.setPlaying(!this.playing),
      "next": event => stepBy(event.shiftKey ? 10 : 1),
      "last": () => this.pauseAt(Infinity),
      "follow": () => this.setFollowing(!this.following),
      "zoom-out": () => this.zoom(1 / 1.5),
      "zoom-in": () => this.zoom(1.5),
      "fit": () => this.fit(),
    };
    for (const [id, action] of Object.entries(buttons)) {
      byId(id).addEventListener("click", event => {
        if (event.detail > 0) byId(id).blur(); // so that Space goes on meaning play
        action(event);
      });
    }
    byId("slider").addEventListener("input", event => this.pauseAt(event.target.valueAsNumber));
    for (const type of ["pointerdown", "pointermove"]) {
      byId("curve").addEventListener(type, event => event.buttons === 1 && this.pauseAt(this.curve.frameAt(event.offsetX)));
    }

    const speed = byId("speed");
    const shiftSpeed = by => { speed.selectedIndex = Math.max(0, Math.min(SPEEDS.length - 1, speed.selectedIndex + by)); };
    const keys = {
      " ": buttons.play, "arrowleft": buttons.back, "arrowright": buttons.next, "home": buttons.first, "end": buttons.last,
      "arrowup": () => shiftSpeed(1), "arrowdown": () => shiftSpeed(-1),
      "+": buttons["zoom-in"], "=": buttons["zoom-in"], "-": buttons["zoom-out"], "0": buttons.fit, "f": buttons.follow,
      "w": () => this.pan(0, 80), "a": () => this.pan(80, 0), "s": () => this.pan(0, -80), "d": () => this.pan(-80, 0),
      "escape": () => this.choose(-1),
    };
    addEventListener("keydown", event => {
      const action = keys[event.key.toLowerCase()];
      const pressesFocused = event.key === " " && event.target.matches("button");
      if (!action || pressesFocused || event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.target.matches("summary")) event.target.blur(); // or releasing Space would close the panel
      event.preventDefault();
      action(event);
    });
  }

  bindPointer() {
    const canvas = byId("overlay"), held = new Map(); // the pointers that are down
    let dragging = false;
    const place = event => ({ x: event.offsetX, y: event.offsetY });
    const rest = pointer => {
      this.pointer = pointer;
      this.highlight();
    };
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
    }, { passive: false });
    canvas.addEventListener("pointerdown", event => {
      canvas.setPointerCapture(event.pointerId);
      held.set(event.pointerId, place(event));
      dragging = held.size > 1;
    });
    canvas.addEventListener("pointerup", event => {
      const down = held.get(event.pointerId);
      if (down && !dragging) this.choose(this.camera.nodeAt(down.x, down.y, event.pointerType === "mouse" ? 6 : 22));
    });
    canvas.addEventListener("lostpointercapture", event => held.delete(event.pointerId));
    canvas.addEventListener("pointerleave", () => rest(null));
    canvas.addEventListener("pointermove", event => {
      const from = held.get(event.pointerId), to = place(event);
      if (!from) return rest(to);
      dragging ||= Math.hypot(to.x - from.x, to.y - from.y) > SLIP;
      if (!dragging) return;
      held.set(event.pointerId, to);
      this.pointer = null;
      const other = [...held.values()].find(point => point !== to);
      if (!other) return this.pan(to.x - from.x, to.y - from.y);
      const reach = point => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
      this.zoom(reach(to) / reach(from), other.x, other.y);
    });
  }

  choose(v) {
    Object.assign(this, { chosen: v, pointer: null });
    this.highlight();
  }

  fit() {
    this.camera.fit(() => this.picture.words.overhang());
    this.setFollowing(false);
  }

  // resize fits the graph anew only if the user has not moved the view.
  resize() {
    const { camera } = this, moved = camera.view !== camera.fitted;
    camera.resize();
    if (!moved) camera.fit(() => this.picture.words.overhang());
    this.show();
  }

  pan(dx, dy) {
    this.camera.pan(dx, dy);
    this.setFollowing(false);
  }

  zoom(factor, x, y) {
    this.camera.zoom(factor, x, y);
    if (this.following) this.followScale = this.camera.view.scale;
    this.show();
  }

  setFollowing(following) {
    this.following = following;
    byId("follow").setAttribute("aria-pressed", following);
    this.show();
  }

  pauseAt(frame) {
    this.setPlaying(false);
    this.process.seek(frame);
    this.show();
  }

  setPlaying(playing) {
    const { process } = this;
    this.playing = playing;
    byId("play").setAttribute("aria-pressed", playing);
    cancelAnimationFrame(this.animation);
    if (!playing) return;
    if (process.frame === process.lastFrame) process.seek(0);
    let position = process.frame, then;
    const tick = now => {
      // Time spent in a hidden tab does not count.
      position += Math.min(now - (then ?? now), 250) / 1000 * byId("speed").value;
      then = now;
      process.seek(Math.floor(position));
      this.show();
      if (process.frame < process.lastFrame) this.animation = requestAnimationFrame(tick);
      else this.setPlaying(false);
    };
    this.animation = requestAnimationFrame(tick);
  }

  show() {
    const { process, picture } = this, { gadgets } = this.data;
    byId("slider").value = process.frame;
    byId("step").textContent = `${count(process.steps[process.frame])} of ${count(process.steps.at(-1))}`;
    byId("switches").textContent = count(process.ends[process.frame]);
    byId("conflicts").textContent = count(process.conflicts);
    byId("switchable").textContent = count(process.switchable.length);

    const upcoming = process.upcoming();
    this.atWork = [...new Set(Array.from(upcoming, v => gadgets.of[v]))].filter(gadget => gadgets.texts[gadget]);
    byId("status").textContent = this.status();

    if (this.following) this.camera.follow(upcoming, this.followScale);
    picture.draw();
    this.legend.update();
    this.curve.draw();
    this.highlight();
  }

  // status says what happens next, or how the run ended.
  status() {
    const { steps, frame, lastFrame, switchable } = this.process;
    if (frame === lastFrame) return this.data.outcome || (switchable.length === 0 ? "Stable" : "The recording ends here; the colouring is not stable");
    const first = steps[frame] + 1, last = steps[frame + 1] - (this.process.upcoming().length > 0);
    if (first === last) return `Nobody switches in step ${count(first)}`;
    if (first < last) return `Nobody switches in steps ${count(first)} to ${count(last)}`;
    return this.atWork.length > 0 ? "At work: " + listPaths(this.atWork.map(gadget => this.data.gadgets.texts[gadget])) : "";
  }

  // highlight explains the node under the mouse, or else the one that was clicked.
  highlight() {
    const hovered = this.pointer ? this.camera.nodeAt(this.pointer.x, this.pointer.y, 6) : -1;
    const v = hovered >= 0 ? hovered : this.chosen;
    this.picture.highlight(this.atWork, v);
    this.tip.show(v);
  }
}

const player = new Player(JSON.parse(byId("recording").textContent));
