export { type DoctorOptions, type DoctorResult, doctor } from "./doctor.js";
