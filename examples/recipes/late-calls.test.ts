// The call comes later.

import { after, any, inOrder, mock, never, timeout, verify } from "@stubito/vitest";
import { test } from "vitest";

interface Drafts {
  save(text: string): void;
  sync(): void;
}

/** Saves after a pause in the typing. It gives a function that cancels. */
function autosave(drafts: Drafts, text: string): () => void {
  const timer = setTimeout(() => {
    drafts.save(text);
    setTimeout(() => drafts.sync(), 10);
  }, 10);
  return () => clearTimeout(timer);
}

test("timeout() passes as soon as the call comes", async () => {
  const drafts = mock<Drafts>();

  autosave(drafts, "Dear Ann");

  await verify(drafts, timeout(2000)).save("Dear Ann");
});

test("it also waits in order", async () => {
  const drafts = mock<Drafts>();

  autosave(drafts, "Dear Ann");

  const order = inOrder(drafts);
  await order.verify(drafts, timeout(2000)).save(any());
  await order.verify(drafts, timeout(2000)).sync();
});

test("after() shows that a call never comes", async () => {
  const drafts = mock<Drafts>();

  const cancel = autosave(drafts, "Dear Ann");
  cancel();

  await verify(drafts, after(50, never())).save(any());
});
