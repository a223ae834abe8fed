package dot

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const manySubgraphs = "keeping track of the subgraphs"

// subgraphs knows the members of subgraphs, any of which may later be the end of
// an edge. They share one list of the nodes that are mentioned, so that nesting
// costs nothing: each opening of a subgraph is a span of that list.
type subgraphs struct {
	mentions []mention
	latest   []uint32 // for each node, the length of mentions after its last one
	opened   uint32   // where the innermost open subgraph starts in mentions
	needed   int      // named subgraphs refer to so many mentions

	scope, scopes uint32       // the number of the open subgraph, and of those so far
	names         *graph.Table // numbers each name, taken together with its parent
	namesBytes    int          // charged for names
	named         []namedSubgraph
	openings      []opening
	name          []byte
}

// mention is the first appearance of a node in one opening of a subgraph.
type mention struct {
	node   graph.Node
	before uint32 // what latest was for the node
}

type span struct{ lo, hi uint32 }

type namedSubgraph struct {
	scope uint32
	last  uint32 // one more than the place of its last opening; 0 if it has none
}

type opening struct {
	span
	before uint32 // like namedSubgraph.last
}

// nodeSet is a subgraph as the end of an edge.
type nodeSet struct {
	span      // of one without a name
	named int // its place in subgraphs.named, or -1
}

// mention makes nodes members of the open subgraph.
func (p *parser) mention(nodes []graph.Node) { p.addMentions(nodes, true) }

// addMentions is mention for nodes that the clusters may know of already.
func (p *parser) addMentions(nodes []graph.Node, isNews bool) {
	if p.depth == 0 {
		return
	}
	for _, v := range nodes {
		for int(v) >= len(p.latest) && p.In.Err() == nil {
			p.latest = scan.Append(p.Feed, manySubgraphs, p.latest, make([]uint32, 1024)...)
		}
		if len(p.mentions) == math.MaxInt32 {
			p.In.Fail(scan.ErrLimit, "the subgraphs have more members than the limit of %d", len(p.mentions))
		}
		if p.In.Err() == nil && p.latest[v] <= p.opened {
			p.mentions = scan.Append(p.Feed, manySubgraphs, p.mentions, mention{v, p.latest[v]})
			p.latest[v] = uint32(len(p.mentions))
			if isNews && p.Opts.KeepAll {
				p.pending = scan.Append(p.Feed, manySubgraphs, p.pending, v)
			}
		}
	}
}

// compactMentions forgets which of the subgraphs of a finished statement mentioned
// a node, unless one of them has a name.
func (p *parser) compactMentions(first int) {
	if p.needed > first {
		return
	}
	done := p.mentions[first:]
	for _, m := range slices.Backward(done) {
		p.latest[m.node] = m.before
	}
	p.mentions = p.mentions[:first]
	for _, m := range done {
		p.addMentions([]graph.Node{m.node}, false)
	}
}

// subgraph reads a subgraph from its opening brace. A name that was used before
// in the same scope stands for the same subgraph.
func (p *parser) subgraph(hasName bool) nodeSet {
	defer p.Feed.Forget()
	p.scopes++
	set, scope := nodeSet{named: -1}, p.scopes
	name := ""
	if hasName {
		name, set.named = string(p.id), p.findSubgraph()
		if p.In.Err() != nil || p.peek() != '{' { // early versions of Graphviz allowed a name alone
			return set
		}
		scope = p.named[set.named].scope
	}
	p.expect('{', "{")
	if !p.In.Nest(p.depth + 1) {
		return set
	}
	outerScope, outerStart := p.scope, p.opened
	p.scope, p.opened, p.depth = scope, uint32(len(p.mentions)), p.depth+1
	outerDefaults := p.enterScope(hasName)
	p.openCluster(set.named, name)
	p.statements()
	p.closeCluster()
	p.leaveScope(outerDefaults)
	set.span = span{p.opened, uint32(len(p.mentions))}
	p.scope, p.opened, p.depth = outerScope, outerStart, p.depth-1
	if hasName && set.hi > set.lo {
		sub := &p.named[set.named]
		p.openings = scan.Append(p.Feed, manySubgraphs, p.openings, opening{set.span, sub.last})
		sub.last, p.needed = uint32(len(p.openings)), len(p.mentions)
	}
	return set
}

// findSubgraph returns the place of the subgraph that the last ID names, and adds
// it if it is new.
func (p *parser) findSubgraph() int {
	if p.names == nil {
		p.names = graph.NewTable(0)
	}
	p.name = append(binary.AppendUvarint(p.name[:0], uint64(p.scope)), p.id...)
	// The table at most doubles, and holds its old arrays while it does.
	if more := 3*(int(p.names.Bytes())+len(p.name)) - p.namesBytes; more > 0 {
		p.namesBytes += more
		if !p.Feed.Charge(more, manySubgraphs) {
			return -1
		}
	}
	place, err := p.names.Intern(p.name)
	p.In.Abort(err)
	if int(place) == len(p.named) {
		p.named = scan.Append(p.Feed, manySubgraphs, p.named, namedSubgraph{scope: p.scopes})
		if !p.Opts.KeepAll {
			p.LoseNamed(formats.LostClusters, string(p.id))
		}
	}
	return int(place)
}

// members appends the nodes of a subgraph to an empty list, in ascending order.
// It also returns how many mentions it had to look at.
func (p *parser) members(list []graph.Node, set nodeSet) (_ []graph.Node, looked int) {
	add := func(s span) {
		looked += int(s.hi - s.lo)
		for _, m := range p.mentions[s.lo:s.hi] {
			if m.before <= s.lo {
				list = scan.Append(p.Feed, manySubgraphs, list, m.node)
			}
		}
	}
	if set.named < 0 {
		add(set.span)
	} else {
		for at := p.named[set.named].last; at > 0; at = p.openings[at-1].before {
			add(p.openings[at-1].span)
		}
	}
	slices.Sort(list)
	return slices.Compact(list), looked
}
