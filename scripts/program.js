/**
 * Bundles the command line's program in parts, which repl/cli/compiled.ts loads when one of their exports is first read.
 * So a module must not use an import from a later part while it is itself being loaded.
 */
import { relative } from "node:path";
import { build } from "esbuild";

const ENTRY = "repl/cli/main.ts";

/** The modules that each part claims, first come first served. Any other goes to the first part that needs it, starting with `main`. */
const CLAIMS = {
  forms: /^rules\/(normal\/|q\/(normal|symbols|binomials))/,
  numeric: /^rules\/numeric\/(?!constants|bernoulli)/,
  sums: /^(algorithms\/(sums|boundary|products|proofs|recurrences)\/|algorithms\/(nested\/parametric|holonomic\/families)|rules\/readable\/)/,
  special: /^algorithms\/(nested|holonomic|series|qseries|integrals|asymptotics|celine|wz)\//,
  tools:
    /^(repl\/cli\/(verify|report|jobs)\.|repl\/verify\/|repl\/help\/(help|suggest)|grammar\/latex\/(reader|notations|binders))/,
};

/** The text of each part: a function of `require`, which returns what the other parts import from it. */
export async function programParts(options) {
  const analysis = { ...options, write: false, metafile: true, outdir: "dist" };
  const { inputs } = (await build({ ...analysis, entryPoints: [ENTRY] })).metafile;
  const importsOf = (path) => inputs[path].imports.filter(({ external }) => !external);
  const owners = ownersOf(Object.keys(inputs), importsOf);
  const crossings = (path) => importsOf(path).filter((target) => owners.get(target.path) !== owners.get(path));
  const shared = new Set([ENTRY, ...[...owners.keys()].flatMap(crossings).map(({ path }) => path)]);
  const unbundled = { bundle: false, external: undefined, format: "esm" };
  const { outputs } = (await build({ ...analysis, ...unbundled, entryPoints: [...shared] })).metafile;

  const link = ({ importer, path: written }) => {
    const from = relative(".", importer).replaceAll("\\", "/");
    const target = owners.has(from) && crossings(from).find(({ original }) => original === written);
    return target ? { path: `${owners.get(target.path)}#${target.path}`, external: true } : undefined;
  };
  const bundle = async (name) => {
    const modules = Object.values(outputs).filter(({ entryPoint }) => owners.get(entryPoint) === name);
    const { outputFiles } = await build({
      ...options,
      stdin: { contents: exportTable(modules), resolveDir: "." },
      plugins: [{ name: "parts", setup: (builder) => builder.onResolve({ filter: /./ }, link) }],
      write: false,
      format: "iife",
      globalName: "part",
      banner: { js: "(function (require) {" },
      footer: { js: "return part.default; })" },
    });
    return { name, code: outputFiles[0].text };
  };
  return Promise.all(["main", ...Object.keys(CLAIMS)].map(bundle));
}

function ownersOf(paths, importsOf) {
  const claimant = (path) => Object.keys(CLAIMS).find((name) => CLAIMS[name].test(path));
  const owners = new Map();
  const take = (path, name) => {
    if (owners.has(path) || (claimant(path) ?? name) !== name) return;
    owners.set(path, name);
    for (const target of importsOf(path)) take(target.path, name);
  };
  take(ENTRY, "main");
  for (const name of Object.keys(CLAIMS)) for (const path of paths) if (claimant(path) === name) take(path, name);
  return owners;
}

/** A module that gives, for the path of each of these, a function that lists its exports. */
function exportTable(modules) {
  const imports = modules.map(({ entryPoint }, i) => `import * as m${i} from "./${entryPoint}";`);
  const rows = modules.map(
    ({ entryPoint, exports }, i) => `"${entryPoint}": () => ({ ${exports.map((name) => `${name}: m${i}.${name}`)} })`,
  );
  return `${imports.join("\n")}\nexport default { ${rows} };`;
}
