import { addAfterImports } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { hasHelperWith } from "../../timeline/helpers.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { canConfigure } from "../deep-options.ts";
import { renameForMocks } from "../shared.ts";
import { removeAliases } from "./aliases.ts";
import { rewriteCapture } from "./capture.ts";
import { MATCHERS, rewriteMatcher } from "./matchers.ts";
import { GIVES_NULL, rewriteInstance, rewriteMock, rewriteReset, warnOfSetUpFile } from "./mocks.ts";
import { replay, type Replayed } from "./replay.ts";
import { rewriteWhen } from "./stubbing.ts";
import { rewriteVerify } from "./verifying.ts";

const MODULES = ["ts-mockito", "@typestrong/ts-mockito"];

const REWRITES = new Map<string, (file: TestFile, reference: Reference, found: Replayed) => void>([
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
  [/^ArgCaptor/, "Use captor(), or argsOf(mock.member, index)."],
];

/** ts-mockito and its fork. */
export const tsMockito: Transformer = {
  modules: MODULES,
  mentions: /\b(?:clear|reset|restore)AllMocks\b/,
  rewrite(file) {
    if (file.references.length === 0 && file.isInUse) warnOfSetUpFile(file);
    if (file.references.length === 0 && !(file.isInUse && hasHelperWith(file, MODULES))) return;
    const found = replay(file);
    const removed = removeAliases(file);
    const mocks = file.references.filter(({ name }) => name === "mock");
    const isConfigured = file.isExact && mocks.length > 1 && canConfigure(file, MODULES);
    if (isConfigured) addAfterImports(file, file.source, `${file.use("configure", mocks[0]!.node)}(${GIVES_NULL})`);
    for (const reference of file.references) {
      const advice = ADVICE.find(([names]) => names.test(reference.name))?.[1];
      if (advice) file.leave(reference.node, `${reference.name} has no counterpart. ${advice}`);
      else if (reference.name === "mock") rewriteMock(file, reference, found, isConfigured);
      else if (!removed.has(reference.call!)) REWRITES.get(reference.name)?.(file, reference, found);
    }
  },
};
