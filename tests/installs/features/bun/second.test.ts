import { declareTests } from "./hooks.ts";

declareTests();
