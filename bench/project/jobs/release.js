import { mocker, test } from "#runner";
import { callFind, check, entriesOf, many } from "../contenders/work.js";
import { survivorsOf } from "../measuring/heap.js";
import { record } from "../measuring/samples.js";

const entries = entriesOf(1);

function stubitoKinds({ fn, mock, mockDeep, mocks, spy }) {
  return [
    () => mock(),
    () => mockDeep(),
    () => mocks().users,
    () => spy({ find: () => 0 }),
    () => ({ find: fn() }),
    () => ({ find: mocker.fn() }),
  ];
}

/** A mock that has been stubbed, called and verified. Stubito's kinds take turns. */
function usedMock({ id, library, lookUp }, index) {
  if (id !== "stubito") {
    const { users } = lookUp(entries);
    callFind(users, entries, 1);
    return users;
  }
  const kinds = stubitoKinds(library);
  const users = kinds[index % kinds.length]();
  library.when(users.find).calledWith("user-0").thenReturn(1);
  callFind(users, entries, 1);
  library.verify(users.find)("user-0");
  return users;
}

/** Makes 600 calls. Each argument then loses its part, which from there on only a copy can hold. */
function callWithObjects(users) {
  return many(600, (id) => {
    const argument = { id, part: { id } };
    const references = [new WeakRef(argument), new WeakRef(argument.part)];
    users.find(argument);
    argument.part = undefined;
    return references;
  }).flat();
}

async function survivorsOfClear({ id, library, lookUp }, clearWith) {
  const mock = lookUp(entries);
  const references = callWithObjects(mock.users);
  if (id === "stubito") library.verify(mock.users, library.times(600)).find(library.like({ part: library.notNull() }));
  check((await survivorsOf(references)) >= 600, "the arguments were gone before the clear");
  clearWith(mock);
  const survivors = await survivorsOf(references);
  // The mock outlives the count, so that it is the clear that released them.
  callFind(mock.users, entries, 1);
  return survivors;
}

const clears = [({ clear }) => clear(), ({ users }) => users.find.mockClear(), () => mocker.clearAllMocks()];

export default function release(contenders) {
  for (const contender of contenders) {
    let spies;
    test("make mocks", () => {
      spies = many(1200, (index) => new WeakRef(usedMock(contender, index).find));
    });
    test("count them", async () => record(contender.id, { mocks: await survivorsOf(spies) }));
    test("clear", async () => {
      let survivors = 0;
      for (const clearWith of clears) survivors += await survivorsOfClear(contender, clearWith);
      record(contender.id, { arguments: survivors });
    });
  }
}
