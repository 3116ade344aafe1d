export { toText as show } from "../grammar/print/text.js";
