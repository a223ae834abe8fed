// Mpgraph builds, converts, draws and simulates graphs for minority processes.
//
// Usage:
//
//	mpgraph COMMAND [FLAGS] [ARGUMENTS]
//
// Run "mpgraph --help" for the commands, and "mpgraph COMMAND --help" for the
// flags of one, with examples.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"
)

func main() {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(run(ctx, os.Args[1:]))
}

// The exit statuses.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// errReported fails a command whose result already says what went wrong.
var errReported = errors.New("reported")

func run(ctx context.Context, args []string) int {
	err := dispatch(ctx, args)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errReported):
	case errors.Is(err, context.Canceled):
		notice("interrupted")
	default:
		notice("%v", err)
	}
	if isUsage(err) {
		return exitUsage
	}
	return exitFailed
}

func dispatch(ctx context.Context, args []string) error {
	app := newApp()
	root := rootOf(app)
	if len(args) > 0 && args[0] == completeCommand {
		return complete(root, args[1:])
	}
	line, err := arrange(root, args)
	if err != nil {
		return err
	}
	if line.asksForHelp() {
		_, err := fmt.Print(helpText(line.path, line.command))
		return err
	}
	return app.RunContext(ctx, append([]string{app.Name}, line.words()...))
}

// rootOf returns the app as the command above all others.
func rootOf(app *cli.App) *cli.Command {
	return &cli.Command{
		Name: app.Name, Usage: app.Usage, UsageText: app.UsageText, Description: app.Description,
		Flags: app.Flags, Subcommands: app.Commands,
	}
}

func newApp() *cli.App {
	return &cli.App{
		Name:      "mpgraph",
		HelpName:  "mpgraph",
		Usage:     "minority processes on graphs",
		UsageText: "mpgraph COMMAND [FLAGS] [ARGUMENTS]",
		Description: `Each node switches to the colour that is rarest among its neighbours, until none
wants to. A GRAPH is a file in any format, - for standard input, or a
construction such as sqrt:30.

Examples:
  mpgraph build sqrt -r 30 -o g.dot
  mpgraph sim g.dot
  mpgraph sim --help`,
		Flags:       []cli.Flag{&cli.BoolFlag{Name: "version", Usage: "print the version", DisableDefaultText: true}},
		HideVersion: true,
		Commands: []*cli.Command{
			buildCommand(), convertCommand(), selectCommand(), diffCommand(), infoCommand(), simCommand(), verifyCommand(), worstCommand(), tableCommand(),
			drawCommand(), replayCommand(), sweepCommand(), mergeCommand(), completionCommand(), manualCommand(),
		},
		Action: func(c *cli.Context) error {
			if c.Bool("version") {
				_, err := fmt.Println("mpgraph", programVersion())
				return err
			}
			fmt.Fprint(os.Stderr, helpText(nil, rootOf(newApp())))
			return usageError{errReported}
		},
		DisableSliceFlagSeparator: true,
		HideHelpCommand:           true, // arrange turns "help COMMAND" into "COMMAND --help"
		ExitErrHandler:            func(*cli.Context, error) {},
	}
}
