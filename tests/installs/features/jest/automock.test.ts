import { jest } from "@jest/globals";
import { testAutomock } from "../shared/automock-cases.ts";
import * as billing from "../shared/billing.ts";

jest.mock("../shared/billing.ts");

testAutomock(billing);
