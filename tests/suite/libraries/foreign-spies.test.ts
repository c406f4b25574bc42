import { describe, doReturn, expect, fn, inOrder, spy, test, verify, when } from "#host";
import jasmineCore from "jasmine-core";
import sinon from "sinon";
import { misuse } from "../support.ts";

/** Jasmine makes spies only while one of its own tests runs. */
async function makeJasmineSpies() {
  const { jasmine, it } = jasmineCore;
  let made;
  it("makes spies", () => void (made = [jasmine.createSpy("send"), jasmine.createSpyObj("mailer", ["send"])]));
  await jasmine.getEnv().execute();
  return made;
}

/** Jasmine runs its tests once in a process, and the mutation run repeats this file there. */
const jasmineSpies = () => (globalThis[Symbol.for("tests.jasmineSpies")] ??= makeJasmineSpies());

class Mailer {
  send() {}
}

const libraries = [
  ["Sinon", "sinon.stub()", async () => [sinon.stub(), sinon.createStubInstance(Mailer)]],
  ["Jasmine", "jasmine.createSpy()", jasmineSpies],
];

describe("another library's spies are named, with what to use", () => {
  test.each(libraries)("%s", async (library, factory, make) => {
    const [send, mailer] = await make();
    const uses = [
      () => verify(send),
      () => when(send),
      () => spy(send),
      () => inOrder(send),
      () => doReturn(1).when(send),
      () => verify({ own: fn(), send }).send(),
      () => expect(send).toHaveBeenCalledTimesWith(0),
    ];
    for (const use of uses) expect(misuse(use)).toContain(`a spy from ${library}`);
    expect(misuse(() => verify(mailer))).toContain(`an object of spies from ${library}`);
    expect(misuse(() => verify(send))).toContain(`Use fn() in place of ${factory}`);
  });
});

test("spy(object) still wraps a method that Sinon has stubbed", () => {
  const mailer = spy({ send: sinon.stub().returns("sent") });
  expect(mailer.send("ann")).toBe("sent");
  verify(mailer).send("ann");
});
