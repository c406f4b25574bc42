// What a test's words show: which other tests are like it, and which spies it is about.

import type { Node } from "@babel/types";
import { callTaking, nodesIn, stringOf } from "./syntax/tree.ts";

/** Likeness is raised to this power, so that a few close tests outvote many distant ones. */
const SHARPNESS = 6;
/** A test that is this much alike abstains. So distant tests alone never make a majority. */
const ABSTAINING = 0.4;
const STEM_LENGTH = 6;
const LONGEST_TEXT = 200;

/** The names and the words in the strings of a test, its title included. */
function wordsOf(test: Node, spend: (steps: number) => void): Set<string> {
  const nodes = nodesIn([callTaking(test)!]);
  spend(nodes.length);
  return new Set(
    nodes.flatMap((node) =>
      node.type === "Identifier" ? node.name : node.type === "StringLiteral" ? node.value.split(" ") : [],
    ),
  );
}

/** The say that each other test has in what this one should look like, the greatest first. They add up to less than 1. */
export function votesOn(test: Node, others: readonly Node[], spend: (steps: number) => void): [Node, number][] {
  const theirs = others.map((other) => wordsOf(other, spend));
  // A word counts for more the fewer tests have it. One that no other test has cannot tell them apart.
  const worth = [...wordsOf(test, spend)].flatMap((word): [string, number][] => {
    const count = theirs.filter((words) => words.has(word)).length;
    return count > 0 ? [[word, Math.log(1 + (others.length + 1) / (count + 1))]] : [];
  });
  const whole = worth.reduce((sum, [, value]) => sum + value, 0);
  const sharedWith = (words: Set<string>): number =>
    worth.reduce((sum, [word, value]) => sum + (words.has(word) ? value : 0), 0);
  const says = theirs.map((words) => (sharedWith(words) / whole || 0) ** SHARPNESS);
  const total = says.reduce((sum, say) => sum + say, ABSTAINING ** SHARPNESS);
  return others.map((other, index): [Node, number] => [other, says[index]! / total]).sort((a, b) => b[1] - a[1]);
}

/** The starts of the longer words in a text or a name, so that "installed" meets `installAll`. */
function stemsOf(text: string): string[] {
  const words = text.slice(0, LONGEST_TEXT).match(/[A-Za-z][a-z]{3,}/g) ?? [];
  return words.map((word) =>
    word
      .toLowerCase()
      .replace(/(?:ing|ed|es|s|e)$/, "")
      .slice(0, STEM_LENGTH),
  );
}

/** Gives a measure of how much a test's title and texts speak of a name: up to 1 for each word that the others lack. */
export function mentionsIn(
  test: Node,
  others: readonly Node[],
  spend: (steps: number) => void,
): (name: string) => number {
  const [own, ...theirs] = [test, ...others].map((one) => {
    const nodes = nodesIn([callTaking(one)!]);
    spend(nodes.length);
    return new Set(nodes.flatMap((node) => stemsOf(stringOf(node) ?? "")));
  });
  const rarity = (stem: string): number => 1 - theirs.filter((stems) => stems.has(stem)).length / (theirs.length || 1);
  return (name) => [...new Set(stemsOf(name))].reduce((sum, stem) => sum + (own!.has(stem) ? rarity(stem) : 0), 0);
}
