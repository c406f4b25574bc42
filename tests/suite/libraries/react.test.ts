import { JSDOM } from "jsdom";
import { afterAll, anyFunction, beforeAll, expect, fn, like, never, test, verify, when } from "#host";
import { failure, isMatch, sleep } from "../support.ts";

const { window } = new JSDOM();
const globals = { window, document: window.document, navigator: window.navigator };
const added = Object.keys(globals).filter((name) => !(name in globalThis));
let React, h, render;

// React looks for a window as it loads.
beforeAll(async () => {
  for (const name of added) globalThis[name] = globals[name];
  const [{ flushSync }, { createRoot }] = [await import("react-dom"), await import("react-dom/client")];
  React = await import("react");
  h = React.createElement;
  render = (component) => {
    const container = window.document.body.appendChild(window.document.createElement("div"));
    const root = createRoot(container);
    flushSync(() => root.render(h(component)));
    return { container, unmount: () => root.unmount() };
  };
});
afterAll(async () => {
  // React's scheduler still has work that reads the window.
  await sleep(50);
  for (const name of added) delete globalThis[name];
});

test("a component that hands its query to a mocked child goes on rendering", async () => {
  const { QueryClient, useQuery } = await import("@tanstack/react-query");
  const client = new QueryClient();
  const Child = fn(() => null);
  const loaded = new Promise((resolve) =>
    client.getQueryCache().subscribe(({ query }) => query.state.data && resolve()),
  );
  const { unmount } = render(() =>
    h(Child, { query: useQuery({ queryKey: ["tea"], queryFn: async () => 3 }, client) }),
  );
  await loaded;
  for (let waits = 0; waits < 200 && Child.mock.calls.length < 2; waits++) await sleep(10);
  unmount();
  client.clear();
  expect(Child.mock.lastCall[0].query.status).toBe("success");
});

test("JSX that was made in a render equals the same JSX", () => {
  const toast = fn();
  const message = (text) => h("p", { id: "a" }, h("b", null, text), "!");
  when(toast(message("Failed"))).thenReturn("shown");
  render(() => toast(message("Failed")));
  expect(toast.mock.results[0].value).toBe("shown");
  verify(toast)(message("Failed"));
  verify(toast, never())(message("Saved"));
  expect(failure(() => verify(toast)(message("Saved")))).not.toMatch(/_owner|_store|Fiber/);
});

test("elements differ by type, key and props", () => {
  const [First, Second] = [React.createContext(null), React.createContext(null)];
  const others = [
    h("i", { id: 1 }),
    h("b", { id: 1, key: "k" }),
    h("b", { id: 2 }),
    { type: "b", key: null, props: { id: 1 } },
  ];
  expect(others.map((other) => isMatch(h("b", { id: 1 }), other))).toEqual([false, false, false, false]);
  expect([isMatch(h(First), h(First)), isMatch(h(First), h(Second))]).toEqual([true, false]);
});

test("props may hold matchers, and like() takes some of them", () => {
  const button = h("button", { onClick() {}, title: "Save" });
  expect(isMatch(button, h("button", { onClick: anyFunction(), title: "Save" }))).toBe(true);
  expect(["Save", "Open"].map((title) => isMatch(button, like(h("button", { title }))))).toEqual([true, false]);
});

test("React's event counts as it was while its handler ran", () => {
  const onClick = fn();
  const button = render(() => h("button", { onClick })).container.firstChild;
  button.click();
  verify(onClick)(like({ type: "click", currentTarget: button }));
});

test("a node that React rendered equals a detached one with its markup", () => {
  const input = render(() => h("input", { type: "checkbox", onChange() {} })).container.firstChild;
  expect(isMatch(input, Object.assign(window.document.createElement("input"), { type: "checkbox" }))).toBe(true);
});
