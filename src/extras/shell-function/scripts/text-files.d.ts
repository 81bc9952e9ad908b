// The build imports each .sh, .bash, .zsh, .fish and .ps1 file in this directory as a string.
declare module '*.ps1' {
  const text: string;
  export default text;
}
declare module '*sh' {
  const text: string;
  export default text;
}
