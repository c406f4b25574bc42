// The work that every contender is given. A contender is made from its library, and has:
//   typicalTest()     mocks the users, stubs three members, calls `useUsers`, and verifies three times
//   lookUp(entries)   gives `users`, whose `find` has a stub for each entry, and `clear`, which drops its calls

/** What `find("ann")` answers. */
export const ANN = { id: 1, name: "ann" };
/** What `search({ role: "admin", active: true })` answers. */
export const ADMINS = [ANN];

/** Stops the job. It costs next to nothing, so it can stand in timed code without evening out the contenders. */
export function check(isRight, what) {
  if (!isRight) throw new Error(`Wrong answer: ${what}.`);
}

/** The code under a typical test: ten calls on four members. */
export function useUsers(users) {
  users.log("started");
  for (let round = 0; round < 3; round++) check(users.find("ann") === ANN, "find");
  for (let round = 0; round < 2; round++) check(users.search({ role: "admin", active: true }) === ADMINS, "search");
  for (let round = 0; round < 3; round++) check(users.count() === 7, "count");
  users.log("done");
}

/** Pairs of a string argument and its answer. */
export function entriesOf(count) {
  return Array.from({ length: count }, (_, index) => [`user-${index}`, index + 1]);
}

/** Calls `find`, going round the entries, and checks every answer. */
export function callFind(users, entries, calls) {
  for (let index = 0; index < calls; index++) {
    const entry = entries[index % entries.length];
    check(users.find(entry[0]) === entry[1], "find");
  }
}

/** Makes `count` things. */
export function many(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}
