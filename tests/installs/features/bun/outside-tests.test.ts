import { mock, verify } from "@stubito/jest";
import { test } from "bun:test";

verify(mock());

test("passes, and then its file fails", () => {});
