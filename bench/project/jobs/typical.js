import { timed } from "../measuring/clock.js";
import { interleave } from "../measuring/rounds.js";

export default function typical(contenders) {
  interleave(contenders, { rounds: 31, warmUps: 8, tests: 20 }, ({ typicalTest }) => ({ test: timed(typicalTest) }));
}
