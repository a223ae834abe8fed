package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
)

// usageError is a fault in the command line rather than in the work.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func isUsage(err error) bool {
	_, usage := errors.AsType[usageError](err)
	_, param := errors.AsType[*build.ParamError](err)
	_, refusal := errors.AsType[overwrite.Refusal](err)
	return usage || param || refusal
}

// commandLine is a command line, taken apart.
type commandLine struct {
	path     []string // the names of the command and its parents, without the program's
	command  *cli.Command
	flags    []string // each in one word: --name or --name=value
	operands []string
	awaited  cli.Flag // the last flag, if its value is missing
}

// arrange takes a command line apart, and finds the faults that package cli
// reports badly.
func arrange(root *cli.Command, args []string) (commandLine, error) {
	if len(args) > 0 && args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	line, err := split(root, args)
	switch {
	case err != nil:
		return line, err
	case line.command == root && len(line.operands) > 0:
		name := line.operands[0]
		return line, usagef("unknown command %q; %s", name, line.advise(name, "", commandNames(root)))
	case line.awaited != nil && !line.asksForHelp():
		return line, usagef("%s needs a value", dashed(line.awaited.Names()[0]))
	}
	return line, nil
}

func (l *commandLine) asksForHelp() bool { return slices.Contains(l.flags, "--help") }

// words puts the flags before the operands, since package cli stops reading
// flags at the first operand.
func (l *commandLine) words() []string {
	return slices.Concat(l.path, l.flags, []string{"--"}, l.operands)
}

func split(root *cli.Command, args []string) (commandLine, error) {
	line := commandLine{command: root}
	for i, arg := range args {
		switch {
		case line.awaited != nil:
			line.flags = append(line.flags, "--"+line.awaited.Names()[0]+"="+arg)
			line.awaited = nil
		case arg == "--":
			line.operands = append(line.operands, args[i+1:]...)
			return line, nil
		case len(arg) > 1 && arg[0] == '-':
			if err := line.addFlag(arg); err != nil {
				return line, err
			}
		case len(line.operands) == 0 && line.command.Command(arg) != nil:
			if line.command == root {
				line.flags = slices.DeleteFunc(line.flags, func(f string) bool { return f != "--help" })
			}
			line.path, line.command = append(line.path, arg), line.command.Command(arg)
		default:
			line.operands = append(line.operands, arg)
		}
	}
	return line, nil
}

func (l *commandLine) addFlag(arg string) error {
	typed, value, hasValue := strings.Cut(arg, "=")
	name := strings.TrimPrefix(typed[1:], "-")
	if name == "h" || name == "help" {
		l.flags = append(l.flags, "--help")
		return nil
	}
	flag := l.flag(name)
	if flag == nil && len(arg) > 2 && '0' <= arg[2] && arg[2] <= '9' { // as in -r30
		flag, value, hasValue = l.flag(arg[1:2]), arg[2:], true
	}
	strayKind := len(l.path) > 0 && len(l.command.Subcommands) > 0 && len(l.operands) > 0
	switch {
	case flag != nil:
	case strayKind && build.IsSpec(l.operands[0]):
		return usagef("%s does not go with %s, which holds its own parameters, as in sqrt:8:colors=3", typed, l.operands[0])
	case strayKind:
		return usagef("unknown kind of graph %q; %s", l.operands[0], l.advise(l.operands[0], "", commandNames(l.command)))
	case len(l.path) == 0 && len(l.operands) > 0:
		return nil // the unknown command is the first fault
	default:
		return usagef("unknown flag %s; %s", typed, l.advise(name, "--", l.flagNames()))
	}
	word := "--" + flag.Names()[0]
	_, isSwitch := flag.(*cli.BoolFlag)
	if _, err := strconv.ParseBool(value); isSwitch && hasValue && err != nil {
		return usagef("%s takes no value", typed)
	}
	switch {
	case hasValue:
		l.flags = append(l.flags, word+"="+value)
	case isSwitch:
		l.flags = append(l.flags, word)
	default:
		l.awaited = flag
	}
	return nil
}

func (l *commandLine) flag(name string) cli.Flag {
	for _, flag := range l.command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

// flagNames returns the long names of the command's flags.
func (l *commandLine) flagNames() (names []string) {
	for _, flag := range l.command.Flags {
		names = append(names, flag.Names()...)
	}
	return slices.DeleteFunc(append(names, "help"), func(name string) bool { return len(name) == 1 })
}

func commandNames(parent *cli.Command) (names []string) {
	for _, command := range parent.Subcommands {
		names = append(names, command.Name)
	}
	return names
}

// advise suggests the known name that is nearest to a mistyped one, or the help.
func (l *commandLine) advise(typed, prefix string, known []string) string {
	advice, best := fmt.Sprintf("see '%s --help'", strings.Join(append([]string{"mpgraph"}, l.path...), " ")), 0.85
	for _, name := range known {
		if likeness := smetrics.JaroWinkler(typed, name, 0.7, 4); likeness > best {
			advice, best = "did you mean "+prefix+name+"?", likeness
		}
	}
	return advice
}

// dashed returns a flag's name as it is typed.
func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// oneGraph returns the only operand of a command that takes a graph.
func oneGraph(c *cli.Context) (string, error) {
	switch c.NArg() {
	case 0:
		return "", usagef("%s needs a graph: a file, - for standard input, or a construction such as sqrt:30", c.Command.Name)
	case 1:
		return c.Args().First(), nil
	}
	hint := ""
	switch {
	case c.Bool("resume"):
		hint = "; write --checkpoint FILE --resume"
	case (&commandLine{command: c.Command}).flag("output") != nil:
		hint = "; name an output file with -o"
	}
	return "", usagef("%s takes one graph, but %q follows %q%s", c.Command.Name, c.Args().Get(1), c.Args().First(), hint)
}
