package scan

// Gathered is for a parser that gathers one name or value from many tokens, and now
// has so many bytes of it. It holds those to [MaxToken] and to the budget, and reports
// whether reading may go on.
func (in *Input) Gathered(size int) bool {
	if size > MaxToken {
		in.TooLong()
	}
	return in.err == nil && in.chargeLong(size)
}
