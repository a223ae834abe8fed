package engine

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
)

// Dense makes concurrent steps in which a large share of the nodes switch.
// Instead of telling the neighbours of every switch, it lets each node count
// anew, on all cores and reading the graph in order.
//
// With p = 1, most nodes soon blink with period two. So Dense keeps the counts of
// the step before last, and when few nodes differ from then, it only corrects the
// counts of their neighbours. With p < 1 it does so from the last step.
type Dense struct {
	cfg        Config
	run        DenseRun
	team       team
	readers    []*reader // by worker
	newTallies func(Config) tallies
	prefetcher

	now     *frame
	before  *frame // the colouring one step ago; nil with p < 1
	moved   bitset // the nodes of the last step
	changed bitset // scratch: where a frame differs from the colouring that it is to take
	stale   bitset // scratch: the nodes that must decide anew
}

// DenseRun describes the run that a [Dense] takes over.
type DenseRun struct {
	Colors []Color
	Steps  int64        // made so far
	Moved  []graph.Node // in the last step
	From   []Color      // the colours that those left

	P           float64
	Coins, Ties dice.Dice // each has a family for every step, with a draw for every node
	RandomTies  bool
}

// DenseStep describes a step that was made.
type DenseStep struct {
	Switched  int
	Undone    bool // whether p is 1 and it restored the colouring before the last step
	RandomTie bool // whether chance chose the colour of any switch
}

// MaxDensePalette is the largest palette that [NewDense] takes. A colour is then
// a byte, so that the processor's cache holds many.
const MaxDensePalette = 256

// NewDense takes over a run.
func NewDense(ctx context.Context, cfg Config, run DenseRun) (*Dense, error) {
	n := len(run.Colors)
	d := &Dense{
		cfg: cfg, run: run, team: newTeam(cfg), newTallies: fastestTallies(cfg), prefetcher: newPrefetcher(cfg),
		now: newFrame(n), moved: newBitset(n), changed: newBitset(n), stale: newBitset(n),
	}
	for _, cursor := range d.team.cursors {
		d.readers = append(d.readers, newReader(cfg, cursor, run.RandomTies))
	}
	colors := d.now.colors[:n]
	for v, c := range run.Colors {
		colors[v] = uint8(c)
	}
	for _, v := range run.Moved {
		d.moved.set(v)
	}
	if run.P == 1 {
		d.before = newFrame(n)
		copy(d.before.colors, d.now.colors)
		for i, v := range run.Moved {
			d.before.colors[v] = uint8(run.From[i])
		}
	}
	return d, d.decide(ctx, true)
}

// Conflicts returns the number of edges whose ends have the same colour.
func (d *Dense) Conflicts() int64 { return d.now.conflicts }

// Switchable returns the number of switchable nodes.
func (d *Dense) Switchable() int { return d.now.switchable }

// Volume adds up the degrees of the switchable nodes, but may stop once it is
// above enough.
func (d *Dense) Volume(enough int64) (volume int64) {
	if count := int64(d.now.switchable); count > enough && !d.cfg.Rule.Spec().MayNotEnd() {
		return count // each of them has a neighbour
	}
	for i := 0; i < len(d.now.movable) && volume <= enough; i++ {
		volume += d.degrees(i, d.now.movable[i])
	}
	return volume
}

// degrees adds up the degrees of the nodes in word i of a bitset.
func (d *Dense) degrees(i int, word uint64) (sum int64) {
	for ; word != 0; word &= word - 1 {
		sum += int64(d.cfg.Graph.Degree(graph.Node(64*i + bits.TrailingZeros64(word))))
	}
	return sum
}

// AppendMoved appends the nodes of the last step to dst, in ascending order.
func (d *Dense) AppendMoved(dst []graph.Node) []graph.Node { return d.moved.appendTo(dst) }

// Color returns the current colour of v.
func (d *Dense) Color(v graph.Node) Color { return Color(d.now.colors[v]) }

// CopyColors fills dst with the current colours.
func (d *Dense) CopyColors(dst []Color) {
	for v, c := range d.now.colors[:len(dst)] {
		dst[v] = Color(c)
	}
}

// ColorLeft returns the colour that a node of the last step left. That is known
// only if p is 1 or there are two colours.
func (d *Dense) ColorLeft(v graph.Node) Color {
	if d.before == nil {
		return 1 - d.Color(v)
	}
	return Color(d.before.colors[v])
}

