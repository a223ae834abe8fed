package dot

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// readEdgeAttrs puts the defaults and the lists of an edge statement into edgeAttrs,
// and unless its edges are alike, the lists into listed too. It returns about how
// many values each edge gets.
func (p *parser) readEdgeAttrs(alike bool) int {
	p.edgeAttrs.Reset()
	p.setEdgeDefaults()
	// The fast path would repeat the defaults without counting them.
	const fewDefaults = 8
	if p.edgeAttrs.Len() > fewDefaults {
		p.Feed.Forget()
	}
	place, hasDir := p.forEdges.places["dir"]
	p.undirected = hasDir && p.meansUndirected(p.forEdges.values[place].setting)
	p.listed = p.listed[:0]
	listedBytes := 0
	p.attrLists(func() {
		s := setting{p.key, p.id, p.form}
		isSet := p.setEdgeAttr(s)
		switch {
		case string(s.key) == "dir":
			p.undirected = p.meansUndirected(s)
		case !isSet || p.edgeAttrs.Dropped():
			p.vary()
		default:
			p.Feed.Value(&p.edgeAttrs, p.raw, p.valueClass())
		}
		if !alike && p.In.WithinAttrLimit(len(p.listed)) && p.Feed.Charge(s.bytes(), longStatement) {
			p.listed, listedBytes = append(p.listed, p.setting()), listedBytes+s.bytes()
		}
	})
	p.Feed.Release(listedBytes)
	return p.edgeAttrs.Len()
}

// meansUndirected reports whether s is how a digraph has an undirected edge.
func (p *parser) meansUndirected(s setting) bool {
	return p.directed && string(s.key) == "dir" && string(s.text) == "none"
}

// edgeKey returns the key for an attribute of edges, or nil if it is no data.
func (p *parser) edgeKey(s setting) *scan.Key {
	switch {
	case p.meansUndirected(s), p.isSketch(s) && !p.Opts.KeepAll:
		return nil
	case string(s.key) == "id" && p.Feed.KeepsEdges():
		return p.Feed.IDKey()
	}
	return p.Feed.Key(p.edgeAttrName(s))
}

// isSketch reports whether s is how package export draws the edges of a laid-out graph.
func (p *parser) isSketch(s setting) bool {
	return p.drawing["layout"] && scan.IsOneOf(s.key, "style", "color")
}

// edgeAttrName returns the name under which an attribute of edges is kept.
func (p *parser) edgeAttrName(s setting) []byte {
	switch {
	case !p.Opts.KeepAll:
	case p.isSketch(s):
		return []byte(p.Own(vocab.DOTPrefix+string(s.key), true))
	case bytes.HasPrefix(s.key, []byte(vocab.DOTPrefix)):
		return []byte(p.attrName(string(s.key)))
	}
	return core.UnescapeKey(s.key)
}

// setEdgeAttr adds s to edgeAttrs, and reports whether it is data.
func (p *parser) setEdgeAttr(s setting) bool {
	key := p.edgeKey(s)
	switch {
	case key != nil:
		p.hasDir = p.hasDir || string(s.key) == "dir"
		p.Feed.Set(&p.edgeAttrs, key, s.form.edgeParse(), s.text)
	case p.hasDir && p.meansUndirected(s) && p.Feed.KeepsEdges():
		p.Feed.Set(&p.edgeAttrs, p.Feed.Key(s.key), asNothing, nil) // outranks any earlier dir
	}
	return key != nil
}

func asNothing([]byte) (scan.Datum, bool) { return scan.Datum{}, false }

// setEdgeDefaults adds the defaults in force to edgeAttrs, but for those that the
// sink has.
func (p *parser) setEdgeDefaults() {
	for i, d := range p.forEdges.values {
		isNone := len(d.text) == 0 && !p.hasDefault[string(d.key)]
		if d.declared || isNone {
			continue
		}
		const enoughToName = 16
		if p.setEdgeAttr(d.setting) && !p.Feed.WantsAttrs() && i >= enoughToName {
			return // they are only counted as lost
		}
	}
}

// declareEdgeDefault hands a default to the sink if it holds for all edges unless
// they say otherwise, and reports whether it did.
func (p *parser) declareEdgeDefault(s setting) bool {
	hasEdges := p.Feed.Edges > 0 || len(p.heldDirections) > 0
	if !p.Feed.KeepsEdges() || p.depth > 0 || hasEdges || len(s.text) == 0 || scan.IsOneOf(s.key, "dir", "id") || p.edgeKey(s) == nil {
		return false
	}
	d, _ := s.form.edgeParse()(s.text)
	if kind := d.Value.Kind(); (kind == graph.Int || kind == graph.Float) && vocab.IsDOTText(string(s.key)) {
		return false // the sink would keep the number of a default, and not its digits
	}
	p.Feed.Declare(p.edgeAttrName(s), graph.None, d.Kept())
	if p.hasDefault == nil {
		p.hasDefault = map[string]bool{}
	}
	p.hasDefault[string(s.key)] = true
	return true
}
