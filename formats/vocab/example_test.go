package vocab_test

import (
	"fmt"

	"github.com/mpgraph/mpgraph/formats/vocab"
)

func ExampleIsMissing() {
	for _, cell := range []string{"NA", "#REF!", "Nadia"} {
		fmt.Println(cell, vocab.IsMissing(cell), vocab.IsSurelyMissing(cell))
	}
	// Output:
	// NA true false
	// #REF! true true
	// Nadia false false
}
