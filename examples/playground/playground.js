import katex from "katex";
import { createAsyncSession, parse, toLatex } from "telescoper";

const LONGEST_TYPESET = 5000;

// The session works in a Web Worker, so the page stays alive and Stop takes effect at once.
const session = createAsyncSession();
const [source, run, stop, status, results] = ["source", "run", "stop", "status", "results"].map((id) =>
  document.getElementById(id),
);

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function formula(label, text, latex) {
  if (text.length > LONGEST_TYPESET)
    return element("details", "", element("summary", "", label || "result"), element("pre", "", text));
  const math = element("span", "");
  katex.render(`\\displaystyle ${latex ?? toLatex(parse(text))}`, math, { throwOnError: false });
  return element("div", "formula", element("span", "remark", label), math);
}

function parts(result) {
  if (result.kind === "error")
    return [element("div", "error", `line ${result.line}, column ${result.column}: ${result.message}`)];
  if (result.kind === "message") return [element("pre", "", result.text)];
  const { input, text, latex, conditions = [], certificate, reason, steps = [] } = result;
  return [
    element("pre", "input", input),
    result.kind === "none" ? element("p", "", text) : formula("", text, latex),
    ...conditions.map((condition) => formula("provided ", condition)),
    ...(certificate ? [formula("certificate ", certificate)] : []),
    ...(reason && result.kind !== "none" ? [element("p", "remark", reason)] : []),
    ...steps.map((step) => formula(`${step.text} `, step.formula ?? "", step.latex ?? "")),
  ];
}

async function evaluate() {
  const controller = new AbortController();
  const onProgress = ({ stage, order }) =>
    (status.textContent = order === undefined ? stage : `${stage}, order ${order}`);
  stop.onclick = () => controller.abort();
  [run.disabled, stop.disabled, status.textContent] = [true, false, "working"];
  try {
    const answers = await session.run(source.value, { signal: controller.signal, onProgress });
    results.replaceChildren(...answers.map((result) => element("section", "", ...parts(result))));
    status.textContent = "done";
  } catch (error) {
    status.textContent = controller.signal.aborted ? "stopped" : error.message;
  }
  [run.disabled, stop.disabled] = [false, true];
}

source.form.onsubmit = (event) => {
  event.preventDefault();
  void evaluate();
};
source.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run.click();
};
run.click();
