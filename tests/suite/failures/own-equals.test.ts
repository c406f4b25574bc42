// The note on two values that differ only in what their own `equals` ignores.

import { expect, fn, mock, spy, test, verify, verifyNoInteractions } from "#host";
import { failure } from "../support.ts";

const NOTE = "by its own equals()";

class Entity {
  constructor(id, version) {
    this.id = id;
    this.version = version;
  }
  equals(other) {
    return other.id === this.id;
  }
}

function messageFor(actual, wanted, afterTheCall = () => {}) {
  const save = fn();
  save(actual);
  afterTheCall();
  return failure(() => verify(save)(wanted));
}

test("names the field that differs, only if equals finds them equal", () => {
  expect(messageFor(new Entity(1, 1), new Entity(1, 2))).toContain(
    "Argument 1 is equal to the wanted value by its own equals(), but their fields differ",
  );
  expect(messageFor(new Entity(1, 1), new Entity(2, 1))).not.toContain(NOTE);
});

test("is left out for a value that has changed since the call", () => {
  const saved = new Entity(1, 1);
  expect(messageFor(saved, new Entity(2, 1), () => (saved.id = 2))).not.toContain(NOTE);
});

test("is left out for mocks, which would invent the answer", () => {
  const [one, other] = [mock(Entity), mock(Entity)];
  expect(messageFor(one, other)).not.toContain(NOTE);
  expect(messageFor(mock(Entity, { id: 1 }), new Entity(1, 1))).not.toContain(NOTE);
});

test("does not keep other hints from values that have no class", () => {
  const text = (end) => "a".repeat(300) + end;
  const bare = (end) => Object.assign(Object.create(null), { text: text(end) });
  const literal = (end) => ({ text: text(end) });
  for (const [actual, wanted] of [
    [bare(1), literal(2)],
    [literal(1), bare(2)],
  ]) {
    expect(messageFor(actual, wanted)).toContain("Argument 1, at .text,");
  }
});

test("is found without a call on a spied object that equals uses", () => {
  const log = spy({ debug() {} });
  class Logged extends Entity {
    equals(other) {
      log.debug("comparing");
      return super.equals(other);
    }
  }
  expect(messageFor(new Logged(1, 1), new Logged(1, 2))).toContain(NOTE);
  verifyNoInteractions(log);
});
