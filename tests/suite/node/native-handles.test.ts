import { createHash, createSecretKey } from "node:crypto";
import { expect, fn, test, verify } from "#host";
import { isMatch, misuse } from "../support.ts";

test("two hashes, whose state is in native code, are not taken for equal", () => {
  const [sign, hash] = [fn(), createHash("sha256").update("a")];
  sign(hash);
  expect(misuse(() => verify(sign)(createHash("sha256").update("b")))).toContain("cannot tell");
  verify(sign)(hash);
});

test("keys are compared by their own equals", () => {
  const key = (text) => createSecretKey(Buffer.from(text));
  expect([isMatch(key("a"), key("a")), isMatch(key("a"), key("b"))]).toEqual([true, false]);
});
