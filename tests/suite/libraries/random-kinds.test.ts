// The rules that hold for every kind of value that Stubito treats specially. A new kind is one more row of KINDS.

import { PutObjectCommand } from "@aws-sdk/client-s3";
import { signal } from "@preact/signals-core";
import { reactive, ref } from "@vue/reactivity";
import fc from "fast-check";
import { List, Map as ImmutableMap } from "immutable";
import { JSDOM } from "jsdom";
import { sql } from "kysely";
import { DateTime, Duration } from "luxon";
import { observable } from "mobx";
import moment from "moment";
import mongoose from "mongoose";
import { createElement } from "react";
import { describe, expect, fn, never, test, verify } from "#host";
import { isAnswered, passes } from "../support.ts";

const { window } = new JSDOM();
const User = new mongoose.Mongoose().model("User", new mongoose.Schema({ age: Number }));
const SHOP = "http://shop.test/";
class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
class Page {
  constructor(item) {
    this.items = [item];
  }
  next() {}
  *[Symbol.iterator]() {
    yield* this.items;
  }
}
const dispatched = (event, target) => (target.dispatchEvent(event), event);

/** Each row makes a value from a number, and may name a use that changes only what its library keeps for itself. */
const KINDS = {
  literal: [(n) => ({ n })],
  array: [(n) => [n]],
  map: [(n) => new Map([[n, n]])],
  set: [(n) => new Set([n])],
  date: [(n) => new Date(n)],
  error: [(n) => new TypeError(`${n}`)],
  "regular expression": [(n) => new RegExp(`${n}`)],
  "boxed number": [(n) => new Number(n)],
  "typed array": [(n) => Uint8Array.of(n)],
  buffer: [(n) => Uint8Array.of(n).buffer],
  URL: [(n) => new URL(SHOP + n)],
  "search parameters": [(n) => new URLSearchParams({ n })],
  headers: [(n) => new Headers({ n })],
  form: [(n) => ((form) => (form.append("n", `${n}`), form))(new FormData())],
  request: [(n) => new Request(SHOP + n)],
  response: [(n) => new Response(null, { status: 200 + n })],
  file: [(n) => new File([], `${n}`)],
  event: [(n) => new CustomEvent("saved", { detail: n }), (it) => dispatched(it, new EventTarget())],
  "jsdom event": [(n) => new window.KeyboardEvent("keyup", { key: `${n}` }), (it) => dispatched(it, window.document)],
  node: [(n) => Object.assign(window.document.createElement("input"), { value: n })],
  JSX: [(n) => ({ ...createElement("b", null, n) }), (it) => (it._owner = { name: "Parent" })],
  "private state": [(n) => new Money(n)],
  iterable: [(n) => new Page(n)],
  "AWS command": [(n) => new PutObjectCommand({ Key: `${n}` })],
  "Kysely expression": [
    (n) =>
      Object.create(Object.getPrototypeOf(sql``), { toOperationNode: { value: () => sql`${n}`.toOperationNode() } }),
  ],
  "Luxon date": [(n) => DateTime.fromMillis(n), (it) => it.weekNumber],
  "Luxon duration": [(n) => Duration.fromMillis(n), (it) => it.toHuman()],
  Moment: [(n) => moment(n), (it) => it.isDST()],
  "Immutable list": [(n) => List([n]), (it) => it.hashCode()],
  "Immutable map": [(n) => ImmutableMap({ n }), (it) => it.hashCode()],
  "Mongoose document": [(age) => new User({ _id: "1".repeat(24), age }), (it) => it.validateSync()],
  "Preact signal": [signal, (it) => it.subscribe(() => {})],
  "Vue ref": [ref],
  "Vue state": [(n) => reactive({ n })],
  "MobX state": [(n) => observable({ n })],
};
/** The manual lists these as compared by identity. */
const BY_IDENTITY = {
  function: [() => () => {}],
  promise: [(n) => Promise.resolve(n)],
  iterator: [(n) => [n].values()],
  "weak map": [() => new WeakMap()],
  "node in a document": [() => window.document.body.appendChild(window.document.createElement("li"))],
};
/** The manual lists the internals of these as left out, though `toEqual` may see them. */
const WITH_INTERNALS = /event|request|response|file|JSX|AWS|Luxon|Moment|Immutable|Mongoose|Preact|Vue ref|MobX/;

const ALL = { ...KINDS, ...BY_IDENTITY };
const number = fc.integer({ min: 1, max: 3 });
const place = fc.constantFrom(
  (it) => it,
  (it) => ({ in: [it] }),
  (it) => new Map([["in", it]]),
);
const fieldName = fc.constantFrom("params", "extra", "_tenant", "time", "items", "node");
const fieldValue = fc.constantFrom(
  (n) => n,
  (n) => `${n}`,
  (n) => ({ deep: [n] }),
);
const SETTINGS = { seed: 17, numRuns: 12 };

const subclasses = new Map();
/** Makes the value an instance of a subclass of its class. */
function subclassed(value) {
  const prototype = Object.getPrototypeOf(value);
  if (!subclasses.has(prototype)) subclasses.set(prototype, Object.create(prototype));
  return Object.setPrototypeOf(value, subclasses.get(prototype));
}
const withField = (value, key, field) => Object.assign(value, { [key]: field });

describe("every kind of value", () => {
  test.each(Object.keys(KINDS))("adding or changing one field always makes a value differ: %s", (kind) => {
    const property = fc.property(
      number,
      place,
      fieldName,
      fieldValue,
      fc.boolean(),
      (n, put, key, field, isSubclass) => {
        const make = () => (isSubclass ? subclassed(KINDS[kind][0](n)) : KINDS[kind][0](n));
        fc.pre(!(key in make()));
        const having = (m) => put(withField(make(), key, field(m)));
        expect({
          twins: isAnswered(having(1), having(1)),
          changed: isAnswered(having(1), having(2)),
          added: [isAnswered(having(1), put(make())), isAnswered(put(make()), having(1))],
        }).toEqual({ twins: true, changed: false, added: [false, false] });
      },
    );
    fc.assert(property, SETTINGS);
  });

  test.each(Object.keys(KINDS))("a difference that only toEqual sees is on the manual's list: %s", (kind) => {
    const [make, use] = KINDS[kind];
    const property = fc.property(number, number, place, fc.boolean(), (n, m, put, isUsed) => {
      const [actual, wanted] = [make(n), make(m)];
      if (isUsed) use?.(actual);
      const isSame = isAnswered(put(actual), put(wanted));
      expect(isSame).toBe(n === m);
      if (isSame && !WITH_INTERNALS.test(kind)) expect(put(actual)).toEqual(put(wanted));
    });
    fc.assert(property, SETTINGS);
  });

  test.each(Object.keys(ALL))(
    "never() fails for a value built a second time, unless it goes by identity: %s",
    (kind) => {
      const [make, use] = ALL[kind];
      const property = fc.property(number, place, fc.boolean(), (n, put, isUsedLater) => {
        const [save, value] = [fn(), make(n)];
        save(put(value));
        if (isUsedLater) use?.(value);
        expect(passes(() => verify(save, never())(put(value)))).toBe(false);
        expect(passes(() => verify(save, never())(put(make(n))))).toBe(kind in BY_IDENTITY);
      });
      fc.assert(property, { ...SETTINGS, numRuns: 6 });
    },
  );
});
