// The build loads the .sh, .bash, .zsh and .fish files beside this one as strings.
declare module '*sh' {
  const text: string;
  export default text;
}
