export { map, mapOnly } from "../pipeline/map.js";
