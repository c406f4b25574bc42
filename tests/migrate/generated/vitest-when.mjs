import { actualArguments, ownCheck, ownSetUp, plainSpies, resetAll, wantedArguments } from "./spies.mjs";

export const vitestWhen = {
  runner: "vitest",
  module: "vitest-when",
  exports: ["debug", "when"],
  start(writer) {
    const { weighted, pick, some, between, answer, error, value } = writer;
    const variables = plainSpies(writer);
    const spy = () => pick(...variables.filter(({ isOwner }) => !isOwner)).name;
    const options = () =>
      weighted([10, () => ""], [2, () => `, { times: ${between(1, 2)} }`], [1, () => ", { ignoreExtraArgs: true }"]);
    const behaviour = () => {
      const [name, make] = pick(
        ["Return", answer],
        ["Return", answer],
        ["Resolve", answer],
        ["Throw", error],
        ["Reject", error],
        ["Do", () => `(first: any) => ${answer()} + String(first)`],
      );
      return `.then${name}(${some(pick(0, 1, 1, 1, 1), pick(1, 1, 2), make).join(", ")})`;
    };
    const stub = () => `when(${spy()}${options()}).calledWith(${wantedArguments(writer)})${behaviour()}`;
    return {
      variables,
      setUp: () =>
        weighted(
          [14, () => `${stub()};`],
          [1, () => `${stub()}.mockName("named");`],
          [5, () => ownSetUp(writer, spy())],
        ),
      act: () =>
        weighted([10, () => value(`call(${spy()}, ${actualArguments(writer)})`)], [1, () => ownCheck(writer, spy())]),
      cleanUp: () => pick(resetAll(writer), `${spy()}.mockReset();`),
    };
  },
};
