import { promisify } from "node:util";
import { anyFunction, doCallback, expect, mock, spy, test, verify } from "#host";

function makeShell() {
  const exec = (_line, done) => done(null, "out", "err");
  exec[promisify.custom] = async () => ({ stdout: "out", stderr: "err" });
  return { exec };
}

test.each([
  ["spied", spy],
  ["given as a value", mock],
])("promisify keeps the custom form of a function that is %s, and goes through its stubs", async (_how, make) => {
  const shell = make(makeShell());
  doCallback(null, "fake", "").when(shell).exec("rm", anyFunction());
  doCallback(new Error("denied")).when(shell).exec("su", anyFunction());
  const exec = promisify(shell.exec);
  expect([await exec("ls"), await exec("rm")]).toEqual([
    { stdout: "out", stderr: "err" },
    { stdout: "fake", stderr: "" },
  ]);
  await expect(exec("su")).rejects.toThrow("denied");
  verify(shell).exec("ls", anyFunction());
});

test("promisify takes an invented member for an ordinary function", async () => {
  const cache = mock("cache");
  doCallback(null, "v").when(cache).get("k", anyFunction());
  expect(await promisify(cache.get)("k")).toBe("v");
});
