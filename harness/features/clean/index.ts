export { type CleanOptions, type CleanResult, clean } from "./clean.js";
