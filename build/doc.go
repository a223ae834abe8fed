// Package build makes graphs: the constructions of Papp and Wattenhofer's
// "Stabilization Time in Minority Processes", and standard graphs to compare
// them with.
//
// [Sqrt], [Recursive], [Adversarial] and [Gadget] return a [Construction], whose
// nodes carry their role, gadget, group, colour and position. A [Builder] makes
// one of your own from the same gadgets. [Exponential] is annotated likewise, and
// has weights. [Path], [Grid], [GNP] and their kin return graphs without colours, and
// [RandomWeights] weighs those. [Parse] makes any of these from a short text such as
// "sqrt:30".
//
// Parameters that break a rule give a [*ParamError], and a graph that would not
// fit [Options.Memory] a [*formats.MemoryError].
//
// In the sketches of this documentation ○ and ● are white and black nodes, and ◎
// and ◉ are white and black groups. □ and ■ stand for as many white or black fixed
// neighbours as the number beside them says. Every gadget exists in both colours.
package build
