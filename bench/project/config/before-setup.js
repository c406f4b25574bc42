import { startProfile } from "../measuring/profiler.js";

globalThis.stopProfile = startProfile();
globalThis.setupStart = performance.now();
