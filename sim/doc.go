// Package sim simulates minority processes and their relatives.
//
// A node is switchable if some colour is rarer among its neighbours than its
// own, and it switches to a rarest colour. A [Model] says which switchable nodes
// switch in a step. The process is stable when no node is switchable. A [Rule]
// varies that: it has majority, weights, a least gain, closed neighbourhoods and
// switches at ties.
//
// [Run] simulates any of the seven models of Papp and Wattenhofer on any
// [graph.Graph]. [Exact] searches for the best schedule of models A to D,
// [Replay] follows a given one, and [Verify] tries to prove that all schedules
// make the same switches.
//
// A result depends only on the edges, the numbering of the nodes, the starting
// colours, the settings and the weights that they name: never on roles or other
// annotations, on the number of cores, or on whether the graph is in memory,
// computed or on disk.
package sim
