package engine

import (
	"math/bits"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// frame is a colouring of a [Dense] and all that follows from it.
type frame struct {
	colors  []uint8 // padded to whole words of a bitset, as next is
	tallies tallies // nil until the nodes have counted
	ties    dice.Dice

	next       []uint8 // the colour that a node switches to, or else its own
	movable    bitset  // the switchable nodes
	tied       bitset  // those of them whose next colour was chosen by chance
	conflicts  int64
	switchable int
}

func newFrame(n int) *frame {
	movable := newBitset(n)
	return &frame{colors: make([]uint8, 64*len(movable)), next: make([]uint8, 64*len(movable)), movable: movable, tied: newBitset(n)}
}

// decideEach calls decide for each word of a set within a span. The function sets
// next and tied for the nodes in the word, and returns the switchable ones.
func (f *frame) decideEach(span graph.Run, nodes bitset, decide func(first graph.Node, nodes uint64) (uint64, error)) error {
	for first := span.Lo; first < span.Hi; first += 64 {
		i := first / 64
		if nodes[i] == 0 {
			continue
		}
		f.tied[i] &^= nodes[i]
		movable, err := decide(first, nodes[i])
		if err != nil {
			return err
		}
		f.movable[i] = f.movable[i]&^nodes[i] | movable
	}
	return nil
}

// tallies is what the nodes of a frame know of their neighbours' colours.
type tallies interface {
	// prepare comes before the calls of count for a new colouring.
	prepare(f *frame)
	// count lets the nodes of a span count anew. It returns how many neighbours of
	// their own colour they have, all together.
	count(r *reader, f *frame, span graph.Run) (like int64, err error)
	// recolor tells the neighbours of v that it is about to take the colour to, adds
	// those that must decide anew to stale, and corrects the frame's conflicts.
	recolor(r *reader, f *frame, v graph.Node, to uint8, stale bitset) error
	// decide brings next, movable and tied up to date for the stale nodes of a span.
	decide(r *reader, f *frame, span graph.Run, stale bitset) error
}

// fastestTallies returns the maker of the fastest tallies for a rule and a palette.
func fastestTallies(cfg Config) func(Config) tallies {
	switch {
	case cfg.Palette == 2 && !cfg.Rule.LargeSums():
		return map[int]func(Config) tallies{
			8: newKeyTallies[int8], 16: newKeyTallies[int16], 32: newKeyTallies[int32], 64: newKeyTallies[int64],
		}[keyBits(cfg)]
	case cfg.Rule.Spec().Weighted() || cfg.Palette > 8:
		return func(Config) tallies { return noTallies{} }
	case cfg.Palette <= 4:
		return newByteCounts[uint32]
	}
	return newByteCounts[uint64]
}

// reader is one worker's access to the graph and the rule.
type reader struct {
	rule       *rule.Rule
	randomTies bool
	memory     *graph.Memory // the graph, if it is one
	cursor     graph.Cursor
	terms      *rule.Cursor
	costs      *costs
}

func newReader(cfg Config, cursor graph.Cursor, randomTies bool) *reader {
	memory, _ := graph.As[*graph.Memory](cfg.Graph)
	return &reader{cfg.Rule, randomTies, memory, cursor, cfg.Rule.Cursor(cfg.Graph), newCosts(cfg.Palette)}
}

// noTallies keeps nothing: a node looks at its neighbours whenever it decides.
// It serves every rule and palette, and the other tallies are faster ways to the
// same decisions.
type noTallies struct{}

func (noTallies) prepare(*frame) {}

func (noTallies) count(r *reader, f *frame, span graph.Run) (like int64, err error) {
	colors := f.colors
	for v := span.Lo; v < span.Hi; v++ {
		neighbors, err := r.cursor.Neighbors(v)
		if err != nil {
			return 0, err
		}
		for _, w := range neighbors {
			like += Equal(colors[w], colors[v])
		}
	}
	return like, nil
}

func (noTallies) recolor(r *reader, f *frame, v graph.Node, to uint8, stale bitset) error {
	neighbors, err := r.cursor.Neighbors(v)
	f.conflicts += conflictsAdded(f.colors, neighbors, f.colors[v], to)
	for _, w := range neighbors {
		stale.set(w)
	}
	return err
}

// conflictsAdded returns how many more of the neighbours have the colour to than
// the colour from.
func conflictsAdded(colors []uint8, neighbors []graph.Node, from, to uint8) (added int64) {
	for _, w := range neighbors {
		added += Equal(colors[w], to) - Equal(colors[w], from)
	}
	return added
}

func (noTallies) decide(r *reader, f *frame, span graph.Run, stale bitset) error {
	return f.decideEach(span, stale, func(first graph.Node, nodes uint64) (uint64, error) { return decideByLooking(r, f, first, nodes) })
}

// decideByLooking serves [frame.decideEach], and reads the colours of all neighbours.
func decideByLooking(r *reader, f *frame, first graph.Node, nodes uint64) (movable uint64, err error) {
	for ; nodes != 0; nodes &= nodes - 1 {
		v := first + graph.Node(bits.TrailingZeros64(nodes))
		neighbors, terms, err := r.terms.Terms(v)
		if err != nil {
			return 0, err
		}
		own := Color(f.colors[v])
		f.next[v] = uint8(own)
		sumCosts(r.costs, f.colors, neighbors, terms, r.rule.Sign())
		if least, _ := r.costs.least(own); r.costs.of[own]-least < r.rule.Threshold(v) {
			continue
		}
		var draw uint64
		if r.randomTies {
			draw = f.ties.At(uint64(v))
		}
		next, tied := r.costs.cheapest(own, draw)
		if tied && r.randomTies {
			f.tied.set(v)
		}
		f.next[v] = uint8(next)
		movable |= nodes & -nodes
	}
	return movable, nil
}
