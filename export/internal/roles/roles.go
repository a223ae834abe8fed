// Package roles knows what the roles of package build mean for a picture.
//
// It works from the text of the annotations alone, so that a construction read
// back from a file looks like one just built, and any other role is just plain.
package roles

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Driver is the path of the nodes that make a single gadget run.
const Driver = "driver"

// Exponential is the kind of the roles in the graph whose weights make its run long.
// The paper's notation has no place for those weights.
const Exponential = "exponential"

// DriverSet is the role of the nodes of a driver that stand for a set in a figure
// of the paper, such as the inputs of an AND gate.
const DriverSet = "driver.X"

// kinds are the words before the point in the roles of package build.
var kinds = []string{"simple", "relay", "system", "gate", "join", "fork", "adversarial", Exponential, Driver}

// Split returns the kind of gadget and the paper's letter in a role such as
// "relay.B". Any other role, such as "Sr. Dev", has no kind and is all letter.
func Split(role string) (kind, letter string) {
	kind, letter, ok := strings.Cut(role, ".")
	if !ok || !slices.Contains(kinds, kind) {
		return "", role
	}
	return kind, letter
}

// Shape returns the Graphviz shape for the nodes of a role.
func Shape(role string) string {
	switch kind, _ := Split(role); {
	case role == graph.RoleFixed:
		return "square"
	case Recharged(role):
		return "diamond"
	case role == "system.L":
		return "invtriangle"
	case kind == "gate":
		return "hexagon"
	case kind == "join" || kind == "fork":
		return "pentagon"
	}
	return "circle"
}
