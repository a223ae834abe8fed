package archive

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/collection"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Choice is the graph in an archive or a folder.
type Choice struct {
	// Name is that of the member, or of the folder that holds Parts.
	Name string
	// Parts has the paths of the files of a table in Parquet. It is nil for one file.
	Parts []string
	// NodeTable is the path of the node table, if there is one.
	NodeTable string
	// Sheet is [core.Options.Member] if that names no member, and so may name a sheet.
	Sheet string
}

// candidate is a member, or a folder of parts, that may be the graph.
type candidate struct {
	name  string
	parts []string
	looks
}

// looks is what the start of a member shows.
type looks struct {
	format formats.Format
	// unlike says that it is prose, an array of numbers or other data that are no graph.
	unlike bool
}

// isTable reports whether nothing in the content marks it as a graph.
func (c *candidate) isTable() bool {
	return hasNodeTable(c.format) || c.format == formats.XLSX || c.format == formats.MatrixMarket
}

// Pick finds the graph and its node table, and notes what it chose.
func (a *Archive) Pick() (Choice, error) {
	wanted, all := a.job.Opts.Member, a.candidates()
	named := keep(all, func(c *candidate) bool { return isNamed(c.name, wanted) })
	if exact := keep(named, func(c *candidate) bool { return c.name == cleanName(wanted) }); len(exact) > 0 {
		named = exact
	}
	plausible := keep(all, func(c *candidate) bool { return !isClutter(c.name) || c.parts != nil })
	list := plausible
	if len(named) > 0 {
		list = named
	}
	list = a.narrow(list)
	var choice Choice
	switch {
	case a.job.Ctx.Err() != nil:
		return choice, a.job.Ctx.Err()
	case len(list) == 0:
		return choice, scan.Errorf(scan.ErrUnsupported, "the archive holds no file that could be a graph")
	case wanted != "" && len(named) == 0 && (len(list) > 1 || list[0].format != formats.XLSX):
		return choice, scan.Errorf(scan.ErrAmbiguous, "the archive has no file %q that --member names; it has %s", wanted, listOf(namesOf(plausible)))
	case len(list) > 1:
		return choice, scan.Errorf(scan.ErrAmbiguous, "the archive holds several files that could be the graph: %s; --member says which", listOf(namesOf(list)))
	case len(named) == 0:
		choice.Sheet = wanted
	}
	chosen := list[0]
	choice.Name = chosen.name
	for _, part := range chosen.parts {
		choice.Parts = append(choice.Parts, a.Path(part))
	}
	companions := collection.Find(a.job, a.Path(chosen.name)).Reads()
	plausible = keep(plausible, func(c *candidate) bool { return !slices.Contains(companions, a.Path(c.name)) })
	table := ""
	if len(companions) == 0 || a.job.Opts.NodeTable != "" { // the lists of a collection have no titles and no names
		table = a.nodeTable(chosen, plausible)
	}
	choice.NodeTable = a.job.Opts.NodeTable
	if table != "" {
		choice.NodeTable = a.Path(table)
	}
	a.tell(chosen, table, plausible)
	return choice, nil
}

// candidates returns the members that have any content, with the parts of a table as one.
func (a *Archive) candidates() (list []*candidate) {
	tables := map[string]*candidate{}
	for _, m := range a.members {
		folder, isPart := tableOf(m.name)
		switch {
		case m.size == 0:
		case !isPart || isClutter(m.name) || strings.HasSuffix("/"+m.name, "/"+cleanName(a.job.Opts.Member)):
			list = append(list, &candidate{name: m.name})
		case tables[folder] == nil:
			tables[folder] = &candidate{name: folder, parts: []string{m.name}, looks: looks{format: formats.Parquet}}
			list = append(list, tables[folder])
		default:
			tables[folder].parts = append(tables[folder].parts, m.name)
		}
	}
	for _, table := range tables {
		slices.SortFunc(table.parts, compareParts)
	}
	return list
}

