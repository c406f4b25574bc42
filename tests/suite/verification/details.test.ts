import { any, anyString, expect, fn, mock, mockingDetails, test, verify, when } from "#host";
import { lines, plain } from "../support.ts";

const place = expect.stringMatching(/details\.test\.ts:\d+:\d+$/);

function usedMock() {
  const users = mock("users");
  when(users.save(1)).thenReturn(true);
  when(users.find(anyString())).thenReturn("ann");
  when(users.save(2)).thenReturn(true);
  const tags = ["a"];
  users.find("ann");
  users.tag(tags);
  users.tag(1);
  tags.pop();
  verify(users).find("ann");
  verify(users).tag(1);
  return users;
}

test("mockingDetails lists calls and stubs, oldest first", () => {
  const { stubs, ...rest } = mockingDetails(usedMock());
  expect(rest).toEqual({
    isMock: true,
    name: "users",
    calls: [
      { member: "users.find", args: ["ann"], location: place, stubbed: true, verified: true },
      { member: "users.tag", args: [["a"]], location: place, stubbed: false, verified: false },
      { member: "users.tag", args: [1], location: place, stubbed: false, verified: true },
    ],
  });
  expect(stubs.map((stub) => ({ ...stub, args: stub.args.map(String) }))).toEqual([
    { member: "users.save", args: ["1"], location: place, uses: 0 },
    { member: "users.find", args: ["anyString()"], location: place, uses: 1 },
    { member: "users.save", args: ["2"], location: place, uses: 0 },
  ]);
});

test("mockingDetails prints", () => {
  const details = mockingDetails(usedMock());
  expect(details[Symbol.for("nodejs.util.inspect.custom")]()).toBe(String(details));
  expect(plain(String(details))).toBe(
    lines(
      "users: 3 calls, 3 stubs",
      "Calls:",
      '  users.find("ann")  at HERE  (stubbed, verified)',
      '  users.tag(["a"])  at HERE',
      "  users.tag(1)  at HERE  (verified)",
      "Stubs:",
      "  users.save(1)  at HERE  (0 uses)",
      "  users.find(anyString())  at HERE  (1 use)",
      "  users.save(2)  at HERE  (0 uses)",
    ),
  );
});

test("mockingDetails gives a curried call once, with all its arguments", () => {
  const f = fn();
  when(f(any())(any())).thenReturn(1);
  f(1)(2);
  expect(mockingDetails(f).calls).toMatchObject([{ args: [1, 2], stubbed: true, verified: false }]);
});

test("mockingDetails says what is no mock", () => {
  for (const value of [{}, null, 1, () => {}]) {
    expect(mockingDetails(value)).toEqual({ isMock: false, name: "", calls: [], stubs: [] });
    expect(String(mockingDetails(value))).toBe("Not a mock.");
  }
});
