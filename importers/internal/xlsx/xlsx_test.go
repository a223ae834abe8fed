package xlsx_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

type (
	row   = []any
	sheet struct {
		name string
		rows []row
	}
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// book returns a workbook as excelize writes it. A sheet whose name starts with a point is hidden.
func book(t testing.TB, sheets ...sheet) string {
	t.Helper()
	f := excelize.NewFile()
	check(t, f.SetSheetName("Sheet1", sheets[0].name))
	for _, s := range sheets {
		_, err := f.NewSheet(s.name)
		check(t, err)
		for i, cells := range s.rows {
			check(t, f.SetSheetRow(s.name, fmt.Sprint("A", i+1), &cells))
		}
		check(t, f.SetSheetVisible(s.name, s.name[0] != '.'))
	}
	content, err := f.WriteToBuffer()
	check(t, errors.Join(err, f.Close()))
	return content.String()
}

// withPart returns a workbook with one part changed.
func withPart(t testing.TB, workbook, name string, change func(string) string) string {
	t.Helper()
	in, err := zip.NewReader(strings.NewReader(workbook), int64(len(workbook)))
	check(t, err)
	var content bytes.Buffer
	out := zip.NewWriter(&content)
	for _, file := range in.File {
		if file.Name != name {
			check(t, out.Copy(file))
			continue
		}
		r, err := file.Open()
		check(t, err)
		text, err := io.ReadAll(r)
		check(t, err)
		w, err := out.Create(name)
		check(t, err)
		_, err = io.WriteString(w, change(string(text)))
		check(t, err)
	}
	check(t, out.Close())
	return content.String()
}

// withRows returns a workbook whose one sheet has the titles from, to and k, and then the given XML.
func withRows(t testing.TB, xml string) string {
	t.Helper()
	return withPart(t, book(t, sheet{"S", []row{{"from", "to", "k"}}}), "xl/worksheets/sheet1.xml", func(text string) string {
		return strings.Replace(text, "</sheetData>", xml+"</sheetData>", 1)
	})
}

type example struct {
	workbook, member string
	// edges and attrs are as readertest.RecordsOf and AttrsOf write them.
	edges, attrs, losses string
	note                 string // part of a note; without it there must be none
	err                  error
	message              string
}

func checkAll(t *testing.T, examples map[string]example) {
	t.Helper()
	for title, e := range examples {
		t.Run(title, func(t *testing.T) {
			g, report, err := readertest.ReadEdges(t.Context(), e.workbook, importers.Options{Name: "g.xlsx", Member: e.member}, graph.EdgeOptions{Keep: true})
			if err != nil || e.err != nil {
				if !errors.Is(err, e.err) || !strings.Contains(err.Error(), e.message) {
					t.Fatalf("got error %v, want %v with %q", err, e.err, e.message)
				}
				return
			}
			if notes := strings.Join(report.Notes, "\n"); !strings.Contains(notes, e.note) || e.note == "" && notes != "" {
				t.Errorf("got notes %q, want %q", notes, e.note)
			}
			got := []string{readertest.RecordsOf(g), readertest.AttrsOf(g.Table()), report.Losses.String(), string(report.Format)}
			if want := []string{e.edges, e.attrs, e.losses, "xlsx"}; !slices.Equal(got, want) {
				t.Errorf("\n got %q\nwant %q", got, want)
			}
		})
	}
}

func TestCells(t *testing.T) {
	day := time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC)
	checkAll(t, map[string]example{
		"kinds": {
			workbook: book(t, sheet{"S", []row{{"from", "to", "i", "f", "s", "b", "day", "at"}, {7, "007", 3, 0.1, "12", true, day, day.Add(90 * time.Minute)}}}),
			edges:    `7-007(at="2024-02-29T01:30:00" b=true day="2024-02-29" f=0.1 i=3 s="12")`,
		},
		"a numeric id": {workbook: withRows(t, `<row><c><v>7.0</v></c><c t="str"><v>b</v></c><c><v>0.10000000000000001</v></c></row>`), edges: "7-b(k=0.1)"},
		"a formula":    {workbook: withRows(t, `<row><c t="str"><f>"a"</f><v>a</v></c><c><f>1+1</f><v>2</v></c></row>`), edges: "a-2"},
		"no value":     {workbook: withRows(t, `<row>`+ends+`<c><f>1+1</f><v/></c></row>`), edges: "a-b", losses: formats.LostFormulas + ": 1", note: "without a value"},
		"an error":     {workbook: withRows(t, `<row>`+ends+`<c t="e"><v>#DIV/0!</v></c></row>`), edges: "a-b", losses: formats.LostErrorCells + ": 1", note: "hold an error"},
		"fonts": {
			workbook: withRows(t, `<row>`+ends+`<c t="inlineStr"><is><r><rPr><b/></rPr><t>x_x000D_</t></r><r><t>_x005F_x0041_</t></r><rPh><t>no</t></rPh></is></c></row>`),
			edges:    `a-b(k="x\r_x0041_")`,
		},
		"blanks":         {workbook: book(t, sheet{"S", []row{{"# a remark"}, {"from", "to"}, {"a ", " b"}, {}, {"#c", "%d"}}}), edges: "a-b #c-%d"},
		"a wrong text":   {workbook: withRows(t, `<row r="5"><c t="s"><v>99</v></c></row>`), err: importers.ErrMalformed, message: `g.xlsx:5: in the sheet "S": the workbook is damaged`},
		"rows disorder":  {workbook: withRows(t, `<row r="1"/>`), err: importers.ErrMalformed, message: "row 1 follows row 1"},
		"a far column":   {workbook: withRows(t, `<row><c r="ZZZZ2"><v>1</v></c></row>`), err: importers.ErrMalformed, message: "out of place"},
		"damaged XML":    {workbook: withRows(t, `<row>`+ends), err: importers.ErrMalformed, message: "is closed by"},
		"a vast expanse": {workbook: withRows(t, `<row r="2"><c r="ZZ2"><v>1</v></c></row><row r="2000000000">`+ends+`</row>`), err: importers.ErrLimit, message: "the limit is"},
	})
}