// narrow applies the preferences of docs/archives.md in turn. One that would
// leave no candidate is passed over.
func (a *Archive) narrow(list []*candidate) []*candidate {
	const mostToLookAt = 200
	if len(list) > mostToLookAt {
		return list
	}
	for _, c := range list {
		if c.parts == nil && a.job.Ctx.Err() == nil {
			c.looks = a.look(c.name)
		}
	}
	for _, fits := range []func(*candidate) bool{
		func(c *candidate) bool { return !c.unlike },
		func(c *candidate) bool { return c.format == a.job.Opts.Format },
		func(c *candidate) bool { return !c.isTable() || !creditNames.has(stem(c.name)) },
		func(c *candidate) bool {
			return !c.isTable() || saysEdges(c.name) || !hasWord(c.name, nodeWords+" "+sideWords)
		},
		func(c *candidate) bool { return !isCompanion(c, list) },
		func(c *candidate) bool {
			return !c.isTable() || saysEdges(c.name) || formats.ForPath(c.name) != "" || c.parts != nil
		},
		func(c *candidate) bool { return !isPlainTable(c.name) || saysEdges(c.name) || !anySaysEdges(list) },
		func(c *candidate) bool {
			return !slices.Contains(namesOf(list), a.original(c.name)) || a.original(c.name) == c.name
		},
	} {
		if fitting := keep(list, fits); len(fitting) > 0 {
			list = fitting
		}
	}
	return list
}

// isCompanion reports whether c is one of the matrices that SuiteSparse puts beside
// a problem's own, such as name/name_b.mtx beside name/name.mtx, or a list of counts
// that the Open Graph Benchmark puts beside its edges.
func isCompanion(c *candidate, list []*candidate) bool {
	if stem(c.name) == "num-edge-list" {
		return true
	}
	folder := path.Dir(c.name)
	main := path.Join(folder, path.Base(folder))
	return strings.HasPrefix(c.name, main+"_") && slices.ContainsFunc(list, func(other *candidate) bool { return other.name == main+".mtx" })
}

// isPlainTable reports whether a name's extension is used for tables of any kind.
func isPlainTable(name string) bool {
	return wordSet(".csv .tsv .tab .txt .xlsx .parquet").has(formats.Extension(name))
}

func anySaysEdges(list []*candidate) bool {
	return slices.ContainsFunc(list, func(c *candidate) bool { return saysEdges(c.name) })
}

var (
	graphKey    = scan.Pattern(`"(nodes|links|edges|elements|vertices|source|adjacency)"\s*:`)
	arrayBanner = scan.Pattern(`(?i)^\s*%+\s*MatrixMarket\s+\w+\s+array`)
	graphRoot   = scan.Pattern(`(?i)<([\w.-]+:)?(graphml|gexf|graph)[\s/>]`)
)

// look reads the start of a member. One that cannot be read stays a candidate, so that
// its fault is reported rather than another file read in its place.
func (a *Archive) look(name string) looks {
	const enough = 16 << 10
	l := looks{format: formats.ForPath(name)}
	_ = a.job.UnpackFile(a.Path(name), func(c *core.Content) error {
		if format := formats.Sniff(c.Head, false, name); format.IsBinary() {
			l.format = format
			return nil
		}
		text, err := formats.NewTextReader(io.LimitReader(c, enough), a.job.Opts.Encoding)
		if err != nil {
			return err
		}
		head, err := io.ReadAll(text)
		if err != nil {
			return err
		}
		l.format = formats.Sniff(head, len(head) < enough, name)
		l.unlike = isUnlikeAGraph(head, l.format, name)
		return nil
	})
	return l
}

