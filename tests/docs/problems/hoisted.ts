import { fn } from "@stubito/vitest";
import { vi } from "vitest";

vi.hoisted(() => fn());
