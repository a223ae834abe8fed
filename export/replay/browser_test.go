package replay_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/sim"
)

// tab is a page in headless Chromium.
type tab struct {
	testing.TB
	ctx context.Context
}

func launch(t testing.TB) context.Context {
	t.Helper()
	// The sandbox does not start for root or in most containers.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(graphtest.Program(t, "chromium")),
		chromedp.NoSandbox, chromedp.DisableGPU, chromedp.WindowSize(1200, 800))
	ctx, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	ctx, stop := chromedp.NewContext(ctx)
	t.Cleanup(stop)
	check(t, chromedp.Do(ctx))
	return ctx
}

func open(browser context.Context, t testing.TB, html string) tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "run.html")
	check(t, os.WriteFile(path, []byte(html), 0o600))
	ctx, cancel := context.WithTimeout(browser, time.Minute)
	t.Cleanup(cancel)
	page := tab{t, ctx}
	page.do(chromedp.Navigate("file://" + filepath.ToSlash(path)))
	eval[bool](page, `window.errors = []; addEventListener("error", e => errors.push(e.message)); !player`)
	t.Cleanup(func() {
		if errors := eval[[]string](page, "errors"); len(errors) > 0 {
			t.Errorf("the scripts failed: %q", errors)
		}
	})
	return page
}

func (t tab) do(actions ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	check(t, chromedp.Do(t.ctx, actions...))
}

func eval[T any](t tab, script string) T {
	t.Helper()
	result, err := chromedp.Run(t.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	check(t, err)
	return result
}

func (t tab) wait(condition string) {
	t.Helper()
	eval[bool](t, `new Promise(done => { const look = () => (`+condition+`) ? done(true) : setTimeout(look, 20); look(); })`)
}

func (t tab) shows(id, want string) {
	t.Helper()
	if got := eval[string](t, `byId("`+id+`").textContent`); got != want {
		t.Errorf("%s shows %q, want %q", id, got, want)
	}
}

// placeOf returns where a node is in the window.
func (t tab) placeOf(v graph.Node) (x, y float64) {
	t.Helper()
	at := eval[[2]float64](t, fmt.Sprintf(`player.camera.placeOf(%d).map((c, i) => c + byId("overlay").getBoundingClientRect()[i ? "top" : "left"])`, v))
	return at[0], at[1]
}

// hover rests the mouse on a node and returns the lines of its tip.
func (t tab) hover(v graph.Node) []string {
	t.Helper()
	x, y := t.placeOf(v)
	t.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	t.wait(fmt.Sprintf(`player.pointer && player.camera.nodeAt(player.pointer.x, player.pointer.y, 6) === %d`, v))
	return t.tip()
}

func (t tab) tip() []string {
	t.Helper()
	return eval[[]string](t, `byId("tip").hidden ? [] : Array.from(byId("tip").children, line => line.textContent)`)
}

func TestInChromium(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a browser")
	}
	browser := launch(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"agrees with the simulator": agreesWithTheSimulator,
		"follows every rule":        followsEveryRule,
		"explains itself":           explainsItself,
		"controls":                  controlsWork,
		"text stays text":           textStaysText,
		"counts idle steps":         countsIdleSteps,
		"keeps a tip":               keepsATip,
		"draws a frame alike":       drawsAFrameAlike,
		"keeps the view":            keepsTheView,
		"suits a phone":             suitsAPhone,
		"agrees after Back":         agreesAfterBack,
	} {
		t.Run(name, func(t *testing.T) { test(browser, t) })
	}
}

