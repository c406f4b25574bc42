const { default: Sequencer } = require("@jest/test-sequencer");
const { byFileName } = require("./projects.cjs");

module.exports = class InWrittenOrder extends Sequencer {
  sort(tests) {
    return tests.toSorted((a, b) => byFileName(a.path, b.path));
  }
};
