/** See scripts/site-plugins.mjs. */
declare module "*?script" {
  const text: string;
  export default text;
}

/** See scripts/type-check-assets.mjs. */
declare module "virtual:type-check-assets" {
  export const compiler: string;
  export const declarations: string;
}
