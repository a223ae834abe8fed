"use strict";

// Tip is the box that explains one node.
class Tip {
  constructor(data, process, camera, element) {
    Object.assign(this, { data, process, camera, element });
  }

  // show shows the tip of v, or none if that is -1.
  show(v) {
    const { element } = this;
    element.hidden = v < 0;
    if (element.hidden) return;
    element.replaceChildren(...this.describe(v).map(textContent => Object.assign(document.createElement("div"), { textContent })));
    const { x, y } = this.place(v, element.offsetWidth, element.offsetHeight);
    Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
  }

  // place returns the box nearest to v among those that cover the fewest of its neighbours.
  place(v, width, height) {
    const { camera } = this, steps = 24, size = 3 * camera.radius + 8, [x, y] = camera.placeOf(v);
    const own = boxAround(x, y, size + 16, size + 16);
    const neighbors = Array.from(this.process.neighbors(v).subarray(0, 2000), w => boxAround(...camera.placeOf(w), size, size));
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = byId("status");
    const status = { x: offsetLeft, y: offsetTop, width: offsetWidth, height: offsetHeight };
    const far = camera.width + camera.height; // beyond any distance on the stage
    let best, least = Infinity;
    for (let i = 0; i <= steps; i++) {
      for (let j = 0; j <= steps; j++) {
        const box = { x: Math.max(0, camera.width - width) * i / steps, y: Math.max(0, camera.height - height) * j / steps, width, height };
        const covered = (neighbors.length + 1) * meet(box, own) + neighbors.reduce((sum, w) => sum + meet(box, w), 0) + meet(box, status) / 2;
        const cost = 2 * far * covered + Math.hypot(box.x + width / 2 - x, box.y + height / 2 - y);
        if (cost < least) [best, least] = [box, cost];
      }
    }
    return best;
  }

  // describe returns the lines of the tip.
  describe(v) {
    const { names, roles, gadgets, palette } = this.data, { colors, rule } = this.process;
    const role = roles.texts[roles.of[v]], gadget = gadgets.texts[gadgets.of[v]];
    const nameOf = color => shorten(palette[color].name, 24), most = 8;

    const sums = rule.sums(v, colors), best = rule.bestOthers(v, colors);
    const listed = [...new Set([colors[v], ...best.slice(0, 1), ...[...sums.keys()].filter(color => sums[color])])];
    const shown = palette.length <= most ? [...sums.keys()] : listed.slice(0, most).sort((a, b) => a - b);
    const rest = shown.length === palette.length ? "" : listed.length > most ? ", and more" : ", all others 0";

    const gain = rule.gain(v, colors), choices = best.slice(0, this.data.randomTies ? most : 1).map(nameOf).join(" or ");
    let verdict = `stays ${nameOf(colors[v])}: no other colour is better`;
    if (rule.switchable(v, colors)) verdict = `switchable: would take ${choices}, and gain ${rule.spell(gain)}`;
    else if (gain > 0) verdict = `stays ${nameOf(colors[v])}: a gain of ${rule.spell(gain)} is too little`;
    return [
      `node ${names[v]}`,
      role && `role ${role}`,
      gadget && `in ${gadget}`,
      `colour ${palette[colors[v]].name}, degree ${count(this.process.neighbors(v).length)}`,
      `${rule.terms ? "sums of weights" : "neighbours"}${rule.ownTerms[v] ? ", with itself" : ""}: ` +
        shown.map(color => `${nameOf(color)} ${rule.spell(sums[color])}`).join(", ") + rest,
      verdict,
    ].filter(Boolean);
  }
}
