// Each marked line gets this one error. Our further signatures must not turn it into "No overload matches".

import { doReturn, mock, verify, when } from "@stubito/core/standalone";
import type { Users } from "../shared/model.ts";

const users = mock<Users>();

when(users.count()).thenReturn("1"); // 'string' is not assignable to parameter of type 'number'
when(users.count()).thenReturn(); // Expected at least 1 arguments, but got 0
when(users.find("ann")).thenResolve(1); // 'number' is not assignable to parameter of type 'User'
when(users.find).calledWith(1); // 'number' is not assignable to parameter of type 'string'
verify(users).find(1); // 'number' is not assignable to parameter of type 'string'
verify(users).find(); // Expected 1 arguments, but got 0
doReturn(1).when(users).count(1); // Expected 0 arguments, but got 1
