"use strict";

// Rule tells which nodes are switchable. It adds the whole numbers that the simulator
// worked out, so that a tie there is a tie here. Where a sum could pass 2⁵³, beyond
// which JavaScript's numbers are rounded, all numbers are BigInts.
class Rule {
  constructor(data, offsets, targets) {
    Object.assign(this, { offsets, targets, majority: data.majority, decimals: data.decimals ?? 0, colorCount: data.palette.length });
    const lists = data.terms ?? [];
    const wide = lists.some(list => list.reduce((sum, term) => sum + Math.abs(term), 0) > 2 ** 52);
    const exact = wide ? BigInt : Number, Numbers = wide ? BigInt64Array : Float64Array;
    this.zero = exact(0);
    this.one = exact(1);
    this.weights = new Numbers(this.colorCount); // of each colour round one node; all zero between calls
    this.leastGains = Numbers.from(data.names, (_, v) => exact(lists[v]?.[0] ?? 1));
    this.ownTerms = Numbers.from(data.names, (_, v) => exact(lists[v]?.[1] ?? 0));
    this.terms = lists.some(list => list.length > 2) ? new Numbers(targets.length).fill(this.one) : null;
    lists.forEach((list, v) => this.terms?.set(list.slice(2).map(term => exact(term)), offsets[v]));
  }

  // gain returns what v gains by a switch to the best other colour. It may be negative.
  gain(v, colors) {
    const { targets, terms, weights, colorCount, majority, zero, one } = this;
    const start = this.offsets[v], end = this.offsets[v + 1], own = colors[v];
    if (colorCount < 2) return zero;
    if (terms) for (let i = start; i < end; i++) weights[colors[targets[i]]] += terms[i];
    else for (let i = start; i < end; i++) weights[colors[targets[i]]] += one;
    const ownWeight = weights[own] + this.ownTerms[v];

    // With many colours, some other colour has no neighbour and so weighs nothing.
    const many = colorCount > end - start + 1;
    let best = many ? zero : weights[own === 0 ? 1 : 0];
    for (let i = 0, n = many ? end - start : colorCount; i < n; i++) {
      const color = many ? colors[targets[start + i]] : i;
      if (color !== own && (majority ? weights[color] > best : weights[color] < best)) best = weights[color];
    }
    if (many) for (let i = start; i < end; i++) weights[colors[targets[i]]] = zero;
    else weights.fill(zero);
    return majority ? best - ownWeight : ownWeight - best;
  }

  switchable(v, colors) {
    return this.gain(v, colors) >= this.leastGains[v];
  }

  // sums returns the weight of each colour round v. It is the plain form of what gain adds up.
  sums(v, colors) {
    const sums = this.weights.slice();
    for (let i = this.offsets[v]; i < this.offsets[v + 1]; i++) sums[colors[this.targets[i]]] += this.terms?.[i] ?? this.one;
    sums[colors[v]] += this.ownTerms[v];
    return sums;
  }

  // bestOthers returns the colours, in ascending order, that suit v best apart from its own.
  bestOthers(v, colors) {
    const sums = this.sums(v, colors), gain = this.gain(v, colors);
    const best = this.majority ? sums[colors[v]] + gain : sums[colors[v]] - gain;
    return [...sums.keys()].filter(color => color !== colors[v] && sums[color] === best);
  }

  // satisfied reports whether the edge to the nth neighbour of v speaks against a switch.
  satisfied(v, n, colors) {
    const i = this.offsets[v] + n, wantsAlike = this.majority !== (this.terms?.[i] < 0);
    return (colors[this.targets[i]] === colors[v]) === wantsAlike;
  }

  // spell returns one of the rule's numbers in the units of the graph, with all its digits.
  spell(number) {
    const size = BigInt(number < 0 ? -number : number) * 10n ** BigInt(Math.max(0, -this.decimals));
    const places = Math.max(0, this.decimals), unit = 10n ** BigInt(places);
    const fraction = (size % unit).toString().padStart(places, "0").replace(/0+$/, "");
    return (number < 0 ? "-" : "") + (size / unit).toLocaleString("en-US") + (fraction && "." + fraction);
  }
}
