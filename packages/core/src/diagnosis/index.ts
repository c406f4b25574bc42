// The entry of the diagnosis bundle, which the engine loads when it first needs to read the user's source.

import type { Node } from "@babel/types";
import type { Diagnosis, Place, Tools } from "../model/diagnosis.ts";
import { explain } from "./explain.ts";
import { Failure } from "./failure.ts";
import { isCheckedAtOnce } from "./questions/checked-at-once.ts";
import { nameAt, takenAt } from "./questions/names.ts";
import { argumentOf, holdsCallBy, isGivenTo } from "./questions/when-argument.ts";
import { notWaitedFor, unawaitedCall } from "./rules/missing-await.ts";
import { straysOf } from "./rules/runners-check.ts";
import { framesIn } from "./symptom.ts";
import { Definitions } from "./syntax/definitions.ts";
import { type ParsedFiles, Project } from "./syntax/project.ts";
import { mayRunFor, testAround } from "./test-source.ts";

/** Starts a diagnosis. Each question has the limits to itself, and shares the files that are already parsed. */
export default function createDiagnosis(tools: Tools): Diagnosis {
  const parsed: ParsedFiles = new Map();
  const project = (): Project => new Project(tools, parsed);
  function at<Answer>(place: Place | undefined, question: (node: Node, files: Project) => Answer): Answer | undefined {
    const files = project();
    const node = files.nodeAt(place);
    return node && question(node, files);
  }
  return {
    nameAt: (place) => at(place, nameAt),
    takenAt: (place) => at(place, takenAt),
    isCheckedAtOnce: (watched, checked) => at(watched, (node, files) => isCheckedAtOnce(node, files.nodeAt(checked))),
    argumentOf: (when) => at(when, (node, files) => argumentOf(node, new Definitions(files))),
    isGivenTo: (when, call, key) =>
      at(when, (node, files) => {
        if (!call) return holdsCallBy(node, key, new Definitions(files));
        const calledAt = files.nodeAt(call);
        return calledAt && isGivenTo(node, calledAt, key, new Definitions(files));
      }),
    unawaitedIn: (stack) =>
      at(framesIn(stack, tools)[0], (node, files) => {
        const test = testAround(node);
        const call =
          test && unawaitedCall(test, undefined, true, new Definitions(files, (one) => mayRunFor(test, one)));
        return call && `The test ${notWaitedFor(call, tools)}`;
      }),
    awaitsCall: (test) => straysOf(new Failure(test, project()))?.late.length === 0,
    explain: (test) => explain(new Failure(test, project())),
  };
}
