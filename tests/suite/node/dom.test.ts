import * as s from "#host";
import { JSDOM } from "jsdom";
import { failure, isMatch } from "../support.ts";

const { expect, mock, test, verify } = s;
const { window } = new JSDOM();
const button = (text) => Object.assign(window.document.createElement("button"), { textContent: text });

test("DOM nodes compare as the runner compares them", () => {
  expect([isMatch(button("a"), button("a")), isMatch(button("a"), button("b"))]).toEqual([true, false]);
  expect([isMatch({}, button("a")), isMatch(button("a"), s.any(window.HTMLElement))]).toEqual([false, true]);
});

test("a node prints as markup", () => {
  const view = mock("view");
  view.show(button("Save"));
  expect(failure(() => verify(view).show(button("Open")))).toMatch(/view\.show\(<button> ?Save ?<\/button>\)/);
});

test("an event, a document and a window can be arguments", () => {
  const [view, event] = [mock("view"), new window.Event("click")];
  view.handle(event, window.document, window);
  verify(view).handle(event, window.document, window);
  verify(view).handle(new window.Event("click"), s.anyRest());
  verify(view).handle(s.like({ type: "click" }), s.anyRest());
  expect(failure(() => verify(view).handle(new window.Event("input"), s.anyRest()))).toContain("different arguments");
});
