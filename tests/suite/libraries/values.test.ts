import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { Temporal } from "@js-temporal/polyfill";
import { signal } from "@preact/signals-core";
import { effect, ref } from "@vue/reactivity";
import { AxiosError, AxiosHeaders } from "axios";
import Big from "big.js";
import Bluebird from "bluebird";
import { ObjectId, UUID } from "bson";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import { eq } from "drizzle-orm";
import { integer, pgTable } from "drizzle-orm/pg-core";
import { produce } from "immer";
import { List, Map as ImmutableMap, OrderedMap, Stack } from "immutable";
import knex from "knex";
import { sql } from "kysely";
import { DateTime, Duration } from "luxon";
import moment from "moment";
import mongoose from "mongoose";
import { BehaviorSubject } from "rxjs";
import { z } from "zod";
import { argThat, describe, expect, fn, never, test, verify } from "#host";
import { failure, isMatch } from "../support.ts";
import { testTwins } from "./support.ts";

const hex = (n, length = 24) => `${n}`.repeat(length);
const [users, query] = [pgTable("users", { id: integer("id") }), knex({ client: "pg" })];
const schema = () => new mongoose.Schema({ age: Number, tags: [String], address: { city: String } });
const [User, Admin] = ["User", "Admin"].map((name) => new mongoose.Mongoose().model(name, schema()));
const user = (age, Model = User) => new Model({ _id: hex(1), age, tags: ["a"], address: { city: "Oslo" } });
class ZonedDate extends Date {}

// Each row makes a value from a number, and then uses it in a way that may fill a cache.
const VALUES = {
  "a Luxon date": [(n) => DateTime.fromMillis(n), (it) => [it.weekNumber, it.toFormat("DDDD")]],
  "a Luxon date's zone": [(n) => DateTime.fromMillis(0, { zone: `UTC+${n}` }), (it) => it.weekNumber],
  "a Luxon duration": [(days) => Duration.fromObject({ days }), (it) => it.toHuman()],
  "a Moment": [(n) => moment(n), (it) => it.format("LLLL")],
  "a Moment's offset": [(n) => moment(0).utcOffset(n * 60), (it) => it.format()],
  "a Day.js date": [(n) => dayjs(n), (it) => it.format()],
  "a Temporal date": [(day) => Temporal.PlainDate.from({ year: 2020, month: 1, day }), (it) => it.dayOfWeek],
  "a Date with a zone": [(zone) => Object.assign(new ZonedDate(0), { zone }), String],
  "an Intl formatter": [(n) => new Intl.NumberFormat("en", { minimumFractionDigits: n }), (it) => it.format(1)],
  "a Decimal": [(n) => new Decimal(n), (it) => it.toFixed()],
  "a Big": [(n) => new Big(n), (it) => it.toFixed()],
  "an ObjectId": [(n) => new ObjectId(hex(n)), (it) => it.toHexString()],
  "a UUID": [(n) => new UUID(hex(n, 32)), (it) => it.toHexString()],
  "a Mongoose document": [user, (it) => [it.address.city, it.toJSON(), it.validateSync()]],
  "a Mongoose document's model": [(n) => user(1, n === 1 ? User : Admin), (it) => it.id],
  "a Drizzle condition": [(n) => eq(users.id, n), (it) => it.getSQL()],
  "a Knex query": [(id) => query("users").where({ id }), String],
  "a Kysely expression": [(n) => sql`id = ${n}`, (it) => it.toOperationNode()],
  "Axios headers": [(n) => new AxiosHeaders({ page: `${n}` }), (it) => it.toJSON()],
  "an Axios error": [(n) => new AxiosError("no", `E${n}`), (it) => it.toJSON()],
  "a Zod error": [(n) => z.number().min(n).safeParse(0).error, (it) => it.message],
  "an Immutable Map": [(n) => ImmutableMap({ a: List([n]) }), (it) => it.hashCode()],
  "an Immutable Stack": [(n) => Stack([n]), (it) => it.hashCode()],
  "an OrderedMap's order": [(n) => OrderedMap(n === 1 ? { a: 1, b: 1 } : { b: 1, a: 1 }), (it) => it.hashCode()],
  "Immer's result": [(n) => produce({ list: [] }, (draft) => void draft.list.push(n)), (it) => it.list],
  "a BehaviorSubject": [(n) => new BehaviorSubject(n), (it) => it.value],
  "a Preact signal": [signal, (it) => it.subscribe(() => {})],
  "a Vue ref": [ref, (it) => effect(() => it.value)],
};

