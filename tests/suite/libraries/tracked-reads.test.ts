import { reactive } from "@vue/reactivity";
import { produce } from "immer";
import { affectedToPathList, createProxy } from "proxy-compare";
import { any, expect, fn, mock, never, same, test, verify, when } from "#host";
import { failure } from "../support.ts";

test("proxy-compare sees no read of the state that a spy is given", () => {
  const [state, affected] = [{ user: { name: "Ann" }, count: 1 }, new WeakMap()];
  const tracked = createProxy(state, affected);
  void tracked.count;
  const api = mock();
  when(api.save("other")).thenReturn(1);
  when(api.save(same(state))).thenReturn(2);
  when(api.save(any(), 1)).thenReturn(3);
  api.save(tracked);
  api.save({ inside: [tracked] });
  expect(affectedToPathList(state, affected)).toEqual([["count"]]);
});

test("an unknown proxy counts as it is at the check, and a failure says so", () => {
  const [save, state] = [fn(), new Proxy({ count: 0 }, {})];
  save({ state });
  state.count = 1;
  verify(save)({ state: { count: 1 } });
  expect(failure(() => verify(save)({ state: { count: 0 } }))).toContain("is or holds a proxy");
});

test("a failure says nothing of Vue's proxies", () => {
  const save = fn();
  save(reactive({ count: 0 }));
  expect(failure(() => verify(save)(1))).not.toContain("proxy");
});

test("an Immer draft counts as it was at the call, though it has been revoked", () => {
  const save = fn();
  produce({ user: { name: "Ann" }, tags: ["a"] }, (draft) => {
    draft.tags.push("b");
    save(draft);
    save(draft.tags);
    draft.tags.push("c");
    draft.user.name = "Bob";
  });
  verify(save)({ user: { name: "Ann" }, tags: ["a", "b"] });
  verify(save)(["a", "b"]);
  verify(save, never())(["a", "b", "c"]);
});
