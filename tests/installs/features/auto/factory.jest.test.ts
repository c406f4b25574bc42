import { expect, test } from "@jest/globals";
import { titleOf } from "./app.ts";
import { bookOf } from "./shelf.ts";
import { when } from "#host";

jest.mock("./shelf.ts", () => ({ bookOf: jest.fn(), record: jest.fn() }));

test("a spy from a module's factory goes inside when", () => {
  when(bookOf("a")).thenReturn({ title: "Tea" });
  expect(titleOf("a")).toBe("Tea");
});
