import "#runner";

// The first file to import the runner's API pays for it. Without Stubito's setup file, that would be the test file.
globalThis.readyTime = performance.now() - globalThis.setupStart;
