// It is a property, not a method.

import { getter, mock, setter, times, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Policy {
  readonly blocklist: string[];
  lastRefused: string | undefined;
}

function admit(policy: Policy, host: string): boolean {
  if (!policy.blocklist.includes(host)) return true;
  policy.lastRefused = host;
  return false;
}

test("a fixed value is given to mock()", () => {
  const policy = mock<Policy>({ blocklist: ["ads.example"] });

  expect(admit(policy, "ads.example")).toBe(false);
  expect(policy.lastRefused).toBe("ads.example");
});

test("a value that changes is stubbed", () => {
  const policy = mock<Policy>();
  when(policy.blocklist).thenReturn([], ["ads.example"]);

  expect([admit(policy, "ads.example"), admit(policy, "ads.example")]).toEqual([true, false]);
  verify(getter(policy, "blocklist"), times(2))();
});

test("a real object's reads are stubbed and its writes verified", () => {
  const policy: Policy = { blocklist: [], lastRefused: undefined };
  when(getter(policy, "blocklist")()).thenReturn(["ads.example"]);
  const refuse = setter(policy, "lastRefused");

  admit(policy, "ads.example");

  verify(refuse)("ads.example");
});
