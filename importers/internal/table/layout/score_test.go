package layout

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// lines returns so many rows.
func lines(header string, rows int, row func(i int) string) Sample {
	all := strings.Fields(header)
	for i := range rows {
		all = append(all, row(i))
	}
	return sampleOf(all...)
}

// rarerTables need terms that the generated tables seldom do.
var rarerTables = map[[2]int][]Sample{
	{0, 2}: {
		lines("", 40, func(i int) string { return fmt.Sprintf("%d,rel%c,%d", 9973*(i%37), 'a'+i%11, 9973*((i*7+3)%39)) }),
		sampleOf("id,name,manager_id", "1,ann,", "2,bob,1", "3,cy,1", "4,di,2"),
		lines("p,remark,q", 30, func(i int) string { return fmt.Sprintf("%d,%s,%d", i%17, strings.Repeat("9", 1/(i+1)), (i*5+3)%19) }),
	},
	{2, 3}: {
		lines("tail,flight,origin,dest", 60, func(i int) string { return fmt.Sprintf("N%d,F%d,o%c,d%c", i%29, i%31, 'a'+i%3, 'a'+i%7) }),
		lines("shop,clerk,p,q", 30, func(i int) string { return fmt.Sprintf("s%c,C%d,n%c,n%c", 'a'+i%3, i%4, 'a'+i%13, 'a'+(i+1+i/13)%13) }),
	},
	{1, 2}: {
		sampleOf("0.5,ann,chess", "1.5,ann,go", "2.5,bob,go"),
		lines("", 60, func(i int) string { return fmt.Sprintf("%d,%d,%d", 20+i/3*20, i*37%97, (i*53+7)%97) }),
		sampleOf("trip,from_station,to_station", "t1,a,b"),
	},
	{0, 1}: {
		lines("p,q,here,there", 100, func(i int) string {
			u, v := i%60, (i*7+i/60+1)%60
			return fmt.Sprintf("%d,%d,land%c,land%c", u, v, 'a'+u%25, 'a'+v%25)
		}),
	},
}

func outcome(sample Sample) string {
	l, err := Decide(sample, Hints{})
	if err != nil {
		return "refused"
	}
	return fmt.Sprint(l.Ends, slices.ContainsFunc(l.Notes, func(note string) bool { return strings.Contains(note, "--columns") }))
}

// A term without which no table is read otherwise, or with another note, is of no use.
func TestEveryTermDecidesSomeTable(t *testing.T) {
	var tables []Sample
	for ends, samples := range rarerTables {
		for _, sample := range samples {
			if got := outcome(sample); !strings.HasPrefix(got, fmt.Sprint(ends)) {
				t.Errorf("the table that starts with %q has the ends %s, want %v", sample.Rows[0], got, ends)
			}
		}
		tables = append(tables, samples...)
	}
	const shortTable = 121
	for seed := range 110 {
		for _, family := range []func(int) (Sample, [2]int){exportedTable, plainList} {
			if newGenerator(seed).rows < shortTable {
				sample, _ := family(seed)
				tables = append(tables, sample)
				sample.Rows = sample.Rows[1:] // without titles, more is left to the values
				tables = append(tables, sample)
			}
		}
	}
	var outcomes []string
	for _, sample := range tables {
		outcomes = append(outcomes, outcome(sample))
	}
	decides := func(weight *float64) bool {
		defer func(old float64) { *weight = old }(*weight)
		*weight = 0
		for i, sample := range tables {
			if outcome(sample) != outcomes[i] {
				return true
			}
		}
		return false
	}
	for i := range columnTerms {
		if !decides(&columnTerms[i].weight) {
			t.Errorf("term %d of a column decides nothing", i+1)
		}
	}
	for i := range pairTerms {
		if !decides(&pairTerms[i].weight) {
			t.Errorf("term %d of a pair decides nothing", i+1)
		}
	}
}

// A square of weights with entries on its diagonal could be a list of edges.
func TestWhenASquareIsAMatrix(t *testing.T) {
	for rows, want := range map[string]Shape{
		"1,2,3 2,4,5 3,5,6":                 Edges, // symmetric, but by chance
		"1,2,3,4 2,5,6,7 3,6,8,9 4,7,9,2":   Matrix,
		"1,2,0,4 3,5,0,0 0,6,8,9 4,0,9,2":   Matrix, // 5 of 16 are no edge
		"1,2,0,4 3,5,0,7 0,6,8,9 4,0,9,2":   Edges,  // 4 are
		"1,2,0 3,0,0 2,3,0":                 Edges,
		",p,q,r a,2,3,4 b,0,5,6 c,7,8,9":    Matrix, // of two modes, with a gap in 9
		",p,q,r a,2,3,4 b,1,5,6 c,7,8,9":    0,
		"who,p,q,r a,2,0,0 b,0,3,1 c,4,0,0": Matrix,
		"who,p,q,r a,2,0,0 b,5,3,0 c,4,0,0": 0, // a full column is an attribute
	} {
		l, err := Decide(sampleOf(strings.Fields(rows)...), Hints{})
		if isMatrix := err == nil && l.Shape == Matrix; isMatrix != (want == Matrix) || want == Edges && err != nil {
			t.Errorf("%s: got %+v, %v", rows, l, err)
		}
	}
}
