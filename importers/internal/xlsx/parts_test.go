package xlsx_test

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

const (
	firstSheet = "xl/worksheets/sheet1.xml"
	ends       = `<c t="str"><v>a</v></c><c t="str"><v>b</v></c>`
	titles     = `<row><c t="str"><v>from</v></c><c t="str"><v>to</v></c><c t="str"><v>k</v></c></row>`
)

// parts holds the text of each part of a workbook by its path.
type parts map[string]string

// bare returns a workbook of one sheet with titles and the given rows, and with some
// parts added or replaced. A part without text is left out.
func bare(t testing.TB, rows string, changes parts) string {
	t.Helper()
	all := parts{
		"xl/workbook.xml":            mainPart(""),
		"xl/_rels/workbook.xml.rels": related("worksheet", "worksheets/sheet1.xml"),
		firstSheet:                   "<worksheet><sheetData>" + titles + rows + "</sheetData></worksheet>",
	}
	maps.Copy(all, changes)
	var content strings.Builder
	out := zip.NewWriter(&content)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name] != "" {
			w, err := out.CreateHeader(&zip.FileHeader{Name: name})
			check(t, err)
			_, err = io.WriteString(w, all[name])
			check(t, err)
		}
	}
	check(t, out.Close())
	return content.String()
}

func mainPart(settings string) string {
	return `<workbook><sheets><sheet name="S" r:id="r0"/></sheets>` + settings + `</workbook>`
}

// related returns a part of relations, from pairs of a kind and a target.
func related(pairs ...string) (text string) {
	for i := 0; i < len(pairs); i += 2 {
		text += fmt.Sprintf(`<Relationship Id="r%d" Type="http://example.com/%s" Target="%s"/>`, i, pairs[i], pairs[i+1])
	}
	return "<Relationships>" + text + "</Relationships>"
}

func TestDates(t *testing.T) {
	examples := map[string]example{}
	for _, c := range []struct{ id, code, settings, number, want string }{
		{id: "14", number: "45351", want: `"2024-02-29"`},
		{id: "22", number: "45351.75", want: `"2024-02-29T18:00:00"`},
		{id: "14", number: "1", want: `"1900-01-01"`},
		{id: "14", number: "59", want: `"1900-02-28"`},
		{id: "14", number: "61", want: `"1900-03-01"`},
		{id: "14", number: "2958465", want: `"9999-12-31"`},
		{id: "14", number: "2958466", want: "2958466.0"},
		{id: "14", number: "-1", want: "-1.0"},
		{id: "14", number: "1", settings: `<workbookPr date1904="1"/>`, want: `"1904-01-02"`},
		{id: "45", number: "0.001041666666666667", want: `"00:01:30"`},
		{id: "47", number: "0.00104745370370370", want: `"00:01:30.5"`},
		{id: "46", number: "1.5", want: "1.5"},
		{id: "13", number: "2", want: "2"},
		{id: "23", number: "2", want: "2"},
		{id: "164", code: "mm:ss", number: "0.5", want: `"12:00:00"`},
		{id: "164", code: "[$-407]mmm yy", number: "45351", want: `"2024-02-29"`},
		{id: "164", code: "[h]:mm", number: "1.5", want: "1.5"},
		{id: "164", code: "[Red]0 &quot;days&quot;", number: "2", want: "2"},
		{id: "14", code: "0.00", number: "2", want: "2"},
	} {
		styles := `<cellXfs><xf numFmtId="0"/><xf numFmtId="` + c.id + `"/></cellXfs>`
		if c.code != "" {
			styles = `<numFmts><numFmt numFmtId="` + c.id + `" formatCode="` + c.code + `"/></numFmts>` + styles
		}
		examples[fmt.Sprint(c)] = example{
			workbook: bare(t, `<row>`+ends+`<c s="1"><v>`+c.number+`</v></c></row>`,
				parts{"xl/styles.xml": "<styleSheet>" + styles + "</styleSheet>", "xl/workbook.xml": mainPart(c.settings)}),
			edges: "a-b(k=" + c.want + ")",
		}
	}
	checkAll(t, examples)
}