func TestSheets(t *testing.T) {
	titled, other := []row{{"source", "target"}, {"a", "b"}}, []row{{"source", "target"}, {"c", "d"}}
	people := []row{{"name", "age"}, {"b", 3}, {"a", 4}}
	years := book(t, sheet{"2023", titled}, sheet{"2024", other}, sheet{"Nodes", people})
	checkAll(t, map[string]example{
		"nodes by name":    {workbook: book(t, sheet{"nodes", people}, sheet{"Sheet2", titled}), edges: "a-b", attrs: "a.age=4 b.age=3"},
		"nodes by content": {workbook: book(t, sheet{"Who", people}, sheet{"Whom", titled}), edges: "a-b", attrs: "a.age=4 b.age=3", note: `"Who" was read as the node table`},
		"among others":     {workbook: book(t, sheet{"About", []row{{"by", "me"}}}, sheet{"Data", titled}), edges: "a-b", losses: formats.LostSheets + ": 1", note: `not from "About"; --member`},
		"hidden, empty":    {workbook: book(t, sheet{"A", titled}, sheet{".B", other}, sheet{"C", nil}), edges: "a-b", losses: formats.LostSheets + ": 1"},
		"a matrix":         {workbook: book(t, sheet{"S", []row{{nil, "a", "b"}, {"a", nil, 2}, {"b", 2}}}), edges: "a-b(weight=2)"},
		"several":          {workbook: years, err: importers.ErrAmbiguous, message: `"2023", "2024" could hold the graph; --member`},
		"a member":         {workbook: years, member: "2023", edges: "a-b", attrs: "a.age=4 b.age=3"},
		"by number":        {workbook: years, member: "2", edges: "c-d", attrs: "a.age=4 b.age=3", note: "none of the 2 declared nodes"},
		"no such member":   {workbook: years, member: "2025", err: importers.ErrAmbiguous, message: `it has "2023", "2024", "Nodes"`},
		"only nodes":       {workbook: book(t, sheet{"S", append(people, row{"c", 5})}), err: importers.ErrAmbiguous, message: "node table"},
		"nothing":          {workbook: book(t, sheet{"S", nil}), err: importers.ErrMalformed, message: "no sheet"},
	})
}

// The rows go on far beyond the sample.
func TestCellsAreThoseThatExcelizeReads(t *testing.T) {
	rng, rows := rand.New(rand.NewPCG(1, 2)), []row{{"from", "to", "k"}}
	for range 1000 {
		rows = append(rows, row{rng.IntN(99), fmt.Sprint("<é&", rng.IntN(99)), fmt.Sprintf("a\n_x0041_ %x.", rng.Int())})
	}
	workbook := book(t, sheet{"S", rows})
	f, err := excelize.OpenReader(strings.NewReader(workbook))
	check(t, err)
	cells, err := f.GetRows("S")
	check(t, errors.Join(err, f.Close()))
	var want []string
	for _, r := range cells[1:] {
		want = append(want, fmt.Sprintf("%s-%s(k=%q)", r[0], r[1], r[2]))
	}
	checkAll(t, map[string]example{"all": {workbook: workbook, edges: strings.Join(want, " ")}})
}

// A changed byte gives an error, or lies in a part that says nothing of the graph.
func TestDamageIsNoticed(t *testing.T) {
	workbook := book(t, sheet{"Edges", []row{{"from", "to"}, {"a", "b"}, {"b", 1}}})
	for at := 0; at < len(workbook); at += 23 {
		for _, damaged := range []string{workbook[:at+1], workbook[:at] + string([]byte{^workbook[at]}) + workbook[at+1:]} {
			g, _, err := readertest.ReadEdges(t.Context(), damaged, importers.Options{Format: formats.XLSX}, graph.EdgeOptions{Keep: true})
			if err == nil && readertest.RecordsOf(g) != "a-b b-1" || err != nil && strings.Contains(err.Error(), "runtime error") {
				t.Fatalf("with damage at %d: %v", at, err)
			}
		}
	}
}

func TestWorkbooksOfPandasAndOpenpyxl(t *testing.T) {
	if testing.Short() {
		t.Skip("runs another program")
	}
	dir := t.TempDir()
	readertest.RunScript(t, graphtest.Program(t, "/usr/bin/python3", "-c", "import networkx, openpyxl, pandas"), "karate.py", dir)
	readertest.CheckKarateClubs(t, dir, 19)
}