// Step switches each switchable node with the run's probability. Having begun a
// step, it ends it, whatever the context says.
func (d *Dense) Step(ctx context.Context) (step DenseStep, err error) {
	ctx = context.WithoutCancel(ctx)
	last := d.now
	copy(d.moved, last.movable)
	if d.run.P < 1 {
		if err := d.tossCoins(ctx); err != nil {
			return step, err
		}
		copy(d.changed, d.moved)
		step.Switched = d.moved.count()
	} else {
		d.now, d.before = d.before, d.now
		d.changed.markUnequal(d.now.colors, last.next)
		step.Switched, step.Undone = last.switchable, slices.Max(d.changed) == 0
	}
	for i := 0; d.run.RandomTies && !step.RandomTie && i < len(d.moved); i++ {
		step.RandomTie = d.moved[i]&last.tied[i] != 0
	}
	d.run.Steps++
	anew := d.now.tallies == nil || d.manyChanged()
	switch {
	case !anew:
		err = d.correct(last.next)
	case d.run.P == 1:
		copy(d.now.colors, last.next)
	default:
		for v := range d.changed.all() {
			d.now.colors[v] = last.next[v]
		}
	}
	if err != nil {
		return step, err
	}
	return step, d.decide(ctx, anew)
}

// tossCoins takes those nodes out of moved that chance leaves as they are.
func (d *Dense) tossCoins(ctx context.Context) error {
	coins, odds := d.run.Coins.Sub(uint64(d.run.Steps)), dice.NewOdds(d.run.P)
	return d.team.each(ctx, func(_ graph.Cursor, span graph.Run) error {
		for first := span.Lo; first < span.Hi; first += 64 {
			word := d.moved[first/64]
			for rest := word; rest != 0; rest &= rest - 1 {
				at := bits.TrailingZeros64(rest) & 63
				word &^= odds.Miss(coins.At(uint64(first)+uint64(at))) << at
			}
			d.moved[first/64] = word
		}
		return nil
	})
}

// manyChanged guesses from a sample whether counting anew, on all cores, is
// cheaper than telling the neighbours of the changed nodes, on one.
func (d *Dense) manyChanged() bool {
	const (
		stride   = 16 // the sample has one word in so many
		tellCost = 3  // for one neighbour, in the time that it takes to count one
	)
	var volume int64
	for i := 0; i < len(d.changed); i += stride {
		volume += stride * d.degrees(i, d.changed[i])
	}
	return tellCost*int64(len(d.readers))*volume > 2*d.cfg.Graph.Size()
}

// correct gives the changed nodes of the frame now their colours from next, keeps
// its counts true, and finds the nodes that must decide anew.
func (d *Dense) correct(next []uint8) error {
	f, r := d.now, d.readers[0]
	for i := range d.stale {
		d.stale[i] = d.changed[i] | f.tied[i] // a tie needs a new draw
	}
	var batch [prefetchSteps]graph.Node
	for nodes := range d.changed.batches(batch[:]) {
		if d.memory != nil {
			d.touchLists(&batch)
		}
		for _, v := range nodes {
			if err := f.tallies.recolor(r, f, v, next[v], d.stale); err != nil {
				return err
			}
			f.colors[v] = next[v]
		}
	}
	return nil
}

// decide lets the stale nodes of the frame now decide, or all nodes count anew
// and then decide.
func (d *Dense) decide(ctx context.Context, anew bool) error {
	f := d.now
	if f.tallies == nil {
		f.tallies = d.newTallies(d.cfg)
	}
	if anew {
		f.tallies.prepare(f)
		d.stale.fill(d.cfg.Graph.Order())
	}
	var like atomic.Int64
	f.ties = d.run.Ties.Sub(uint64(d.run.Steps))
	err := d.team.eachNumbered(ctx, func(worker int, span graph.Run) error {
		r := d.readers[worker]
		if anew {
			count, err := f.tallies.count(r, f, span)
			if err != nil {
				return err
			}
			like.Add(count)
		}
		return f.tallies.decide(r, f, span, d.stale)
	})
	f.switchable = f.movable.count()
	if anew {
		f.conflicts = like.Load() / 2
	}
	return err
}
