// A rule for a library's class skips that class's internals, and nothing else.

import { PutObjectCommand } from "@aws-sdk/client-s3";
import { sql } from "kysely";
import { DateTime } from "luxon";
import { argThat, describe, expect, fn, never, test, verify } from "#host";
import { failure, isAnswered, isMatch } from "../support.ts";
import { testTwins } from "./support.ts";

const SHOP = "http://shop.test/";
class TenantCommand extends PutObjectCommand {
  constructor(tenant) {
    super({ Key: "a" });
    this.tenant = tenant;
  }
}
class RoutedRequest extends Request {
  #route;
  constructor(route) {
    super(SHOP);
    this.#route = route;
  }
  get route() {
    return this.#route;
  }
}
/** An instance with this field, of a class with these methods. */
const lookAlike = (methods, key) => {
  const prototype = Object.fromEntries(methods.map((name) => [name, () => 0]));
  return (n) => Object.assign(Object.create(prototype), { middlewareStack: [], [key]: n });
};

describe("a field counts", () => {
  testTwins({
    "that a router added to a request": (id) => Object.assign(new Request(SHOP), { params: { id } }),
    "that a subclass of a request shows with a getter": (n) => new RoutedRequest(n),
    "that has the name of a header": (n) => Object.assign(new Headers({ page: "1" }), { page: n }),
    "of a subclass of an AWS command": (n) => new TenantCommand(n),
    "of a class that looks like an AWS command": lookAlike(["resolveMiddleware"], "schema"),
    "of a class that looks like a Luxon date": lookAlike(["toISOWeekDate", "toMillis"], "ts"),
    "of a class that looks like a Moment": lookAlike(["creationData", "utcOffset"], "_i"),
    "of a URL": (n) => Object.assign(new URL(SHOP), { n }),
    "of a regular expression": (n) => Object.assign(/a/, { n }),
    "of a typed array": (n) => Object.assign(new Uint8Array(1024), { n }),
    "of a buffer": (n) => Object.assign(new ArrayBuffer(2048), { n }),
    "of a view": (n) => Object.assign(new DataView(new ArrayBuffer(1)), { n }),
  });
});

test("the fields of a long typed array are not listed", () => {
  const bytes = (n) => Object.assign(new Uint8Array(1025), { n });
  expect(isAnswered(bytes(1), bytes(2))).toBe(true);
});

test("no literal stands for a Kysely expression but one of its syntax tree", () => {
  const condition = sql`1 = 1`;
  expect([isMatch({ where: condition }, { where: {} }), isMatch({}, condition)]).toEqual([false, false]);
  expect(isMatch(condition, { node: condition.toOperationNode() })).toBe(true);
});

test("a literal may still list all of a command's fields", () => {
  const command = new PutObjectCommand({ Key: "a" });
  expect([isMatch(command, { ...command }), isMatch(command, { ...command, input: {} })]).toEqual([true, false]);
});

test.each([
  ["a request", () => new Request(SHOP), (it) => it.url === SHOP],
  ["a date", () => DateTime.fromMillis(5), (it) => it.toMillis() === 5],
  ["a URL", () => new URL(SHOP), (it) => it.href === SHOP],
  ["an event", () => new Event("saved"), (it) => it.type === "saved"],
])("a field that was added to %s counts as it was at the call", (_name, make, isWhole) => {
  const [handle, withId] = [fn(), (id) => Object.assign(make(), { params: { id } })];
  const value = withId(1);
  handle(value);
  value.params.id = 2;
  value.later = true;
  verify(handle)(withId(1));
  verify(handle)(argThat(isWhole));
  verify(handle, never())(withId(2));
});

test("a failure shows an added field", () => {
  const handle = fn();
  handle(Object.assign(new Request(SHOP), { params: { id: 1 } }));
  expect(failure(() => verify(handle)(new Request(SHOP)))).toContain("params: { id: 1 }");
});
