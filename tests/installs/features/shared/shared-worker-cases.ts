import { afterAll, configure, expect, mock, spy, test, when } from "#host";

const clock = { now: () => "real" };
let files = 0;

/** Two files call this in one worker, with `isolate: false`. Each leaves behind what must not reach the other. */
export function testInSharedWorker() {
  // The runner of these files checks that both titles appear.
  test(`file ${++files} of this worker has the matchers`, () => {
    expect(mock()).toHaveNoMoreInteractions();
  });

  test("the other file's defaults and spies are gone", () => {
    expect([mock().find(), clock.now()]).toEqual([undefined, "real"]);
    when(spy(clock).now()).thenReturn("stubbed");
  });

  test.fails("the hooks are in place: an unused strict stub fails its test", () => {
    when(strictMock().find()).thenReturn(1);
  });

  test("strictness is allowed", () => {
    expect(strictMock).not.toThrow();
  });

  afterAll(() => configure({ unstubbed: "self" }));
}

function strictMock() {
  return mock(undefined, { strict: true });
}