func isUnlikeAGraph(head []byte, format formats.Format, name string) bool {
	switch {
	case bytes.IndexByte(head, 0) >= 0:
		return true
	case format == formats.JSON:
		return !graphKey().Match(head)
	case format == formats.MatrixMarket:
		return arrayBanner().Match(head)
	case format == formats.GraphML:
		return !graphRoot().Match(head)
	case format.IsEdgeList() && (formats.ForPath(name) == "" || formats.Extension(name) == ".txt"):
		return !isRows(string(head))
	}
	return false
}

// isRows tells the rows of a table from sentences, from "key: value" and from a list of
// single values. Most of its lines must be rows.
func isRows(text string) bool {
	const sentenceWords = 4
	rows, others := 0, 0
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' || line[0] == '%' {
			continue
		}
		cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t,;|", r) })
		plainWords := len(slices.DeleteFunc(strings.Split(line, " "), func(word string) bool { return word == "" || strings.ContainsAny(word, "0123456789\t") }))
		isSentence := plainWords >= sentenceWords && !strings.Contains(line, "\t") || plainWords > 1 && strings.HasSuffix(line, ".")
		if len(cells) < 2 || isSentence || plainWords > 0 && strings.Contains(line, ": ") {
			others++
		} else {
			rows++
		}
	}
	return rows > others
}

// nodeTable returns the name of the member that lists the nodes of a graph, or "".
func (a *Archive) nodeTable(graph *candidate, list []*candidate) string {
	if wanted := a.job.Opts.NodeTable; wanted != "" {
		named := keep(list, func(c *candidate) bool { return isNamed(c.name, wanted) })
		if _, err := os.Stat(wanted); err != nil && len(named) == 1 {
			return named[0].name
		}
		return ""
	}
	if !hasNodeTable(cmp.Or(a.job.Opts.Format, graph.format, formats.EdgeList)) {
		return ""
	}
	beside := keep(list, func(c *candidate) bool {
		return c != graph && c.parts == nil && path.Dir(c.name) == path.Dir(graph.name)
	})
	tables := keep(beside, func(c *candidate) bool {
		return saysNodes(c.name) && isPlainTable(c.name) && formats.Extension(c.name) != ".txt" // which seldom has titles
	})
	onlyGraph := subject(graph.name) == "" && !anySaysEdges(beside)
	for _, fits := range []func(*candidate) bool{
		func(c *candidate) bool { return c.name == formats.NodeTablePath(graph.name) },
		func(c *candidate) bool { return subject(c.name) == subject(graph.name) },
		func(c *candidate) bool { return subject(c.name) == "" || onlyGraph },
	} {
		if fitting := keep(tables, fits); len(fitting) == 1 {
			return fitting[0].name
		}
	}
	return ""
}

// tell notes what was chosen, and counts the rest as lost, unless the user has chosen.
func (a *Archive) tell(chosen *candidate, table string, list []*candidate) {
	what := chosen.name
	if chosen.parts != nil {
		what = "the Parquet files in " + chosen.name + "/"
	}
	if table != "" {
		what += " and its node table " + table
	}
	read := []string{a.original(chosen.name), a.original(table)}
	unread := keep(list, func(c *candidate) bool { return !slices.Contains(read, a.original(c.name)) })
	others := namesOf(keep(unread, func(c *candidate) bool { return !c.unlike }))
	named := isNamed(chosen.name, a.job.Opts.Member)
	if !named {
		a.job.Report.Losses.AddNamed(formats.LostMembers, int64(len(unread)), namesOf(unread)...)
	}
	switch {
	case named && table == "":
	case named || len(others) == 0:
		a.job.Note("read %s from the archive", what)
	default:
		a.job.Note("read %s from the archive, and not %s; --member names another", what, listOf(others))
	}
}

// keep returns the candidates that fit, in a new list.
func keep(list []*candidate, fits func(*candidate) bool) []*candidate {
	return slices.DeleteFunc(slices.Clone(list), func(c *candidate) bool { return !fits(c) })
}

func namesOf(list []*candidate) (names []string) {
	for _, c := range list {
		names = append(names, c.name)
	}
	return names
}
