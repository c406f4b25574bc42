import { captor, describe, expect, fn, mock, test, verify, when } from "#host";
import { failure, thrown } from "../support.ts";

describe("a captor without capture()", () => {
  test("captures in a stub and in a verification, at any depth", () => {
    const [m, ids, names] = [mock(), captor(), captor()];
    when(m.find(ids)).thenReturn("found");
    expect(m.find(7)).toBe("found");
    m.save({ name: "ann" });
    verify(m).save({ name: names });
    expect([ids.values, names.values]).toEqual([[7], ["ann"]]);
  });

  test("captures in the runner's own matchers", () => {
    const [f, code, id] = [fn(), captor(), captor()];
    f("open", 1);
    f("close", 7);
    expect(f).toHaveBeenCalledWith("close", code);
    expect({ user: { id: 3 } }).toEqual({ user: { id } });
    expect([code.value, id.value]).toEqual([7, 3]);
  });

  test("is printed in a failure before it has captured anything", () => {
    const f = fn();
    f("open", 1);
    expect(failure(() => verify(f)("close", captor()))).toContain('"close", capture()');
    expect(thrown(() => expect(f).toHaveBeenCalledWith("close", captor())).message).toContain("close");
  });
});
