package xlsx

import (
	"bytes"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// sharedStrings holds the texts to which cells refer by number. They lie in blocks,
// so that growing never needs room for two copies.
type sharedStrings struct {
	blocks [][]byte
	spans  [][]span // in lists of spansPerList
	count  int
}

type span struct{ block, start, end uint32 }

const (
	blockSize    = 64 << 10
	spansPerList = 4 << 10
)

func (s *sharedStrings) at(i int) []byte {
	where := s.spans[i/spansPerList][i%spansPerList]
	return s.blocks[where.block][where.start:where.end]
}

func (b *workbook) parseStrings(r *core.Reader, x *xmlscan.Scanner) {
	const what = "the texts of the workbook"
	s := &b.strings
	var text []byte
	for x.Child() {
		if string(x.Name) != "si" {
			x.Skip()
			continue
		}
		text = appendText(text[:0], r.In, x)
		if n := len(s.blocks); n == 0 || len(s.blocks[n-1])+len(text) > cap(s.blocks[n-1]) {
			if !b.charge(r.In, max(blockSize, len(text)), what) {
				return
			}
			s.blocks = append(s.blocks, make([]byte, 0, max(blockSize, len(text))))
		}
		if s.count%spansPerList == 0 {
			if !b.charge(r.In, 12*spansPerList, what) {
				return
			}
			s.spans = append(s.spans, make([]span, spansPerList))
		}
		last := len(s.blocks) - 1
		start := len(s.blocks[last])
		s.blocks[last] = append(s.blocks[last], text...)
		s.spans[s.count/spansPerList][s.count%spansPerList] = span{uint32(last), uint32(start), uint32(start + len(text))}
		s.count++
	}
}

// appendText leaves an element that holds a text, perhaps in runs of several fonts,
// and appends that. It passes over the hints on how Japanese is pronounced.
func appendText(dst []byte, in *scan.Input, x *xmlscan.Scanner) []byte {
	for x.Child() {
		switch string(x.Name) {
		case "t":
			text, _ := x.Text()
			dst = unescape(dst, text)
		case "r":
			dst = appendText(dst, in, x)
		default:
			x.Skip()
		}
		in.Gathered(len(dst))
	}
	return dst
}

// unescape appends text with its escapes undone. Excel writes a character that XML
// cannot hold as _x000D_.
func unescape(dst, text []byte) []byte {
	for {
		at := bytes.Index(text, []byte("_x"))
		if at < 0 {
			return append(dst, text...)
		}
		dst, text = append(dst, text[:at]...), text[at:]
		r, ok := escapedUnit(text)
		if !ok || r == 0 {
			dst, text = append(dst, '_'), text[1:]
			continue
		}
		text = text[escapeSize:]
		if low, ok := escapedUnit(text); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			r, text = utf16.DecodeRune(r, low), text[escapeSize:]
		}
		dst = utf8.AppendRune(dst, r)
	}
}

const escapeSize = len("_x0000_")

func escapedUnit(text []byte) (rune, bool) {
	if len(text) < escapeSize || !bytes.HasPrefix(text, []byte("_x")) || text[escapeSize-1] != '_' {
		return 0, false
	}
	unit, err := strconv.ParseUint(string(text[2:escapeSize-1]), 16, 16)
	return rune(unit), err == nil
}
