package build

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Recursive returns the construction of the paper's section 6, in which the
// recharging systems are themselves restored and used again.
//
// The chain has 2q² relays. sets holds K1, K2, ...: the number of sets of systems
// on each level. K1 must be even, and every other K but the last odd. The chain is
// crossed 1 + K1(1 + K2(1 + ...)) times. [PlanRecursive] picks good parameters.
func Recursive(q int, sets []int, opts Options) (*Construction, error) {
	if err := cmp.Or(checkRecursive(q, sets), opts.checkPlain("recursive")); err != nil {
		return nil, err
	}
	name := fmt.Sprintf("recursive with q = %d and sets %s", q, joinInts(sets))
	shapes, err := admitRecursive(name, q, sets, opts)
	if err != nil {
		return nil, err
	}

	r := &recursion{sets: sets}
	r.circuit = newCircuit(2*q*q, 5.5*gap+gateWidth(1), lanesAcross(q, sets, shapes))
	r.addFirstLevel(shapes[0][0])
	for _, level := range shapes[1:] {
		r.addLevel(level)
	}
	for use, all := 0, uses(sets); use < all && opts.cancelled() == nil; use++ {
		r.branch(use+1, func(branch string, v Nodes) Nodes {
			return r.recharge(branch, r.restoreIfUsedUp(branch, v, 0, use), use)
		})
	}
	return r.build(name, opts, kindAttr("recursive"), intAttr("q", q), textAttr("sets", joinInts(sets)))
}

func checkRecursive(q int, sets []int) error {
	if q < 1 {
		return paramErrorf("q must be at least 1, not %d", q)
	}
	if len(sets) == 0 {
		return paramErrorf("sets must give the number of sets on at least one level, as in 8,5")
	}
	for i, k := range sets {
		switch {
		case i == 0 && (k < 2 || k%2 != 0):
			return paramErrorf("the number of sets on level 1 must be even and at least 2, not %d", k)
		case k < 1:
			return paramErrorf("the number of sets on level %d must be at least 1, not %d", i+1, k)
		case i > 0 && i < len(sets)-1 && k%2 == 0:
			return paramErrorf("the number of sets on level %d must be odd, as it has a level above it, not %d", i+1, k)
		}
	}
	return nil
}

// admitRecursive returns the shapes of each level's systems.
func admitRecursive(name string, q int, sets []int, opts Options) ([][]shape, error) {
	// The arithmetic itself doubles with each level, so far beyond the budget it
	// stops early. That keeps it quick and its integers small.
	refusal := func(nodes float64) error { return opts.admit(name, recursiveExtent(nodes, float64(q))) }
	hopeless := func(nodes float64) bool { return nodes > 1e8 && refusal(nodes) != nil }
	if least := 12*float64(q)*float64(q) + math.Ldexp(gateNodes, min(len(sets), 100)); hopeless(least) {
		return nil, refusal(least)
	}
	var shapes [][]shape
	o := newOutline(q)
	for _, k := range sets {
		if nodes, _ := o.totals(k); hopeless(nodes.base) {
			return nil, refusal(nodes.base)
		}
		shapes, o = append(shapes, o.shapes), o.with(k)
	}
	return shapes, refusal(o.nodes.base)
}

// recursiveExtent is largest for q = 0, as the chain's nodes are the cheapest.
func recursiveExtent(nodes, q float64) extent {
	return extent{nodes: nodes, paths: nodes/2 - 4*q*q, pool: nodes/5 + 20, degree: nodes/5 + 20}
}

// uses returns how often a set of the lowest of the levels is used.
func uses(sets []int) (n int) {
	for _, k := range slices.Backward(sets) {
		n = k * (1 + n)
	}
	return n
}

// lanesAcross aims at a picture half again as wide as it is high.
func lanesAcross(q int, sets []int, shapes [][]shape) int {
	const laneWidth = 56
	area := 28 * float64(q*q)
	for level, list := range shapes {
		area += float64(uses(sets[level:])*max(1, len(list)/2)) * laneWidth * laneHeight
		for _, s := range list {
			area += 5 * float64(sets[level]*s.nodes())
		}
	}
	return max(1, int(math.Round(math.Sqrt(1.5*area)/laneWidth)))
}

// A recursion is a circuit whose branches share their systems. Its levels, sets
// and uses are counted from 0.
type recursion struct {
	*circuit
	sets   []int
	levels [][][]system // by level and set
	below  []worn       // the highest level so far

	bankX, bankY float64 // where the next system goes
}

// worn is a class of nodes that a used system must have restored before it can
// be used again.
type worn struct {
	byColor [2]Nodes // by the colour that they start with
	demand  int
}

