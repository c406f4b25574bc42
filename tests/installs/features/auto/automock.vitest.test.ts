import { vi } from "vitest";
import { testAutomock } from "./automock-cases.ts";
import * as shelf from "./shelf.ts";

vi.mock("./shelf.ts");

testAutomock(shelf);
