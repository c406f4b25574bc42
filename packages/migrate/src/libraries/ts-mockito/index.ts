import type { Reference } from "../../names/references.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { renameForMocks, TRAILING_UNDEFINED } from "../shared.ts";
import { rewriteCapture } from "./capture.ts";
import { MATCHERS, rewriteMatcher } from "./matchers.ts";
import { rewriteInstance, rewriteMock, rewriteReset, warnOfRunnersReset } from "./mocks.ts";
import { rewriteWhen } from "./stubbing.ts";
import { rewriteVerify } from "./verifying.ts";

const REWRITES = new Map<string, (file: TestFile, reference: Reference) => void>([
  ["mock", rewriteMock],
  ["spy", (file, reference) => file.rename(reference, "spy")],
  ["instance", rewriteInstance],
  ["reset", rewriteReset],
  ["resetCalls", (file, reference) => renameForMocks(file, reference, "clearInvocations")],
  ["when", rewriteWhen],
  ["verify", rewriteVerify],
  ["capture", rewriteCapture],
  ...MATCHERS.map((name) => [name, rewriteMatcher] as const),
]);

/** For what projects import from the package's `lib` folder. */
const ADVICE: [names: RegExp, advice: string][] = [
  [/Matcher$/, "Write a custom matcher as a function that returns argThat(predicate, description)."],
  [/^MethodStubSetter$/, "when(…) gives a Stubbing<Result>."],
  [/^MethodStubVerificator$/, "Pass a VerificationMode around, and give it to verify(mock, mode)."],
  [/^ArgCaptor/, "Use captor(), or the member's mock.calls."],
];

/** ts-mockito and its fork. */
export const tsMockito: Transformer = {
  modules: ["ts-mockito", "@typestrong/ts-mockito"],
  rewrite(file) {
    file.note(TRAILING_UNDEFINED);
    file.note("An unstubbed call gives undefined, where ts-mockito gave null.");
    for (const reference of file.references) {
      const advice = ADVICE.find(([names]) => names.test(reference.name))?.[1];
      if (advice) file.leave(reference.node, `${reference.name} has no counterpart. ${advice}`);
      else REWRITES.get(reference.name)?.(file, reference);
    }
    warnOfRunnersReset(file);
  },
};
