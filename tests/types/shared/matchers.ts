import * as s from "#host";
import { ann, exactly, type User, type Users } from "./model.ts";

const { any, anyNumber, anyString, argThat, captor, lazy, like, mock, verify } = s;
const users = verify(mock<Users>());

users.byRole(anyString());
users.mail(anyString());
users.mail(s.endsWith("@example.com"));
users.byRole(s.anyOf("admin", "guest"));
users.byRole(s.not("admin"));
users.byRole(s.eq("admin"));
users.find(s.allOf(s.startsWith("a"), s.not(s.matches(/b/)), s.contains("n")));
users.save(any(), s.anyBoolean());
users.save(s.anyObject(), s.isUndefined());
users.save(s.notNull(), s.anyRest());
users.save(s.same(ann));
users.save({ id: s.gt(0), name: anyString(), role: anyString(), address: like({ city: "Oslo" }) });
users.save(like({ address: { city: anyString() }, id: s.closeTo(1) }));
users.save(argThat((user) => (exactly(user).is<User>(true), user.id > 0)));
users.save(captor<User>().capture());
users.at(any(Date));
users.at(s.gte(new Date()));
users.log(lazy("text"));
users.log(lazy(s.startsWith("t")));
users.log(s.anyFunction());
users.tag("a", s.anyRest());
exactly(captor<User>().values).is<User[]>(true);

export const stored = anyString();
users.find(stored);

// @ts-expect-error -- a number for a string
users.find(anyNumber());
// @ts-expect-error -- a string for an object
users.save(anyString());
// @ts-expect-error -- an object for a string
users.find(s.anyObject());
// @ts-expect-error -- an array for a string
users.find(s.anyArray());
// @ts-expect-error -- a function for a string
users.find(s.anyFunction());
// @ts-expect-error -- null is not allowed
users.find(s.isNull());
// @ts-expect-error -- another class
users.at(any(RegExp));
// @ts-expect-error -- a number's order for a string
users.find(s.gt(1));
// @ts-expect-error -- not in the union
users.byRole(s.eq("root"));
// @ts-expect-error -- not in the union
users.byRole(s.anyOf("admin", "root"));
// @ts-expect-error -- a wrong nested matcher
users.save({ ...ann, id: anyString() });
// @ts-expect-error -- there is no such property
users.save(like({ nmae: "Ann" }));
// @ts-expect-error -- a wrong nested value
users.save(like({ address: { city: 1 } }));
// @ts-expect-error -- the predicate's parameter is a User
users.save(argThat((user) => user.age > 1));
// @ts-expect-error -- a predicate for another type
users.find(argThat((n: number) => n > 1));
// @ts-expect-error -- an async predicate
users.find(argThat(async () => true));
// @ts-expect-error -- a captor of another type
users.find(captor<number>().capture());
// @ts-expect-error -- a thunk of another type
users.log(lazy(1));
// @ts-expect-error -- a thunk for a plain value
users.find(lazy("ann"));

// `contains` inside `like`, where each property is optional.
const posts = s.mock<{ add(post: { id: number; tags: string[] }): void }>();
s.verify(posts).add(s.like({ tags: s.contains("news") }));
// @ts-expect-error: the items are strings
s.verify(posts).add(s.like({ tags: s.contains(1) }));
