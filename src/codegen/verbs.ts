/** The words that go ahead of a test, and act on its answer. */
export const verbKinds: ReadonlyMap<string, { readonly summary: string; readonly example: string }> = new Map(
  Object.entries({
    use: {
      summary:
        'Keeps the flags and libraries that made a test succeed, or those given, for later tests and for the build.',
      example: 'use lib clock_gettime - - -lrt',
    },
    need: {
      summary: 'Like use, and a failure stops the run with its cause and the note.',
      example: 'need pkg zlib note{ install zlib }end',
    },
    want: {
      summary:
        'Like use if the option of the if around it is auto, which a failure then turns to no; otherwise like need.',
      example: 'want pkg zlib',
    },
  }),
);
