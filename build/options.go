package build

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Fixed says how a construction keeps its fixed nodes from switching.
type Fixed uint8

const (
	// FixedPool is a small pool of white and black nodes that hold each other.
	FixedPool Fixed = iota
	// FixedPaper is the paper's two classes of n+1 nodes, fully connected.
	FixedPaper
)

// String returns "pool" or "paper".
func (f Fixed) String() string {
	if f == FixedPaper {
		return "paper"
	}
	return "pool"
}

// ParseFixed returns the Fixed of the given name, in any case.
func ParseFixed(s string) (Fixed, error) {
	for _, f := range []Fixed{FixedPool, FixedPaper} {
		if strings.EqualFold(s, f.String()) {
			return f, nil
		}
	}
	return 0, paramErrorf("fixed must be pool or paper, not %q", s)
}

// Options holds the choices that several kinds of graph share. The zero value
// is ready to use. The random standard graphs heed only Seed and Memory.
type Options struct {
	// Fixed is the form of the fixed nodes.
	Fixed Fixed
	// Colors is the number of colours; 0 means 2. Each further colour is a
	// class of fixed nodes, and leaves the switches as they are.
	Colors int
	// LowDegree keeps every degree of [Sqrt] in O(√n), by two-level AND gates
	// and a larger pool. In [Builder.Build] it only enlarges the pool.
	LowDegree bool
	// Seed selects one of the random standard graphs.
	Seed uint64
	// Memory is the budget; 0 means 8 GiB. A graph that needs more is refused
	// with a [*formats.MemoryError].
	Memory formats.Bytes

	// ctx is that of [Parse], for the constructions, whose functions take none.
	ctx context.Context
}

// cancelled returns the error of the context, if there is one and it has ended.
func (o Options) cancelled() error {
	if o.ctx == nil {
		return nil
	}
	return o.ctx.Err()
}

// ParamError reports parameters or a spec that break a rule.
type ParamError struct {
	Rule string // the rule, and the value that breaks it
}

// Error returns the rule.
func (e *ParamError) Error() string { return e.Rule }

func paramErrorf(format string, args ...any) error {
	return &ParamError{fmt.Sprintf(format, args...)}
}

const (
	defaultMemory = 8 * formats.GiB
	maxColors     = 1<<16 - 1 // the simulator's largest palette

	// The most that is in use while a graph is made, its table included.
	bytesPerNode      = 90
	bytesPerPath      = 170
	bytesPerFixedNode = 45
	bytesPerHeldEdge  = 16
)

func (o Options) check() error {
	if o.Fixed > FixedPaper {
		return paramErrorf("Fixed must be FixedPool or FixedPaper, not %d", o.Fixed)
	}
	return checkColors(cmp.Or(o.Colors, 2))
}

func checkColors(n int) error {
	if n < 2 || n > maxColors {
		return paramErrorf("colors must be from 2 to %d, not %d", maxColors, n)
	}
	return nil
}

// checkPlain is check for the constructions that have no low-degree form.
func (o Options) checkPlain(name string) error {
	if o.LowDegree {
		return paramErrorf("low-degree applies to sqrt only, not to %s", name)
	}
	return o.check()
}

func (o Options) extraColors() int { return max(0, o.Colors-2) }

// An extent is what decides whether a construction fits. Its fields are floats
// so that no parameter can make them overflow. A forecast errs on the high side,
// so that the budget that a refusal names is enough.
type extent struct {
	nodes  float64 // not fixed
	paths  float64 // distinct values of the gadget attribute
	pool   float64 // both classes
	degree float64 // the largest, before colours are added
}

// admit refuses a construction that exceeds the budget.
func (o Options) admit(name string, e extent) error {
	var held float64
	if o.Fixed == FixedPaper {
		// The construction would not hold these edges, but they dwarf all else in
		// any file, and in any program that reads one.
		side := e.nodes + 1
		e.pool, e.degree, held = 2*side, 2*side, side*side
		name += fmt.Sprintf(" with the paper's fixed nodes, which add %.3g edges to read or write,", held)
	}
	fixed := e.pool + float64(o.extraColors())*(e.degree+1)
	return o.fits(name, e.nodes+fixed,
		e.nodes*bytesPerNode+e.paths*bytesPerPath+fixed*bytesPerFixedNode+held*bytesPerHeldEdge)
}

func (o Options) fits(name string, nodes, bytes float64) error {
	const buffers = 1 << 17
	bytes += buffers
	if budget := cmp.Or(o.Memory, defaultMemory); bytes > float64(budget) {
		need := formats.Bytes(min(bytes, 1<<62))
		return &formats.MemoryError{What: name, Need: need, Budget: budget, Nodes: int(min(nodes, graph.MaxNodes))}
	}
	if nodes > graph.MaxNodes {
		return fmt.Errorf("%s has %w", name, graph.ErrTooManyNodes)
	}
	return nil
}
