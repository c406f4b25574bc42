// It is a stack of mixins that call super.

import { anyString, doNothing, mock, only, spy, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

class Channel {
  send(text: string): void {
    throw new Error(`no connection for "${text}"`);
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript requires any[] of a mixin's base
type ChannelClass = new (...args: any[]) => Channel;

const Trimming = <Base extends ChannelClass>(base: Base) =>
  class extends base {
    override send(text: string): void {
      super.send(text.trim());
    }
  };

const Muting = <Base extends ChannelClass>(base: Base) =>
  class extends base {
    isMuted(text: string): boolean {
      return text.includes("spam");
    }

    override send(text: string): void {
      if (!this.isMuted(text)) super.send(text);
    }
  };

class Chat extends Muting(Trimming(Channel)) {}

test("the base prototype shows what came through the stack", () => {
  doNothing().when(spy(Channel.prototype)).send(anyString());

  const chat = new Chat();
  chat.send("  hello ");
  chat.send("buy spam");

  verify(Channel.prototype, only()).send("hello");
});

test("a class mock covers every layer", () => {
  const chat = mock(Chat);
  when(chat.isMuted("hello")).thenReturn(true);

  chat.send("no layer runs");

  expect(chat).toBeInstanceOf(Channel);
  expect(chat.isMuted("hello")).toBe(true);
  verify(chat).send("no layer runs");
});
