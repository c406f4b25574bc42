import { test } from "@playwright/test";
import { installHooks } from "@stubito/core/standalone";
import { declareTests } from "./cases.mjs";

installHooks({ beforeEach: test.beforeEach, afterEach: test.afterEach, afterAll: test.afterAll });
declareTests();
