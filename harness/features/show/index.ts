export { type ShowOptions, type ShowResult, show } from "./show.js";
