package scan

const (
	maxRecord = 2 << 10 // bytes of a record whose shape is worth learning
	maxPause  = 64      // records between two tries, where shapes do not last
)

// record is what a parser has told about the text since Begin.
type record struct {
	open        bool
	targetFirst bool
	start       int // in the window
	moves       int // of the window, at the start
	tally       Tally
	fields      []field
	lostCells   int  // the values that were dropped from cells which may be empty
	edge        Edge // the last that was added

	pause, pauseLeft int
}

// field is a place in a record where the text may vary.
type field struct {
	start, end int // in the window
	role       role
	class      *Class // nil for a cell
	cell       *Cell

	key   *Key  // of a value
	parse Parse // of a value that is no cell
	loses bool  // the edge loses an attribute unless the cell is empty
}

// role says what a field's text is.
type role uint8

const (
	ignored role = iota
	endName
	value
)

// Begin starts a record at the first unread byte.
func (f *Feed) Begin() {
	r := &f.record
	r.open = r.pauseLeft == 0 && f.in.tuning.Piece > 0
	if r.open {
		r.start, r.moves, r.tally, r.fields = f.in.pos, f.in.moves, f.Tally, r.fields[:0]
		r.targetFirst, r.lostCells = false, 0
	} else if r.pauseLeft > 0 {
		r.pauseLeft--
	}
}

// Forget says that the record does more than add an edge, and must not be repeated.
func (f *Feed) Forget() { f.record.open = false }

// Name marks text, a slice of the window, as an end of the record's edge. Any
// text of the class would be a name there, and nothing else. Fields must be marked
// in their order, and ends be added to the table in that order unless Reversed.
func (f *Feed) Name(text []byte, class *Class) {
	if f.record.open && !f.mark(text, field{class: class, role: endName}) {
		f.Forget()
	}
}

// TargetFirst says that the first name in the record is its edge's target.
func (f *Feed) TargetFirst() { f.record.targetFirst = true }

// Vary marks text as one that any other of the class could replace to no effect.
// If it is not of the class itself, or not in the window, it has to recur as it is.
func (f *Feed) Vary(text []byte, class *Class) {
	if f.record.open {
		f.mark(text, field{class: class, role: ignored})
	}
}

// VaryDigits is Vary for each run of digits in text.
func (f *Feed) VaryDigits(text []byte) {
	for f.record.open && len(text) > 0 {
		n := Digits.Span(text)
		f.Vary(text[:n], Digits)
		text = text[min(n+1, len(text)):]
	}
}

// VaryGap lets the blanks after a word of the line vary in number if there are
// several, as between columns that are lined up.
func (f *Feed) VaryGap(line, word []byte) {
	after := FromWord(line, word)[len(word):]
	if n := spaces.Span(after); n > 1 {
		f.Vary(after[1:n], Indent)
	}
}

// mark adds m, which has a class, as the field of a text.
func (f *Feed) mark(text []byte, m field) bool {
	start, ok := f.offsetOf(text)
	if !ok || !f.record.hasRoomAt(start) || m.class.Span(f.in.buf[start:]) != len(text) || !m.class.admits(text) {
		return false
	}
	m.start, m.end = start, start+len(text)
	f.record.fields = append(f.record.fields, m)
	return true
}

// offsetOf returns where text starts, if it is a slice of the window in which the record began.
func (f *Feed) offsetOf(text []byte) (int, bool) {
	window := f.in.buf
	start := cap(window) - cap(text)
	return start, f.record.moves == f.in.moves && cap(text) > 0 && start >= 0 && start < len(window) && &window[start] == &text[:1][0]
}

// hasRoomAt reports whether the next field may start at an offset of the window.
func (r *record) hasRoomAt(start int) bool {
	least := r.start
	if len(r.fields) > 0 {
		least = r.fields[len(r.fields)-1].end
	}
	return least <= start && start-r.start <= maxRecord
}

// Repeat ends the record at the first unread byte. If it has added one edge, the
// records of the same shape that follow are read too. Where it takes the next
// byte to tell that a record has ended, follow holds the bytes that do.
func (f *Feed) Repeat(follow *Class) {
	r, in := &f.record, f.in
	one := f.Tally
	one.add(r.tally, -1)
	usable := r.open && one.Edges == 1 && r.moves == in.moves && in.err == nil && in.pos-r.start <= maxRecord
	r.open = false
	if !usable || !f.matcher.shape.learn(in.buf[:in.pos], r, follow) {
		return
	}
	if f.matcher.shape.countsLosses {
		one.Attributed = 0
	}
	count := f.run()
	f.add(one, count)
	if count < 2 {
		r.pauseLeft, r.pause = r.pause, min(2*r.pause+1, maxPause)
	} else {
		r.pause = 0
	}
}
