/** The part of the Matrix preset that the playground loads. */
import { runners } from "../runners/index.ts";
import { resultViews } from "../views/index.ts";
import { catalogue } from "./catalogue.ts";

export default { runners, resultViews, playground: catalogue, styles: [] };
