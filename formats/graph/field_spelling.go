package graph

// Spelling returns the value as its file spelt it, or nil if it was not given as text.
func (f Field) Spelling() []byte {
	if f.tag&tagBinary != 0 {
		return nil
	}
	return f.text
}