func agreesWithTheSimulator(browser context.Context, t *testing.T) {
	for _, run := range []struct {
		spec   string
		colors int
		opts   sim.Options
		ending string
	}{
		{"sqrt:4", 2, sim.Options{}, "Stable"},
		{"regular:120:7", 3, sim.Options{Model: sim.ConcurrentRandom, P: 0.1, Tie: sim.TieRandom}, "Stable"},
		{"complete:8", 2, sim.Options{Model: sim.Synchronous, MaxSteps: 5}, "The recording ends here; the colouring is not stable"},
	} {
		t.Run(run.spec, func(t *testing.T) {
			r := record(t, construct(t, run.spec), run.spec, run.colors, run.opts)
			page := open(browser, t, r.html)
			got := eval[[]string](page, `Array.from({length: player.process.lastFrame + 1}, () => {
				const shown = ["step", "conflicts", "switchable"].map(id => parseInt(byId(id).textContent.replaceAll(",", "")));
				byId("next").click();
				return shown.join(" ");
			})`)
			var want []string
			for _, s := range r.frames {
				want = append(want, fmt.Sprint(s.Number, s.Conflicts, s.Switchable))
			}
			if !slices.Equal(got, want) {
				t.Errorf("step, conflicts and switchable nodes went\n%q, want\n%q", got, want)
			}
			page.shows("status", run.ending)
			if got := eval[[]uint16](page, `Array.from(player.process.colors)`); !slices.Equal(got, r.final.Colors) {
				t.Errorf("the final colours are\n%v, want\n%v", got, r.final.Colors)
			}

			// What the user sees: the colour of the palette that each node's pixel is nearest to.
			page.wait(`player.picture.drawnView === player.camera.view`)
			seen := eval[[]uint16](page, `player.data.names.map((_, v) => {
				const [x, y] = player.camera.placeOf(v), below = player.camera.view.scale > 1 ? 5 * player.camera.view.scale : 0;
				const pixel = byId("nodes").getContext("2d").getImageData(x, y + below, 1, 1).data;
				const distances = player.data.palette.map(c => Math.hypot(...[0, 1, 2].map(i => pixel[i] - parseInt(c.fill.substr(1 + 2 * i, 2), 16))));
				return distances.indexOf(Math.min(...distances));
			})`)
			if !slices.Equal(seen, r.final.Colors) {
				t.Errorf("the canvas shows the colours\n%v, want\n%v", seen, r.final.Colors)
			}
		})
	}
}

func controlsWork(browser context.Context, t *testing.T) {
	g := construct(t, "sqrt:2")
	r := record(t, g, "sqrt:2", 2, sim.Options{})
	page, steps := open(browser, t, r.html), strconv.Itoa(len(r.frames)-1)
	page.shows("status", "At work: join/starter1")
	start := eval[graph.Node](page, `player.process.switchable[0]`)
	if tip := page.hover(start); !slices.Contains(tip, "role join.A") || !strings.HasSuffix(tip[len(tip)-1], "and gain 1") {
		t.Errorf("the tooltip is %q", tip)
	}

	for _, press := range []struct {
		key, step string
		modifier  chromedp.Modifier
	}{
		{kb.ArrowRight, "1", 0}, {kb.ArrowRight, "11", kb.ModifierShift}, {kb.ArrowLeft, "10", 0}, {kb.End, steps, 0}, {kb.Home, "0", 0},
	} {
		page.do(chromedp.KeyEvent(press.key, chromedp.KeyModifiers(press.modifier)))
		page.shows("step", press.step+" of "+steps)
	}
	page.shows("conflicts", fmt.Sprint(r.frames[0].Conflicts))

	page.do(chromedp.Click(chromedp.ID("slider"))) // in its middle
	if frame := eval[int](page, "player.process.frame"); frame < len(r.frames)/3 || frame > 2*len(r.frames)/3 {
		t.Errorf("the slider went to frame %d of %d", frame, len(r.frames))
	}
	page.do(chromedp.KeyEvent(kb.Home + " "))
	page.wait("player.process.frame > 0")
	page.do(chromedp.Click(chromedp.ID("play")))
	if eval[bool](page, "player.playing") {
		t.Error("the button does not pause")
	}
	page.do(chromedp.KeyEvent(strings.Repeat(kb.ArrowUp, 8) + " "))
	page.wait("!player.playing")
	page.shows("step", steps+" of "+steps)

	type view struct{ Scale, X float64 }
	look := func() view { return eval[view](page, "({Scale: player.camera.view.scale, X: player.camera.view.x})") }
	whole := look()
	page.do(chromedp.KeyEvent("+"))
	near := look()
	page.do(chromedp.DragAndDropXY(300, 300, 400, 300))
	moved := look()
	page.do(chromedp.KeyEvent("0"))
	if near.Scale <= whole.Scale || moved.Scale != near.Scale || moved.X < near.X+90 || look() != whole {
		t.Errorf("the view went from %v to %v by zooming, to %v by dragging, and back to %v", whole, near, moved, look())
	}
}

