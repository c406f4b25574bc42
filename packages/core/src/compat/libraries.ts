// No library is imported. Each is known by the shape of its classes, so any version, copy or polyfill is recognised.

import type { Library } from "../model/values.ts";
import { angular } from "./angular.ts";
import { equalsByIdentity } from "./answers.ts";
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
import { runners } from "./runners.ts";
import { sinon } from "./sinon.ts";
import { vue } from "./vue.ts";

const LIBRARIES: Library[] = [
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
  runners,
  // Those of which there is no more to know than what they ask of a value.
  {
    packages: "@nestjs/.+",
    duckTyped: "subscribe",
    reserved: "onModule(?:Init|Destroy)|onApplication(?:Bootstrap|Shutdown)|beforeApplicationShutdown",
  },
  { packages: "rxjs", markers: "_isScalar", duckTyped: "schedule|subscribe|lift|getReader" },
  { packages: "axios", markers: "isAxiosError|__CANCEL__", duckTyped: "pipe" },
  { packages: "pino", markers: "setHeader|socket" },
  { packages: "ram[bd]+a", markers: "equals|fantasy-land/\\w+", answer: equalsByIdentity },
  { packages: "lodash.*|es-toolkit", inspects: true },
  { packages: "dayjs", markers: "\\$isDayjsObject" },
  { packages: "bignumber.js|decimal.js.*", markers: "_isBigNumber|_isDecimal|toStringTag" },
  { packages: "joi|@hapi/.+", markers: "isJoi|isBoom" },
  { packages: "yup", markers: "__isYupSchema__" },
  { packages: "zod", markers: "_zod" },
  { packages: "pg|mysql2?|sqlstring", markers: "toPostgres|toSqlString" },
  { packages: "knex", markers: "isRawInstance|isKnex" },
  { packages: "typeorm", markers: "@instanceof" },
  { packages: "drizzle-orm", duckTyped: "getSQL" },
  { packages: "(?:is-)?buffer|is-stream", markers: "_isBuffer", duckTyped: "pipe" },
];

/** Every library that Stubito knows. A test file that never asks does not pay for loading them. */
export function knownLibraries(): Library[] {
  return LIBRARIES;
}

/** What to do about an object whose properties a library has made fixed. */
export function libraryAdvice(target: object): string | undefined {
  return LIBRARIES.map((library) => library.advice?.(target)).find(Boolean);
}
