import { when } from "jest-when";

let find: jest.Mock;
beforeEach(() => {
  find = jest.fn();
  when(find).calledWith("ann").mockResolvedValue("Ann");
});
const greet = async () => `Hi ${await find("ann")}`;

test("the spy's own answer replaces the hook's stub", async () => {
  find.mockRejectedValue(new Error("down"));
  await expect(greet()).rejects.toThrow("down");
});

test("a test that code survives an outage fails if it does not", async () => {
  find.mockRejectedValue(new Error("down"));
  await expect(expect(greet()).resolves.toBeDefined()).rejects.toThrow();
});

test("an expect inside a predicate fails the call", () => {
  const save = jest.fn();
  when(save)
    .calledWith(
      when((user: any) => {
        expect(user.id).toBe(1);
        return true;
      }),
    )
    .mockReturnValue(undefined);
  expect(() => save({ id: 2 })).toThrow();
});

test("of stubs made in a loop, the older answers", () => {
  const price = jest.fn();
  for (const [part, answer] of [
    [{ a: 1 }, "first"],
    [{ b: 1 }, "second"],
  ] as const)
    when(price).calledWith(expect.objectContaining(part)).mockReturnValue(answer);
  expect(price({ a: 1, b: 1 })).toBe("first");
});
