// The contenders that have Mockito's `when` and `verify`.

import { ADMINS, ANN, useUsers } from "./work.js";

/** Stubito, with its default settings. */
export function stubito({ clearInvocations, mock, times, verify, when }) {
  return {
    typicalTest() {
      const users = mock();
      when(users.find("ann")).thenReturn(ANN);
      when(users.search({ role: "admin", active: true })).thenReturn(ADMINS);
      when(users.count()).thenReturn(7);
      useUsers(users);
      verify(users, times(2)).search({ role: "admin", active: true });
      verify(users, times(3)).count();
      verify(users).log("done");
    },
    lookUp(entries) {
      const users = mock();
      for (const [name, answer] of entries) when(users.find(name)).thenReturn(answer);
      return { users, clear: () => clearInvocations(users) };
    },
  };
}

/** @typestrong/ts-mockito, whose members are not the runner's spies. */
export function tsMockito({ deepEqual, instance, mock, resetCalls, verify, when }) {
  return {
    typicalTest() {
      const users = mock();
      when(users.find("ann")).thenReturn(ANN);
      when(users.search(deepEqual({ role: "admin", active: true }))).thenReturn(ADMINS);
      when(users.count()).thenReturn(7);
      // It records a member of an interface only once that has been stubbed.
      when(users.log("done")).thenReturn(undefined);
      useUsers(instance(users));
      verify(users.search(deepEqual({ role: "admin", active: true }))).twice();
      verify(users.count()).thrice();
      verify(users.log("done")).once();
    },
    lookUp(entries) {
      const users = mock();
      for (const [name, answer] of entries) when(users.find(name)).thenReturn(answer);
      return { users: instance(users), clear: () => resetCalls(users) };
    },
  };
}
