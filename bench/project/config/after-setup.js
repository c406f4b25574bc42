globalThis.setupTime = performance.now() - globalThis.setupStart;
