import { handleStreamErrors } from "../../support/terminal/process.js";
import { main } from "./command.js";

handleStreamErrors();
void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
