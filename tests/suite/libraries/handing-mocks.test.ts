import { effect, reactive, ref } from "@vue/reactivity";
import axios from "axios";
import { produce } from "immer";
import { is, Set as ImmutableSet } from "immutable";
import { configure, makeAutoObservable, observable, toJS } from "mobx";
import pino from "pino";
import { BehaviorSubject, firstValueFrom, from, isObservable, of, startWith, toArray } from "rxjs";
import { z } from "zod";
import {
  describe,
  doReturn,
  expect,
  mock,
  mockDeep,
  restore,
  spy,
  test,
  verify,
  verifyNoInteractions,
  when,
} from "#host";
import { misuse } from "../support.ts";

class Account {
  close() {}
}

describe.each([
  ["a mock", () => mock()],
  ["a mock of a class", () => mock(Account)],
  ["a deep mock", () => mockDeep()],
])("%s", (_kind, make) => {
  test("is a value to RxJS, not a scheduler or a stream", async () => {
    const user = make();
    const streams = [of(user), from([user]), of().pipe(startWith(user)), new BehaviorSubject(user)];
    for (const stream of streams) expect(await firstValueFrom(stream)).toBe(user);
    expect(await firstValueFrom(of(1, user).pipe(toArray()))).toHaveLength(2);
    expect(isObservable(user)).toBe(false);
  });

  test("can still be given the names that RxJS looks for", () => {
    const jobs = make();
    when(jobs.schedule("nightly")).thenReturn(7);
    jobs.subscribe("news");
    expect(jobs.schedule("nightly")).toBe(7);
    verify(jobs).subscribe("news");
  });

  test("is itself after Vue, MobX and Immer", () => {
    const user = make();
    const through = [
      ref(user).value,
      reactive({ user }).user,
      observable({ user }).user,
      observable([user])[0],
      toJS(observable({ user })).user,
      produce({ user, count: 0 }, (draft) => void draft.count++).user,
    ];
    expect(through.map((one) => one === user)).toEqual(through.map(() => true));
  });

  test("is itself and no other to Immutable, and can still be given equals", () => {
    const [user, other] = [make(), make()];
    expect([is(user, other), ImmutableSet([user, other, user]).size]).toEqual([false, 2]);
    verifyNoInteractions(user, other);
    when(user.equals(other)).thenReturn(true);
    expect(user.equals(other)).toBe(true);
  });

  test("is no HTTP request or response to pino", () => {
    const [user, lines] = [make(), []];
    pino({}, { write: (line) => lines.push(JSON.parse(line)) }).info(user, "hello");
    expect([lines[0].req, lines[0].res, lines[0].level]).toEqual([undefined, undefined, 30]);
    verifyNoInteractions(user);
  });

  test("is no error and no cancellation to axios", () => {
    expect([axios.isAxiosError(make()), axios.isCancel(make())]).toEqual([false, false]);
  });
});

test("a mock that is called in a Vue effect is called once", () => {
  const api = reactive({ client: mock("client") });
  effect(() => void api.client.save("a"));
  verify(api.client).save("a");
});

test("spy() on a MobX store says how to unlock it, and works once that is done", () => {
  class Cart {
    count = 0;
    constructor() {
      makeAutoObservable(this, {}, { autoBind: true });
    }
    add() {
      this.count++;
    }
  }
  expect(misuse(() => spy(new Cart()))).toContain("configure({ safeDescriptors: false })");
  configure({ safeDescriptors: false });
  const unlocked = new Cart();
  configure({ safeDescriptors: true });
  const cart = spy(unlocked);
  cart.add();
  expect(cart.count).toBe(1);
  verify(cart).add();
});

test("spy() watches a method that is bound on its first read, as Zod's are", () => {
  const schema = spy(z.string());
  doReturn("stubbed").when(schema).parse(1);
  expect([schema.parse(1), schema.parse("a")]).toEqual(["stubbed", "a"]);
  verify(schema).parse("a");
  restore(schema);
  expect(() => schema.parse(1)).toThrow("expected string");
});