// addFirstLevel adds the sets that recharge the chain. Set j has the four systems
// of branch j, which serve every K1-th branch from there.
func (r *recursion) addFirstLevel(size shape) {
	r.beginLevel()
	r.beginShape(size)
	for set := range r.sets[0] {
		for _, stage := range r.chain.Stages(set + 1) {
			r.addSystem(set, size, stage.Targets, stage.Color, rechargeDemand)
		}
	}
}

// addLevel adds the sets that restore the highest level so far. For each of its
// classes a set has a system for the nodes then white and one for those black.
func (r *recursion) addLevel(shapes []shape) {
	classes := r.below
	r.beginLevel()
	for i, class := range classes {
		r.beginShape(shapes[i])
		for set := range r.sets[len(r.levels)-1] {
			for _, now := range []Color{White, Black} {
				r.addSystem(set, shapes[i], class.byColor[now.after(set+1)], now, class.demand)
			}
		}
	}
}

func (r *recursion) beginLevel() {
	r.levels, r.below = append(r.levels, make([][]system, r.sets[len(r.levels)])), nil
	r.bankX, r.bankY = 0, r.top+r.margin+gap
}

// beginShape opens the classes of M and of U for the systems that follow. The
// switches of L and of M raised their balances, and as many must lower them.
func (r *recursion) beginShape(size shape) {
	r.below = append(r.below, worn{demand: size.l}, worn{demand: size.d + 1})
}

// addSystem adds a system for targets that have the colour now on its first use.
func (r *recursion) addSystem(set int, size shape, targets Nodes, now Color, demand int) {
	var blocks []Nodes
	for _, block := range targets.Split(size.l / demand) {
		blocks = append(blocks, slices.Repeat([]Nodes{block}, demand)...)
	}
	row := min(max(size.l, size.d+1), 4+int(math.Sqrt(2*float64(size.nodes()))), int(r.width))
	width, height := size.box(row)
	if r.bankX+width > r.width {
		r.bankX, r.bankY = 0, r.top+1
	}
	r.moveTo(r.bankX, r.bankY+height, rightwards)
	r.bankX, r.top = r.bankX+width+2.5, max(r.top, r.bankY+height)

	systems := &r.levels[len(r.levels)-1][set]
	path := fmt.Sprintf("level%d/set%d/system%d", len(r.levels), set+1, len(*systems)+1)
	s := r.system(path, now.Other(), blocks, row)
	*systems = append(*systems, s)
	r.below[len(r.below)-2].byColor[s.M.Color()].extend(s.M)
	r.below[len(r.below)-1].byColor[s.U.Color()].extend(s.U)
}

// recharge adds the four stages of a branch.
func (r *recursion) recharge(branch string, v Nodes, use int) Nodes {
	set, round := r.levels[0][use%r.sets[0]], use/r.sets[0]
	for i, stage := range r.chain.Stages(use + 1) {
		// A used system is one of the other colour, so the two systems on the same
		// targets trade jobs in each round.
		s := set[(i+2*round)%4]
		path := branch + "/" + stage.Name
		trigger := r.trigger(path, v, stage.Color, s, round)
		v = r.endStage(path, stage.Color.Other(), []Nodes{stage.Check, trigger})
	}
	return v
}

// restoreIfUsedUp adds what must come before the given use of a level: nothing,
// or if all its sets are used up, the stages of a set of the level above.
func (r *recursion) restoreIfUsedUp(branch string, v Nodes, level, use int) Nodes {
	if use == 0 || use%r.sets[level] != 0 {
		return v
	}
	level, use = level+1, use/r.sets[level]-1
	v = r.restoreIfUsedUp(branch, v, level, use)
	set, round := r.levels[level][use%r.sets[level]], use/r.sets[level]
	for i := range set {
		// Of a pair of systems, the one goes first that needs fewer relays.
		now := v.Color().Other()
		s := set[i&^1+int(now.after(round))]
		path := fmt.Sprintf("%s/restore%d-stage%d", branch, level, i+1)
		trigger := r.trigger(path, v, now, s, round)
		// No target switches, so the gate checks the lower nodes. They turn to the
		// colour that the trigger leaves, hence one more relay.
		witness := r.Relay(path+"/witness", trigger)
		v = r.endStage(path, now, append(slices.Clone(s.L), witness))
	}
	return v
}

// trigger begins a stage with relays that set off s, which has been used in the
// given number of rounds and whose targets have the colour now.
func (r *recursion) trigger(path string, v Nodes, now Color, s system, round int) Nodes {
	r.beginStage()
	if round == 0 {
		v = r.Relays(path, v, now)
	} else {
		v = r.doubleFedRelay(path, v, now, s.U)
	}
	r.Connect(v, s.U)
	return v
}

func joinInts(values []int) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = strconv.Itoa(v)
	}
	return strings.Join(texts, ",")
}