describe("twins match and others do not", () => {
  testTwins(Object.fromEntries(Object.entries(VALUES).map(([name, [make]]) => [name, make])));
});

test.each(Object.keys(VALUES))("%s matches its twin when one of them has been used", (name) => {
  const [make, use] = VALUES[name];
  const used = make(1);
  use(used);
  expect([isMatch(used, make(1)), isMatch(make(1), used), isMatch(used, make(2))]).toEqual([true, true, false]);
});

test("how a value was made does not count", () => {
  expect(isMatch(moment("2020-01-01T00:00:00Z"), moment(Date.UTC(2020, 0, 1)))).toBe(true);
  expect(isMatch(ImmutableMap({ a: 1, b: 2 }), ImmutableMap({ b: 2 }).set("a", 1))).toBe(true);
});

test.each([
  ["a Moment", (it) => it.add(1, "ms"), (it) => +it],
  ["a Mongoose document", (it) => it.set("age", 2), (it) => it.age],
  ["a Preact signal", (it) => it.value++, (it) => it.value],
  ["a Vue ref", (it) => it.value++, (it) => it.value],
])("%s counts as it was at the call", (name, change, read) => {
  const [make] = VALUES[name];
  const [save, value] = [fn(), make(1)];
  save(value);
  change(value);
  verify(save)(make(1));
  verify(save)(argThat((it) => read(it) === 1));
  verify(save, never())(make(2));
});

test("a Mongoose document's array counts as it was at the call", () => {
  const [save, ann] = [fn(), user(1)];
  save(ann);
  ann.tags.push("b");
  verify(save)(user(1));
});

test("other libraries' promises compare by identity", () => {
  // zone.js patches the globals that it finds, so it gets a realm of its own.
  const realm = { console, performance, setTimeout, clearTimeout };
  const source = readFileSync(createRequire(`${process.cwd()}/package.json`).resolve("zone.js"), "utf8");
  const ZonePromise = runInNewContext(`${source}; Promise`, realm);
  expect(ZonePromise.name).toBe("ZoneAwarePromise");
  for (const Library of [Bluebird, ZonePromise]) {
    for (const make of [() => Library.resolve(1), () => new Library(() => {})]) {
      const promise = make();
      expect([isMatch(promise, promise), isMatch(promise, make())]).toEqual([true, false]);
    }
  }
});

describe("a failure", () => {
  const report = (actual, wanted) => {
    const save = fn();
    save(actual);
    return failure(() => verify(save)(wanted));
  };
  const noon = (day, locale = "en") => DateTime.utc(2020, 1, day, 12, { locale });

  test("shows an instance in its own short form", () => {
    const message = report({ due: noon(1) }, { due: noon(2) });
    expect(message).toContain('({ due: DateTime("2020-01-01T12:00:00.000Z") })');
    expect(message.split("\n").length).toBeLessThan(16);
    expect(report(new Decimal("1.5"), 1)).toContain('(Decimal("1.5"))');
    expect(report(query("users"), 1)).toContain('("select * from \\"users\\"")');
  });

  test("finds a difference that the short form leaves out", () => {
    expect(report(noon(1, "de"), noon(1))).toContain('Argument 1, at .locale, is "de", not "en".');
  });

  test("says when only fields differ that the class's equals ignores", () => {
    class Account {
      constructor(id, loadedAt) {
        Object.assign(this, { id, loadedAt });
      }
      equals(other) {
        return this.id === other.id;
      }
    }
    expect(report({ to: new Account(1, 5) }, { to: new Account(1, 6) })).toContain(
      "Argument 1, at .to, is equal to the wanted value by its own equals(), but their fields differ: Argument 1, at .to.loadedAt, is 5, not 6.",
    );
    expect(report(new Account(1, 5), new Account(2, 5))).not.toContain("equals()");
  });
});
