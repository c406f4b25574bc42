import { testInSharedWorker } from "../shared/shared-worker-cases.ts";

testInSharedWorker();
