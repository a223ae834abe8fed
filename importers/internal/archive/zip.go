package archive

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding/charmap"

	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// IsZip reports whether a content that starts with head is a zip archive, which a
// workbook is too.
func IsZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

// The ways to compress a member beside the two of package zip, by their numbers in
// PKWARE's APPNOTE.TXT.
const (
	methodBzip2 = 12
	methodLZMA  = 14
	methodZstd  = 93
	methodXZ    = 95
)

// zipFile is a zip archive with the source that it is read from.
type zipFile struct {
	watched
	*zip.Reader
	archive *Archive
	data    *io.SectionReader
	listing bool // whether the directory is being read
	// lastRead, if not nil, is told the offset of each read.
	lastRead *int64
}

// ReadZip lists a zip archive.
func (a *Archive) ReadZip(data *io.SectionReader) error {
	z := &zipFile{archive: a, data: data, listing: true}
	a.size = data.Size()
	var err error
	z.Reader, err = zip.NewReader(z, data.Size())
	z.listing = false
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return z.blame("zip", err)
	}
	z.RegisterDecompressor(zip.Deflate, flate.NewReader)
	for _, f := range z.File {
		if err := z.checkName(f); err != nil {
			return err
		}
		// A member that was packed from a pipe has the mode of one.
		name := nameOf(f)
		if f.Mode()&(fs.ModeDir|fs.ModeSymlink) != 0 || strings.HasSuffix(name, `\`) {
			continue
		}
		open := func() (io.ReadCloser, error) { return z.open(f) }
		if err := a.add(member{name: cleanName(name), size: int64(min(f.UncompressedSize64, math.MaxInt64)), open: open}); err != nil {
			return err
		}
	}
	return nil
}

// nameOf returns a member's name in UTF-8. Programs that write it in a code page may add
// it in UTF-8 as an extra field, with the checksum of the other.
func nameOf(f *zip.File) string {
	const unicodePath, sumAt, nameAt = 0x7075, 1, 5
	for extra := f.Extra; len(extra) >= 4; {
		field := extra[4:min(len(extra), 4+int(binary.LittleEndian.Uint16(extra[2:])))]
		if binary.LittleEndian.Uint16(extra) == unicodePath && len(field) > nameAt && utf8.Valid(field[nameAt:]) &&
			binary.LittleEndian.Uint32(field[sumAt:]) == crc32.ChecksumIEEE([]byte(f.Name)) {
			return string(field[nameAt:])
		}
		extra = extra[4+len(field):]
	}
	if utf8.ValidString(f.Name) {
		return f.Name
	}
	name, _ := charmap.CodePage437.NewDecoder().String(f.Name) // it has a character for every byte
	return name
}

// checkName compares a name in the directory with that in the member's own header. No
// checksum covers the names, and they decide which members are read.
func (z *zipFile) checkName(f *zip.File) error {
	const lengthAt, nameAt = 26, 30
	var start int64
	z.lastRead = &start // package zip tells where a header lies only by reading it
	_, err := f.DataOffset()
	z.lastRead = nil
	header := make([]byte, nameAt)
	if err == nil {
		_, err = z.ReadAt(header, start)
	}
	own := make([]byte, binary.LittleEndian.Uint16(header[lengthAt:]))
	if err == nil {
		_, err = io.ReadFull(io.NewSectionReader(z, start+nameAt, int64(len(own))), own)
	}
	if err != nil {
		return z.blame("zip", err)
	}
	// Some programs write the two names in different encodings.
	isASCII := func(s string) bool { return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) }
	if name := string(own); name != f.Name && cleanName(name) != cleanName(f.Name) && (isASCII(name) || isASCII(f.Name)) {
		return damaged("zip", fmt.Errorf("its directory has %.80q for the file %.80q", f.Name, name))
	}
	return nil
}

// ReadAt charges the directory as it is read, since package zip holds all of it.
func (z *zipFile) ReadAt(p []byte, offset int64) (int, error) {
	const heldPerByte = 6
	if z.listing {
		if err := z.archive.charge(heldPerByte*int64(len(p)), "the list of the archive's files"); err != nil {
			return z.note(0, err)
		}
	}
	if z.lastRead != nil {
		*z.lastRead = offset
	}
	return z.note(z.data.ReadAt(p, offset))
}

func (z *zipFile) open(f *zip.File) (io.ReadCloser, error) {
	const encrypted = 1
	if f.Flags&encrypted != 0 {
		return nil, scan.Errorf(scan.ErrUnsupported, "the file has a password; unpack the archive first")
	}
	packed := min(f.CompressedSize64, uint64(z.data.Size()))
	if err := core.CheckExpansion(int64(packed), int64(min(f.UncompressedSize64, math.MaxInt64))); err != nil {
		return nil, err
	}
	var content io.Reader
	var err error
	switch f.Method {
	case methodBzip2, methodZstd, methodXZ:
		// These are whole compressed files, which the caller unpacks as it does any.
		content, err = f.OpenRaw()
	case methodLZMA:
		if err := z.prepareLZMA(f); err != nil {
			return nil, err
		}
		fallthrough
	case zip.Store, zip.Deflate:
		content, err = f.Open()
	default:
		return nil, scan.Errorf(scan.ErrUnsupported, "the file is compressed by zip's method %d, which is not read; unpack the archive first", f.Method)
	}
	if err != nil {
		return nil, z.blame("zip", err)
	}
	return io.NopCloser(zipMember{z, content}), nil
}

// zipMember reports damage in a member's data as such.
type zipMember struct {
	zip     *zipFile
	content io.Reader
}

func (m zipMember) Read(p []byte) (n int, err error) {
	if failure := core.Recover(func() error { n, err = m.content.Read(p); return nil }); failure != nil {
		return 0, failure
	}
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure
		err = m.zip.blame("zip", err)
	}
	return n, err
}

// prepareLZMA makes the decoder of a member, within the budget, for the next call of Open.
func (z *zipFile) prepareLZMA(f *zip.File) error {
	const propertiesAt, dictionaryAt, headerSize, hasEndMark = 4, 5, 9, 2
	raw, err := f.OpenRaw()
	header := make([]byte, headerSize)
	if err == nil {
		_, err = io.ReadFull(raw, header)
	}
	if err != nil {
		return z.blame("zip", err)
	}
	dictionary := max(min(uint64(binary.LittleEndian.Uint32(header[dictionaryAt:])), f.UncompressedSize64), lzma.MinDictCap)
	if err := z.archive.charge(int64(dictionary), "the window of the decompressor"); err != nil {
		return err
	}
	// The library wants the header of an .lzma file, in which all ones are no size.
	size := f.UncompressedSize64
	if f.Flags&hasEndMark != 0 {
		size = math.MaxUint64
	}
	header = binary.LittleEndian.AppendUint32(header[propertiesAt:dictionaryAt], uint32(dictionary))
	header = binary.LittleEndian.AppendUint64(header, size)
	decoder, err := lzma.NewReader(bufio.NewReader(io.MultiReader(bytes.NewReader(header), raw)))
	if err != nil {
		return z.blame("zip", err)
	}
	z.RegisterDecompressor(methodLZMA, func(io.Reader) io.ReadCloser { return io.NopCloser(decoder) })
	return nil
}

// IsWorkbook reports whether the archive is an Excel workbook. A spreadsheet of
// another kind is an error, which says how to save it.
func (a *Archive) IsWorkbook() (bool, error) {
	const advice = "open it, and save it as .xlsx or as CSV"
	has := func(name string) bool { return a.byName[name] != nil }
	switch {
	case has("xl/workbook.bin"):
		return false, scan.Errorf(scan.ErrUnsupported, "this is a binary Excel workbook (.xlsb); %s", advice)
	case has("mimetype") && has("content.xml"):
		return false, scan.Errorf(scan.ErrUnsupported, "this is an OpenDocument file, such as an .ods spreadsheet; %s", advice)
	case has("Index/Document.iwa"):
		return false, scan.Errorf(scan.ErrUnsupported, "this is a file of Apple's Numbers; open it, and export it to Excel or as CSV")
	case has("word/document.xml") || has("ppt/presentation.xml"):
		return false, scan.Errorf(scan.ErrUnsupported, "this is a file of Word or PowerPoint; copy its table into a workbook")
	}
	return has("xl/workbook.xml") || has("[Content_Types].xml") && has("_rels/.rels"), nil
}

// HasOnly reports whether the archive has files, and all of them have the given extension.
func (a *Archive) HasOnly(extension string) bool {
	for name := range a.byName {
		if !strings.HasSuffix(name, extension) {
			return false
		}
	}
	return len(a.byName) > 0
}
