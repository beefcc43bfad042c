// The build puts the text of these files into the package, so that it needs no folder beside it.
declare module '*.c' {
  const text: string;
  export default text;
}
declare module '*.h' {
  const text: string;
  export default text;
}
declare module '*.sh' {
  const text: string;
  export default text;
}
