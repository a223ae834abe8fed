package layout

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// The rules know words for the two ends of an edge, and for what stands beside them.
// What the nodes are, such as genes or airports, is left to the evidence.
var (
	sourceTitles = []string{"source", "src", "from"}
	targetTitles = []string{"target", "trg", "tgt", "dst", "dest", "destination", "to"}

	// endTitles are pairs of titles, which could also be the names of two nodes.
	// The first of them also serve as marks, as in from_station and to_station.
	endTitles = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"origin", "destination"}, {"origin", "dest"}, {"start", "end"},
		{"home", "away"}, {"winner", "loser"},
		{"source", "sink"}, {"head", "tail"}, {"parent", "child"}, {"subject", "object"}, {"sender", "receiver"},
		{"sender", "recipient"}, {"follower", "followee"}, {"follower", "followed"}, {"citing", "cited"}, {"ego", "alter"},
		{"von", "nach"}, {"quelle", "ziel"}, {"source", "cible"}, {"origine", "destination"}, {"de", "vers"}, {"de", "à"},
		{"origen", "destino"}, {"origem", "destino"}, {"origine", "destinazione"}, {"van", "naar"}, {"bron", "doel"},
		{"откуда", "куда"}, {"источник", "цель"}, {"起点", "终点"}, {"源", "目标"}, {"始点", "終点"},
	}
	endMarks     = endTitles[:8]
	counterMarks = [][2]string{{"1", "2"}, {"a", "b"}, {"0", "1"}}
	letterTitles = [][2]string{{"u", "v"}, {"v", "w"}, {"i", "j"}, {"a", "b"}, {"x", "y"}}

	// These words say that a column holds no nodes.
	timeWords   = strings.Fields("time timestamp datetime date year month week day hour step timestep tick round iteration batch season period epoch frame t ts at")
	periodWords = strings.Fields("from to start end begin finish since until")
	amountWords = strings.Fields("weight count amount total sum score goals points pts rating stars value price cost qty quantity duration distance length age degree x y lat lon latitude longitude")
	keyWords    = strings.Fields("key hash uuid guid")
	kindWords   = strings.Fields("type kind relation")
	// roleWords say how one node stands to another of its kind.
	roleWords = strings.Fields("node vertex source target from to parent child friend follower following neighbor neighbour partner peer other contact manager boss opponent left right first second")

	titleWord  = scan.Pattern(`\p{Lu}?\p{Ll}+|\p{Lu}+|\p{Lo}+`)
	titleNoise = scan.Pattern(`\(.*\)|（.*）|[^\pL\pN]`)
)

const (
	mostColumns  = 64  // from the left, that may hold the ends
	longestTitle = 100 // bytes that are looked at
)

// bareTitle returns a title in lower case without punctuation. A number stays as it is.
func bareTitle(title string) string {
	if syntax.IsNumber(title) {
		return title
	}
	title = strings.ToLower(title[:min(len(title), longestTitle)])
	if strings.ContainsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }) {
		return titleNoise().ReplaceAllString(title, "")
	}
	return title
}

// coreTitle also takes off what only says that the column holds nodes:
// FromNodeId and source_id become from and source.
func coreTitle(title string) string {
	title = bareTitle(title)
	for _, prefix := range []string{"node", "vertex", "id"} {
		if rest, ok := strings.CutPrefix(title, prefix); ok {
			title = rest
			break
		}
	}
	for _, suffix := range []string{"nodeid", "vertex", "node", "name", "nid", "id"} {
		if rest, ok := strings.CutSuffix(title, suffix); ok {
			return rest
		}
	}
	return title
}

// titlesOf returns the reduced titles of a row. One that starts with edge: is the
// name of an attribute to the letter, and says nothing.
func titlesOf(r Row, reduce func(string) string) []string {
	titles := make([]string, min(len(r.Cells), mostColumns))
	for i := range titles {
		if !strings.HasPrefix(r.Cells[i], vocab.EdgePrefix) {
			titles[i] = reduce(r.Cells[i])
		}
	}
	return titles
}

// isUntitled reports whether a title is that of the row names of R or pandas.
func isUntitled(title string) bool { return title == "" || title == "Unnamed: 0" || title == "...1" }

// isKeyTitle reports whether a title says that its column names the rows.
func isKeyTitle(title string) bool {
	return scan.IsOneOf(bareTitle(title), "id", "nodeid", "node", "vertex", "name", "label", "key")
}

// isIDTitle reports whether a title is like user_id or userId.
func isIDTitle(title string) bool {
	words := titleWords(title)
	return len(words) > 1 && words[len(words)-1] == "id"
}

// isNumberingTitle reports whether a title says that its column numbers the edges.
func isNumberingTitle(title string) bool {
	return scan.IsOneOf(bareTitle(title), "", "id", "key", "index", "edge", "edgeid", "link", "linkid", "no", "nr", "row")
}

func findPair(titles []string, pair [2]string) (ends [2]int, ok bool) {
	ends = [2]int{slices.Index(titles, pair[0]), slices.Index(titles, pair[1])}
	return ends, min(ends[0], ends[1]) >= 0
}

