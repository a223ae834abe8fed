package build

import (
	"cmp"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Build numbers the nodes, adds the fixed ones and returns the graph. It leaves
// the builder empty.
func (b *Builder) Build(opts Options) (*Construction, error) {
	return b.build("the construction", opts)
}

// build is Build for a construction of the given name and graph attributes.
func (b *Builder) build(name string, opts Options, attrs ...graph.Attr) (*Construction, error) {
	defer b.reset()
	e := extent{nodes: float64(b.nodes), paths: float64(len(b.paths))}
	if err := cmp.Or(opts.cancelled(), b.err, opts.check(), opts.admit(name, e)); err != nil {
		return nil, err
	}
	order := b.number()
	degrees, deficit := b.tally()
	c := &Construction{pool: newPool(order, deficit, graph.Node(b.nodes))}
	e.pool = 2 * float64(c.pool.size)
	if err := cmp.Or(opts.cancelled(), opts.admit(name, e)); err != nil {
		return nil, err
	}
	for v, n := range deficit {
		degrees[v] += max(n, -n)
	}
	c.degrees = append(degrees, c.pool.settle(opts, largest(degrees))...)
	e.pool, e.degree = 2*float64(c.pool.size), float64(largest(c.degrees))
	if err := cmp.Or(opts.cancelled(), opts.admit(name, e)); err != nil {
		return nil, err
	}
	c.addColors(opts.extraColors())
	if err := b.wire(c, order, opts.cancelled); err != nil {
		return nil, err
	}
	b.links = nil // frees the largest part of the builder before the table is made
	if err := b.annotate(c, order, opts.cancelled); err != nil {
		return nil, err
	}
	record(c.table, opts, attrs)
	return c, nil
}

func (b *Builder) reset() {
	for _, s := range b.buckets {
		s.owner = nil
	}
	*b = *NewBuilder()
}

func largest(values []int32) int {
	if len(values) == 0 {
		return 0
	}
	return int(slices.Max(values))
}

// number gives each bucket its first node, and returns the buckets in that order:
// by role, as the roles first came up, and then by what they face.
func (b *Builder) number() []*bucket {
	rank := map[string]uint32{}
	for _, s := range slices.Backward(b.buckets) {
		rank[s.role] = s.id
	}
	order := slices.Clone(b.buckets)
	slices.SortStableFunc(order, func(s, t *bucket) int {
		return cmp.Or(cmp.Compare(rank[s.role], rank[t.role]), s.faces.compare(t.faces))
	})
	var next graph.Node
	for _, s := range order {
		s.first = next
		next = s.run(0, s.units).Hi
	}
	return order
}

func (b *Builder) run(s span) graph.Run { return b.buckets[s.bucket].run(s.lo, s.hi) }

// placed yields the units as they were added, each with its nodes.
func (b *Builder) placed() iter.Seq2[unit, graph.Run] {
	return func(yield func(unit, graph.Run) bool) {
		seen := make([]uint32, len(b.buckets))
		for u := range b.units.all() {
			i := seen[u.bucket]
			seen[u.bucket]++
			if !yield(u, b.buckets[u.bucket].run(i, i+1)) {
				return
			}
		}
	}
}

// tally returns each node's degree without fixed neighbours, and its deficit: the
// balance that it must start with, less the balance that its edges give it.
func (b *Builder) tally() (degrees, deficit []int32) {
	// Both are kept as differences from node to node, so that a link costs O(1).
	degrees, deficit = make([]int32, b.nodes+1), make([]int32, b.nodes+1)
	add := func(sums []int32, r graph.Run, n int) {
		sums[r.Lo] += int32(n)
		sums[r.Hi] -= int32(n)
	}
	for u, nodes := range b.placed() {
		add(deficit, nodes, int(u.balance))
	}
	for link := range b.links.all() {
		sign := b.buckets[link[0].bucket].color.against(b.buckets[link[1].bucket].color)
		for side, s := range link {
			nodes, n := b.run(s), b.run(link[1-side]).Len()
			add(degrees, nodes, n)
			add(deficit, nodes, -sign*n)
		}
	}
	for v := range b.nodes {
		degrees[v+1] += degrees[v]
		deficit[v+1] += deficit[v]
	}
	return degrees[:b.nodes], deficit[:b.nodes]
}

// wire gives each unit its sorted runs of neighbours.
func (b *Builder) wire(c *Construction, order []*bucket, cancelled func() error) error {
	halfEdges, err := b.halfEdges(c, order)
	if err := cmp.Or(err, cancelled()); err != nil {
		return err
	}
	c.lists = make([]list, b.nodes)
	var total int64
	for v := range halfEdges {
		c.lists[v].hi++
		total++
	}
	if total > math.MaxUint32 {
		return errors.New("the construction is too large: its neighbours form more than 2³² runs")
	}
	if err := cancelled(); err != nil {
		return err
	}
	var next uint32
	for v, l := range c.lists {
		c.lists[v] = list{next, next}
		next += l.hi
	}
	c.runs = make([]graph.Run, total)
	for v, r := range halfEdges {
		c.runs[c.lists[v].hi] = r
		c.lists[v].hi++
	}
	for s, nodes := range eachUnit(order) {
		l := c.lists[nodes.Lo]
		runs, err := sortRuns(c.runs[l.lo:l.hi], s)
		if err := cmp.Or(err, cancelled()); err != nil {
			return err
		}
		for v := nodes.Lo; v < nodes.Hi; v++ {
			c.lists[v] = list{l.lo, l.lo + uint32(len(runs))}
		}
	}
	return nil
}

// halfEdges yields the first node of a unit with a run of its neighbours, until all
// edges have been yielded from both ends.
func (b *Builder) halfEdges(c *Construction, order []*bucket) (iter.Seq2[graph.Node, graph.Run], error) {
	// Many links end at the same block of units. Joining their other ends into
	// runs first is what keeps the work below the number of edges.
	blocks := map[span][]graph.Run{}
	for link := range b.links.all() {
		for side, s := range link {
			if s.hi-s.lo > 1 {
				blocks[s] = append(blocks[s], b.run(link[1-side]))
			}
		}
	}
	for s, runs := range blocks {
		runs, err := sortRuns(runs, b.buckets[s.bucket])
		if err != nil {
			return nil, err
		}
		blocks[s] = slices.Clone(runs)
	}
	return func(yield func(graph.Node, graph.Run) bool) {
		more := true
		emit := func(v graph.Node, r graph.Run) { more = more && yield(v, r) }
		for link := range b.links.all() {
			for side, s := range link {
				if s.hi-s.lo == 1 {
					emit(b.run(s).Lo, b.run(link[1-side]))
				}
			}
		}
		for s, runs := range blocks {
			for i := s.lo; i < s.hi; i++ {
				for _, r := range runs {
					emit(b.buckets[s.bucket].run(i, i+1).Lo, r)
				}
			}
		}
		c.pool.eachArc(func(w window, fixed graph.Run) {
			for v := w.nodes.Lo; v < w.nodes.Hi; v += graph.Node(w.unit) {
				emit(v, fixed)
			}
		})
		if c.extra.Len() > 0 {
			for _, nodes := range eachUnit(order) {
				emit(nodes.Lo, c.extra)
			}
		}
	}, nil
}

func eachUnit(order []*bucket) iter.Seq2[*bucket, graph.Run] {
	return func(yield func(*bucket, graph.Run) bool) {
		for _, s := range order {
			for i := range s.units {
				if !yield(s, s.run(i, i+1)) {
					return
				}
			}
		}
	}
}

// sortRuns sorts in place the neighbours of some nodes in the bucket s, and joins
// runs that touch.
func sortRuns(runs []graph.Run, s *bucket) ([]graph.Run, error) {
	slices.SortFunc(runs, func(a, b graph.Run) int { return cmp.Compare(a.Lo, b.Lo) })
	joined := runs[:0]
	for _, r := range runs {
		if n := len(joined); n > 0 && r.Lo < joined[n-1].Hi {
			return nil, paramErrorf("a node of role %s must not be connected twice to the same node", s.role)
		}
		joined = appendRun(joined, r)
	}
	return joined, nil
}

// appendRun adds a run, which may be empty, behind those of dst.
func appendRun(dst []graph.Run, r graph.Run) []graph.Run {
	switch n := len(dst); {
	case r.Lo == r.Hi:
	case n > 0 && dst[n-1].Hi == r.Lo:
		dst[n-1].Hi = r.Hi
	default:
		dst = append(dst, r)
	}
	return dst
}
