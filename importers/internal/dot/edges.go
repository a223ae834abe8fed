package dot

import (
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// maxStatementEdges limits the edges of one statement, which can be the square
// of its length.
const maxStatementEdges = 50_000_000

const longStatement = "a very long statement"

// edges is the part of the parser that makes the edges of a statement. They can
// be made only at its end, where their attributes stand.
type edges struct {
	// What the open statements have named so far.
	items        []item
	sets         []nodeSet
	ports        []port
	droppedPorts int // those that are not in ports, as the sink has no use for them
	portBytes    int // charged for ports

	edgeAttrs  scan.Attrs
	listed     []setting // the statement's attributes, if its edges differ in theirs
	undirected bool      // the statement says dir=none
	hasDir     bool      // some edge has had another value of dir
	tails      []graph.Node
	heads      []graph.Node
	hasDefault map[string]bool // the attributes for which the sink has one

	// In a strict graph, an edge that is named again is the same edge.
	held           *scan.EdgeSet
	heldDirections []graph.Direction
}

// item is a node or a subgraph in a statement.
type item struct {
	value uint32 // the node, or the subgraph's place in sets
	after separator
	isSet bool
}

// port says where edges meet the node of an item.
type port struct {
	item int
	text []byte
}

func (p *parser) addItem(i item) { p.items = scan.Append(p.Feed, longStatement, p.items, i) }

func (p *parser) beStrict() {
	p.Report.Restated = math.MaxInt64
	if p.Feed.WantsAttrs() { // or else the sink merges them
		p.held = scan.NewEdgeSet(p.Feed)
	}
}

// edgeStatement reads the attributes of a statement whose items start at first, and
// joins each node of an end to each of the next.
func (p *parser) edgeStatement(first int, ports []port, dropsPorts bool) {
	alike := p.held == nil && len(ports) == 0
	values := p.readEdgeAttrs(alike)
	if dropsPorts {
		p.edgeAttrs.Drop()
		if !p.Feed.WantsAttrs() { // or else the name would be offered for the weights
			p.Feed.Drop(&p.edgeAttrs, p.Feed.Key([]byte("port")))
		}
	}
	var total int64
	tail := p.endAt(first)
	for tail.hi < len(p.items) && p.In.Err() == nil {
		head := p.endAt(tail.hi)
		var lookedTails, lookedHeads int
		p.tails, lookedTails = p.nodesOf(p.tails[:0], tail)
		p.heads, lookedHeads = p.nodesOf(p.heads[:0], head)
		count := int64(len(p.tails)) * int64(len(p.heads))
		total += count
		if total > maxStatementEdges {
			p.In.Fail(scan.ErrLimit, "this statement makes more edges than the limit of %d; split it", maxStatementEdges)
		}
		if !p.ImplyEdges(max(count, int64(lookedTails+lookedHeads))) || !p.ImplyValues(count*int64(values)) {
			return
		}
		p.join(tail, head, ports, alike)
		tail = head
	}
	if p.depth == 0 {
		p.Feed.Release(p.portBytes)
		p.portBytes = 0
	}
}

// end is the items from lo up to hi, which make one end of an edge statement.
type end struct{ lo, hi int }

func (p *parser) endAt(lo int) end {
	hi := lo + 1
	for hi < len(p.items) && p.items[hi].after == afterComma {
		hi++
	}
	return end{lo, hi}
}

// nodesOf appends the nodes of an end to an empty list. It also returns how much
// work that was for a subgraph.
func (p *parser) nodesOf(list []graph.Node, e end) (_ []graph.Node, looked int) {
	if first := p.items[e.lo]; first.isSet {
		return p.members(list, p.sets[first.value])
	}
	for _, i := range p.items[e.lo:e.hi] {
		list = scan.Append(p.Feed, longStatement, list, graph.Node(i.value))
	}
	return list, 0
}

// join adds the edges from the tails to the heads. If they are alike, they all
// have the attributes that are in edgeAttrs.
func (p *parser) join(tail, head end, ports []port, alike bool) {
	direction := graph.Unstated
	switch {
	case p.undirected:
		direction = graph.Undirected
	case !p.directed && p.items[head.lo].after == afterArrow:
		direction = graph.Directed
	}
	for i, u := range p.tails {
		if p.In.Err() != nil {
			return
		}
		for j, v := range p.heads {
			e := scan.Edge{Source: u, Target: v, Direction: direction, Attrs: &p.edgeAttrs}
			if alike {
				p.Feed.Add(e)
			} else {
				p.addEdge(e, portOf(ports, tail, i), portOf(ports, head, j))
			}
		}
	}
}

// portOf returns the port of node i of an end, or nothing.
func portOf(ports []port, e end, i int) []byte {
	at, ok := slices.BinarySearchFunc(ports, e.lo+i, func(p port, item int) int { return p.item - item })
	if !ok || e.lo+i >= e.hi {
		return nil
	}
	return ports[at].text
}

// addEdge adds an edge whose attributes are put together for it alone.
func (p *parser) addEdge(e scan.Edge, tailPort, headPort []byte) {
	p.Feed.Forget()
	place, known := p.findHeld(e)
	p.edgeAttrs.Reset()
	if !known {
		p.setEdgeDefaults()
	} else if source, _ := p.held.Ends(place); source != e.Source {
		tailPort, headPort = headPort, tailPort
	}
	if tailPort != nil {
		p.setEdgeAttr(setting{[]byte("tailport"), tailPort, quoted})
	}
	if headPort != nil {
		p.setEdgeAttr(setting{[]byte("headport"), headPort, quoted})
	}
	for _, s := range p.listed {
		p.setEdgeAttr(s)
	}
	switch {
	case known:
		p.held.Update(place, e.Attrs)
		if p.directed && slices.ContainsFunc(p.listed, func(s setting) bool { return string(s.key) == "dir" }) {
			p.heldDirections[place] = e.Direction
		}
	case p.held != nil:
		p.held.Append(e.Source, e.Target, e.Attrs)
		p.heldDirections = scan.Append(p.Feed, "a strict graph", p.heldDirections, e.Direction)
	default:
		p.Feed.Add(e)
	}
}

func (p *parser) findHeld(e scan.Edge) (place int, known bool) {
	if p.held == nil {
		return 0, false
	}
	place, known = p.held.Find(e.Source, e.Target)
	if !known && !p.directed && e.Direction != graph.Directed {
		return p.held.Find(e.Target, e.Source)
	}
	return place, known
}

func (p *parser) sendHeldEdges() {
	for i, direction := range p.heldDirections {
		p.held.Send(i, direction)
	}
}
