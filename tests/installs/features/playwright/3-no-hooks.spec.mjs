import { test } from "@playwright/test";
import { mock, verify } from "@stubito/core/standalone";

test.fail("[fails: in each test file] a file that relies on another's hooks", () => void verify(mock()).price);
