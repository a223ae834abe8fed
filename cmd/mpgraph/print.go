package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"
	"unicode/utf16"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
)

// notice prints one line to standard error.
func notice(format string, args ...any) {
	terminal.Lock()
	defer terminal.Unlock()
	terminal.clear()
	fmt.Fprintln(os.Stderr, "mpgraph:", printable(fmt.Sprintf(format, args...)))
}

// misleads reports whether a character would break a line, steer a terminal, turn the
// text round or hide in it. The two joiners belong to the spelling of Persian and of emoji.
func misleads(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Cf, unicode.Zl, unicode.Zp) && !unicode.Is(unicode.Join_Control, r)
}

// printable spells out the characters that would mislead.
func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if misleads(r) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// report is a result as text: lines whose cells are set in columns.
type report struct{ lines [][]string }

func (r *report) add(cells ...string) { r.lines = append(r.lines, cells) }

// text returns the lines, with the cells aligned left or right.
func (r *report) text(alignRight bool) []byte {
	var out bytes.Buffer
	var flags uint
	if alignRight {
		flags = tabwriter.AlignRight
	}
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', flags)
	for _, cells := range r.lines {
		for i, cell := range cells {
			fmt.Fprint(columns, printable(cell))
			if i < len(cells)-1 || alignRight && len(cells) > 1 {
				fmt.Fprint(columns, "\t")
			}
		}
		fmt.Fprintln(columns)
	}
	_ = columns.Flush() // a buffer does not fail
	return out.Bytes()
}

// result is what a command has to tell. As JSON it is its exported fields.
type result interface{ text() []byte }

func printResult(w io.Writer, r result, asJSON bool) error {
	if !asJSON {
		_, err := w.Write(r.text())
		return err
	}
	var text, safe bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	for _, r := range text.String() {
		if r == '\n' || !misleads(r) {
			safe.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) { // only a string can hold it
			fmt.Fprintf(&safe, `\u%04x`, unit)
		}
	}
	_, err := safe.WriteTo(w)
	return err
}

// resultsTo returns where results go: standard output, unless one of the paths
// of the command's other output takes that.
func resultsTo(paths ...string) io.Writer {
	for _, path := range paths {
		if path == files.Standard {
			return os.Stderr
		}
	}
	return os.Stdout
}

// grouped writes a number with commas between its thousands.
func grouped[T int | int64](n T) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// counted writes a number with its noun, such as "1 step" or "1,000 switches".
func counted[T int | int64](n T, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return grouped(n) + " " + noun
}

func secondsSince(t time.Time) float64 { return time.Since(t).Seconds() }
