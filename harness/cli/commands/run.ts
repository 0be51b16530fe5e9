import { InputError } from "../../host/errors.js";
import type { Command } from "../command.js";

const run: Command<object> = async () => {
  throw new InputError({ problem: "run is not built yet" });
};
export default run;
