export { type InitOptions, type InitResult, init } from "./init.js";
