const assert = require("node:assert/strict");
const { doReturn, installHooks, mocks, spy, verifyNoMoreInteractions } = require("@stubito/core/standalone");

installHooks({ beforeEach, afterEach, afterAll: after });

const clock = { now: () => 1 };
const { db } = mocks();

before(() => void doReturn(99).when(spy(clock)).now());
afterEach("sees the bag's calls", () => verifyNoMoreInteractions(db));
after("still has the spy", () => assert.equal(clock.now(), 99));

it("makes no call", () => {});
it("makes a stray call", () => void db.drop());
