import { inject, Injectable } from "@angular/core";
import { TestBed } from "@angular/core/testing";
import { mock, spy, verify, verifyNoMoreInteractions, when } from "@stubito/vitest";
import { of } from "rxjs";
import { expect, test } from "vitest";
import { Inbox } from "./greeting";

const clock = { now: () => 1 };
const worker = globalThis as { filesSoFar?: number };

@Injectable({ providedIn: "root" })
class Badge {
  readonly count = inject(Inbox).unread("new");
}

/** Two files call this in one worker. */
export function testHooks() {
  const position = (worker.filesSoFar = (worker.filesSoFar ?? 0) + 1);

  test(`file ${position} of this worker: TestBed makes no calls of its own on a strict mock`, () => {
    const inbox = mock<Inbox>({}, { strict: true });
    when(inbox.unread("new")).thenReturn(of(3));
    TestBed.configureTestingModule({ providers: [{ provide: Inbox, useValue: inbox }] });
    TestBed.inject(Badge);
    TestBed.resetTestingModule();
    verify(inbox).unread("new");
    verifyNoMoreInteractions(inbox);
    expect(inbox).toHaveUsedAllStubs();
  });

  test("a failure has the line of the call", () => {
    const inbox = mock<Inbox>();
    inbox.open("new");
    expect(() => verify(inbox).open("old")).toThrow(/inbox\.open\("new"\).*src\/hooks\.ts:33/s);
  });

  test.fails("a verify with no call", () => void verify(mock<Inbox>()).open);

  test("spies", () => {
    when(spy(clock).now()).thenReturn(2);
    expect(clock.now()).toBe(2);
  });

  test("the spy is undone", () => expect(clock.now()).toBe(1));
}
