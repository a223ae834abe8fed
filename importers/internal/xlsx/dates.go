package xlsx

import (
	"math"
	"time"

	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// A date is a number of days, which only the format of its cell tells from any other.

// parseStyles finds out which styles show a number as a date or a time of day.
func (b *workbook) parseStyles(r *core.Reader, x *xmlscan.Scanner) {
	const what = "the styles of the workbook"
	custom := map[int64]bool{}
	for x.Child() {
		list := string(x.Name)
		for x.Child() {
			id, _ := scan.Number(x.Attr("numFmtId"))
			switch {
			case list == "numFmts" && b.charge(r.In, 32, what):
				custom[id] = isDateFormat(x.Attr("formatCode"))
			case list == "cellXfs" && b.charge(r.In, 2, what):
				isDate, isCustom := custom[id]
				b.isDate = append(b.isDate, isDate || !isCustom && isBuiltInDate(id))
			}
			x.Skip()
		}
	}
}

// isBuiltInDate reports whether a format that needs no declaration is a date or a time of day.
func isBuiltInDate(id int64) bool {
	// Those from 27 to 36 and from 50 to 58 are East Asian, and those from 71 Thai. 46 and 79 are durations.
	return 14 <= id && id <= 22 || 27 <= id && id <= 36 || id == 45 || id == 47 || 50 <= id && id <= 58 || 71 <= id && id <= 81 && id != 79
}

var (
	// formatText matches what a format shows as it is, its colours and its conditions.
	formatText = scan.Pattern(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general)`)
	dateParts  = scan.Pattern(`(?i)[ydh]|mmm|m[^0#?]*s`)
	duration   = scan.Pattern(`(?i)\[(h+|m+|s+)\]`)
)

func isDateFormat(code []byte) bool {
	return !duration().Match(code) && dateParts().Match(formatText().ReplaceAll(code, nil))
}

// appendDate appends a number of days as ISO 8601 writes it, and reports false if
// it is no date that Excel would show.
func (b *workbook) appendDate(dst []byte, days float64) ([]byte, bool) {
	const year10000, secondsPerDay = 2_958_466, 24 * 60 * 60
	whole, fraction := math.Modf(days)
	if days < 0 || days >= year10000 {
		return dst, false
	}
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case b.from1904:
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case whole <= 60: // Excel counts a 29 February 1900.
		epoch = epoch.AddDate(0, 0, 1)
	}
	date := epoch.AddDate(0, 0, int(whole)).Add(time.Duration(math.Round(fraction*secondsPerDay*1000)) * time.Millisecond)
	form := "2006-01-02T15:04:05.999"
	switch {
	case whole == 0:
		form = "15:04:05.999"
	case fraction == 0:
		form = time.DateOnly
	}
	return date.AppendFormat(dst, form), true
}
