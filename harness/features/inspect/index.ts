export { type InspectOptions, inspect, reportInspection } from "./inspect.js";
export type { InspectedCell, Inspection, TracedException } from "./inspection.js";
