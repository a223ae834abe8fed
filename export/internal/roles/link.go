package roles

import "strings"

// Link is what an edge from one gadget to another means for the propagation.
type Link uint8

// The links.
const (
	Along     Link = iota // the first gadget sets off the second
	Unknown               // the roles do not tell which sets off which
	Recharges             // the first is a system, and the second holds its targets
	Feeds                 // the second is a gate, and the first holds nodes that it checks
	Against               // the link is told from the other end
)

// Bundle reports whether such links come by the thousand.
func (l Link) Bundle() bool { return l == Recharges || l == Feeds }

// Port is as much of a role as decides a [Link]. The propagation runs from a
// lower port to a higher.
type Port int8

const (
	systemOut Port = iota - 3
	starterOut
	output
	either
	upperIn // U of a rechargeable relay, which both acts and is acted on
	rechargeIn
	input
	gateIn
)

// PortOf returns the port of a role.
func PortOf(role string) Port {
	switch role {
	case "system.L":
		return systemOut
	case "join.B":
		return starterOut
	case "gate.D", "join.C":
		return output
	case "relay.U":
		return upperIn
	case "relay.R1", "relay.R2":
		return rechargeIn
	case "system.U", "system.M", "join.A":
		return input
	case "gate.A":
		return gateIn
	}
	return either
}

// To returns the link from a node with port p to one of another gadget with port q.
func (p Port) To(q Port) Link {
	switch {
	case p == q || min(p, q) == either && max(p, q) == upperIn:
		return Unknown
	case p > q:
		return Against
	case q == gateIn && (p == systemOut || p == upperIn || p == rechargeIn):
		return Feeds
	case p == systemOut:
		return Recharges
	}
	return Along
}

// Between returns the link between two roles, in whichever direction it runs.
func Between(a, b string) Link {
	p, q := PortOf(a), PortOf(b)
	return min(p, q).To(max(p, q))
}

// Recharged reports whether a role is that of a relay's recharge node.
func Recharged(role string) bool { return PortOf(role) == rechargeIn }

// MayStart reports whether a node of this role starts the process if nothing
// leads to its gadget.
func MayStart(role string) bool { return role == "join.A" }

// Indexed reports whether the paper numbers the letter of a role, as in F₂. The
// number is the one in which the node's gadget path ends.
func Indexed(role string) bool {
	return role == "fork.F" || role == "join.A" || role == "join.B" || strings.HasPrefix(role, "adversarial.")
}
