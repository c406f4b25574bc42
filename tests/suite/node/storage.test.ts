import { JSDOM } from "jsdom";
import { any, describe, expect, restore, spy, test, verify, when } from "#host";
import { misuse } from "../support.ts";

describe("spy() on a Web Storage", () => {
  const windowOf = () => new JSDOM("", { url: "http://shop.test" }).window;

  test("watches that one storage, and adds no entry to it", () => {
    const { localStorage, sessionStorage } = windowOf();
    spy(localStorage);
    when(localStorage.getItem("theme")).thenReturn("dark");
    localStorage.setItem("a", "1");
    sessionStorage.setItem("b", "2");
    verify(localStorage).setItem(any(), any());
    expect([localStorage.getItem("theme"), sessionStorage.getItem("theme")]).toEqual(["dark", null]);
    expect([Object.keys(localStorage), localStorage.length]).toEqual([["a"], 1]);
  });

  test("is undone whole", () => {
    const { localStorage, Storage } = windowOf();
    restore(spy(localStorage));
    expect(Object.getPrototypeOf(localStorage)).toBe(Storage.prototype);
    expect(localStorage.getItem).toBe(Storage.prototype.getItem);
  });
});

test("spy() leaves as it was an object that takes only some of its spies", () => {
  const original = { first() {}, second() {} };
  const target = { ...original };
  const picky = new Proxy(target, {
    defineProperty: (object, key, descriptor) => key !== "second" && Reflect.defineProperty(object, key, descriptor),
  });
  expect(misuse(() => spy(picky))).toContain("object.second cannot be replaced");
  expect(target).toEqual(original);
});
