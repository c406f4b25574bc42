import { doReturn, mock, when } from "@stubito/vitest";
import { expect } from "vitest";

const users = mock<{ count(): number }>();

expect(users.count).toHaveBeenCalledOnceWith();
when(users.count()).thenResolve(1);
doReturn("1").when(users).count();
