import { mock } from "stubito/vitest";

mock();
