package sim

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"time"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Checkpoint is a run, stopped between two steps. Resuming it ends in exactly
// the result that the run would have had. docs/simulation.md specifies its bytes.
type Checkpoint struct {
	identity
	ruleIdentity
	tally
	memo
	verdict verdict
	proving bool
	colors  []Color
}

// memo is what a process needs beside the colours in order to resume.
type memo struct {
	nodes  []graph.Node // A, B, F: the switchable nodes in order; E, G: those of the last step
	from   []Color      // E, G: the colours that they left
	record record
}

// identity is what a checkpoint and the run that resumes it must share.
type identity struct {
	Edges, Start uint64 // hashes
	Seed         uint64
	P            float64
	Palette      uint16
	Model        byte
	RandomTies   bool
}

// ruleIdentity is the rest of the identity. It is zero for the default rule.
type ruleIdentity struct {
	rule    string // as Rule.String writes it
	weights uint64 // a hash of all terms
}

// header is the part of a checkpoint file that has a fixed size.
type header struct {
	Magic    [8]byte
	Version  uint32
	Identity identity

	Steps, Switches, ConflictsStart int64
	Fewest, Since                   int64
	RandomTie, Proving              bool
	Verdict                         verdict

	Colors, Nodes, From uint32 // the lengths of the lists that follow
}

// ruleHeader follows the header in version 2, and the text of the rule follows it.
type ruleHeader struct {
	Weights uint64
	Length  uint32
}

const checkpointMagic = "\x89MPC\r\n\x1a\n"

// A checkpoint has the lowest version that can hold it. A program that knows only
// the default rule thus reads those that it can resume, and refuses the others.
const (
	versionDefaultRule = 1
	versionAnyRule     = 2
)

var errInconsistent = errors.New("the checkpoint does not fit the graph")

// Seed returns the seed of the run, which is needed to resume it.
func (c *Checkpoint) Seed() uint64 { return c.identity.Seed }

// Steps returns the number of steps that the run had made.
func (c *Checkpoint) Steps() int64 { return c.steps }

// WriteTo writes the checkpoint in the form that [ReadCheckpoint] reads.
func (c *Checkpoint) WriteTo(w io.Writer) (int64, error) {
	h := header{
		[8]byte([]byte(checkpointMagic)), versionDefaultRule, c.identity,
		c.steps, c.switches, c.conflictsStart, c.record.fewest, c.record.since, c.randomTie, c.proving, c.verdict,
		uint32(len(c.colors)), uint32(len(c.nodes)), uint32(len(c.from)),
	}
	rh := ruleHeader{c.weights, uint32(len(c.rule))}
	if c.rule != "" {
		h.Version = versionAnyRule
	}
	data, err := binary.Append(make([]byte, 0, h.fileSize(rh)), binary.LittleEndian, h)
	if err == nil && h.Version == versionAnyRule {
		data, err = binary.Append(data, binary.LittleEndian, rh)
		data = append(data, c.rule...)
	}
	if err != nil {
		return 0, err
	}
	for _, color := range c.colors {
		data = binary.LittleEndian.AppendUint16(data, color)
	}
	for _, v := range c.nodes {
		data = binary.LittleEndian.AppendUint32(data, uint32(v))
	}
	for _, color := range c.from {
		data = binary.LittleEndian.AppendUint16(data, color)
	}
	n, err := w.Write(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
	return int64(n), err
}

// listsAt returns where the lists start in the file.
func (h *header) listsAt(rh ruleHeader) int64 {
	if h.Version == versionAnyRule {
		return int64(binary.Size(h)+binary.Size(rh)) + int64(rh.Length)
	}
	return int64(binary.Size(h))
}

func (h *header) fileSize(rh ruleHeader) int64 {
	return h.listsAt(rh) + 2*int64(h.Colors) + 4*int64(h.Nodes) + 2*int64(h.From) + crc32.Size
}

// ReadCheckpoint reads what [Checkpoint.WriteTo] wrote.
func ReadCheckpoint(r io.Reader) (*Checkpoint, error) {
	var file bytes.Buffer
	var h header
	err := binary.Read(io.TeeReader(r, &file), binary.LittleEndian, &h)
	var rh ruleHeader
	if err == nil && h.Version == versionAnyRule {
		err = binary.Read(io.TeeReader(r, &file), binary.LittleEndian, &rh)
	}
	switch start := file.String(); {
	case err != nil && !errors.Is(err, io.ErrUnexpectedEOF) && !errors.Is(err, io.EOF):
		return nil, err
	case len(start) < len(checkpointMagic) || start[:len(checkpointMagic)] != checkpointMagic:
		return nil, errors.New("not a checkpoint")
	case err == nil && h.Version != versionDefaultRule && h.Version != versionAnyRule:
		return nil, fmt.Errorf("checkpoint version %d needs a newer mpgraph", h.Version)
	}
	if _, err := file.ReadFrom(io.LimitReader(r, h.fileSize(rh))); err != nil {
		return nil, err
	}
	data := file.Bytes()
	if int64(len(data)) < h.fileSize(rh) {
		return nil, errors.New("the checkpoint is cut off")
	}
	end := len(data) - crc32.Size
	if int64(len(data)) > h.fileSize(rh) || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, errors.New("the checkpoint is damaged: its checksum is wrong")
	}
	const mostSteps = 1 << 62 // which leaves room to count on
	if min(h.Steps, h.Switches, h.ConflictsStart, h.Since) < 0 || max(h.Steps, h.Switches, h.Since) > mostSteps {
		return nil, errors.New("the checkpoint is damaged: it has an impossible count")
	}
	c := &Checkpoint{
		identity: h.Identity, tally: tally{h.Steps, h.Switches, h.ConflictsStart, h.RandomTie},
		memo:    memo{make([]graph.Node, h.Nodes), make([]Color, h.From), record{h.Fewest, h.Since}},
		verdict: h.Verdict, proving: h.Proving, colors: make([]Color, h.Colors),
	}
	lists := h.listsAt(rh)
	c.ruleIdentity = ruleIdentity{string(data[lists-int64(rh.Length) : lists]), rh.Weights}
	rest := bytes.NewReader(data[lists:])
	return c, errors.Join(
		binary.Read(rest, binary.LittleEndian, c.colors),
		binary.Read(rest, binary.LittleEndian, c.nodes),
		binary.Read(rest, binary.LittleEndian, c.from))
}

// save hands out a checkpoint, if one is wanted. pause is nil during the proof.
func (r *run) save(pause func() memo) error {
	if r.opts.Save == nil {
		return nil
	}
	c := &Checkpoint{identity: r.identity, ruleIdentity: r.ruleIdentity, tally: r.tally, verdict: r.verdict, proving: pause == nil}
	if pause != nil {
		m := pause()
		c.memo = memo{slices.Clone(m.nodes), slices.Clone(m.from), m.record}
	}
	c.colors = slices.Clone(r.state.Colors)
	err := r.opts.Save(c)
	r.savedAt = time.Now()
	return err
}
