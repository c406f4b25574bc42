// A spy moves with all its stubs or not at all, since two libraries on one spy would hide each other.

import type ts from "typescript";
import type { TestFile } from "../../transformer.ts";

/** What a walk found out about one spy. */
export interface Findings<Stubbing> {
  /** The file's own chains that stub it. */
  stubbings: Set<Stubbing>;
  /** Why it cannot move, by place. */
  obstacles: Map<ts.Node, string>;
  /** Its own answers that replaced stubs. */
  covers: Set<ts.CallExpression>;
}

/** Spies that share a chain, as those of one hook do, and so move together. */
export interface Group<Stubbing, Spy> extends Findings<Stubbing> {
  spies: Spy[];
}

/** Findings with nothing in them. */
export function noFindings<Stubbing>(): Findings<Stubbing> {
  return { stubbings: new Set(), obstacles: new Map(), covers: new Set() };
}

/** Joins the spies that share a chain or an answer. A chain that no test runs is a group of its own. */
export function groupSpies<Stubbing, Spy extends Findings<Stubbing>>(
  spies: Spy[],
  stubbings: Stubbing[],
): Group<Stubbing, Spy>[] {
  const byMember = new Map<unknown, Group<Stubbing, Spy>>();
  const groups = new Set<Group<Stubbing, Spy>>();
  const alone = stubbings.map((one) => ({ ...noFindings<Stubbing>(), stubbings: new Set([one]), spies: [] }));
  for (const own of [...alone, ...spies.map((spy) => ({ ...spy, spies: [spy] }))]) {
    const others = new Set([...own.stubbings, ...own.covers].flatMap((member) => byMember.get(member) ?? []));
    const [group = { ...noFindings<Stubbing>(), spies: [] }, ...rest] = others;
    for (const part of [...rest, own]) {
      groups.delete(part);
      group.spies.push(...part.spies);
      for (const [node, advice] of part.obstacles) if (!group.obstacles.has(node)) group.obstacles.set(node, advice);
      for (const one of part.stubbings) group.stubbings.add(one);
      for (const one of part.covers) group.covers.add(one);
      for (const member of [...part.stubbings, ...part.covers]) byMember.set(member, group);
    }
    groups.add(group);
  }
  return [...groups];
}

/** Lists a group's obstacles and, if it stays on the old library, its other chains. */
export function listGroup(file: TestFile, { obstacles }: Findings<unknown>, staying: ts.Node[]): void {
  for (const node of staying) file.leave(node, "Another stub of this spy needs a hand. Move them together.");
  for (const [node, advice] of obstacles) file.leave(node, advice);
}
