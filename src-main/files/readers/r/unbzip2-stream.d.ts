declare module 'unbzip2-stream' {
  /** Gives its data and its errors before `end` returns. */
  export default function bunzip(): NodeJS.ReadWriteStream;
}
