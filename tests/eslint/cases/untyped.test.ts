// Answers whose parameters are `any`.

import { any, doAnswer, mock, verify, when } from "@stubito/vitest";
import { test } from "vitest";
import { ann, type Users } from "../../types/shared/model.ts";

test("answers with no types", () => {
  const users = mock<Users>();
  when(users.find(any())).thenAnswer(async (name) => ({ ...ann, name: name.trim(), id: parseInt(name) }));
  doAnswer((message) => message())
    .when(users)
    .log(any());
  verify(users).flush();
});
