package graph

import (
	"slices"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats"
)

// Document is the optional ability of a graph to tell what its file says beside
// nodes, edges and attributes. Find it with As[*Document], and do not change it.
//
// It is kept in the graph's [Table], so it passes through every [Sink] and stays
// with a clone of the table.
type Document struct {
	// Format is the format for which the attributes were written. Its writer may
	// leave them active, where for any other writer they are data. It is empty if
	// they come from several sources.
	Format formats.Format
	// Whole says that the graph is to be written as it is, with no style added. A reader that
	// is not asked for that fills no field below but Own, which then only tells what the
	// file had.
	Whole bool

	Name string
	// Strict says that the graph is declared to have no parallel edges, as DOT can.
	Strict bool
	// Clusters lists the sets of nodes, each after the one that it lies in.
	Clusters []Cluster
	// Own lists the attributes that only the writer of Format understands.
	Own []OwnAttr
	// Others holds the further graphs of the file, in memory and in their order.
	Others []Graph
}

// OwnAttr declares an attribute of nodes, edges, clusters or the graph that holds
// a part of one format's own syntax, such as a shape of yEd. Its name starts with
// that of the format or the tool and a colon. Writers of other formats drop it.
type OwnAttr struct {
	Name string
	// Restated says that other attributes tell the same, so that dropping this one
	// is no loss.
	Restated bool
}

// OwnAttr returns the declaration of the attribute of the given name, if it has one.
// A nil Document has none.
func (d *Document) OwnAttr(name string) (OwnAttr, bool) {
	if d != nil {
		if i := slices.IndexFunc(d.Own, func(a OwnAttr) bool { return a.Name == name }); i >= 0 {
			return d.Own[i], true
		}
	}
	return OwnAttr{}, false
}

// Without returns the document without the declarations of some attributes, unless it is
// whole and so has their values too. A nil Document gives nil.
func (d *Document) Without(names ...string) *Document {
	if d == nil || d.Whole {
		return d
	}
	rest := *d
	rest.Own = slices.DeleteFunc(slices.Clone(d.Own), func(a OwnAttr) bool { return slices.Contains(names, a.Name) })
	return &rest
}

// Document returns what [Table.SetDocument] was given, or nil.
func (t *Table) Document() *Document { return t.document }

// SetDocument gives the ability [Document] to the graphs that have this table, or
// takes it away if d is nil. d must not change afterwards.
func (t *Table) SetDocument(d *Document) { t.document, t.documentBytes = d, d.bytes() }

func (d *Document) bytes() int64 {
	if d == nil {
		return 0
	}
	total := int64(len(d.Name))
	for i := range d.Clusters {
		c := &d.Clusters[i]
		total += int64(int(unsafe.Sizeof(*c)) + len(c.Name) + 4*cap(c.Nodes) + attrBytes(c.Attrs))
	}
	for _, g := range d.Others {
		const perGraph = 3 << 10 // the structures of a graph without nodes
		total += perGraph + Footprint(g)
	}
	return total
}

func attrBytes(attrs []Attr) (total int) {
	for _, a := range attrs {
		total += int(unsafe.Sizeof(a)) + len(a.Name) + len(a.Value.text)
	}
	return total
}
