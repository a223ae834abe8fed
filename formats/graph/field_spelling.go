package graph

import "github.com/mpgraph/mpgraph/formats/internal/chunk"

// Spelling returns the value as its file spelt it, or nil if it was not given as text.
func (f Field) Spelling() []byte {
	if f.tag&chunk.Binary != 0 {
		return nil
	}
	return f.text
}
