package nodelink

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// This file keeps what a writer needs to give a file back as it was: its dialect, the
// types of its values, and what Cytoscape saves beside the data.

// saw notes a trait of the file's dialect.
func (j *parser) saw(trait string) {
	if !slices.Contains(j.traits, trait) {
		j.traits = append(j.traits, trait)
	}
}

// keepDialect stores the traits for the writer. They say nothing about the graph.
func (j *parser) keepDialect() {
	if j.cytoscape {
		j.saw(vocab.JSONElements)
	} else if j.graphology {
		j.saw(vocab.JSONGraphology)
	} else if j.unwrapped {
		j.saw(vocab.JSONOther)
	}
	if j.linksByPlace || j.byPlace || !j.textIDs && !j.otherIDs && !j.textEnds && len(j.listed) > 0 {
		j.saw(vocab.JSONPlaces)
	}
	if !j.textIDs && !j.otherIDs && len(j.listed) > 0 {
		j.saw(vocab.JSONNoIDs)
	}
	if !j.otherIDs && (j.textIDs || j.textEnds && !j.numberEnds) {
		j.saw(vocab.JSONTextIDs)
		j.Table.RemoveColumn(vocab.JSONID)
	}
	j.SetGraphAttr(j.Own(vocab.JSONForm, true), graph.StringValue(strings.Join(j.traits, " ")))
	if j.ends[0] != "" && j.ends != endKeys[0] {
		j.SetGraphAttr(j.Own(vocab.JSONEnds, true), graph.StringValue(j.ends[0]+" "+j.ends[1]))
	}
}

// keepIDType marks a node whose id the writer would give another type.
func (j *parser) keepIDType(v graph.Node, id *field) {
	text := j.textOf(id)
	_, isPlain := scan.Number(text)
	isPlain = isPlain && len(text) <= 15 && (text[0] != '0' || len(text) == 1)
	if j.Opts.KeepAll && isPlain == (id.class == textClass) {
		j.Set(j.Column([]byte(j.Own(vocab.JSONID, true))), v, graph.BoolValue(isPlain))
	}
}

// nullAttr returns the attribute that is true where a key has the value null. It is nil
// unless all is kept, as null is no value.
func (j *parser) nullAttr(key []byte) []byte {
	if !j.Opts.KeepAll || !j.In.WithinAttrLimit(len(j.Document.Own)) {
		return nil
	}
	return []byte(j.Own(vocab.JSONNullPrefix+string(core.UnescapeKey(key)), true))
}

var trueText = []byte("true")

// class is a type of JSON. An attribute holds values of one, or else texts.
type class uint8

const (
	textClass class = iota
	numberClass
	boolClass
	rawClass // a list, an object, or a number that no kind holds
)

var classOf = [...]class{graph.String: textClass, graph.Int: numberClass, graph.Float: numberClass, graph.Bool: boolClass}

// asWord is the [scan.Parse] of a number or a truth value.
func asWord(text []byte) (scan.Datum, bool) {
	if d := scan.Inferred(text); d.Value.Kind() != graph.None {
		return d, true
	}
	return core.AsJSON(text)
}

// datum returns a value as it is stored. Unless the edges are kept, a list is its text.
func (j *parser) datum(d scan.Datum, c class) scan.Datum {
	if c == rawClass && j.Feed.KeepsEdges() {
		d, _ = core.AsJSON(d.Text)
	}
	return d
}

// store gives a node a value. Where the edges are kept, the numbers and truth values of
// an attribute with several types stay what they are by being kept as their JSON.
func (j *parser) store(c *graph.Column, v graph.Node, f *field) {
	d := j.datum(scan.Datum{Text: j.textOf(f), Value: f.value}, f.class)
	held := classOf[c.Kind()]
	if j.Feed.KeepsEdges() && c.Count() > 0 && f.class != held {
		if held != textClass {
			mixed := graph.NewColumn(c.Name())
			for u, value := range c.All() {
				mixed.Set(u, graph.JSONValue(value.String()))
			}
			*c = *mixed
		}
		if f.class != textClass {
			d, _ = core.AsJSON(d.Text)
		}
	}
	if d.Value.IsJSON() {
		j.Feed.GrownBy(len(d.Text))
	}
	j.StoreOnce(c, v, d)
}

// setLinkValue gives the link that is being read a value of the given class.
func (j *parser) setLinkValue(key *scan.Key, text []byte, c class) {
	parse := scan.AsText
	switch keeps := j.Feed.KeepsEdges(); {
	case key == j.Feed.IDKey():
		if c == numberClass {
			j.saw(vocab.JSONNumberedLinks)
		}
	case c == textClass, c == rawClass && !keeps:
	case !keeps:
		parse = scan.AsInferred
	default:
		parse = asWord
		if c == rawClass {
			parse = core.AsJSON
		}
	}
	if j.Feed.Set(&j.attrs, key, parse, text) {
		j.LoseNamed(formats.LostRepeatedValues, key.Name())
	}
	if !j.Feed.KeepsEdges() || key == j.Feed.IDKey() {
		return
	}
	if c == rawClass {
		c = textClass // the two can share an attribute
	}
	if first, known := j.linkClasses[key]; !known {
		j.linkClasses[key] = c
	} else if first != c {
		j.LoseNamed(formats.LostTypes, key.Name())
	}
}

// elementView holds what Cytoscape saves beside the data of a node or an edge, each with
// the value that says nothing.
var elementView = map[string]string{
	"removed": "false", "selected": "false", "selectable": "true", "locked": "false", "grabbable": "true", "grabbed": "false", "scratch": "{}",
}

// beside returns the attribute for a member that stands beside the data of one of
// Cytoscape's elements. It returns nil, with any loss counted, if there is none.
func (j *parser) beside(key, text []byte, isEdge, hasData bool) []byte {
	usual, isView := elementView[string(key)]
	switch string(key) {
	case "group":
		return nil
	case "pannable":
		usual, isView = strconv.FormatBool(isEdge), true
	case "classes":
		usual, hasData = "[]", false
		if len(text) == 0 || string(text) == usual {
			return nil
		}
	}
	switch {
	case isView && string(text) == usual, strings.HasPrefix(string(key), vocab.JSONNullPrefix):
		return nil
	case j.Opts.KeepAll && (isView || hasData) && j.In.WithinAttrLimit(len(j.Document.Own)):
		return []byte(j.Own(vocab.CytoscapePrefix+string(key), false))
	case isView:
		j.LoseNamed(formats.LostExtras, string(key))
		return nil
	}
	return core.UnescapeKey(key)
}

// cytoscapeView lists what Cytoscape saves beside the elements and the data. The first
// three only say what wrote the file.
var cytoscapeView = []string{
	"format_version", "generated_by", "target_cytoscapejs_version",
	"style", "zoomingEnabled", "userZoomingEnabled", "zoom", "minZoom", "maxZoom", "panningEnabled", "userPanningEnabled",
	"pan", "boxSelectionEnabled", "renderer", "hideEdgesOnViewport", "textureOnViewport", "wheelSensitivity", "motionBlur",
	"multiClickDebounceTime", "layout",
}

// keepView keeps or counts one of those.
func (j *parser) keepView(name string, value graph.Value) {
	isSignature := slices.Contains(cytoscapeView[:3], name)
	switch {
	case value.Kind() == graph.None:
	case j.Opts.KeepAll:
		j.SetGraphAttr(j.Own(vocab.CytoscapePrefix+name, isSignature), value)
	case !isSignature:
		j.LoseNamed(formats.LostExtras, name)
	}
}
