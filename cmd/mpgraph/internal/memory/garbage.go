package memory

import (
	"runtime/debug"
	"runtime/metrics"
)

// LimitGarbage has the collector run before the garbage outgrows about 24 MiB, or a tenth of
// what the process holds, where by default it may double that. Call it once a large graph
// has been read. The graph has few pointers, so a collection costs little.
func LimitGarbage() {
	const garbage, leastPercent = 24 << 20, 10
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	if held := live[0].Value.Uint64(); held > 2*garbage {
		debug.SetGCPercent(max(int(100*garbage/held), leastPercent))
	}
}
