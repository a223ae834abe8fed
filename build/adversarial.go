package build

import (
	"fmt"
	"math"
	"strconv"
)

// Adversarial returns the construction of the paper's section 4 and Figure 2: a
// white group P of m nodes, joined to the nodes A1 to A2m of alternating colour.
// Every A is switchable until it has switched. Taking them in order, with all of P
// after each, makes 2m² + 2m switches; other schedules make fewer.
//
//	m+1 ■   m+1 □   m+1 ■   m+1 □
//	    │       │       │       │
//	 A1 ●    A2 ○    A3 ●  …    ○ A2m
//	    └───────┴───┬───┴───────┘
//	                ◎ P (m)
//	                │
//	                ■ 1
func Adversarial(m int, opts Options) (*Construction, error) {
	if m < 1 {
		return nil, paramErrorf("m must be at least 1, not %d", m)
	}
	if err := opts.checkPlain("adversarial"); err != nil {
		return nil, err
	}
	name, size := fmt.Sprintf("adversarial with m = %d", m), float64(m)
	e := extent{nodes: 3 * size, paths: 2*size + 1, pool: 4*size + 8, degree: 4*size + 8}
	if err := opts.admit(name, e); err != nil {
		return nil, err
	}

	b := NewBuilder()
	row := min(2*m, max(12, 2*int(math.Sqrt(2*size))))
	rowP := min(m, row)
	b.moveTo(float64(2*(row-1)-(rowP-1))/2, -2-float64(row)/4, rightwards)
	P := b.open("center", 0).group("adversarial.P", White, 1, m, 0, 0, rowP)
	for i := 0; i < 2*m && opts.cancelled() == nil; i++ {
		c := Black.after(i)
		b.moveTo(float64(2*(i%row)), float64(2*(i/row)), rightwards)
		// The balance of m+1 fixed neighbours of its own colour.
		b.Connect(P, b.Add("arm"+strconv.Itoa(i+1), "adversarial.A", c, m*c.against(White)-(m+1), 1))
	}
	return b.build(name, opts, kindAttr("adversarial"), intAttr("m", m))
}
