package layout

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// generator makes tables as programs export them, and knows their ends.
type generator struct {
	*rand.Rand
	rows    int
	titles  []string
	columns [][]string
}

func (g *generator) pick(choices string) string {
	all := strings.Fields(choices)
	return all[g.IntN(len(all))]
}

func (g *generator) between(least, most int) int { return least + g.IntN(most-least+1) }

// add appends a column, unless one has its title.
func (g *generator) add(title string, cell func(row int) any) {
	if slices.Contains(g.titles, title) {
		return
	}
	cells := make([]string, g.rows)
	for i := range cells {
		cells[i] = fmt.Sprint(cell(i))
	}
	g.titles, g.columns = append(g.titles, title), append(g.columns, cells)
}

// addPair appends two columns of one kind, under titles such as "a/b".
func (g *generator) addPair(titles string, cell func(row int) any) {
	for title := range strings.SplitSeq(g.pick(titles), "/") {
		g.add(title, cell)
	}
}

func (g *generator) date(day int) string {
	return fmt.Sprintf("20%02d-%02d-%02d", 10+day/336, 1+day/28%12, 1+day%28)
}

// names returns so many names of one style: small or large numbers, words or hashes.
func (g *generator) names(count int) []string {
	style, from, names := g.IntN(5), []int{0, 1, 1, 101, 5000}[g.IntN(5)], make([]string, count)
	for i := range names {
		switch style {
		case 0, 1:
			names[i] = strconv.Itoa(from + i)
		case 2:
			names[i] = strconv.Itoa(g.between(100_000, 99_999_999))
		case 3:
			names[i] = g.pick("Al Ber Cor Dun El Fen Gar Hol Is Jor") + g.pick("a e io u ar en ol") + g.pick("d k m ston wick ley by th n x")
		default:
			names[i] = fmt.Sprintf("%012x", g.Uint64()>>16)
		}
	}
	return names
}

func (g *generator) addBefore() {
	switch per, from := g.between(2, 20), g.IntN(2)*g.IntN(9000); g.IntN(6) {
	case 0:
		g.add(g.pick("id edge_id no record trip_id seq"), func(i int) any { return from + i + 1 })
	case 1:
		g.add(g.pick("order_id key ref txn ticket"), func(int) any { return g.between(1e6, 1e8) })
	case 2:
		g.add(g.pick("hash uuid tx commit"), func(int) any { return fmt.Sprintf("0x%016x", g.Uint64()) })
	case 3:
		g.add(g.pick("date day created datum"), func(i int) any { return g.date(i / per) })
	case 4:
		g.add(g.pick("step round wave batch iteration"), func(i int) any { return i/per + 1 })
	default:
		g.add(g.pick("timestamp when sent"), func(i int) any { return 1_600_000_000 + i*per })
	}
}

func (g *generator) addAfter() {
	switch g.IntN(8) {
	case 0:
		g.add(g.pick("amount price fee km"), func(int) any { return fmt.Sprintf("%.2f", 500*g.Float64()) })
	case 1:
		g.add(g.pick("amount bytes cents"), func(int) any { return g.between(1, 20_000) })
	case 2:
		most := g.between(3, 30)
		g.add(g.pick("count n calls stars"), func(int) any { return g.between(1, most) })
	case 3:
		g.add(g.pick("kind type channel status"), func(int) any { return g.pick("mail phone visit chat") })
	case 4:
		g.addPair("home_score/away_score score1/score2 hg/ag sets_a/sets_b", func(int) any { return g.IntN(6) })
	case 5:
		g.addPair("lat/lon x/y", func(int) any { return fmt.Sprintf("%.4f", 90*g.Float64()) })
	case 6:
		g.addPair("x/y east/north px1/px2", func(int) any { return g.IntN(1000) })
	default:
		isClock := g.IntN(2) == 0
		g.addPair("start/end start_time/end_time opened/closed", func(int) any {
			if isClock {
				return g.between(1_600_000_000, 1_700_000_000)
			}
			return g.date(g.IntN(300))
		})
	}
}

