package nodelink

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// nodes is the part of the parser that reads nodes.
type nodes struct {
	declared core.Declarations
	asText   core.Declarations // those whose id is a string
	listed   []graph.Node      // in the order of their list
	ids      *graph.Column     // of nodes that go by something else while the file is read

	textIDs, otherIDs bool // some node has such an id
	byPlace           bool // the links came first, and gave places

	// The members of the node being read. Only all of them tell which is its id.
	fields []field
	texts  []byte
}

// field is a member of a node, or of an object in it that holds attributes.
type field struct {
	key, start, end int         // the key runs up to the text, in texts
	value           graph.Value // the zero Value stands for the text
	class           class
	in              holder
}

// holder says in which object of a node a field stands.
type holder uint8

const (
	inNode holder = iota
	inData
	inOther
)

func (j *parser) keyOf(f *field) []byte  { return j.texts[f.key:f.start] }
func (j *parser) textOf(f *field) []byte { return j.texts[f.start:f.end] }

// find returns the first field with the given key in one of the objects, or nil.
func (j *parser) find(in holder, key string) *field {
	for i := range j.fields {
		if f := &j.fields[i]; f.in == in && string(j.keyOf(f)) == key {
			return f
		}
	}
	return nil
}

// readFields reads a node, which may be its id alone.
func (j *parser) readFields() {
	j.fields, j.texts = j.fields[:0], j.texts[:0]
	if j.peek() == '{' {
		j.readMembers(inNode)
	} else {
		j.readField(inNode, []byte("id"))
	}
}

func (j *parser) readMembers(in holder) {
	for j.enter('{'); j.member(); {
		switch isObject := j.peek() == '{' && in == inNode; {
		case isObject && j.holdsAttrs() && j.is("data"):
			j.unwrapped = true
			j.readMembers(inData)
		case isObject && (j.holdsAttrs() || j.is("position") && !j.networkX):
			if j.unwrapped = true; j.is("position") {
				j.saw(vocab.JSONPositions)
			}
			j.readMembers(inOther)
		default:
			j.readField(in, j.key)
		}
	}
}

func (j *parser) readField(in holder, key []byte) {
	const what = "a node with very many values"
	d, ok := j.value()
	if !ok {
		if key = j.nullAttr(key); key == nil {
			return
		}
		d, j.class = scan.Inferred(trueText), boolClass
	}
	if len(j.texts) > scan.MaxToken {
		j.In.Fail(scan.ErrLimit, "the values of one node are longer than the limit of %s", formats.Bytes(scan.MaxToken))
	}
	f := field{key: len(j.texts), start: len(j.texts) + len(key), end: len(j.texts) + len(key) + len(d.Text), value: d.Value, class: j.class, in: in}
	j.texts = scan.Append(j.Feed, what, scan.Append(j.Feed, what, j.texts, key...), d.Text...)
	if j.In.Err() == nil {
		j.fields = scan.Append(j.Feed, what, j.fields, f)
	}
}

// idField returns the field that names the node, or nil: its id, Graphology's key,
// or the id in Cytoscape's data.
func (j *parser) idField() *field {
	if id := j.find(inNode, "id"); id != nil {
		return id
	}
	return cmp.Or(j.find(inNode, "key"), j.find(inData, "id"), j.find(inOther, "id"))
}

// nodeList reads a list of nodes, or an object whose keys are their ids.
func (j *parser) nodeList() {
	keyed := j.peek() == '{'
	if !keyed && len(j.listed) == 0 && j.Feed.Edges > 0 && !j.textEnds {
		j.byPlace = j.listedByPlace()
	}
	if keyed {
		j.saw(vocab.JSONOther)
	}
	var key []byte
	j.list(func() {
		key = append(key[:0], j.key...)
		isObject := j.peek() == '{'
		j.readFields()
		switch {
		case !keyed:
			j.addNode()
		case isObject:
			j.storeFields(j.declare(key, true), j.sameID(key))
		default:
			j.Lose(formats.LostNodeValues)
			j.declare(key, true)
		}
	})
	if j.byPlace {
		j.notePlaces()
	}
}

// sameID returns the field that only repeats the key of a node, or nil.
func (j *parser) sameID(key []byte) *field {
	if id := j.idField(); id != nil && bytes.Equal(j.textOf(id), key) {
		return id
	}
	return nil
}

// addNode adds the node whose fields have been read.
func (j *parser) addNode() {
	id := j.idField()
	name := id
	if name == nil && j.textEnds {
		name = j.find(inNode, "name")
	}
	var v graph.Node
	if name != nil {
		j.graphology = j.graphology || string(j.keyOf(name)) == "key" && !j.networkX
		v = j.declare(j.textOf(name), name.value.Kind() == graph.None && (name.class == textClass || !j.Opts.KeepAll))
		j.keepIDType(v, name)
	} else {
		v = j.declare(nil, false)
	}
	j.storeFields(v, id)
}

// declare adds a node to the list. Without an id, it goes by its place.
func (j *parser) declare(id []byte, isText bool) (v graph.Node) {
	j.textIDs, j.otherIDs = j.textIDs || isText, j.otherIDs || id != nil && !isText
	if hasID := id != nil || isText; hasID && !j.byPlace {
		v = j.Feed.Node(id)
	} else {
		var place [20]byte
		v = j.Feed.Node(strconv.AppendInt(place[:0], int64(len(j.listed)), 10))
		if hasID {
			j.Store(j.ids, v, scan.Datum{Text: id})
		}
	}
	if j.declared.Has(v) && j.asText.Has(v) != isText { // 1 and "1" are two nodes to NetworkX
		j.LoseNamed(formats.LostTypes, "id")
	}
	if j.declared.Add(v); isText {
		j.asText.Add(v)
	}
	j.listed = scan.Append(j.Feed, "the list of nodes", j.listed, v)
	return v
}

// storeFields gives v all fields but its id as attributes.
func (j *parser) storeFields(v graph.Node, id *field) {
	hasData := id != nil && id.in == inData
	isElement := hasData || j.cytoscape
	for i := range j.fields {
		f := &j.fields[i]
		name := core.UnescapeKey(j.keyOf(f))
		switch {
		case f == id:
			continue
		case isElement && j.Opts.KeepAll && string(j.keyOf(f)) == "parent" && f.start < f.end && !j.byPlace:
			j.Nest(v, j.Feed.Node(j.textOf(f)))
			continue
		case isElement && f.in == inNode:
			if name = j.beside(j.keyOf(f), j.textOf(f), false, hasData); name == nil {
				continue
			}
		}
		j.store(j.Column(name), v, f)
	}
}

// settleNames gives the nodes their final names.
func (j *parser) settleNames() {
	names := j.FindColumn("name")
	switch {
	case j.ids.Count() > 0:
		j.NameByLabels(j.ids)
	case !j.textIDs && !j.otherIDs && names.Kind() == graph.String && j.In.Err() == nil:
		j.Table.Rename(names) // if names repeat, the places stay
	}
}
