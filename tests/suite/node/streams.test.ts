import { EventEmitter, once } from "node:events";
import { createReadStream } from "node:fs";
import { PassThrough, Readable, Transform, Writable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers";
import * as s from "#host";
import { passes } from "../support.ts";

const { any, describe, expect, mock, mockDeep, never, test, verify, when } = s;

const sink = (chunks = []) =>
  new Writable({
    write(chunk, _encoding, done) {
      chunks.push(String(chunk));
      setImmediate(done);
    },
    highWaterMark: 1,
  });

describe.each([
  ["mock", mock],
  ["mockDeep", (stream) => mockDeep(stream, { asData: true })],
])("%s() of a real stream", (_name, make) => {
  test("works at each place of a pipeline", async () => {
    const chunks = [];
    const upper = new Transform({ transform: (chunk, _encoding, done) => done(null, String(chunk).toUpperCase()) });
    const [from, through, to] = [Readable.from(["a", "b"]), upper, sink(chunks)].map((stream) => make(stream));
    await pipeline(from, through, to);
    expect(chunks.join("")).toBe("AB");
    verify(through).write("a");
    verify(to).end();
  });

  test("works with finished, once and for await", async () => {
    const out = make(sink());
    const done = Promise.all([finished(out), once(out, "finish")]);
    out.end("a");
    await done;
    const [pipe, seen] = [make(new PassThrough({ objectMode: true })), []];
    pipe.write(1);
    setImmediate(() => pipe.end(2));
    for await (const item of pipe) seen.push(item);
    for await (const item of make(Readable.from([3]))) seen.push(item);
    expect(seen).toEqual([1, 2, 3]);
  });

  test("works for a file, whose descriptor comes later, and when it is mocked twice", async () => {
    const [file, chunks] = [createReadStream("package.json", { end: 0 }), []];
    make(file);
    const mocked = make(file);
    await pipeline(mocked, sink(chunks));
    expect(chunks).toEqual(["{"]);
    verify(mocked).emit("open", s.anyNumber());
  });

  test("fails a pipeline through a stub", async () => {
    const to = make(sink());
    when(to._write(any(), any(), any())).thenCallback(new Error("disk full"));
    await expect(pipeline(Readable.from(["a"]), to)).rejects.toThrow("disk full");
    expect(to.destroyed).toBe(true);
  });

  test("still invents the members of a wider type for the user's code", async () => {
    const response = make(sink());
    when(response.status(200)).thenReturn("ok");
    await pipeline(Readable.from(["a"]), response);
    response.abort();
    expect(response.status(200)).toBe("ok");
    verify(response).abort();
  });
});

test("a deep member that an emitter calls is called, and its stubs answer", () => {
  const jobs = mockDeep();
  when(jobs.cancel(2)).thenThrow(new Error("too late"));
  const emitter = new EventEmitter().on("stop", jobs.cancel).once("stop", jobs.log);
  emitter.emit("stop", 1);
  expect(passes(() => verify(jobs, never()).cancel(any()))).toBe(false);
  verify(jobs).cancel(1);
  verify(jobs).log(1);
  s.verifyNoMoreInteractions(jobs);
  expect(() => emitter.emit("stop", 2)).toThrow("too late");
});
