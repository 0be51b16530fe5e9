export { type SetupOptions, type SetupResult, setup } from "./setup.js";
