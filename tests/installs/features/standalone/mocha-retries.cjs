const assert = require("node:assert/strict");
const { installHooks, mocks, never, verify, when } = require("@stubito/core/standalone");

installHooks({ beforeEach, afterEach, afterAll: after });

const { db } = mocks({ strict: true });
let attempts = 0;

it("fails once, before it uses its stub", function () {
  this.retries(1);
  verify(db, never()).open();
  db.open();
  when(db.count()).thenReturn(1);
  assert.equal(++attempts, 2);
  db.count();
});

it("skips itself", function () {
  when(db.count()).thenReturn(1);
  this.skip();
});

it("starts clean", () => assert.equal(db.count(), undefined));
