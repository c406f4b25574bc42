import * as s from "#host";
import { misuse } from "../support.ts";

const { anyString, configure, describe, expect, mock, mockDeep, reset, test, verify, when } = s;

describe("sameChild", () => {
  test("a method gives one child for all arguments, at any depth and after a reset", () => {
    const db = mockDeep({}, { sameChild: true });
    const row = db.table("users").row(1);
    expect(db.table().row(2) === row).toBe(true);
    expect(db.view("users") === db.table("users")).toBe(false);
    reset(db);
    expect(db.table("orders").row() === row).toBe(true);
  });

  test("a stub or a check behind a call is for that child", () => {
    const db = mockDeep({}, { sameChild: true });
    db.table(1).remove();
    when(db.table(anyString()).count()).thenReturn(2);
    expect(db.table("users").count()).toBe(2);
    verify(db.table("orders")).remove();
  });
});

describe("configure({ mockDeep })", () => {
  function configured(options, check) {
    configure({ mockDeep: options });
    try {
      check();
    } finally {
      configure({ mockDeep: undefined });
    }
  }

  test("sets the defaults of deep mocks alone, and a mock's own options win", () => {
    configured({ unstubbed: () => 1, asData: true }, () => {
      expect(mockDeep().users.count()).toBe(1);
      expect(typeof mockDeep()).toBe("object");
      expect(mockDeep({}, { unstubbed: "undefined" }).users.count()).toBeUndefined();
      expect(mock().count()).toBeUndefined();
    });
    expect(typeof mockDeep().count()).toBe("function");
  });

  test("an option that is undefined keeps the usual default", () => {
    configured({ unstubbed: undefined }, () => expect(typeof mockDeep().count()).toBe("function"));
  });

  test("refuses bad options, and keeps none of them", () => {
    expect(misuse(() => configure({ mockDeep: { unstubbed: "nothing" } }))).toContain("unstubbed");
    expect(misuse(() => configure({ mockDeep: { name: "db" } }))).toContain("name");
    expect(typeof mockDeep().count()).toBe("function");
  });
});
