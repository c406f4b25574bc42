import { jest } from "@jest/globals";
import { fn } from "#host";
import { exactly } from "../shared/model.ts";

const add = (a: number, b: number) => a + b;
const own = jest.fn(add);
exactly(fn(add)).is<typeof own>(true);
exactly(fn()).is<jest.Mock>(true);
