package formats_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
)

func TestLossesListAFewSafeNames(t *testing.T) {
	var one, all formats.Losses
	one.AddNamed(formats.LostKeys, 4, "size", "a, b", "\x1b[2J", "size")
	all.AddNamed(formats.LostKeys, 1, "size")
	all.Merge(one)
	if got, want := all.Detailed(), `keys dropped: 5 (size, "a,\x20b", "\x1b[2J")`; got != want || all.String() != "keys dropped: 5" {
		t.Errorf("got %s and %s, want %s", got, all, want)
	}
	for i := range 1000 {
		all.AddNamed(formats.LostKeys, 1, strconv.Itoa(i)+strings.Repeat("x", 1000))
	}
	if names := all[0].Names; len(names) > 600 || !strings.HasSuffix(names, ", ...") || all[0].Count != 1005 {
		t.Errorf("got %s", all.Detailed())
	}
}
