// Methods whose signatures cannot be taken apart as others are: a typed emitter's, assertions, and those that return `this`.

/// <reference types="node" />

import type { ChildProcess } from "node:child_process";
import { EventEmitter } from "node:events";
import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { PassThrough, Readable } from "node:stream";
import * as s from "#host";
import { exactly, type User } from "./model.ts";

const { anyFunction, anyNumber, argsOf, captor, doNothing, doReturn, doThrow, mock, partial, timeout, verify } = s;

const bus = mock<EventEmitter<{ open: [number] }>>();
verify(bus).emit("open", 1);
verify(bus.emit)("open", anyNumber());
verify(bus).on("open", anyFunction());
void verify(bus, timeout(5)).emit("open", 1);
doReturn(true).when(bus).emit("open", 1);
argsOf(bus.emit)[0] satisfies unknown;
// @ts-expect-error -- the event has a number
verify(bus).emit("open", "1");
// @ts-expect-error -- here too
void verify(bus, timeout(5)).emit("open", "1");
// @ts-expect-error -- and here
doReturn(true).when(bus).emit("open", "1");
// @ts-expect-error -- it returns a boolean
doReturn("yes").when(bus).emit("open", 1);

interface Guard {
  text(value: unknown): asserts value is string;
  ok(condition: boolean, message?: string): asserts condition;
  defined<T>(value: T): asserts value is NonNullable<T>;
  instance<T>(type: new () => T, value: unknown): asserts value is T;
  ready(): asserts this is { user: User };
  open(): asserts this;
  truthy<T>(value: T): asserts value;
  given(value?: unknown): asserts value;
  holds(message: string, condition: unknown): asserts condition;
  field(type: string, name: string, value: unknown): asserts value is string;
  set<Key extends keyof User>(key: Key, value: User[Key]): void;
}

const guard = mock<Guard>();
verify(guard).text(1);
verify(guard).ok(true, "fine");
verify(guard).ok(captor<boolean>());
verify(guard).defined(1);
verify(guard).instance(Date, 1);
verify(guard).ready();
verify(guard).open();
verify(guard).truthy(1);
verify(guard).given();
verify(guard).holds("a", true);
verify(guard).field("user", "name", 1);
verify(guard.text)(1);
doThrow(new Error("no")).when(guard).text(1);
doNothing().when(guard).ok(false);
doNothing().when(guard).defined(undefined);
// @ts-expect-error -- it takes a boolean
verify(guard).ok("yes");
// @ts-expect-error -- an assertion returns nothing
doReturn(1).when(guard).text(1);
// @ts-expect-error -- a generic method that asserts nothing still relates its parameters
verify(guard).set("id", "ann");

interface Session extends EventEmitter {
  send(text: string): Promise<string>;
}

interface Query {
  where(text: string): this;
  tag<T>(value: T): this;
  copy(): Query;
  run(): number;
}

mock<Session>(new EventEmitter());
mock<ChildProcess>(new EventEmitter());
mock<IncomingMessage>(Readable.from([]));
mock<Socket>(new PassThrough());
mock<{ session: Session }>({ session: new EventEmitter() });
partial<Session>(new EventEmitter());
mock<Query>({ where: (text) => (exactly(text).is<string>(true), mock<Query>()), tag: (_value) => mock<Query>() });
// @ts-expect-error -- another object altogether
mock<Session>(new Date());
// @ts-expect-error -- its result cannot be chained
mock<Query>({ where: () => ({}) });
// @ts-expect-error -- it takes a string
mock<Query>({ where: (_count: number) => mock<Query>() });
// @ts-expect-error -- a method that names its result needs all of it
mock<Query>({ copy: () => ({ copy: () => mock<Query>() }) });
