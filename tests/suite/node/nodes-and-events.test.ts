import { JSDOM } from "jsdom";
import { describe, expect, fn, like, never, spy, test, verify, when } from "#host";
import { failure, isMatch, sleep } from "../support.ts";

const { window } = new JSDOM();
const { document } = window;
const parse = (html) => Object.assign(document.createElement("div"), { innerHTML: html });
const add = (tag) => document.body.appendChild(document.createElement(tag));

describe("nodes", () => {
  test("two look-alikes of one page differ, and each keeps its own stub", () => {
    const [first, second, heightOf] = [add("li"), add("li"), fn()];
    when(heightOf(first)).thenReturn(1);
    when(heightOf(second)).thenReturn(2);
    expect(heightOf(first)).toBe(1);
    expect(failure(() => verify(heightOf)(second))).toContain("Argument 1 is another node.");
    expect(isMatch(document.body, new JSDOM().window.document.body)).toBe(false);
  });

  test("one that is in no document equals another by its markup", () => {
    expect([
      isMatch(add("li"), document.createElement("li")),
      isMatch(document.createElement("li"), add("li")),
    ]).toEqual([true, true]);
    const others = [
      '<a id="1" href="/">b</a>',
      '<a id="2" href="/">a</a>',
      '<a id="1">a</a>',
      '<b id="1" href="/">a</b>',
      "",
    ];
    expect(others.map((html) => isMatch(parse('<a id="1" href="/">a</a>'), parse(html)))).toEqual(
      others.map(() => false),
    );
    expect(isMatch(parse('<a id="1" href="/">a</a>'), parse('<a href="/" id="1">a</a>'))).toBe(true);
  });

  test("two parsed documents are data", () => {
    const xml = (text) => new window.DOMParser().parseFromString(`<a>${text}</a>`, "text/xml");
    expect([isMatch(xml(1), xml(1)), isMatch(xml(1), xml(2))]).toEqual([true, false]);
  });

  test.each([
    ["value", "<input>", (node) => (node.value = "typed")],
    ["checked", '<input type="checkbox">', (node) => (node.checked = true)],
    ["indeterminate", '<input type="checkbox">', (node) => (node.indeterminate = true)],
    [
      "selection",
      "<select multiple><option>a</option><option>a</option></select>",
      (node) => (node.lastChild.selected = true),
    ],
    ["form's field", "<form><textarea></textarea></form>", (node) => (node.firstChild.value = "typed")],
    ["shadow root", "<p></p>", (node) => node.attachShadow({ mode: "open" })],
    ["template's content", "<template></template>", (node) => node.content.append("a")],
  ])("a child's %s counts, though the markup does not show it", (_name, html, change) => {
    const [changed, twin] = [parse(html), parse(html)];
    change(changed.firstChild);
    expect(isMatch(changed, twin)).toBe(false);
    change(twin.firstChild);
    expect(isMatch(changed, twin)).toBe(true);
  });

  test("no literal stands for one, and a window equals only itself", () => {
    const text = document.createTextNode("a");
    expect(isMatch(text, { nodeName: "#text", nodeValue: "a", attributes: {}, childNodes: [] })).toBe(false);
    expect([isMatch(window, window), isMatch(new JSDOM().window, new JSDOM().window)]).toEqual([true, false]);
  });
});

describe.each([
  ["jsdom", window, () => add("p")],
  ["the platform", globalThis, () => new EventTarget()],
])("events of %s", (_name, { Event, CustomEvent }, makeTarget) => {
  const saved = (detail = 1) => new CustomEvent("saved", { detail, cancelable: true });

  test("one that has since been dispatched equals a fresh one", () => {
    const target = spy(makeTarget());
    target.addEventListener("saved", (event) => event.preventDefault());
    target.dispatchEvent(saved());
    verify(target).dispatchEvent(saved());
    verify(target, never()).dispatchEvent(saved(2));
    verify(target).dispatchEvent(like({ type: "saved", defaultPrevented: true }));
  });

  test("differ by class, type and options", () => {
    const others = [
      new CustomEvent("a"),
      new Event("b"),
      new Event("a", { bubbles: true }),
      new (class Own extends Event {})("a"),
    ];
    expect(others.map((other) => isMatch(other, new Event("a")))).toEqual([false, false, false, false]);
  });

  test("two that were both dispatched differ by their target and their time", async () => {
    const [target, first, second] = [makeTarget(), saved(), saved()];
    await sleep(5);
    const later = saved();
    for (const event of [first, later]) target.dispatchEvent(event);
    makeTarget().dispatchEvent(second);
    expect([isMatch(first, second), isMatch(first, later)]).toEqual([false, false]);
    const listener = fn();
    listener({ event: first });
    expect(failure(() => verify(listener)({ event: later }))).toContain("at .event, is another event.");
  });
});
