import { vi } from "vitest";
import { testAutomock } from "../shared/automock-cases.ts";
import * as billing from "../shared/billing.ts";

vi.mock("../shared/billing.ts");

testAutomock(billing);
