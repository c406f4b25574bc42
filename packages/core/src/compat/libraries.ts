// No library is imported. Each is known by the shape of its classes, so any version, copy or polyfill is recognised.

import type { Library } from "../model/values.ts";
import { angular } from "./angular.ts";
import { awsSdk } from "./aws-sdk.ts";
import { dom } from "./dom.ts";
import { fetchApi } from "./fetch.ts";
import { immer } from "./immer.ts";
import { immutable } from "./immutable.ts";
import { jasmine } from "./jasmine.ts";
import { kysely } from "./kysely.ts";
import { luxon } from "./luxon.ts";
import { mobx } from "./mobx.ts";
import { moment } from "./moment.ts";
import { mongoose } from "./mongoose.ts";
import { node } from "./node.ts";
import { preact } from "./preact.ts";
import { react } from "./react.ts";
import { sinon } from "./sinon.ts";
import { vue } from "./vue.ts";

/** Every library that Stubito knows. */
export const LIBRARIES: Library[] = [
  angular,
  awsSdk,
  dom,
  fetchApi,
  immer,
  immutable,
  jasmine,
  kysely,
  luxon,
  mobx,
  moment,
  mongoose,
  node,
  preact,
  react,
  sinon,
  vue,
];

/** What to do about an object whose properties a library has made fixed. */
export function libraryAdvice(target: object): string | undefined {
  return LIBRARIES.map((library) => library.advice?.(target)).find(Boolean);
}
