// A suite that knows nothing of Stubito: a React form in jsdom, whose spies get React's events, the DOM's, and nodes.

import { expect, mocker, test } from "#runner";
import { act, createElement, useState } from "react";
import { createRoot } from "react-dom/client";

const FIELDS = ["name", "email", "street", "city", "country"];

function Form({ onClick, onFocus, onSubmit, inputRef }) {
  const [ticked, setTicked] = useState({});
  const field = (name) =>
    createElement("input", {
      key: name,
      type: "checkbox",
      ref: inputRef,
      onFocus,
      onClick: (event) => (onClick(event), setTicked({ ...ticked, [name]: true })),
    });
  const submit = (event) => (event.preventDefault(), onSubmit(ticked, event));
  return createElement("form", { onSubmit: submit }, FIELDS.map(field));
}

export default function forms() {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  for (let id = 0; id < 10; id++) {
    test(`form ${id}`, () => {
      const [onClick, onFocus, onSubmit, inputRef, listener] = FIELDS.map(() => mocker.fn());
      const page = document.body.appendChild(document.createElement("div"));
      const root = createRoot(page);
      page.addEventListener("click", listener);
      act(() => root.render(createElement(Form, { onClick, onFocus, onSubmit, inputRef })));
      for (const input of page.querySelectorAll("input")) act(() => (input.focus(), input.click()));
      act(() => page.firstChild.dispatchEvent(new Event("submit", { bubbles: true, cancelable: true })));
      for (const spy of [onClick, onFocus, listener]) expect(spy).toHaveBeenCalledTimes(FIELDS.length);
      expect(Object.keys(onSubmit.mock.calls[0][0])).toEqual(FIELDS);
      act(() => root.unmount());
      page.remove();
    });
  }
}
