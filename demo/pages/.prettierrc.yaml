# These files are shown in a narrow column. White space matters in their HTML, which is left as it is written.
printWidth: 70
singleQuote: true
overrides:
  - files: '*.html'
    options: { requirePragma: true }
