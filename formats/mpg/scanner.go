package mpg

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/klauspost/compress/flate"
)

// maxInflation is the most bytes that one byte of DEFLATE data can stand for.
const maxInflation = 1032

// scanner reads the numbers and texts of a section. Its first error sticks, and
// from then on it reads zeros and empty texts.
type scanner struct {
	name string
	r    io.Reader // nil once it has ended
	raw  *bufio.Reader
	buf  []byte
	left []byte // the unread part of buf
	text []byte
	err  error
}

func (s stream) scan(name tag, section span) *scanner {
	raw := bufio.NewReader(&spanReader{stream: s, left: section})
	return &scanner{name: string(name), r: raw, raw: raw, buf: make([]byte, 8<<10)}
}

// inflate is scan for a compressed section.
func (s stream) inflate(name tag, section span) *scanner {
	in := s.scan(name, section)
	in.r = flate.NewReader(in.raw)
	return in
}

func (s *scanner) fail(format string, args ...any) {
	s.stop(corrupt("in its %s, %s", s.name, fmt.Sprintf(format, args...)))
}

func (s *scanner) stop(err error) {
	if s.err == nil && err != nil {
		s.err, s.r, s.left = err, nil, nil
	}
}

// fill makes sure of a whole number's bytes, unless the section ends before.
func (s *scanner) fill() {
	for len(s.left) < binary.MaxVarintLen64 && s.r != nil {
		kept := copy(s.buf, s.left)
		n, err := s.r.Read(s.buf[kept:])
		s.left = s.buf[:kept+n]
		if cause, ok := errors.AsType[readError](err); ok {
			s.stop(cause.error)
		} else if errors.Is(err, io.EOF) {
			s.r = nil
		} else if err != nil {
			s.fail("the compressed data is invalid")
		}
	}
}

func (s *scanner) more() bool {
	s.fill()
	return len(s.left) > 0
}

func (s *scanner) number() uint64 {
	if left := s.left; len(left) > 1 && left[0] < 0x80 {
		s.left = left[1:]
		return uint64(left[0])
	}
	if len(s.left) < binary.MaxVarintLen64 {
		s.fill()
	}
	x, n := binary.Uvarint(s.left)
	if n <= 0 {
		s.fail("a number is missing or too long")
		return 0
	}
	s.left = s.left[n:]
	return x
}

// upTo reads a number that must not exceed limit.
func (s *scanner) upTo(limit int64) int64 {
	x := s.number()
	if x > math.MaxInt64 || int64(x) > limit {
		s.fail("%d stands where at most %d can", x, limit)
		return 0
	}
	return int64(x)
}

// bytes reads n bytes, which are valid until the next call. Its buffer grows as
// they arrive, so that a false length allocates nothing.
func (s *scanner) bytes(n int64) []byte {
	s.text = s.text[:0]
	for n > 0 {
		if !s.more() {
			s.fail("a text is cut short")
			return nil
		}
		part := min(n, int64(len(s.left)))
		s.text, s.left, n = append(s.text, s.left[:part]...), s.left[part:], n-part
	}
	return s.text
}

func (s *scanner) string() string { return string(s.bytes(s.upTo(maxStream))) }

// finish returns the first error, or one for bytes that are left over.
func (s *scanner) finish() error {
	if s.more() {
		s.fail("bytes are left over")
	}
	s.r = s.raw
	if s.err == nil && s.more() {
		s.fail("bytes follow the compressed data")
	}
	return s.err
}

// packer writes the numbers and texts of a compressed section. Its first error
// sticks.
type packer struct {
	z   *flate.Writer
	buf []byte
	err error
}

func newPacker(w io.Writer) *packer {
	z, err := flate.NewWriter(w, flate.DefaultCompression)
	return &packer{z: z, err: err}
}

func (p *packer) number(x uint64) {
	if len(p.buf) >= 32<<10 {
		p.flush()
	}
	p.buf = binary.AppendUvarint(p.buf, x)
}

func (p *packer) flush() {
	if p.err == nil {
		_, p.err = p.z.Write(p.buf)
	}
	p.buf = p.buf[:0]
}

// finish ends the section, and starts another that goes to next.
func (p *packer) finish(next io.Writer) error {
	p.flush()
	if p.err == nil {
		p.err = p.z.Close()
		p.z.Reset(next)
	}
	return p.err
}

func appendString(dst []byte, s string) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(s))), s...)
}

// zigzag maps 0, -1, 1, -2... to 0, 1, 2, 3...
func zigzag(x int64) uint64 { return uint64(x<<1 ^ x>>63) }

func unzigzag(x uint64) int64 { return int64(x>>1) ^ -int64(x&1) }
