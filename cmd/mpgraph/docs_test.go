package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

// commandsIn returns the lines of a text that run one of the programs.
func commandsIn(text, programs string) []string {
	return regexp.MustCompile(`(?m)^ *(`+programs+`) .*$`).FindAllString(text, -1)
}

// shellBlocks returns the text of a page's blocks of shell commands.
func shellBlocks(t *testing.T, path string) (blocks []string) {
	t.Helper()
	for _, match := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(readFile(t, path), -1) {
		blocks = append(blocks, match[1])
	}
	return blocks
}

func TestTheReadmesCommandsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("the examples use large graphs")
	}
	t.Parallel()
	commands := commandsIn(strings.Join(shellBlocks(t, filepath.Join(moduleRoot, "README.md")), ""), "mpgraph|printf")
	if len(commands) < 5 {
		t.Fatalf("found only %q", commands)
	}
	shell(t, t.TempDir(), strings.Join(commands, "\n"))
}

// A comment after a command is a part of what it prints.
func TestTheTasksRunAsShown(t *testing.T) {
	if testing.Short() {
		t.Skip("the examples use large graphs")
	}
	t.Parallel()
	for _, program := range []string{"nauty-geng", "gpmetis", "dot"} {
		graphtest.Program(t, program)
	}
	tasks := shellBlocks(t, filepath.Join(moduleRoot, "docs", "tasks.md"))
	if len(tasks) < 11 {
		t.Fatalf("found only %q", tasks)
	}
	for _, task := range tasks {
		dir := t.TempDir()
		for line := range strings.Lines(task) {
			command, shown, _ := strings.Cut(line, " # ")
			if printed := shell(t, dir, "exec 2>&1\n"+command); !strings.Contains(printed, strings.TrimSpace(shown)) {
				t.Errorf("%s printed\n%s", line, printed)
			}
		}
	}
}

func TestTheHelpsExamplesRun(t *testing.T) {
	if testing.Short() {
		t.Skip("the examples use large graphs")
	}
	t.Parallel()
	graphtest.Program(t, "dot")
	dir := t.TempDir()
	var visit func(commands []*cli.Command)
	visit = func(commands []*cli.Command) {
		for _, command := range commands {
			examples := commandsIn(command.Description, "mpgraph")
			if len(examples) == 0 {
				t.Errorf("the help of %s has no example", command.Name)
			}
			if command.Name != "completion" {
				shell(t, dir, strings.Join(examples, "\n"))
			}
			visit(command.Subcommands)
		}
	}
	visit(newApp().Commands)
}

// Many of the manual's commands are too large to run here, but all must parse.
func TestTheManualsCommandsParse(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(moduleRoot, "docs", "*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatal(pages, err)
	}
	for _, page := range pages {
		for _, line := range commandsIn(strings.Join(shellBlocks(t, page), ""), "mpgraph") {
			command := regexp.MustCompile(` [#|&>;\\].*`).ReplaceAllString(line, "")
			if _, err := arrange(rootOf(newApp()), strings.Fields(command)[1:]); err != nil {
				t.Errorf("%s: %s: %v", page, line, err)
			}
		}
	}
}
