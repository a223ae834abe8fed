package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

//go:embed peers.py
var script string

// The peers. All but Graphviz are called through the script.
const (
	igraph    = "igraph"
	networkx  = "networkx"
	graphTool = "graph-tool"
	scipy     = "scipy"
	graphviz  = "graphviz"

	// These need a current SciPy, DuckDB and Polars, and so have an interpreter of their own.
	duckDB  = "duckdb"
	polars  = "polars"
	scipyIO = "scipy.io"
)

var peerNames = []string{igraph, networkx, graphTool, scipy, graphviz, duckDB, polars, scipyIO}

func (b *bench) interpreter(peer string) string {
	if peer == duckDB || peer == polars || peer == scipyIO {
		return b.tablePython
	}
	return b.python
}

// How a process that was stopped at the time limit exits.
const (
	statusTimeout = 124      // under timeout
	statusAlarm   = 128 + 14 // by SIGALRM
)

// findPeers notes which peers are installed, and returns all versions.
func (b *bench) findPeers() []string {
	b.installed = map[string]bool{}
	versions := []string{runtime.Version()}
	for _, peer := range b.peers {
		var text []byte
		var err error
		if peer == graphviz {
			text, err = exec.CommandContext(b.ctx, "dot", "-V").CombinedOutput()
			_, text, _ = bytes.Cut(text, []byte("version "))
		} else {
			text, err = exec.CommandContext(b.ctx, b.interpreter(peer), "-c", script, peer).Output()
		}
		version, _, _ := strings.Cut(strings.TrimSpace(string(text)), " ")
		b.installed[peer] = err == nil
		if err != nil {
			version = "not installed"
		}
		versions = append(versions, peer+" "+version)
	}
	return versions
}

// task is a piece of work for a peer, as the script reads it.
type task struct {
	Call    string  `json:"call"` // read, write, convert, copy, sum, synchronous or random
	Format  string  `json:"format"`
	Input   string  `json:"input"`
	Named   bool    `json:"named"` // whether the names are other than 0 to n-1
	Output  string  `json:"output"`
	Colors  string  `json:"colors"`
	Palette int     `json:"palette"` // the number of colours
	Steps   int64   `json:"steps"`
	Limit   float64 `json:"limit"` // in seconds
}

// wanted returns those of the peers that the user asked for.
func (b *bench) wanted(peers ...string) []string {
	return slices.DeleteFunc(slices.Clone(peers), func(peer string) bool { return !slices.Contains(b.peers, peer) })
}

// peer measures a peer. Its failure is no error, but a result.
func (b *bench) peer(name string, t task) (m measurement, err error) {
	b.note("%s: %s %s", name, t.Call, t.Input)
	t.Limit = b.limit.Seconds()
	switch {
	case !b.installed[name]:
		m.absence = "not installed"
	case name == graphviz:
		m, err = b.best(func() (measurement, error) { return runGraphviz(b, t) })
	case t.Call == "write" || t.Call == "convert" || t.Call == "copy":
		m, err = b.bestWriting(t.Output, func() (measurement, error) { return runScript(b, name, t) })
	default:
		m, err = b.best(func() (measurement, error) { return runScript(b, name, t) })
	}
	if exit, ok := errors.AsType[*exitError](err); ok {
		b.note("%s failed: %v", name, exit)
		m, err = measurement{absence: "failed"}, b.ctx.Err()
	}
	m.program = name
	return m, err
}

func exited(err error, status int) bool {
	exit, ok := errors.AsType[*exitError](err)
	return ok && exit.status == status
}

func runGraphviz(b *bench, t task) (measurement, error) {
	limit := strconv.FormatFloat(t.Limit, 'f', -1, 64)
	m, stdout, err := b.execute("timeout", "--foreground", limit, "gc", "-n", "-e", t.Input)
	if exited(err, statusTimeout) {
		m.seconds, m.stopped = t.Limit, true
		return m, nil
	}
	if err == nil {
		_, err = fmt.Sscan(string(stdout), &m.facts.Nodes, &m.facts.Edges)
		if err != nil {
			err = fmt.Errorf("gc printed %q for %s", stdout, t.Input)
		}
	}
	return m, err
}

// runScript reads two lines: one as the timed call starts, and then the facts.
func runScript(b *bench, peer string, t task) (measurement, error) {
	argument, err := json.Marshal(t)
	if err != nil {
		return measurement{}, err
	}
	m, stdout, err := b.execute(b.interpreter(peer), "-c", script, peer, string(argument))
	_, result, started := bytes.Cut(stdout, []byte("\n"))
	switch {
	case exited(err, statusAlarm) && started:
		m.seconds, m.stopped, err = t.Limit, true, nil
	case exited(err, statusAlarm):
		m.absence, err = noLoad, nil
	case err == nil:
		err = json.Unmarshal(result, &m.facts)
		m.seconds = m.facts.RunSeconds
	}
	return m, err
}

const noLoad = "too slow to load the graph"
