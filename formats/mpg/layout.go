package mpg

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
)

// A file is a stream of bytes cut into blocks with checksums, and a trailer:
//
//	file    = block... trailer
//	block   = payload checksum
//	stream  = header section... directory    (the payloads, end to end)
//	header  = magic version checksum
//	trailer = directory's position, stream's length, checksum, endMagic
const (
	magic    = "\x89MPG\r\n\x1a\n"
	endMagic = "GPM\x89"
	version  = 1

	headerSize  = 16
	trailerSize = 24

	// Blocks are small because reading one node at random costs a whole block.
	blockSize   = 1024
	payloadSize = blockSize - crc32.Size

	maxStream = 1 << startBits
)

// A tag names a section. A reader may skip one that it does not know only if
// the tag starts with a lower-case letter.
type tag string

const (
	tagEdges   tag = "EDGE"
	tagIndex   tag = "INDX"
	tagNames   tag = "NAME"
	tagColumns tag = "COLS"
	tagInfo    tag = "INFO"

	tagWeights    tag = "wght"
	tagWeightInfo tag = "winf"
	tagRecords    tag = "recs"
	tagSchema     tag = "rinf"
	tagHTML       tag = "html"
	tagJSON       tag = "json"
	tagDocument   tag = "docu"
	// tagEdgeJSON is an empty section that makes a release refuse the file if it does not
	// know lists and objects among the edge records.
	tagEdgeJSON tag = "JSON"

	tagSize = 4
)

var (
	requiredTags = []tag{tagEdges, tagIndex, tagNames, tagColumns, tagInfo}
	optionalTags = []tag{tagWeights, tagWeightInfo, tagRecords, tagSchema, tagHTML, tagJSON, tagDocument, tagEdgeJSON}
)

var (
	le         = binary.LittleEndian
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

func checksum(b []byte) uint32 { return crc32.Checksum(b, castagnoli) }

// blockChecksum takes in the block's number, so that a block in the wrong place
// fails too.
func blockChecksum(payload []byte, block int64) uint32 { return checksum(payload) ^ uint32(block) }

// A span is the part of the stream from start up to, but not including, end.
type span struct{ start, end int64 }

func (s span) size() int64 { return s.end - s.start }

// exists tells a section, which may be empty, from one that a file lacks.
func (s span) exists() bool { return s != span{} }

// blocks returns the first block that s touches and the one after its last.
func (s span) blocks() (first, end int64) {
	return s.start / payloadSize, (s.end + payloadSize - 1) / payloadSize
}

// blockedSize returns how many bytes of the file a stream takes.
func blockedSize(stream int64) int64 {
	_, blocks := span{0, stream}.blocks()
	return stream + blocks*crc32.Size
}

func header(version uint32) []byte {
	b := le.AppendUint32([]byte(magic), version)
	return le.AppendUint32(b, checksum(b))
}

func trailer(directory span) []byte {
	b := le.AppendUint64(le.AppendUint64(nil, uint64(directory.start)), uint64(directory.end))
	return append(le.AppendUint32(b, checksum(b)), endMagic...)
}

func readHeader(r io.ReaderAt) error {
	b := make([]byte, headerSize)
	n, err := r.ReadAt(b, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	found := le.Uint32(b[len(magic):])
	want, known := header(found), min(n, len(magic))
	magicHolds, restHolds := string(b[:known]) == magic[:known], bytes.Equal(b[len(magic):], want[len(magic):])
	switch {
	case !magicHolds && !restHolds:
		return ErrNotMPG
	case n < headerSize:
		return fmt.Errorf("%w after %d bytes", ErrTruncated, n)
	case !magicHolds || !restHolds:
		return badChecksum(0, headerSize)
	case found > version:
		return fmt.Errorf("%w: it is of version %d, and this one reads version %d", ErrVersion, found, version)
	case found == 0:
		return corrupt("there is no version 0")
	}
	return nil
}

// readTrailer returns where the directory lies. The stream ends with it.
func readTrailer(r io.ReaderAt, fileSize int64) (directory span, err error) {
	cutOff := fmt.Errorf("%w after %d bytes, or other data follows its end", ErrTruncated, fileSize)
	at := fileSize - trailerSize
	if at < headerSize {
		return span{}, cutOff
	}
	b := make([]byte, trailerSize)
	if err := readFull(r, b, at); err != nil {
		return span{}, err
	}
	directory = span{int64(le.Uint64(b)), int64(le.Uint64(b[8:]))}
	// A flipped bit spoils one of the trailer's marks, but a cut spoils all.
	magicHolds, sumHolds := bytes.HasSuffix(b, []byte(endMagic)), le.Uint32(b[16:]) == checksum(b[:16])
	fits := headerSize <= directory.start && directory.start <= directory.end && directory.end < maxStream
	switch {
	case !magicHolds && !sumHolds:
		return span{}, cutOff
	case !magicHolds || !sumHolds:
		return span{}, badChecksum(at, fileSize)
	case !fits:
		return span{}, corrupt("the directory lies outside it")
	case at < blockedSize(directory.end):
		return span{}, fmt.Errorf("%w: %d bytes are missing from it", ErrTruncated, blockedSize(directory.end)-at)
	case at > blockedSize(directory.end):
		return span{}, fmt.Errorf("%w: it has %d bytes too many", ErrChecksum, at-blockedSize(directory.end))
	}
	return directory, nil
}

// readFull fills b from a part of the file that should be there.
func readFull(r io.ReaderAt, b []byte, at int64) error {
	n, err := r.ReadAt(b, at)
	switch {
	case n == len(b):
		return nil
	case errors.Is(err, io.EOF):
		return fmt.Errorf("%w: it shrank while it was open", ErrTruncated)
	}
	return withoutPath(err)
}

func appendDirectoryEntry(dst []byte, t tag, size int64) []byte {
	return binary.AppendUvarint(append(dst, t...), uint64(size))
}

// readDirectory returns where each known section lies. One that is missing has the
// zero span.
func readDirectory(s stream, directory span) (map[tag]span, error) {
	sections := map[tag]span{}
	for _, t := range slices.Concat(requiredTags, optionalTags) {
		sections[t] = span{}
	}
	in := s.scan("directory", directory)
	at := int64(headerSize)
	for in.more() {
		t := tag(in.bytes(tagSize))
		section := span{at, at + in.upTo(directory.start-at)}
		at = section.end
		earlier, known := sections[t]
		switch {
		case in.err != nil:
		case earlier != span{}:
			in.fail("it lists %s twice", t)
		case known:
			sections[t] = section
		case t[0] < 'a' || t[0] > 'z':
			return nil, fmt.Errorf("%w: it has a section %q", ErrVersion, t)
		}
	}
	for _, t := range requiredTags {
		if sections[t] == (span{}) {
			in.fail("it lacks %s", t)
		}
	}
	if sections[tagWeights].exists() != sections[tagWeightInfo].exists() || sections[tagRecords].exists() != sections[tagSchema].exists() {
		in.fail("it lacks one of two sections that belong together")
	}
	if at != directory.start {
		in.fail("the sections do not fill the file")
	}
	return sections, in.finish()
}
