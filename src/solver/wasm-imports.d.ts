/** An AssemblyScript entry point, compiled by scripts/web-assembly.js. */
declare module '*?wasm' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
