package build

import (
	"fmt"
	"strconv"
)

// Sqrt returns the construction of the paper's section 5 and Figure 10, on which
// every schedule makes Θ(n^1.5) switches. Its chain of 2(r-1)² rechargeable relays
// is crossed r times; r must be even and at least 2.
func Sqrt(r int, opts Options) (*Construction, error) {
	if err := checkSqrt(r); err != nil {
		return nil, err
	}
	if err := opts.check(); err != nil {
		return nil, err
	}
	q, name := r-1, fmt.Sprintf("sqrt with r = %d", r)
	if err := opts.admit(name, sqrtExtent(float64(q), opts.LowDegree)); err != nil {
		return nil, err
	}

	firstLevel := 1
	if opts.LowDegree {
		firstLevel = q
	}
	systemWidth := float64(q) + gap
	c := newCircuit(2*q*q, 3*gap+rechargeDemand*systemWidth+gateWidth(firstLevel), 1)
	for i := 1; i <= q && opts.cancelled() == nil; i++ {
		c.branch(i, func(branch string, v Nodes) Nodes {
			for _, stage := range c.chain.Stages(i) {
				v = c.sqrtStage(branch+"/"+stage.Name, v, stage, q, firstLevel)
			}
			return v
		})
	}
	return c.build(name, opts, kindAttr("sqrt"), intAttr("r", r))
}

// sqrtStage adds a trigger, three basic systems with q lower nodes each, and a
// gate with the given number of nodes A.
func (c *circuit) sqrtStage(path string, v Nodes, stage Stage, q, firstLevel int) Nodes {
	c.beginStage()
	start := c.pen.x
	trigger := c.Relays(path, v, stage.Color)
	c.pen.x = start - 2*gap
	blocks := stage.Targets.Split(q)
	for i := range rechargeDemand {
		c.System(path+"/system"+strconv.Itoa(i+1), trigger, blocks)
	}
	// Without the trigger, an A would go off when an earlier branch gives its
	// inputs the awaited colour.
	var inputs [][]Nodes
	for _, block := range stage.Check.Split(firstLevel) {
		inputs = append(inputs, []Nodes{block, trigger})
	}
	return c.endStage(path, stage.Color.Other(), inputs...)
}

func checkSqrt(r int) error {
	if r < 2 || r%2 != 0 {
		return paramErrorf("r must be even and at least 2, not %d", r)
	}
	return nil
}

// sqrtExtent is exact in the nodes that are not fixed.
func sqrtExtent(q float64, lowDegree bool) extent {
	e := extent{nodes: 36*q*q + 65*q + 4, paths: 2*q*q + 28*q + 2, pool: 2*q*q + 10*q + 20}
	e.degree = e.pool
	if lowDegree {
		e.nodes += 12 * q * (q - 1)
		e.pool, e.degree = 10*q*q+20*q, 8*q+20
	}
	return e
}
