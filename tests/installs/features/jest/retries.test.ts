import { jest, test } from "@jest/globals";
import { testRetries } from "../shared/retry-cases.ts";

jest.retryTimes(2);
testRetries(test);
