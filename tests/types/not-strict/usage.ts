// A project with no `strictNullChecks` and an older `lib`, as many NestJS projects are.

import { anyRest, argsThat, fn, like, mock, partial, verify, when } from "@stubito/jest";
import { ann, type User, type Users } from "../shared/model.ts";

const users = mock<Users>();
const rename = fn<(user: User, name: string) => void>();

when(users.find("ann")).thenResolve(...[ann, null].slice());
when(users.find("bob")).thenResolve(partial({ address: { city: "Oslo" } }));
verify(rename)(like({ id: 1 }), anyRest());
verify(rename)(anyRest());
verify(rename)(argsThat(([user, name]) => user.name !== name));
mock<User>({ address: { zip: null } });
(users.find as jest.Mock).mockResolvedValue(ann);

// @ts-expect-error -- too few
verify(rename)(null);
// @ts-expect-error -- too many
verify(rename)(ann, "Bob", undefined);
// @ts-expect-error -- there is no such property
verify(rename)(like({ nmae: "Ann" }), "Bob");
// @ts-expect-error -- a wrong nested value
mock<User>({ address: { zip: 1 } });
