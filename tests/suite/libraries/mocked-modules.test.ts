import axios from "axios";
import { JSDOM } from "jsdom";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import * as s from "#host";

const { anyRest, doResolve, expect, mock, mockDeep, spy, test, verify, when } = s;

test("spy() on a spied module's axios instance spies its methods", async () => {
  const adapter = async (config) => ({ status: 200, data: "real", headers: {}, config });
  const api = spy({ http: axios.create({ adapter }) });
  doResolve({ data: "fake" }).when(spy(api.http)).get("/a");
  const responses = await Promise.all([api.http.get("/a"), api.http.get("/b"), api.http("/c")]);
  expect(responses.map(({ data }) => data)).toEqual(["fake", "real", "real"]);
  verify(api.http).get("/b");
  verify(api.http)("/c");
});

test("React takes a mock's member for a function component", () => {
  const ui = mock();
  when(ui.Badge(anyRest())).thenReturn("new");
  expect(renderToStaticMarkup(createElement(ui.Badge))).toBe("new");
});

// Jest cannot load Preact, which is published only as an ES module.
if (s.runner !== "jest") {
  test("so does Preact, while a test can still stub a prototype's render", async () => {
    const { h, render } = await import("preact");
    for (const ui of [mock(), mockDeep()]) {
      when(ui.Badge(anyRest())).thenReturn("new");
      const { body } = new JSDOM().window.document;
      render(h(ui.Badge), body);
      when(ui.Chart.prototype.render()).thenReturn("drawn");
      expect([body.textContent, new ui.Chart().render()]).toEqual(["new", "drawn"]);
    }
  });
}
