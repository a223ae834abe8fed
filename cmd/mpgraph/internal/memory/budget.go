// Package memory divides --memory between the process, a graph and the work on it.
package memory

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"github.com/mpgraph/mpgraph/formats"
)

// Budget is the bound on the process's resident memory.
type Budget struct {
	Total formats.Bytes
	Given bool // by --memory
	// Graphs is how many graphs are open at once, each with an equal share. 0 stands for 1.
	Graphs int
}

// What a budget must cover beside the data of the libraries.
const (
	programPages = 14 * formats.MiB // of the binary, which the Go runtime does not count
	fixedBuffers = 12 * formats.MiB // of readers, writers and the runtime
	slackShare   = 8                // one part in so many is for garbage between collections
)

// mappedPages is what the binary can take on top of programPages. The system maps more of
// it where it holds the file in large pieces, as it does after linking.
const mappedPages = 6 * formats.MiB

// Enforce settles the budget, and has the garbage collector keep to it.
func (b *Budget) Enforce() {
	if !b.Given {
		b.Total = machineMemory() / 2
	}
	heap := b.Total - programPages - mappedPages
	debug.SetMemoryLimit(int64(max(heap-heap/(2*slackShare), fixedBuffers)))
}

func machineMemory() formats.Bytes {
	size := 4 * formats.GiB // where the system does not tell
	if system, err := memlimit.FromSystem(); err == nil {
		size = formats.Bytes(system)
	}
	if cgroup, err := memlimit.FromCgroup(); err == nil && cgroup < uint64(size) {
		size = formats.Bytes(cgroup)
	}
	return size
}

// Usable returns what the libraries may take for one graph. It is never 0, which is "no bound".
func (b *Budget) Usable() formats.Bytes {
	rest := b.Total - programPages - fixedBuffers
	return max((rest-rest/slackShare)/b.shares(), 1)
}

func (b *Budget) shares() formats.Bytes { return formats.Bytes(max(b.Graphs, 1)) }

// Explain restates a library's refusal of its share in terms of --memory. The
// process needs extra, unless that is nil, on top of what was refused.
func (b *Budget) Explain(err error, extra Need) error {
	refusal, ok := errors.AsType[*formats.MemoryError](err)
	if !ok {
		return err
	}
	need := refusal.Need
	if extra != nil {
		need += extra(refusal.Nodes)
	}
	need *= b.shares()
	need += need / 8 // a refusal rests on an estimate, and the size named should do
	need += need/(slackShare-1) + programPages + fixedBuffers
	if need <= b.Total { // the share was cut smaller than the budget allowed
		need = b.Total + 2*(refusal.Need-refusal.Budget)
	}
	source := "--memory is"
	if !b.Given {
		source = "--memory defaults to"
	}
	return fmt.Errorf("%s needs about %v of memory, but %s %v", refusal.What, need, source, b.Total)
}

// Need is what a command takes beside a graph of so many nodes.
type Need func(nodes int) formats.Bytes

// PerNode returns a need for memory that grows with the order of a graph.
func PerNode(size formats.Bytes) Need {
	return func(nodes int) formats.Bytes { return size * formats.Bytes(nodes) }
}
