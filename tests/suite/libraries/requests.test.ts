import { expect, fn, test, verify, when } from "#host";
import { failure, isAnswered } from "../support.ts";

const SHOP = "http://shop.test/";
const post = (body) => new Request(SHOP, { method: "POST", body, duplex: "half" });

test("a body that is a stream is not taken for a missing one", () => {
  const streamed = () => post(new Blob(["tea"]).stream());
  expect([isAnswered(streamed(), post()), isAnswered(post(), streamed())]).toEqual([false, false]);
});

test("an instance of another class cannot stand for a request's parts", () => {
  class Call {
    method = "GET";
    url = SHOP;
  }
  expect(isAnswered(new Response(), new Map())).toBe(false);
  expect(isAnswered(new Request(SHOP), new Call())).toBe(false);
});

test("a failure leads to the part of a request that differs", () => {
  const send = fn();
  const withToken = (token) => new Request(SHOP, { headers: { token } });
  send(withToken(`${"a".repeat(300)}1`));
  expect(failure(() => verify(send)(withToken(`${"a".repeat(300)}2`)))).toMatch(/headers\.token/);
  for (const wanted of [{ url: SHOP }, SHOP, null]) {
    expect(failure(() => verify(send)(wanted))).toContain("different arguments");
  }
});

test("a body that is a stream matches the same bytes, also once the answer has used it up", async () => {
  const [send, bytes] = [fn(), () => new TextEncoder().encode("tea")];
  when(send)
    .calledWith(post(bytes()))
    .thenAnswer((request) => request.text());
  expect(await send(post(new Blob(["tea"]).stream()))).toBe("tea");
  verify(send)(post(bytes()));
});
