import { describe, test } from "vitest";
import { testRetries } from "../shared/retry-cases.ts";

describe("in sequence", () => testRetries((title, body) => test(title, { retry: 2 }, body)));
describe("marked as concurrent", () => testRetries((title, body) => test(title, { retry: 2, concurrent: true }, body)));
