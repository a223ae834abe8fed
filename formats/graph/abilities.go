package graph

import "reflect"

// As finds an optional ability of g, such as [Weights], [Records], a [*Document]
// or the arrays of a [*Memory]. It returns the first T among g and the graphs that g wraps.
//
// A wrapper has the nodes and edges of the graph inside it, and shows that graph
// with a method Unwrap() Graph. Its table may differ, so take names and
// attributes from g and not from the result.
func As[T any](g Graph) (T, bool) {
	var none T
	if _, isDocument := any(none).(*Document); isDocument && g != nil {
		d := g.Table().document
		return any(d).(T), d != nil
	}
	hidden := false // whether weights and records are
	for ; g != nil; g = unwrap(g) {
		if _, ok := g.(simplified); ok {
			hidden = true
		}
		if found, ok := offered(g).(T); ok && (!hidden || !isAbility(found)) {
			return found, true
		}
	}
	return none, false
}

// offered returns what one layer of a wrapped graph has to offer.
func offered(g Graph) any {
	switch g := g.(type) {
	case recorded:
		return g.records
	case weighted:
		return g.weights
	}
	return g
}

// unwrap returns the graph inside a wrapper, or nil.
func unwrap(g Graph) Graph {
	if wrapper, ok := g.(interface{ Unwrap() Graph }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

func isAbility(x any) bool {
	switch x.(type) {
	case Records, Weights:
		return true
	}
	return false
}

// Simple returns g without its [Records] and [Weights]. Nothing is copied.
func Simple(g Graph) Graph {
	_, hasRecords := As[Records](g)
	_, hasWeights := As[Weights](g)
	if !hasRecords && !hasWeights {
		return g
	}
	return simplified{g}
}

type simplified struct{ Graph }

func (s simplified) Unwrap() Graph { return s.Graph }

// sized is a graph that can tell its memory, its table included, or an ability
// that can tell its own.
type sized interface{ Bytes() int64 }

func bytesOf(x any) int64 {
	if s, ok := x.(sized); ok {
		return s.Bytes()
	}
	return 0
}

// Footprint estimates the memory that g holds, with its table, weights and
// records. The cache of a file is not counted.
func Footprint(g Graph) int64 {
	abilities := map[any]bool{} // two wrappers may hold the same
	inner := g
	for layer := g; layer != nil; layer = unwrap(layer) {
		inner = layer
		if x := offered(layer); isAbility(x) && reflect.ValueOf(x).Kind() == reflect.Pointer {
			abilities[x] = true
		}
	}
	total := max(bytesOf(inner), inner.Table().Bytes())
	for ability := range abilities {
		if _, isGraph := ability.(Graph); !isGraph {
			total += bytesOf(ability)
		}
	}
	return total + g.Table().bytesBeyond(inner.Table())
}
