// `node:test` lets a spy's implementation be set, but not read. Stubs must go in front of it and not replace it, so it is
// read from its private field as a debugger would, through Node's inspector. No port is opened.

import { Symbol } from "../intrinsics.ts";
import { nodeModule } from "./built-ins.ts";

interface Session {
  connect(): void;
  disconnect(): void;
  /** Within one thread, the answer comes before this returns. */
  post(method: string, parameters: object, receive: (error: unknown, answer: Answer) => void): void;
}

interface Answer {
  result: { objectId: string };
  privateProperties?: { name: string; value: { objectId: string } }[];
}

const KEY = "stubito.inspected";
const SLOT = `globalThis[Symbol.for("${KEY}")]`;

/** The object or function in a private field such as "#items", or `undefined` where the platform cannot show it. */
export function readPrivateField(holder: object, name: string): unknown {
  const globals = globalThis as Record<symbol, unknown>;
  const slot = Symbol.for(KEY);
  let session: Session | undefined;
  const ask = (method: string, parameters: object): Answer => {
    let answer!: Answer;
    session!.post(`Runtime.${method}`, parameters, (_error, given) => (answer = given));
    return answer;
  };
  try {
    session = new (nodeModule<{ Session: new () => Session }>("inspector").Session)();
    session.connect();
    globals[slot] = holder;
    const { objectId } = ask("evaluate", { expression: SLOT }).result;
    const field = ask("getProperties", { objectId, ownProperties: true }).privateProperties!.find(
      (one) => one.name === name,
    )!;
    ask("callFunctionOn", { objectId: field.value.objectId, functionDeclaration: `function () { ${SLOT} = this; }` });
    return globals[slot] === holder ? undefined : globals[slot];
  } catch {
    return undefined;
  } finally {
    delete globals[slot];
    session?.disconnect();
  }
}
