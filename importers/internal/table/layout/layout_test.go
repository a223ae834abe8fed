package layout

import (
	"errors"
	"strings"
	"testing"
)

func sampleOf(lines ...string) Sample {
	sample := Sample{Separator: ",", Whole: true}
	for i, line := range lines {
		cells := strings.Split(line, ",")
		sample.Rows = append(sample.Rows, Row{Cells: cells, Quoted: make([]bool, len(cells)), Line: i + 1})
	}
	return sample
}

func TestDecideRefusesANodeTable(t *testing.T) {
	_, err := Decide(sampleOf("id,town", "1,Ely", "2,Rye", "3,Ely"), Hints{})
	if refusal, ok := errors.AsType[*Refusal](err); !ok || !strings.Contains(refusal.Cause, "node table") {
		t.Errorf("got %v", err)
	}
}
