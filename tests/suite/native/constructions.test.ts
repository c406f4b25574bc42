// Each runner's spies construct in their own way.

import * as s from "#host";
import { passes } from "../support.ts";

const { any, expect, native, never, spy, test, verify, when } = s;

test("new on a verifier counts the constructions of a spy that Stubito had not met", () => {
  const client = {};
  const returnsClient = function () {
    return client;
  };
  for (const Client of [native.fn(), native.fn(returnsClient)]) {
    new Client("a");
    Client("b");
    ({ Client }).Client("c");
    new (verify(Client))(any());
    new (verify(Client))("a");
  }
});

test("a method that returns its object is no construction", () => {
  const builder = { add: native.fn().mockReturnThis() };
  builder.add(1);
  new (verify(builder, never()).add)(1);
});

test("a construction that threw is counted or refused, and never missed", () => {
  const Client = native.fn(function () {
    throw new Error("down");
  });
  expect(() => new Client()).toThrow("down");
  expect(() => new (verify(Client, never()))()).toThrow(/never wanted|whether it was made with new/);
});

test("a class, and a function that reads new.target, answer the runner's own spy", () => {
  class Fake {
    ping = () => "fake";
  }
  const [Client, seen] = [native.fn(), []];
  when(Client).calledWith(1).thenAnswer(Fake);
  when(Client)
    .calledWith(2)
    .thenAnswer(function () {
      seen.push(new.target === Client);
    });
  expect(new Client(1).ping()).toBe("fake");
  expect(new Client(2)).toBeInstanceOf(Client);
  Client(2);
  expect([seen, Client.mock.instances[0] instanceof Fake]).toEqual([[true, false], true]);
  expect(passes(() => new (verify(Client, s.times(2)))(2))).toBe(false);
});

test("under the runner's spyOn on a prototype, a stub answers for one instance", () => {
  class Tile {
    width() {
      return 0;
    }
  }
  spy(native.spyOn(Tile.prototype, "width"));
  const [a, b, c] = [new Tile(), new Tile(), new Tile()];
  s.doReturn(5).when(a).width();
  when(b.width()).thenReturn(9);
  expect([a.width(), b.width(), c.width()]).toEqual([5, 9, 0]);
  verify(b).width();
});

test("a mock's member keeps the runner's way with an implementation that constructs", () => {
  const library = s.mock();
  library.Shelf.mockImplementation(function (floor) {
    this.floor = floor;
  });
  when(library.Shelf.prototype.count()).thenReturn(2);
  const shelf = new library.Shelf(3);
  expect([{ ...shelf }, shelf instanceof library.Shelf, shelf.count()]).toEqual([{ floor: 3 }, true, 2]);
});

test("the members of the runner's own spy count, and its own methods do not", () => {
  const http = Object.assign(native.fn(), { get: native.fn() });
  s.verifyNoInteractions(http);
  when(spy(http).get("/a")).thenReturn(1);
  expect(http.get("/a")).toBe(1);
  expect(passes(() => s.verifyNoInteractions(http))).toBe(false);
});
