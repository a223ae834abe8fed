package replay_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/mpgraph/mpgraph/sim"
)

// These run under TestInChromium. They handle the page as a lecturer or a student would.

func openRun(browser context.Context, t *testing.T, spec string, opts sim.Options) tab {
	t.Helper()
	return open(browser, t, record(t, construct(t, spec), spec+", model B, --max-steps 1000, seed 1", 2, opts).html)
}

func (t tab) holds(what, condition string) {
	t.Helper()
	if !eval[bool](t, condition) {
		t.Errorf("it is not so that %s", what)
	}
}

// resize gives the window a size, and waits until the page has followed.
func (t tab) resize(width, height int64) {
	t.Helper()
	t.do(chromedp.EmulateViewport(width, height))
	t.wait(fmt.Sprintf(`innerWidth === %d && player.camera.width === byId("stage").clientWidth && player.camera.height === byId("stage").clientHeight`, width))
}

func countsIdleSteps(browser context.Context, t *testing.T) {
	page := openRun(browser, t, "grid:6:6", sim.Options{Model: sim.ConcurrentRandom, P: 0.01, Seed: 1, MaxSteps: 50})
	page.do(chromedp.KeyEvent(kb.End))
	page.shows("step", "50 of 50")
	page.do(chromedp.KeyEvent(kb.ArrowLeft))
	if status := eval[string](page, `byId("status").textContent`); !strings.HasPrefix(status, "Nobody switches in steps") || !strings.HasSuffix(status, " to 50") {
		t.Errorf("before the last idle steps the status is %q", status)
	}
}

func keepsATip(browser context.Context, t *testing.T) {
	const node = 14
	page := openRun(browser, t, "grid:6:6", sim.Options{Model: sim.Random})
	x, y := page.placeOf(node)
	page.do(
		chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x, y, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x+2, y+1, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, x+2, y+1, chromedp.ButtonLeft),
		chromedp.Click(chromedp.ID("next")),
	)
	if tip := page.tip(); len(tip) == 0 || tip[0] != fmt.Sprint("node ", node) {
		t.Errorf("after a click and a step the tip is %q", tip)
	}
	page.holds("no tip covers its node or a neighbour", `player.data.names.every((_, v) => {
		player.choose(v);
		const tip = byId("tip").getBoundingClientRect(), stage = byId("overlay").getBoundingClientRect(), size = 2 * player.camera.radius;
		return [v, ...player.process.neighbors(v)].map(w => player.camera.placeOf(w)).every(([x, y]) => !meet(tip, boxAround(stage.x + x, stage.y + y, size, size)));
	})`)
	page.do(chromedp.KeyEvent(kb.Escape))
	if tip := page.tip(); len(tip) > 0 {
		t.Errorf("after Escape the tip is %q", tip)
	}
}

func drawsAFrameAlike(browser context.Context, t *testing.T) {
	page := openRun(browser, t, "sqrt:6", sim.Options{})
	page.wait(`player.picture.drawnView === player.camera.view`)
	page.holds("the first frame looks the same after playing", `{
		const look = () => byId("edges").toDataURL() + byId("nodes").toDataURL(), first = look();
		for (let frame = 0; frame < 300; frame += 10) player.pauseAt(frame);
		const later = look();
		player.pauseAt(0);
		later !== first && look() === first;
	}`)
	// On a slow machine each drawing takes long, and the view jumps from frame to frame.
	page.holds("the nodes that switch are always on the drawn picture", `{
		player.setFollowing(true);
		Array.from({ length: 40 }, (_, i) => {
			player.picture.drawTime = 500;
			player.pauseAt(17 * i);
			return player.picture.texts.has(player.process.upcoming()[0]) && player.camera.view.scale < 2 * player.picture.drawnView.scale;
		}).every(Boolean);
	}`)
}

func keepsTheView(browser context.Context, t *testing.T) {
	page := openRun(browser, t, "sqrt:2", sim.Options{})
	page.resize(390, 720)
	eval[bool](page, `player.pauseAt(99); true`)
	page.do(chromedp.KeyEvent("f++"))
	scale := eval[float64](page, "player.camera.view.scale")
	page.do(chromedp.KeyEvent(kb.ArrowRight))
	for _, size := range [][2]int64{{390, 720}, {720, 390}, {1200, 800}} {
		page.resize(size[0], size[1])
		page.holds(fmt.Sprint("zoom and Follow stay at ", size), fmt.Sprintf("player.following && player.camera.view.scale === %v", scale))
	}
}

func suitsAPhone(browser context.Context, t *testing.T) {
	page := openRun(browser, t, "sqrt:4", sim.Options{})
	eval[bool](page, `player.data.outcome = "never stable: a cycle of period 2 closes after 1,000 steps; the count is exact"; player.pauseAt(Infinity); true`)
	for _, size := range [][2]int64{{320, 568}, {390, 720}, {720, 390}, {568, 320}} {
		page.resize(size[0], size[1])
		at := fmt.Sprint(" at ", size)
		page.holds("the page fits the window"+at, `document.documentElement.scrollWidth <= innerWidth && document.querySelector("footer").getBoundingClientRect().bottom <= innerHeight + 1`)
		page.holds("the status is whole"+at, `byId("status").scrollWidth <= byId("status").clientWidth && byId("status").getBoundingClientRect().right <= innerWidth`)
		page.holds("each control takes a finger"+at, `[...document.querySelectorAll("button, select")].every(c => c.offsetWidth >= 44 && c.offsetHeight >= 44)`)
		page.holds("captions can be read"+at, `player.picture.words.captionSize >= 11`)
		if words := page.written(); !slices.Contains(words, "recharge-white") || !slices.Contains(words, "branch1") {
			t.Errorf("the captions%s are %q", at, words)
		}
	}
	page.resize(1200, 800)
}

func agreesAfterBack(browser context.Context, t *testing.T) {
	page := openRun(browser, t, "sqrt:2", sim.Options{})
	page.do(chromedp.KeyEvent(kb.End), chromedp.Navigate("about:blank"))
	eval[bool](page, `setTimeout(() => history.back()); true`)
	for back := false; !back && page.ctx.Err() == nil; {
		// This fails while the browser changes pages.
		back, _ = chromedp.Run(page.ctx, chromedp.Evaluate[bool](`document.readyState === "complete" && typeof player === "object"`))
	}
	eval[bool](page, `window.errors ??= []; new Promise(done => setTimeout(done, 100, true))`)
	page.holds("the slider shows the frame", `byId("slider").valueAsNumber === player.process.frame`)

	page.do(chromedp.Click(chromedp.CSS("#help summary")), chromedp.KeyEvent(" "))
	page.holds("Space plays, and the keys stay open", `player.playing && byId("help").open`)
}
