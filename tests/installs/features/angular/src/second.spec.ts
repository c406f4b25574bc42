import { testHooks } from "./hooks";

testHooks();