// addEnds appends the ends, of one kind of node or of two, and returns their columns.
func (g *generator) addEnds() [2]int {
	count := func() int { return g.between(max(8, g.rows/20), g.rows) }
	sources := g.names(count())
	targets, titles := sources, "caller/callee payer/payee winner/loser ego/alter user/friend author/reviewer exporter/importer gene_a/gene_b p/q lender/borrower"
	isTwoMode := g.IntN(4) == 0
	if isTwoMode {
		targets, titles = g.names(count()), "user/item customer/product user_id/movie_id student/course plant/pollinator"
	}
	var from []string
	first, second, _ := strings.Cut(g.pick(titles), "/")
	g.add(first, func(int) any {
		from = append(from, sources[g.IntN(len(sources))])
		return from[len(from)-1]
	})
	g.add(second, func(i int) any {
		for {
			if to := targets[g.IntN(len(targets))]; to != from[i] || isTwoMode || g.IntN(20) == 0 {
				return to
			}
		}
	})
	return [2]int{len(g.titles) - 2, len(g.titles) - 1}
}

func (g *generator) sample(titled bool) Sample {
	var lines []string
	if titled {
		lines = append(lines, strings.Join(g.titles, ","))
	}
	for i := 0; i < g.rows && len(lines) < SampleRows; i++ {
		var cells []string
		for _, column := range g.columns {
			cells = append(cells, column[i])
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	sample := sampleOf(lines...)
	sample.Whole = len(lines) < SampleRows
	return sample
}

func newGenerator(seed int) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 23))}
	g.rows = []int{30, 60, 120, 300, 1000}[g.IntN(5)]
	return g
}

// exportedTable has up to two columns before the ends, and up to three things after them.
func exportedTable(seed int) (Sample, [2]int) {
	g := newGenerator(seed)
	for range g.IntN(3) {
		g.addBefore()
	}
	ends := g.addEnds()
	for range g.IntN(4) {
		g.addAfter()
	}
	return g.sample(true), ends
}

// plainList has no header, and numbered ends before whole weights that could pass for nodes.
func plainList(seed int) (Sample, [2]int) {
	g := newGenerator(seed)
	nodes, shape := []int{g.rows / 3, g.rows, 100 * g.rows}[g.IntN(3)], g.IntN(5)
	edges := make([][2]int, g.rows)
	for i := range edges {
		u := g.IntN(nodes)
		edges[i] = [][2]int{{i + 1, g.IntN(i + 1)}, {i / 2, i/2 + 1 + i%2*9}, {u, (u + g.between(1, nodes-1)) % nodes}}[min(shape, 2)]
		if shape == 3 { // the first sources of a larger graph
			edges[i][0] = i / 8
		}
	}
	if shape == 2 || shape == 3 {
		slices.SortFunc(edges, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	}
	g.add("u", func(i int) any { return edges[i][0] })
	g.add("v", func(i int) any { return edges[i][1] })
	most := []int{1, 5, 10, 100, 255, 100_000}[g.IntN(6)]
	g.add("w", func(int) any { return g.between(1, most) })
	if g.IntN(3) == 0 {
		g.addAfter()
	}
	return g.sample(false), [2]int{0, 1}
}

func TestGeneratedTables(t *testing.T) {
	for _, family := range []struct {
		name                     string
		make                     func(seed int) (Sample, [2]int)
		tables                   int
		leastRight, leastInQuiet float64
	}{
		{"exported", exportedTable, 600, 0.97, 0.8},
		{"plain", plainList, 200, 1, 0.9},
	} {
		right, quiet := 0, 0
		for seed := range family.tables {
			sample, ends := family.make(seed)
			l, err := Decide(sample, Hints{})
			told := fmt.Sprint(err)
			if err == nil {
				told = strings.Join(l.Notes, "\n")
			}
			isTold := strings.Contains(told, "--columns")
			if err == nil && l.Shape == Edges && l.Ends == ends && (l.Header != nil) == (family.name == "exported") {
				right, quiet = right+1, quiet+int(when(!isTold))
				continue
			}
			t.Logf("%s table %d, with %q and %q: %.200s", family.name, seed, sample.Rows[0], sample.Rows[1], told)
			if !isTold {
				t.Errorf("%s table %d is misread in silence", family.name, seed)
			}
		}
		t.Logf("of %d %s tables, %d read right, and %d of those without a note on the columns", family.tables, family.name, right, quiet)
		if ratio(right, family.tables) < family.leastRight || ratio(quiet, family.tables) < family.leastInQuiet {
			t.Errorf("too few %s tables read right, or without a note", family.name)
		}
	}
}
