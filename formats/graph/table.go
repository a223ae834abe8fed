package graph

import (
	"maps"
	"slices"
)

// The columns that mpgraph gives a meaning to.
const (
	AttrRole   = "role"   // gadget kind and the paper's letter, such as "relay.B"
	AttrGadget = "gadget" // which instance, as a path such as "branch3/reset-white/system2"
	AttrGroup  = "group"  // shared by the nodes of one of the paper's groups
	AttrColor  = "color"  // the node's colour in the process
	AttrX      = "x"      // position in points, growing to the right
	AttrY      = "y"      // position in points, growing upwards
	AttrLabel  = "label"  // the text that is shown for a node, an edge or a cluster
	AttrSize   = "size"   // a node's radius, in the unit of its position
)

// RoleFixed is the role of a node that is meant never to switch.
const RoleFixed = "fixed"

// Attr is an attribute of a graph as a whole.
type Attr struct {
	Name  string
	Value Value
}

// Table holds all of a graph but its edges: a distinct name for each node, a
// [Column] for each node attribute, and the attributes of the graph itself.
// Names are text: "042" and "42" are two nodes.
//
// A Table may be read from many goroutines as long as none changes it.
type Table struct {
	names   *names
	columns []*Column
	byName  map[string]*Column
	attrs   attrList
	guard   growthGuard

	document      *Document
	documentBytes int64
}

// NewTable returns a table of n nodes named 0 to n-1, without attributes. Such
// names take no memory.
func NewTable(n int) *Table { return &Table{names: &names{counted: n}} }

// Len returns the number of nodes.
func (t *Table) Len() int { return t.names.len() }

// Name returns the name of v.
func (t *Table) Name(v Node) string { return string(t.names.append(nil, v)) }

// AppendName appends the name of v to dst.
func (t *Table) AppendName(dst []byte, v Node) []byte { return t.names.append(dst, v) }

// Lookup returns the node of the given name, if there is one.
func (t *Table) Lookup(name string) (Node, bool) { return t.names.find(name) }

// Intern returns the node of the given name, and adds it as the last node if it
// is new. It does not keep the slice. Its only error is [ErrTooManyNodes], unless
// the table belongs to a [BudgetSink] that has no room for the name.
//
// A graph that has been built gains no node by this, and the writers then refuse it.
// The step AddNodes of package transform adds nodes to such a graph.
func (t *Table) Intern(name []byte) (Node, error) { return t.names.intern(asString(name)) }

// Columns returns the node attributes in the order in which they were added.
func (t *Table) Columns() []*Column { return slices.Clone(t.columns) }

// Column returns the node attribute of the given name, or nil.
func (t *Table) Column(name string) *Column { return t.byName[name] }

// AddColumn returns the node attribute of the given name, and adds it if it is
// new.
func (t *Table) AddColumn(name string) *Column {
	c := t.Column(name)
	if c == nil {
		c = NewColumn(name)
		t.SetColumn(c)
	}
	return c
}

// SetColumn adds c, or puts it in the place of the column of the same name.
func (t *Table) SetColumn(c *Column) {
	if t.guard != nil {
		c.texts.guard = t.guard
	}
	if old := t.byName[c.name]; old != nil {
		t.columns[slices.Index(t.columns, old)] = c
	} else {
		t.columns = append(t.columns, c)
	}
	if t.byName == nil {
		t.byName = map[string]*Column{}
	}
	t.byName[c.name] = c
}

// RemoveColumn removes the node attribute of the given name, if there is one.
func (t *Table) RemoveColumn(name string) {
	if c := t.byName[name]; c != nil {
		at := slices.Index(t.columns, c)
		t.columns = slices.Delete(t.columns, at, at+1)
		delete(t.byName, name)
	}
}

// Attrs returns the graph's own attributes in the order in which they were set.
func (t *Table) Attrs() (attrs []Attr) {
	for _, name := range t.attrs.names {
		attrs = append(attrs, Attr{name, t.attrs.values[name]})
	}
	return attrs
}

// Attr returns the graph attribute of the given name, or the zero Value.
func (t *Table) Attr(name string) Value { return t.attrs.values[name] }

// SetAttr sets a graph attribute, or removes it if value is the zero Value.
func (t *Table) SetAttr(name string, value Value) { t.attrs.set(Attr{name, value}) }

// attrList holds the attributes of a graph.
type attrList struct {
	names  []string
	values map[string]Value
	bytes  int64
}

func (l *attrList) set(a Attr) {
	const entryBytes = 128 // in the list and the map
	old, known := l.values[a.Name]
	if known {
		l.bytes -= int64(entryBytes + len(a.Name) + len(old.text))
	}
	if a.Value.kind == None {
		if known {
			at := slices.Index(l.names, a.Name)
			l.names = slices.Delete(l.names, at, at+1)
			delete(l.values, a.Name)
		}
		return
	}
	if !known {
		l.names = append(l.names, a.Name)
	}
	if l.values == nil {
		l.values = map[string]Value{}
	}
	l.values[a.Name] = a.Value
	l.bytes += int64(entryBytes + len(a.Name) + len(a.Value.text))
}

func (l *attrList) clone() attrList {
	return attrList{slices.Clone(l.names), maps.Clone(l.values), l.bytes}
}

// Clone returns a table in which columns and graph attributes can be added,
// replaced and removed without touching t. The names, the columns themselves and
// the document are shared.
func (t *Table) Clone() *Table {
	return &Table{
		names: t.names, columns: t.Columns(), byName: maps.Clone(t.byName), attrs: t.attrs.clone(),
		document: t.document, documentBytes: t.documentBytes,
	}
}

// Bytes estimates the memory that the table takes.
func (t *Table) Bytes() int64 {
	total := t.names.bytes() + t.documentBytes + t.attrs.bytes
	for _, c := range t.columns {
		total += c.bytes()
	}
	return total
}

// bytesBeyond estimates the memory of what t does not share with another table.
func (t *Table) bytesBeyond(other *Table) int64 {
	var total int64
	if t.document != other.document {
		total += t.documentBytes
	}
	if t.names != other.names {
		total += t.names.bytes()
	}
	for _, c := range t.columns {
		if c != other.Column(c.name) {
			total += c.bytes()
		}
	}
	return total
}
