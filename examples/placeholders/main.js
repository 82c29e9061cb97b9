// Expands placeholders, with no definition. Try: PORT=9000 node examples/placeholders/main.js
import { expand, parse } from 'varve';

console.log(expand('Hello, ${NAME:-world}'));

console.log(
  parse(`
server:
  port: \${PORT:-8080}
url: http://$<HOST:-localhost>:\${server.port}/
`),
);
