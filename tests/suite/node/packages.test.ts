import { compileFunction } from "node:vm";
import { describe, expect, mock, never, test, verify, verifyNoInteractions } from "#host";
import { failure } from "../support.ts";

/** A function as it would be in this file of a package. */
const inFile = (filename, source) => compileFunction(`return ${source}`, [], { filename })();

describe.each([
  "/app/node_modules/acme-policy/index.js",
  "/app/node_modules/rxjs/node_modules/acme-policy/index.js",
  "/app/node_modules/rxjs-policy/index.js",
  "/app/node_modules/.vite/deps/acme-policy.js",
])("%s is the user's code", (file) => {
  test("its calls are made and counted, whatever they are named", () => {
    const user = mock();
    expect(inFile(file, "function isAllowed(user) { return user.isAdmin() === true; }")(user)).toBe(false);
    inFile(
      file,
      "function isHidden(user) { return user.isBanned?.() ?? user.subscribe?.() ?? user.isAxiosError?.(); }",
    )(user);
    expect(failure(() => verify(user, never()).isBanned())).toContain("was never wanted");
    verify(user).subscribe();
    verify(user).isAxiosError();
  });

  test("its spread of a mock gains no key", () => {
    expect(Reflect.ownKeys(inFile(file, "(user) => ({ ...user })")(mock({ id: 1 })))).toEqual(["id"]);
  });
});

describe("a package that Stubito knows", () => {
  test.each([
    "/app/node_modules/rxjs/dist/cjs/index.js",
    "/app/node_modules/.pnpm/rxjs@7.8.2/node_modules/rxjs/index.js",
    "C:\\app\\node_modules\\rxjs\\index.js",
    "http://localhost/node_modules/.vite/deps/rxjs_operators.js?v=1",
    "http://localhost/node_modules/.vite/deps/chunk-ABCDEFGH.js?v=1",
  ])("%s may ask whether a mock is a scheduler", (file) => {
    const user = mock();
    expect(inFile(file, "function isScheduler(value) { return value.schedule; }")(user)).toBeUndefined();
    verifyNoInteractions(user);
    inFile(file, "function run(scheduler) { scheduler.schedule(); }")(user);
    verify(user).schedule();
  });
});
