/** The module that a preset names as its playground. The bundler puts it in this one's place. */
declare module "specproof:playground" {
  export function fillPage(container: HTMLElement): Promise<void>;
  export function openDialog(run: number): Promise<void>;
}
