/**
 * @vitest-environment jsdom
 * @jest-environment jsdom
 */

import { anyString, fn, mock, times, verify, verifyNoInteractions, when } from "@stubito/vitest";
import { cleanup, render, screen } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import { afterEach, expect, test } from "vitest";
import { type Newsletter, SubscribeForm } from "./subscribe-form.tsx";

afterEach(cleanup);

test("shows a failure, and subscribes on the second try", async () => {
  const newsletter = mock<Newsletter>();
  const onSubscribed = fn<(email: string) => void>();
  when(newsletter.subscribe(anyString())).thenReject(new Error("offline")).thenResolve();
  render(<SubscribeForm newsletter={newsletter} onSubscribed={onSubscribed} />);

  await userEvent.type(screen.getByLabelText("Email"), "ann@example.com");
  await userEvent.click(screen.getByRole("button"));

  expect((await screen.findByRole("alert")).textContent).toContain("Try again");
  verifyNoInteractions(onSubscribed);

  await userEvent.click(screen.getByRole("button"));

  expect(screen.queryByRole("alert")).toBeNull();
  verify(newsletter, times(2)).subscribe("ann@example.com");
  expect(onSubscribed).toHaveBeenCalledOnceWith("ann@example.com");
});
