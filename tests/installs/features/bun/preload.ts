import "@stubito/jest/setup";
import { configure } from "@stubito/jest";

configure({ strict: true });
