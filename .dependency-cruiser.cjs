/** The import direction between the source folders; see docs/architecture.md. */
const only = (folder, others) => ({
  name: `${folder}-imports`,
  severity: "error",
  from: { path: `^${folder}/` },
  to: { path: "^(core|grammar|rules|algorithms|repl|test)/", pathNot: `^(${[folder, ...others].join("|")})/` },
});

module.exports = {
  forbidden: [
    only("core", []),
    only("grammar", ["core"]),
    only("rules", ["core", "grammar"]),
    only("algorithms", ["core", "rules"]),
    only("repl", ["core", "grammar", "rules", "algorithms"]),
    {
      name: "embeddable",
      comment: "What index.ts reaches must run in a browser.",
      severity: "error",
      from: { pathNot: "^repl/(cli|ink)/" },
      to: { path: "^(node:|repl/(cli|ink)/)|node_modules/(ink|react|katex)/", dependencyTypesNot: ["type-only"] },
    },
    {
      name: "no-node-modules",
      severity: "error",
      from: { pathNot: "^repl/(cli|ink)/" },
      to: { dependencyTypes: ["core"], dependencyTypesNot: ["type-only"] },
    },
    {
      name: "checker-shares-no-search",
      severity: "error",
      from: { path: "^algorithms/check/" },
      to: { path: "^(algorithms|core/linear)/", pathNot: "^algorithms/check/", dependencyTypesNot: ["type-only"] },
    },
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    tsConfig: { fileName: "tsconfig.json" },
  },
};
