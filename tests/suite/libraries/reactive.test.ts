import { computed, effect, reactive, readonly, ref, shallowReactive } from "@vue/reactivity";
import { autorun, makeAutoObservable, observable, runInAction } from "mobx";
import { anyNumber, captor, describe, expect, fn, like, mock, never, same, test, verify, when } from "#host";
import { failure, isMatch } from "../support.ts";

const data = () => ({ items: [{ id: 1 }], tags: new Set(["a"]), prices: new Map([["tea", { cents: 1 }]]) });
const change = (state) => {
  state.items[0].id = 2;
  state.items.push({ id: 3 });
  state.tags.add("b");
  state.prices.get("tea").cents = 2;
  state.prices.set("jam", { cents: 3 });
  state.extra = 1;
};
class Store {
  constructor() {
    makeAutoObservable(Object.assign(this, data()));
  }
}

describe.each([
  ["Vue", () => reactive(data()), effect, (job) => job()],
  ["MobX", () => observable(data()), autorun, runInAction],
  ["a MobX class", () => new Store(), autorun, runInAction],
])("%s", (_name, make, watch, act) => {
  test("a call subscribes no effect to its argument, nor does looking for its stub", () => {
    const [api, state] = [mock("api"), make()];
    when(api.save(data())).thenReturn("saved");
    when(api.save(like({ items: [{ id: anyNumber() }], tags: new Set() }))).thenReturn("untagged");
    watch(() => void api.save(state));
    act(() => change(state));
    expect(api.save.mock.results).toEqual([{ type: "return", value: "saved" }]);
  });

  test("state counts as it was at the call", () => {
    const [save, state] = [fn(), make()];
    save(state);
    verify(save)(make());
    act(() => change(state));
    verify(save)(data());
    verify(save)(state);
    verify(save, never())(like({ extra: 1 }));
    expect(failure(() => verify(save)(1))).toContain('{ items: [{ id: 1 }], tags: Set { "a" }, prices: Map {');
  });
});

describe("Vue's refs", () => {
  test("stay unwrapped in state that changes later, at any depth", () => {
    const [save, state] = [fn(), reactive({ count: ref(1), inner: { count: ref(1) }, sum: computed(() => 2) })];
    save(state);
    state.count = 2;
    verify(save)({ count: 1, inner: { count: 1 }, sum: 2 });
    state.inner.count = 2;
    verify(save)({ count: 1, inner: { count: 1 }, sum: 2 });
  });

  test("are not unwrapped by a shallow proxy", () => {
    expect(isMatch(shallowReactive({ count: ref(1) }), { count: 1 })).toBe(false);
    expect(isMatch(readonly(reactive({ count: ref(1) })), { count: 1 })).toBe(true);
  });

  test("leave a mock as it is", () => {
    const [user, api] = [mock("user"), mock("api")];
    api.save(ref(user).value, reactive({ user }), observable({ user }));
    verify(api).save(user, { user }, { user });
  });

  test("same() and captors see the proxies that the code had", () => {
    const [state, user, save] = [reactive({ user: { id: 1 } }), captor(), fn()];
    expect(isMatch(state, { user: same(state.user) })).toBe(true);
    save(state);
    verify(save)({ user: user.capture() });
    expect(user.value).toBe(state.user);
  });
});
