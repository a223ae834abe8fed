package mpg

import (
	"errors"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
)

func TestARefusalNamesWhatWasAskedFor(t *testing.T) {
	s := NewSpool(t.Context(), SpoolOptions{Memory: 4 * formats.MiB, TmpDir: t.TempDir()})
	refusal, ok := errors.AsType[*formats.MemoryError](s.makeRoom(8*formats.MiB, ""))
	if !ok || refusal.What != "the next of the nodes' names and values" {
		t.Errorf("got %v", refusal)
	}
	must(t, s.Close())
}
