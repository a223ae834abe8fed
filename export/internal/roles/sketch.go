package roles

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Stroke is the part that an edge plays in a picture.
type Stroke uint8

// The strokes, from the many edges that hide the structure to the few that show it.
const (
	Pool    Stroke = iota // to a fixed node
	Bundle                // from a system to its targets, and from a gate to what it checks
	Fan                   // from a system's lower nodes to its middle ones, and to its U from a trigger far away
	Wire                  // all others: what the propagation runs along
	Strokes               // the number of strokes
)

// The most edges that a sketch has of each stroke. More would only blacken the
// picture, and cost time to draw.
const (
	maxPool   = 400
	maxBundle = 1_200
	maxFan    = 40_000
	maxWires  = 250_000
)

// farApart is the rise, in points, from a trigger to a system that other stages use too.
const farApart = 200

// Sketch is the edges worth drawing, by stroke, each with its lower end first.
type Sketch [Strokes][]graph.Edge

// Index is the edges of a sketch in ascending order, each as its lower end in
// the upper half of a word and its other end in the lower half.
type Index []uint64

// Index returns all edges of s.
func (s *Sketch) Index() (all Index) {
	all = slices.Grow(all, len(s[Pool])+len(s[Bundle])+len(s[Fan])+len(s[Wire]))
	for _, edges := range s {
		for _, e := range edges {
			all = append(all, uint64(e.U)<<32|uint64(e.V))
		}
	}
	slices.Sort(all)
	return all
}

// From returns the edges whose lower end is u.
func (x Index) From(u graph.Node) Index {
	lo, _ := slices.BinarySearch(x, uint64(u)<<32)
	hi := lo
	for hi < len(x) && graph.Node(x[hi]>>32) == u {
		hi++
	}
	return x[lo:hi]
}

// class is as much of a role as decides the stroke of an edge. Each edge is left
// to its end of the lower class, so that most nodes need not be read.
type class int8

const (
	fixed   class = iota - 1
	plain         // any role not named here, or none
	lower         // L of a recharging system
	checker       // A of an AND gate, or of the adversarial construction
	upper         // U of a recharging system
	middle        // M of a recharging system
	checked       // U and the recharge nodes of a rechargeable relay, or the adversarial P
)

func classOf(role string) class {
	switch role {
	case graph.RoleFixed:
		return fixed
	case "system.M":
		return middle
	case "system.U":
		return upper
	case "system.L":
		return lower
	case "gate.A", "adversarial.A":
		return checker
	case "relay.U", "relay.R1", "relay.R2", "adversarial.P":
		return checked
	}
	return plain
}

// SketchBytes bounds the memory that [NewSketch] takes for g.
func SketchBytes(g graph.Graph) int64 {
	const edgeBytes = 8 * 9 / 4 // a list is copied as it grows by a quarter
	role, wires := g.Table().Column(graph.AttrRole), int64(0)
	for v := range graph.Node(g.Order()) {
		if c := classOf(role.Get(v).String()); c == plain || c == upper {
			wires += int64(g.Degree(v))
		}
	}
	return int64(g.Order()) + edgeBytes*min(g.Size(), maxPool+maxBundle+maxFan+min(wires, maxWires))
}

// NewSketch picks all edges of a small graph. Of a large construction it picks
// the wires and an even sample of all other strokes, and reads little else.
func NewSketch(ctx context.Context, g graph.Graph) (*Sketch, error) {
	t := g.Table()
	s := sketcher{classes: make([]class, g.Order()), gadget: t.Column(graph.AttrGadget), y: t.Column(graph.AttrY)}
	var fixedEnds, lowerEnds, checkerEnds int64
	for v, role := range t.Column(graph.AttrRole).All() {
		s.classes[v] = classOf(role.String())
		switch s.classes[v] {
		case fixed:
			fixedEnds += int64(g.Degree(v))
		case lower:
			lowerEnds += int64(g.Degree(v))
		case checker:
			checkerEnds += int64(g.Degree(v))
		}
	}
	// About half of a lower node's edges are its fan, and the others a bundle.
	fans := newSampler(1 + lowerEnds/2/maxFan)
	bundles := newSampler(1 + (lowerEnds/2+checkerEnds)/maxBundle)
	pools := newSampler(1 + 2*fixedEnds/maxPool)

	cursor := g.Cursor()
	var fan, bundle, pool []int
	for u := range graph.Node(g.Order()) {
		if u%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		own := s.classes[u]
		whole := own == plain || own == upper || own == fixed && fixedEnds <= maxPool
		fan, bundle, pool = fan[:0], bundle[:0], pool[:0]
		if own == fixed && !whole {
			pool = pools.pick(pool, g.Degree(u))
		}
		if own == lower {
			fan = fans.pick(fan, g.Degree(u))
		}
		if own == lower || own == checker {
			bundle = bundles.pick(bundle, g.Degree(u))
		}
		if !whole && len(fan)+len(bundle)+len(pool) == 0 {
			continue
		}
		neighbors, err := cursor.Neighbors(u)
		if err != nil {
			return nil, err
		}
		if whole {
			for _, v := range neighbors {
				s.add(u, v, Pool, Wire)
			}
		}
		for _, i := range pool {
			s.add(u, neighbors[i], Pool, Pool)
		}
		for _, i := range fan {
			s.add(u, neighbors[i], Fan, Fan)
		}
		for _, i := range bundle {
			s.add(u, neighbors[i], Bundle, Bundle)
		}
	}
	return &s.Sketch, nil
}

type sketcher struct {
	Sketch
	classes   []class
	gadget, y *graph.Column
}

// add adds an edge if it is left to u and its stroke lies from first to last.
func (s *sketcher) add(u, v graph.Node, first, last Stroke) {
	if stroke := s.stroke(u, v); first <= stroke && stroke <= last && len(s.Sketch[stroke]) < maxWires {
		s.Sketch[stroke] = append(s.Sketch[stroke], graph.Edge{U: min(u, v), V: max(u, v)})
	}
}

// stroke returns the stroke of an edge, or Strokes if the edge is left to v.
func (s *sketcher) stroke(u, v graph.Node) Stroke {
	switch own, other := s.classes[u], s.classes[v]; {
	case other < own || other == own && v < u:
		return Strokes
	case own == fixed:
		return Pool
	case own == plain && other != lower || own == upper:
		if other == upper && math.Abs(s.y.Get(u).Float()-s.y.Get(v).Float()) > farApart {
			return Fan
		}
		return Wire
	case own == lower && other == middle && s.gadget.Get(u) == s.gadget.Get(v):
		return Fan
	}
	return Bundle
}

// sampler picks one in so many of a sequence, at irregular places: a fixed stride
// could fall in step with the construction and pick the same part of each gadget.
type sampler struct {
	every, skip int64
	random      *rand.PCG
}

func newSampler(every int64) *sampler { return &sampler{every: every, random: rand.NewPCG(1, 2)} }

// pick appends the places that it picks among the next n.
func (s *sampler) pick(dst []int, n int) []int {
	for ; s.skip < int64(n); s.skip += 1 + int64(s.random.Uint64()%uint64(2*s.every-1)) {
		dst = append(dst, int(s.skip))
	}
	s.skip -= int64(n)
	return dst
}
