import { handleStreamErrors } from "../../support/terminal/process.js";
import { main } from "./program.js";

handleStreamErrors();
void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
