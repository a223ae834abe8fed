package scan

// Cell describes a column of a table whose rows differ in more than their texts: a
// cell may stand bare, or in double quotes, and one that holds a value may be empty.
// Within the quotes of a value, two quotes stand for one.
type Cell struct {
	Bare, Quoted *Class
	// How a value is read. A name needs neither.
	ParseBare, ParseQuoted Parse
}

// form says how a field stands in its record.
type form uint8

const (
	bare form = iota
	absent
	quoted
	escaped // in quotes, and with doubled ones inside
	invalid
)

// cut finds the cell at text[at]. It returns its form, where its text lies, and where
// the cell ends.
func (c *Cell) cut(text []byte, at int, isName bool) (_ form, start, end, next int) {
	if at == len(text) || text[at] != '"' {
		end = c.Bare.End(text, at)
		switch {
		case end == at && !isName:
			return absent, at, at, at
		case !c.Bare.admits(text[at:end]):
			return invalid, at, at, at
		}
		return bare, at, end, end
	}
	form, end := quoted, at+1
	for {
		end = c.Quoted.End(text, end)
		if isName || end+1 >= len(text) || text[end] != '"' || text[end+1] != '"' {
			break
		}
		form, end = escaped, end+2
	}
	if end == len(text) || text[end] != '"' || (isName || end > at+1) && !c.Quoted.admits(text[at+1:end]) {
		return invalid, at, at, at
	}
	return form, at + 1, end, end + 1
}

// appendUnescaped appends text with one quote for each two.
func appendUnescaped(dst, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		dst = append(dst, text[i])
		if text[i] == '"' {
			i++
		}
	}
	return dst
}

// NameCell is [Feed.Name] for a cell. raw is its text in the window, without quotes.
func (f *Feed) NameCell(raw []byte, inQuotes bool, c *Cell) {
	if f.record.open && !f.markCell(raw, inQuotes, field{cell: c, role: endName}) {
		f.Forget()
	}
}

// ValueCell is [Feed.Value] for a cell that holds the values of key. Call it after Set,
// or in the place of that if the cell is empty.
func (f *Feed) ValueCell(a *Attrs, key *Key, raw []byte, inQuotes bool, c *Cell) {
	if !f.record.open {
		return
	}
	filled := len(raw) > 0 || inQuotes
	switch {
	case !key.IsKept():
		if f.markCell(raw, inQuotes, field{cell: c, role: ignored, loses: key.isLoss}) && key.isLoss && filled {
			f.record.lostCells++
		}
	case filled && a.last >= 0:
		a.values[a.last].varies = f.markCell(raw, inQuotes, field{cell: c, role: value, key: key})
	case !filled:
		f.markCell(raw, false, field{cell: c, role: value, key: key})
	}
}

func (f *Feed) markCell(raw []byte, inQuotes bool, m field) bool {
	start, ok := f.offsetOf(raw)
	m.start, m.end = start, start+len(raw)
	if inQuotes {
		m.start, m.end = m.start-1, m.end+1
	}
	if !ok || !f.record.hasRoomAt(m.start) {
		return false
	}
	if form, _, _, next := m.cell.cut(f.in.buf, m.start, m.role == endName); form == invalid || next != m.end {
		return false
	}
	f.record.fields = append(f.record.fields, m)
	return true
}
