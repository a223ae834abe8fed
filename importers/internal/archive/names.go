package archive

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// This file holds what the name of a member tells of it.

// wordSet is a list of words, separated by blanks.
type wordSet string

func (s wordSet) has(word string) bool {
	for listed := range strings.FieldsSeq(string(s)) {
		if listed == word {
			return true
		}
	}
	return false
}

const (
	// aboutNames start the names of files that describe a data set. KONECT has README.* and meta.*.
	aboutNames wordSet = "readme license licence copying changelog changes notice manifest meta metadata" +
		" datapackage checksums md5sums sha256sums thumbs"
	// creditNames are such names too, but also those of networks of papers.
	creditNames wordSet = "citation cite authors"
	// otherExtensions are those of documents, pictures, programs and checksums.
	otherExtensions wordSet = ".md .rst .html .htm .pdf .doc .docx .rtf .tex .bib .cff .png .jpg .jpeg .gif .svg .eps .ps" +
		" .py .ipynb .r .m .jl .sh .js .css .c .h .cpp .java .go .yml .yaml .toml .ini .log .crc .md5 .sha1 .sha256 .sig .asc"

	edgeWords wordSet = "edges edge edgelist links link linklist arcs ties relationships"
	nodeWords wordSet = "nodes node nodelist nodetable vertices vertex"
	// sideWords name data that go with a graph. KONECT has ent.*, Netzschleuder gprops.csv,
	// and The Virtual Brain the centres of regions and the lengths of tracts.
	sideWords wordSet = "coord coords coordinates xy xyz pos positions layout labels label names nodename features feat target" +
		" attributes attrs communities cmty gprops ent indicator idx info description notes centres centers lengths areas orientations"
)

// stem returns the name of a file without its folder, compression and extension, in lower case.
func stem(name string) string {
	plain, _ := formats.SplitCompression(strings.ToLower(path.Base(name)))
	return strings.TrimSuffix(plain, path.Ext(plain))
}

// words splits a file's name at all but letters and digits. An extension that names a
// format is no word.
func words(name string) []string {
	text := stem(name)
	if formats.ForPath(name) == "" {
		text += formats.Extension(name)
	}
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func hasWord(name string, set wordSet) bool { return slices.ContainsFunc(words(name), set.has) }

// isClutter reports whether a member is surely no graph and no node table.
func isClutter(name string) bool {
	base := strings.ToLower(path.Base(name))
	for folder := range strings.SplitSeq(path.Dir(name), "/") {
		if folder == "__MACOSX" || folder == "_temporary" || len(folder) > 1 && folder[0] == '.' {
			return true
		}
	}
	first, _, _ := strings.Cut(base, ".")
	format := formats.ForPath(name)
	mayBeProse := format == "" || format == formats.JSON || formats.Extension(name) == ".txt"
	switch {
	case first == "out": // KONECT's graph, whose name may end in anything
		return false
	case first == "" || strings.HasPrefix(base, "~$") || base[0] == '_' && format == "":
		return true
	}
	return otherExtensions.has(formats.Extension(name)) || mayBeProse && (aboutNames.has(first) || hasWord(name, "readme"))
}

// saysEdges reports whether a name says that its file lists edges.
func saysEdges(name string) bool {
	return strings.HasPrefix(path.Base(name), "out.") || hasWord(name, edgeWords) && !hasWord(name, sideWords)
}

// saysNodes reports whether a name says that its file lists nodes.
func saysNodes(name string) bool { return hasWord(name, nodeWords) && !saysEdges(name) }

// subject returns what a name says beyond "edges" or "nodes": got for got-edges.csv.
func subject(name string) string {
	return strings.Join(slices.DeleteFunc(words(name), func(w string) bool { return edgeWords.has(w) || nodeWords.has(w) || w == "list" }), " ")
}

// isNamed reports whether the user's word names a member: in full, or without some
// of its folders. A folder names all that it holds.
func isNamed(name, wanted string) bool {
	return wanted != "" && strings.Contains("/"+name+"/", "/"+cleanName(wanted)+"/")
}

// partName matches the names that Spark, Dask, DuckDB and Arrow give to the parts of one table.
var partName = scan.Pattern(`^(part[-._]\d|data_\d|[0-9a-f]{32}-\d)`)

// tableOf returns the folder of the table of which a member is a part, if it is one.
func tableOf(name string) (folder string, isPart bool) {
	if formats.ForPath(name) != formats.Parquet {
		return "", false
	}
	folder, isPart = path.Dir(name), partName().MatchString(path.Base(name))
	for strings.Contains(path.Base(folder), "=") {
		folder, isPart = path.Dir(folder), true
	}
	return folder, isPart
}
