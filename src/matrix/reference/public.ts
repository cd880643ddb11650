/**
 * `specproof/reference`: a reference implementation of Matrix. Every function is pure and uses no
 * Node API, so the build and the browser run the same code. Nothing else in the package imports
 * this file, because that would load every algorithm at once.
 */

export * from "./index.ts";
