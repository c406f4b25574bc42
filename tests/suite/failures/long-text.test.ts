import * as s from "#host";
import { failure } from "../support.ts";

const { expect, like, mock, test, verify } = s;

const letter = (middle) => `Hello,\n${middle}\nBye`;

function messageFor(actual, wanted) {
  const mailer = mock("mailer");
  mailer.send(...actual);
  return failure(() => verify(mailer).send(...wanted));
}

test("a text of several lines gets a diff by line, in place of the call's", () => {
  const message = messageFor([letter("your name changed.")], [letter("your name has changed.")]);
  expect(message).toMatch(
    /Argument 1 differs from line 2:\n +Hello,\n +- your name has changed\.\n +\+ your name changed\./,
  );
  expect(message).not.toContain("- mailer.send(");
});

test("so does one inside an object or a like(), with its path", () => {
  for (const wanted of [{ body: letter("b") }, like({ body: letter("b") })])
    expect(messageFor([{ body: letter("a") }], [wanted])).toContain("Argument 1, at .body, differs from line 2:");
});

test("another argument that differs is still shown", () => {
  expect(messageFor([letter("a"), 1], [letter("b"), 2])).toMatch(/- mailer\.send\([^]*differs from line 2/);
});

test("of a thousand lines, only those around the change are shown", () => {
  const rows = Array.from({ length: 1000 }, (_, index) => `row ${index + 1}`);
  const changed = rows.map((row) => (row === "row 700" ? "changed" : row));
  const diff = messageFor([changed.join("\n")], [rows.join("\n")]).split("differs from line 700:")[1];
  expect(diff).toMatch(/- row 700\n +\+ changed/);
  expect(diff).not.toMatch(/row 696|row 704/);
});

test("a text of one line gets none", () => expect(messageFor(["a"], ["b"])).not.toContain("from line"));