func textStaysText(browser context.Context, t *testing.T) {
	texts := []string{
		`</script><script>window.ran = true</script>`, `<img src=x onerror="window.ran = true">`, `<!--<script>`,
		`"]}; window.ran = true; //`, "${window.ran = true}\u2028&amp;", `</title></h1><b>`, "__proto__",
	}
	table := graph.NewTable(0)
	for _, text := range texts {
		v, err := table.Intern([]byte(text))
		check(t, err)
		for _, column := range []string{graph.AttrRole, graph.AttrGadget, graph.AttrColor} {
			table.AddColumn(column).Set(v, graph.StringValue(text))
		}
	}
	title := strings.Join(texts[:4], "") + texts[5]
	page := open(browser, t, record(t, graph.WithTable(construct(t, "path:7"), table), title, 0, sim.Options{}).html)
	for v, text := range texts {
		want := []string{"node " + text, "role " + text, "in " + text}
		if tip := page.hover(graph.Node(v)); !slices.Equal(tip[:3], want) || !strings.HasPrefix(tip[3], "colour "+text) {
			t.Errorf("the tooltip is %q, want %q", tip, want)
		}
	}
	if got := eval[[]string](page, `[document.title, document.querySelector("h1").textContent]`); got[0] != title || got[1] != title {
		t.Errorf("the titles are %q, want %q", got, title)
	}
	if eval[bool](page, `"ran" in window || document.querySelector("img, b") !== null`) {
		t.Error("a text became part of the page")
	}
}

// BenchmarkFrame times what the page does for one step, at 60 of which a second it is smooth.
func BenchmarkFrame(b *testing.B) {
	browser := launch(b)
	for _, spec := range []string{"sqrt:8", "sqrt:30", "regular:3000:5"} {
		b.Run(spec, func(b *testing.B) {
			page := open(browser, b, record(b, construct(b, spec), spec, 2, sim.Options{Model: sim.Random}).html)
			for b.Loop() {
				// Reading a pixel makes the browser finish its drawing.
				eval[int](page, `player.pauseAt((player.process.frame + 1) % player.process.lastFrame);
					["nodes", "overlay"].map(id => byId(id).getContext("2d").getImageData(0, 0, 1, 1)).length`)
			}
		})
	}
}

// written returns the words that the page writes when it draws the whole picture.
func (t tab) written() []string {
	t.Helper()
	return eval[[]string](t, `{
		const words = [], pen = byId("edges").getContext("2d");
		pen.fillText = text => words.push(text);
		player.picture.drawAll();
		words;
	}`)
}

func explainsItself(browser context.Context, t *testing.T) {
	lacks := func(what string, got []string, want ...string) {
		t.Helper()
		for _, word := range want {
			if !slices.Contains(got, word) {
				t.Errorf("the %s lacks %q among %q", what, word, got)
			}
		}
	}
	r := record(t, construct(t, "sqrt:2"), "sqrt:2", 2, sim.Options{})
	page := open(browser, t, r.html)
	lacks("picture", page.written(), "join", "chain", "fork", "branch1", "recharge-white", "reset-black", "pool")
	lacks("legend", eval[[]string](page, `Array.from(byId("legend").children, entry => entry.childNodes[1].textContent)`),
		"white", "black", "switchable", "fixed", "AND gate", "edge that urges a node to switch", "edge that holds it")
	page.shows("rule", "A node switches to the colour that is rarest among its neighbours.")
	page.shows("most", fmt.Sprint(r.frames[0].Conflicts))
	page.shows("least", fmt.Sprint(r.frames[len(r.frames)-1].Conflicts))
	// The conflicts fall, so the curve fills the top left corner and not the top right one.
	if inked := eval[[2]bool](page, `[0.1, 0.9].map(x => byId("curve").getContext("2d").getImageData(x * byId("curve").width, byId("curve").height / 3, 1, 1).data[3] > 0)`); inked != [2]bool{true, false} {
		t.Errorf("whether the curve's upper corners are filled is %v", inked)
	}

	const family = "👨\u200d👩\u200d👧"
	names, table := []string{"Ash tree", "The copper beech by the old mill", strings.Repeat("i", 58) + family + "tail"}, graph.NewTable(0)
	for _, name := range names {
		v, err := table.Intern([]byte(name))
		check(t, err)
		table.AddColumn(graph.AttrRole).Set(v, graph.StringValue("Sr. Dev"))
	}
	page = open(browser, t, record(t, graph.WithTable(construct(t, "path:3"), table), "trees", 2, sim.Options{}).html)
	lacks("picture", page.written(), names[0], names[1], strings.Repeat("i", 58)+family+"…")
}
