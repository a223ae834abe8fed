package engine

import "github.com/mpgraph/mpgraph/formats/graph"

// A spin is +1 for a black node and -1 for a white one. A node's key is the sum
// of its neighbours' spins, less one if it is black.
// Then, for either colour, the node becomes or ceases to be switchable exactly
// when its key changes sign: a neighbour's switch touches that one word, and
// needs to know nothing else.

// keyed is what the two engines that use keys have in common.
type keyed struct {
	Pair
	*State
	prefetcher
}

func (k *keyed) Target(v graph.Node, _ uint64) (Color, bool, error) {
	return k.Other(k.Colors[v]), false, nil
}

// gain returns how many conflicts v, which has the given key, removes by switching.
func (k *keyed) gain(v graph.Node, key int32) int32 {
	if k.Colors[v] == k.black {
		return key + 1
	}
	return -key
}

// turn gives v, which has the given key, the colour c. It returns the change of
// v's spin; v's own key changes by minus half of that.
func (k *keyed) turn(v graph.Node, key int32, c Color) (delta int32) {
	delta = -2
	if c == k.black {
		delta = 2
		key = -key - 1
	}
	gain := key + 1
	k.Colors[v] = c
	k.Conflicts -= int64(gain)
	if gain != 0 {
		k.Switchable.toggle(v)
	}
	return delta
}

// takeKeys turns the sums into keys.
func (t *TwoColors) takeKeys() []int32 {
	for v, spin := range t.Spins {
		t.sums[v] -= int32(max(spin, 0))
	}
	return t.sums
}

// counters is the engine for two colours that visits every neighbour.
type counters struct {
	keyed
	keys       []int32
	cursor     graph.Cursor
	prefetched bool // whether prefetch has seen to the coming steps
}

func newCounters(t *TwoColors, s *State, cfg Config) *counters {
	return &counters{keyed: keyed{t.Pair, s, newPrefetcher(cfg)}, keys: t.takeKeys(), cursor: cfg.Graph.Cursor()}
}

func (e *counters) Gain(v graph.Node) int { return int(e.gain(v, e.keys[v])) }

func (e *counters) GainTo(v graph.Node, c Color) (int, error) { return e.gainTo(e, v, c), nil }

// gainTo implements GainTo. A bystander's colour is never a gain.
func (k *keyed) gainTo(e Engine, v graph.Node, c Color) int {
	if c != k.Other(k.Colors[v]) {
		return -1
	}
	return e.Gain(v)
}

func (e *counters) Recolor(v graph.Node, c Color) error {
	neighbors, err := e.cursor.Neighbors(v)
	if err != nil {
		return err
	}
	keys := e.keys
	if len(keys) >= minPrefetchOrder && !e.prefetched {
		e.sink += touch(keys, e.Switchable.place, neighbors[:min(len(neighbors), maxPrefetch)])
	}
	delta := e.turn(v, keys[v], c)
	keys[v] -= delta / 2
	for _, w := range neighbors {
		old := keys[w]
		keys[w] = old + delta
		if old^(old+delta) < 0 {
			e.Switchable.toggle(w)
		}
	}
	return nil
}
