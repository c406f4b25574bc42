import { JSDOM } from "jsdom";
import { argThat, describe, expect, fn, like, never, test, verify, when } from "#host";
import { failure, isMatch } from "../support.ts";
import { testTwins } from "./support.ts";

const { window } = new JSDOM();
const SHOP = "http://shop.test/";
const form = (value, Form = FormData) => {
  const data = new Form();
  data.append("tea", "green");
  data.append("tea", value);
  return data;
};
const post = (body) => new Request(SHOP, { method: "POST", body, duplex: "half" });

describe("by content", () => {
  testTwins({
    Headers: (n) => new Headers({ token: `${n}` }),
    "jsdom's Headers": (n) => new window.Headers({ token: `${n}` }),
    FormData: (n) => form(`${n}`),
    "jsdom's FormData": (n) => form(`${n}`, window.FormData),
    "a form's files": (n) => form(new File(["a"], `${n}.txt`)),
    URLSearchParams: (n) => new URLSearchParams({ page: `${n}` }),
    "a request's address": (n) => new Request(SHOP + n),
    "a request's method": (n) => new Request(SHOP, { method: n === 1 ? "GET" : "DELETE" }),
    "a request's headers": (n) => new Request(SHOP, { headers: { token: `${n}` } }),
    "a request's options": (n) => new Request(SHOP, { redirect: n === 1 ? "follow" : "manual" }),
    "whether a request has a body": (n) => post(n === 1 ? Uint8Array.of(1) : undefined),
    "a response's status": (n) => new Response("ok", { status: 200 + n }),
    "a Blob's size": (n) => new Blob(["a".repeat(n)]),
    "a Blob's type": (n) => new Blob(["a"], { type: `text/${n}` }),
    "a File's name": (n) => new File(["a"], `${n}.txt`, { lastModified: Math.random() * 1e6 }),
    "jsdom's File": (n) => new window.File(["a"], `${n}.txt`),
  });

  test("a header's name has no case, and a literal is not Headers", () => {
    expect(isMatch(new Headers({ Token: "a" }), new Headers({ token: "a" }))).toBe(true);
    expect([isMatch(new Headers(), {}), isMatch({}, new Headers())]).toEqual([false, false]);
    expect(isMatch(new Headers(), new FormData())).toBe(false);
  });

  test("equal bodies match, whatever they were made from, and can still be read", async () => {
    const bodies = [() => "tea", () => form("black"), () => new Blob(["tea"]), () => new Blob(["tea"]).stream()];
    for (const body of bodies) {
      const request = post(body());
      expect(isMatch(request, post(body()))).toBe(true);
      expect(await request.text()).toContain("tea");
    }
  });

  test("a stub's request is still the same when the answer has read it", async () => {
    const send = fn();
    when(send)
      .calledWith(post("tea"))
      .thenAnswer((request) => request.text());
    expect(await send(post("tea"))).toBe("tea");
    verify(send)(post("tea"));
  });

  test("like() reads a request", () => {
    expect([isMatch(post("a"), like({ method: "POST" })), isMatch(post("a"), like({ method: "GET" }))]).toEqual([
      true,
      false,
    ]);
  });
});

describe("as they were at the call, and printed so", () => {
  const ROWS = [
    [(token) => new Headers({ token }), (it) => it, 'Headers { token: "old" }'],
    [(token) => new window.Headers({ token }), (it) => it, 'Headers { token: "old" }'],
    [(token) => new URLSearchParams({ token }), (it) => it, 'URLSearchParams("token=old")'],
    [(token) => withToken(new FormData(), token), (it) => it, 'FormData { token: "old" }'],
    [
      (token) => new Request(SHOP, { headers: { token } }),
      (it) => it.headers,
      `Request { method: "GET", url: "${SHOP}", headers: { token: "old" } }`,
    ],
  ];
  const withToken = (list, token) => (list.set("token", token), list);
  for (const [make, listIn, text] of ROWS) {
    test(text, () => {
      const [send, value] = [fn(), make("old")];
      send(value);
      withToken(listIn(value), "new");
      verify(send)(make("old"));
      verify(send)(argThat((it) => listIn(it).get("token") === "old"));
      verify(send, never())(make("new"));
      expect(failure(() => verify(send)(make("new")))).toContain(text);
    });
  }
});