// plainEnds finds the columns whose titles can only mean the ends of edges.
func plainEnds(r Row) (ends [2]int, ok bool) {
	for _, reduce := range []func(string) string{bareTitle, coreTitle} {
		titles := titlesOf(r, reduce)
		for end, known := range [][]string{sourceTitles, targetTitles} {
			ends[end] = slices.IndexFunc(titles, func(title string) bool { return slices.Contains(known, title) })
		}
		if min(ends[0], ends[1]) < 0 {
			continue
		}
		// In "origin,dest,source" the last says where the row came from.
		for _, pair := range endMarks {
			if mates, found := findPair(titles, pair); found {
				return mates, true
			}
		}
		return ends, true
	}
	return ends, false
}

// How surely two titles name the ends.
const (
	byMarks = 0.15 // gene1 and gene2, a and b
	byWords = 0.4  // from_station and to_station, parent and child, u and v
	plainly = 1    // source and target
)

// titledPair is two columns whose titles go together, the source first.
type titledPair struct {
	ends   [2]int
	degree float64
}

// pairedEnds returns the pairs of columns whose titles go together, the likeliest first.
func pairedEnds(r Row, below Rows) (pairs []titledPair) {
	if ends, ok := plainEnds(r); ok {
		pairs = append(pairs, titledPair{ends, plainly})
	}
	titles := titlesOf(r, coreTitle)
	pairs = append(pairs, markedEnds(r, below, endMarks, byWords)...)
	for _, pair := range endTitles {
		if ends, ok := findPair(titles, pair); ok {
			pairs = append(pairs, titledPair{ends, byWords})
		}
	}
	pairs = append(pairs, markedEnds(r, below, counterMarks, byMarks)...)
	for _, pair := range letterTitles {
		// Among names of one letter, a and b are two more.
		ends, ok := findPair(titles, pair)
		if ok && len(below) > 0 && !below.All(func(b Row) bool { return len(b.Cell(ends[0])) == 1 && !syntax.IsNumber(b.Cell(ends[0])) }) {
			pairs = append(pairs, titledPair{ends, max(byMarks, byWords*when(pair[0] == "u"))})
		}
	}
	return pairs
}

// says reports whether the column's title has one of the words, and is not that of an id or a name.
func (c *column) says(known []string) bool {
	words := titleWords(c.title)
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(known, word) }) && !scan.IsOneOf(words[len(words)-1], "id", "name")
}

// namesRows reports whether a title says that its column holds the keys of other rows.
func namesRows(title string) bool {
	title = bareTitle(title)
	return strings.HasSuffix(title, "id") || slices.Contains(roleWords, title) || slices.ContainsFunc(endTitles, func(pair [2]string) bool { return slices.Contains(pair[:], title) })
}

// markedEnds returns the pairs of columns whose titles are one stem with two marks.
func markedEnds(r Row, below Rows, marks [][2]string, degree float64) (pairs []titledPair) {
	titles := titlesOf(r, bareTitle)
	for i, title := range titles {
		for _, mark := range marks {
			stem, isSuffix := strings.CutSuffix(title, mark[0])
			mate := stem + mark[1]
			if !isSuffix {
				stem = strings.TrimPrefix(title, mark[0])
				mate = mark[1] + stem
			}
			j := slices.Index(titles, mate)
			if j < 0 || stem == title || stem == "" || syntax.IsNumber(stem) {
				continue
			}
			// node1 and node2 are nodes if node3 follows.
			if !slices.ContainsFunc(below, func(b Row) bool { return strings.TrimRight(bareTitle(b.Cell(i)), "0123456789") == stem }) {
				pairs = append(pairs, titledPair{[2]int{i, j}, degree})
			}
		}
	}
	return pairs
}

// namesTwoKinds reports whether two titles name different things, as user_id and
// item_id do. Titles that make a pair do not, nor do caller and callee, fbus and tbus,
// or user and friend.
func namesTwoKinds(first, second string) bool {
	const shortestNoun, shortestStem = 3, 3
	titles, a, b := Row{Cells: []string{first, second}}, coreTitle(first), coreTitle(second)
	isRole := func(word string) bool { return slices.Contains(roleWords, strings.TrimSuffix(word, "s")) }
	return min(len(a), len(b)) >= shortestNoun && a[:shortestStem] != b[:shortestStem] && a[len(a)-shortestStem:] != b[len(b)-shortestStem:] &&
		len(pairedEnds(titles, nil)) == 0 &&
		!slices.ContainsFunc(append(titleWords(first), titleWords(second)...), isRole)
}

// titleWords returns the words of a title in lower case: home and score for homeScore2.
func titleWords(title string) []string {
	words := titleWord().FindAllString(title[:min(len(title), longestTitle)], -1)
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

// findTitles returns the columns that have the two titles, in any case.
func findTitles(r Row, wanted [2]string) (ends [2]int, ok bool) {
	ends = [2]int{findTitle(r, wanted[0]), findTitle(r, wanted[1])}
	return ends, min(ends[0], ends[1]) >= 0
}

// findTitle returns the column that has a title, in any case if none has it exactly, or -1.
func findTitle(r Row, title string) int {
	if at := slices.Index(r.Cells, title); at >= 0 {
		return at
	}
	return slices.IndexFunc(r.Cells, func(c string) bool { return strings.EqualFold(c, strings.TrimSpace(title)) })
}
