import { testAutomock } from "./automock-cases.ts";
import * as shelf from "./shelf.ts";

jest.mock("./shelf.ts");

testAutomock(shelf);
