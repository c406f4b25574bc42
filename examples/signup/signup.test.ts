import {
  any,
  anyString,
  captor,
  contains,
  inOrder,
  lazy,
  like,
  mocks,
  never,
  times,
  verify,
  verifyNoInteractions,
  when,
} from "@stubito/vitest";
import { beforeEach, describe, expect, test } from "vitest";
import { type SignupDependencies, SignupService, type User } from "./signup.ts";

const { users, mailer, log } = mocks<SignupDependencies>();
const service = new SignupService({ users, mailer, log });
const ann: User = { id: 7, email: "ann@example.com", role: "member" };

describe("with a new address", () => {
  beforeEach(() => {
    when(users.insert(any())).thenAnswer(async (user) => ({ id: 7, ...user }));
  });

  test("stores a member under the normalised address", async () => {
    expect(await service.signUp(" Ann@Example.com ")).toEqual(ann);

    expect(users.findByEmail).toHaveBeenCalledOnceWith("ann@example.com");
    verify(log).debug(lazy("created user 7"));
  });

  test("stores the user before it sends the mail", async () => {
    await service.signUp(ann.email);

    const order = inOrder(users, mailer);
    order.verify(users).insert(like({ email: ann.email }));
    order.verify(mailer).send(ann.email, like({ subject: "Welcome" }));
  });

  test("mails a confirmation link", async () => {
    await service.signUp(ann.email);

    const mail = captor<{ subject: string; body: string }>();
    verify(mailer).send(ann.email, mail.capture());
    expect(mail.value.body).toContain("/confirm/7");
  });

  test("tries the mail again after a failure", async () => {
    when(mailer.send(anyString(), any())).thenReject(new Error("busy")).thenResolve();

    await service.signUp(ann.email);

    verify(mailer, times(2)).send(ann.email, any());
    verify(log).warn(contains("mail failed"), new Error("busy"));
  });
});

test("refuses an address that is taken", async () => {
  when(users.findByEmail(ann.email)).thenResolve(ann);

  await expect(service.signUp(ann.email)).rejects.toThrow("already registered");

  verify(users, never()).insert(any());
  verifyNoInteractions(mailer);
});

test("refuses a malformed address without asking the database", async () => {
  await expect(service.signUp("ann")).rejects.toThrow("not an email address");

  verifyNoInteractions(users, mailer);
});
