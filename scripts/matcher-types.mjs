import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The setup and auto entries export nothing, and only add the matchers' types to `expect`. The bundler drops an import
 * of that kind from declarations, so theirs are written here.
 */
export function declareMatcherTypes(dist) {
  for (const format of ["m", "c"].filter((letter) => existsSync(join(dist, `matcher-types.d.${letter}ts`)))) {
    const text = `import "./matcher-types.${format}js";\nexport {};\n`;
    for (const entry of ["setup", "auto"]) writeFileSync(join(dist, `${entry}.d.${format}ts`), text);
  }
}