func TestParts(t *testing.T) {
	const edge, zero = "<row>" + ends + "</row>", "<row>" + ends + "<c><f>1-1</f><v>0</v></c></row>"
	var many []sheet
	for i := range 40 {
		many = append(many, sheet{fmt.Sprint("P", i), []row{{"from", "to"}, {"old", "older"}}})
	}
	checkAll(t, map[string]example{
		"at other paths": {edges: "a-b", workbook: bare(t, edge, parts{
			"[Content_Types].xml": "<Types/>", "_rels/.rels": related("officeDocument", "/main/my%20book.xml"), "xl/workbook.xml": "",
			"main/my book.xml": mainPart(""), "main/_rels/my book.xml.rels": related("worksheet", "../"+firstSheet),
		})},
		"a row of totals": {edges: "a-b", losses: formats.LostRows + ": 1", workbook: bare(t, edge+`<row><c t="str"><v>Summa</v></c><c><v>1</v></c></row>`, parts{
			"xl/worksheets/_rels/sheet1.xml.rels": related("table", "../t.xml"), "xl/t.xml": `<table ref="A1:C3" totalsRowCount="1"/>`,
		})},
		"a table without totals": {edges: "a-b", workbook: bare(t, edge, parts{
			"xl/worksheets/_rels/sheet1.xml.rels": related("table", "../t.xml"), "xl/t.xml": `<table ref="A1:C2"/>`,
		})},
		"a computed zero": {edges: "a-b(k=0)", workbook: bare(t, zero, nil)},
		"a zero that waits to be computed": {
			edges: "a-b", losses: formats.LostFormulas + ": 1", note: "without a value",
			workbook: bare(t, zero, parts{"xl/workbook.xml": mainPart(`<calcPr fullCalcOnLoad="1"/>`)}),
		},
		"a far cell": {edges: "a-b", losses: formats.LostFarCells + ": 1", workbook: bare(t, `<row>`+ends+`<c r="XFD2"><v>1</v></c></row>`, nil)},
		"links and margins": {edges: "a-b", losses: formats.LostElements + ": 1", workbook: bare(t, "", parts{
			firstSheet: "<worksheet><cols/><sheetData>" + titles + edge + `</sheetData><hyperlinks><hyperlink ref="A2"/></hyperlinks><pageMargins/></worksheet>`,
		})},
		"macros": {edges: "a-b", losses: formats.LostParts + ": 1", workbook: bare(t, edge, parts{
			"xl/_rels/workbook.xml.rels": related("worksheet", "worksheets/sheet1.xml", "vbaProject", "vbaProject.bin"),
		})},
		"edges after many sheets": {
			edges: "a-b", losses: formats.LostSheets + ": 40", note: `from the sheet "Edges"`,
			workbook: book(t, append(many, sheet{"Edges", []row{{"from", "to"}, {"a", "b"}}})...),
		},
	})
}

func TestAWorkbookAsTheNodeTable(t *testing.T) {
	people, other := []row{{"id", "age"}, {"b", 3}, {"a", 4}, {"c", 5}}, []row{{"by", "me"}}
	for title, c := range map[string]struct {
		sheets []sheet
		losses string
		err    error
	}{
		"its only sheet":     {sheets: []sheet{{"Who", people}}},
		"the sheet of nodes": {sheets: []sheet{{"About", other}, {"Vertices", people}}, losses: formats.LostSheets + ": 1 (About)"},
		"no such sheet":      {sheets: []sheet{{"About", other}, {"Who", people}}, err: importers.ErrAmbiguous},
	} {
		path := readertest.WriteFile(t, t.TempDir(), "who.xlsx", book(t, c.sheets...))
		g, report, err := importers.Read(t.Context(), strings.NewReader("a b\n"), importers.Options{NodeTable: path, NameLosses: true})
		if !errors.Is(err, c.err) {
			t.Fatalf("%s: got error %v, want %v", title, err, c.err)
		}
		if err != nil {
			continue
		}
		if got := readertest.AttrsOf(g.Table()); got != "a.age=4 b.age=3 c.age=5" || report.Losses.Detailed() != c.losses {
			t.Errorf("%s: got %s, and the losses %s", title, got, report.Losses.Detailed())
		}
	}
}

// fuzzPart reads a workbook whose cells refer to a part that the fuzzer makes.
func fuzzPart(f *testing.F, name, root, seed string) {
	const rows = `<row>` + ends + `<c s="1"><v>45351.5</v></c></row><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>`
	f.Add(seed)
	f.Fuzz(func(t *testing.T, xml string) {
		changes := parts{"xl/sharedStrings.xml": "<sst><si><t>c</t></si><si><t>d</t></si></sst>"}
		changes[name] = "<" + root + ">" + xml + "</" + root + ">"
		checkNoCrash(t, bare(t, rows, changes))
	})
}

func checkNoCrash(t *testing.T, workbook string) {
	t.Helper()
	_, _, err := readertest.ReadEdges(t.Context(), workbook, importers.Options{}, graph.EdgeOptions{Keep: true})
	if err != nil && (strings.Contains(err.Error(), "runtime error") || strings.Contains(err.Error(), "\n")) {
		t.Fatal(err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="3"><c r="B3" t="b"><v>1</v></c><c s="1"><f>1</f><v>2.5</v></c><c t="inlineStr"><is><t>x</t></is></c></row>`)
	f.Fuzz(func(t *testing.T, xml string) { checkNoCrash(t, bare(t, xml, nil)) })
}

func FuzzSharedStrings(f *testing.F) {
	fuzzPart(f, "xl/sharedStrings.xml", "sst", `<si><t>_xD83D__xDE00_&amp;</t></si><si><r><rPr><b/></rPr><t>x</t></r><rPh><t>y</t></rPh></si>`)
}

func FuzzStyles(f *testing.F) {
	fuzzPart(f, "xl/styles.xml", "styleSheet",
		`<numFmts><numFmt numFmtId="164" formatCode="[$-407]d. mmm;&quot;x&quot;"/></numFmts><cellXfs><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>`)
}
